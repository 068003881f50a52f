"""Seepage beside xslope 1.0.5, and what a head field and a drawdown add to the time of a search."""

import contextlib
import io
import math
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from throughput import best_of

import slopestab
from slopestab.model.geometry import geometry_of
from slopestab.seepage.adaptive import solve_flow
from slopestab.seepage.water import flow_of

K = 1e-6
SOIL = {"gamma": 20, "c": 5, "phi": 30, "k": K}
XSLOPE_NODES = (800, 3100)


def flow_project(polygon: list[Any], heads: list[Any], drains: list[Any], **soil: float) -> slopestab.Project:
    return slopestab.Project(
        materials={"soil": SOIL | soil},
        section={"regions": [{"material": "soil", "polygon": polygon}]},
        seepage={"heads": [{"along": along, "level": level} for along, level in heads], "drains": drains},
    )


def closed_forms() -> dict[str, tuple[slopestab.Project, float]]:
    """Each with its exact discharge."""
    rectangle = flow_project(
        [(0, 0), (10, 0), (10, 10), (0, 10)],
        [([(0, 0), (0, 10)], 10), ([(10, 0), (10, 2)], 2)],
        [[(10, 2), (10, 10)]],
    )
    face = [(38 + y**2 / 200, y) for y in range(0, 21, 2)]
    parabola = flow_project([*face, (40, 24), (70, 24), (118, 0)], [(face, 20)], [[(88, 0), (118, 0)]])
    return {
        "Charny": (rectangle, K * (10**2 - 2**2) / 20),
        "Kozeny": (parabola, K * (math.hypot(48, 20) - 48)),
    }


def xslope_discharge(project: slopestab.Project, nodes: int) -> float:
    """On linear triangles, with a capillary front of 0.3 m: its default of 1 m adds 5% to the discharge."""
    from xslope.mesh import build_mesh_from_polygons
    from xslope.seep import build_seep_data, run_seepage_analysis

    assert project.seepage
    area, (drain,) = geometry_of(project.section).zones[0].polygon.area, project.seepage.drains
    ring = list(project.section.regions[0].polygon)
    # The ends of the boundary conditions must be vertices.
    ring.insert(2 if drain[0][0] == drain[1][0] else len(ring), drain[0])
    data = {
        "materials": [{"name": "soil", "k1": K, "k2": K, "alpha": 0, "kr0": 0.001, "h0": -0.3}],
        "gamma_water": 9.81,
        "seepage_bc": {
            "specified_heads": [
                {"head": head.level, "coords": list(head.along)} for head in project.seepage.heads
            ],
            "exit_face": list(drain),
        },
    }
    with contextlib.redirect_stdout(io.StringIO()):
        mesh = build_mesh_from_polygons(
            [{"coords": ring, "mat_id": 0}], math.sqrt(1.25 * area / nodes), "tri3"
        )
        return float(run_seepage_analysis(build_seep_data(mesh, data, check_inputs=False))["flowrate"])


def cpu(work: Callable[[], object]) -> float:
    return best_of(5, work, time.process_time)


def beside_xslope() -> None:
    """Both times include the mesh."""
    for name, (project, exact) in closed_forms().items():
        geometry, seepage = geometry_of(project.section), project.seepage
        assert seepage
        ours, flow = cpu(lambda g=geometry, s=seepage: solve_flow(g, [(K, 1)], s)), flow_of(project)
        print(f"{name}: {ours:.3f} s, {len(flow.mesh.nodes)} nodes, {flow.discharge / exact - 1:+.2%}")
        for nodes in XSLOPE_NODES:
            error = xslope_discharge(project, nodes) / exact - 1
            theirs = cpu(lambda p=project, n=nodes: xslope_discharge(p, n))
            print(
                f"  xslope, about {nodes} nodes: {theirs:.3f} s, {error:+.2%}; we take {ours / theirs:.2f} of that"
            )


def search_time(project: slopestab.Project, **check: Any) -> float:
    """The mean over five seeds, as the number of restarts varies."""
    times = []
    for seed in range(5):
        own = {
            "name": "check",
            "situation": "characteristic",
            "search": {"towards": check["towards"], "seed": seed},
        }
        one = project.replace(checks=[own | {"drawdown": check.get("drawdown")}])
        times.append(best_of(2, lambda p=one: slopestab.run(p, threads=1, bounds=False), time.process_time))
    return float(np.mean(times))


def searches() -> None:
    """A whole run of one default check, with the flow already solved."""
    outline = [(0, 0), (30, 12), (36, 14.5), (41, 14.5), (78, 0)]
    dam = flow_project(outline, [(outline[:2], 12)], [], c_r=12, phi_r=16)
    drawn = dam.replace(seepage=None, water={"table": [(0, 12), (30, 12), (52, 8), (66, 4.7), (78, 0)]})
    field, table = (search_time(one, towards="right") for one in (dam, drawn))
    print(f"search on a head field: {field:.2f} s; on a table: {table:.2f} s; {field / table:.2f} times")
    lowered, plain = (
        search_time(drawn, towards="left", drawdown=drawdown)
        for drawdown in ({"table": [(0, 3), (78, 0)]}, None)
    )
    print(f"search with a drawdown: {lowered:.2f} s; without: {plain:.2f} s; {lowered / plain:.2f} times")


if __name__ == "__main__":
    beside_xslope()
    searches()
