"""The parts of a project that are valid by themselves, even where others are not."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Self, TypeVar

import pydantic

from slopestab.model.base import MAX_PARTS, Frozen
from slopestab.model.check import Check, Search
from slopestab.model.loads import LineLoad, Surcharge
from slopestab.model.material import Material
from slopestab.model.section import Joint, Section, Water
from slopestab.model.seepage import Seepage
from slopestab.model.stage import STAGED_LISTS, Stage, is_in_stage
from slopestab.model.stage_section import stage_section
from slopestab.model.supports import PileRow, Reinforcement

Part = TypeVar("Part", bound=Frozen)


@dataclass(frozen=True)
class ValidParts:
    """Lists are keyed by the item's number, from 1. Names are known even of parts that are not valid."""

    material_names: list[str] | None
    # By the place of each stratum, region and joint.
    named_materials: dict[str, str]
    check_names: dict[int, str]
    stage_names: dict[int, str]
    stages: dict[int, Stage]
    joints: dict[int, Joint]
    materials: dict[str, Material]
    section: Section | None
    water: Water | None
    seepage: Seepage | None
    surcharges: dict[int, Surcharge]
    line_loads: dict[int, LineLoad]
    piles: dict[int, PileRow]
    reinforcements: dict[int, Reinforcement]
    search: Search | None
    checks: dict[int, Check]

    @classmethod
    def of(cls, keys: Mapping[str, Any]) -> Self:
        """From the keys of a project, whose values may be model objects or raw input."""
        section, materials = keys.get("section"), keys.get("materials")
        given = materials if isinstance(materials, dict) and len(materials) <= MAX_PARTS else None
        return cls(
            material_names=None if given is None else list(given),
            named_materials={
                f"section.{key}[{index}]": name
                for key in ("strata", "regions")
                for index, name in _names(_key(section, key), "material").items()
            }
            | {f"joints[{index}]": name for index, name in _names(keys.get("joints"), "material").items()},
            stage_names=_names(keys.get("stages"), "name"),
            stages=_valid_items(Stage, keys.get("stages")),
            joints=_valid_items(Joint, keys.get("joints")),
            check_names=_names(keys.get("checks"), "name"),
            materials={name: m for name, raw in (given or {}).items() if (m := _valid(Material, raw))},
            section=_valid(Section, section),
            water=_valid(Water, keys.get("water")),
            seepage=_valid(Seepage, keys.get("seepage")),
            surcharges=_valid_items(Surcharge, keys.get("surcharges")),
            line_loads=_valid_items(LineLoad, keys.get("line_loads")),
            piles=_valid_items(PileRow, keys.get("piles")),
            reinforcements=_valid_items(Reinforcement, keys.get("reinforcements")),
            search=_valid(Search, keys.get("search")),
            checks=_valid_items(Check, keys.get("checks")),
        )

    def in_stage(self, stage: Stage | None) -> Self:
        """Raises InputError if the stage's ground does not join the section's."""
        name = stage.name if stage else None
        lists: dict[str, Any] = {
            key: {number: item for number, item in getattr(self, key).items() if is_in_stage(item, name)}
            for key in STAGED_LISTS
        }
        return replace(
            self,
            section=self.section and stage_section(self.section, stage),
            water=stage.water_over(self.water or Water()) if stage else self.water,
            seepage=stage.seepage_over(self.seepage) if stage else self.seepage,
            checks={number: check for number, check in self.checks.items() if name in check.stage_names},
            **lists,
        )


def _key(table: Any, key: str) -> Any:
    return table.get(key) if isinstance(table, dict) else getattr(table, key, None)


def numbered_items(items: Any) -> dict[int, Any]:
    return dict(enumerate(items[:MAX_PARTS], 1)) if isinstance(items, list | tuple) else {}


def _names(items: Any, key: str) -> dict[int, str]:
    names = {index: _key(item, key) for index, item in numbered_items(items).items()}
    return {index: name for index, name in names.items() if name and isinstance(name, str)}


def _valid(model: type[Part], value: Any) -> Part | None:
    try:
        return value if isinstance(value, model) else model.model_validate(value)
    except pydantic.ValidationError:
        return None


def _valid_items(model: type[Part], items: Any) -> dict[int, Part]:
    return {index: part for index, item in numbered_items(items).items() if (part := _valid(model, item))}
