"""The record as verification.json, at full precision and with each problem's project."""

import json
from dataclasses import asdict
from datetime import datetime
from typing import Any

import slopestab
from slopestab.i18n.language import Language
from slopestab.io.results_file import compact_json
from slopestab.verification.computer import Computer
from slopestab.verification.outcome import CaseOutcome, ProblemOutcome, Verification
from slopestab.verification.problem import in_language

_FORMAT = 1
_EN = Language.EN


def record_json(verification: Verification, computer: Computer, date: datetime) -> bytes:
    """Its texts are in English, whatever the language of the document."""
    content = {
        "format": _FORMAT,
        "version": slopestab.__version__,
        "date": date.isoformat(timespec="seconds"),
        "computer": asdict(computer),
        "passed": verification.passed,
        "partial": verification.partial,
        "counts": {
            "available": verification.available,
            "run": len(verification.cases),
            "within": verification.count("within"),
            "known_miss": verification.count("known-miss"),
            "outside": verification.count("outside"),
        },
        "problems": [_problem(one) for one in verification.problems],
    }
    return compact_json(json.dumps(content, indent=1, allow_nan=False))


def _problem(outcome: ProblemOutcome) -> dict[str, Any]:
    problem = outcome.problem
    return {
        "name": problem.name,
        "group": outcome.group.name,
        "published": outcome.group.published,
        "title": problem.title.text(_EN),
        "sources": [in_language(source, _EN) for source in problem.sources],
        "formulas": problem.formulas,
        "note": problem.note.text(_EN) if problem.note else None,
        "cases": [_case(one) for one in outcome.cases],
        "project": problem.project_keys(_EN),
    }


def _case(outcome: CaseOutcome) -> dict[str, Any]:
    case = outcome.case
    return {
        "name": case.name,
        "label": in_language(case.label, _EN),
        "check": case.check["name"] if case.check else None,
        "expected": case.expected,
        "by": in_language(case.by, _EN) or None,
        "independent": case.independent,
        "computed": outcome.computed,
        "difference": outcome.difference,
        "allowed": case.allowed,
        "verdict": outcome.verdict,
        "known_miss": case.known_miss.text(_EN) if case.known_miss else None,
        "refusal": outcome.refusal,
        "warnings": outcome.results.warnings if outcome.results else [],
    }
