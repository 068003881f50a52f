"""The files of `slopestab seepage`."""

import json
from collections.abc import Iterable, Sequence

import slopestab
from slopestab.io.results_file import compact_json
from slopestab.model.notice import Notice
from slopestab.model.project import Project
from slopestab.report.file_names import FLOW_NET
from slopestab.report.flow_model import model_with_flow
from slopestab.report.formats import Files, OutputOptions
from slopestab.results.seepage import SeepageResult, flow_notices

_JSON, _FORMAT = "seepage.json", 1


def render_seepage(
    project: Project,
    flows: Sequence[SeepageResult],
    notices: Sequence[Notice],
    formats: Iterable[str],
    layout: OutputOptions,
) -> Files:
    """The content of every file of those formats, by name. `notices` are the project's own."""
    files: Files = {}
    for kind in formats:
        if kind == "json":
            files[_JSON] = _seepage_json(project, flows, notices)
        elif kind == "dxf":
            from slopestab.report.dxf_file import models_dxf

            models = {flow.stage: model_with_flow(project, flow.stage, flows) for flow in flows}
            files[f"{FLOW_NET}.dxf"] = models_dxf(project, models, layout.language).content()
        else:
            from slopestab.report.plate.export import plate_files
            from slopestab.report.plate.plates import flow_net_plates

            plates = flow_net_plates(
                project, flows, slopestab.__version__, layout.language, layout.paper or "A3", notices, _JSON
            )
            stems = [FLOW_NET] if kind == "pdf" else [plate.key for plate in plates]
            files |= zip((f"{stem}.{kind}" for stem in stems), plate_files(plates, kind), strict=True)
    return files


def _seepage_json(project: Project, flows: Sequence[SeepageResult], notices: Sequence[Notice]) -> bytes:
    """The first flow is also at the top level, where the warnings are those of the project and of every flow."""
    dumps, every = [flow.model_dump(mode="json") for flow in flows], (*notices, *flow_notices(flows))
    content = {
        "format": _FORMAT,
        "version": slopestab.__version__,
        "inputs": project.provenance.inputs,
        **dumps[0],
        "notices": [notice.model_dump() for notice in every],
        "warnings": [notice.en for notice in every],
        "flows": dumps,
    }
    return compact_json(json.dumps(content, indent=1, allow_nan=False))
