"""The shape of the package, beyond the layers that import-linter holds."""

import ast
from collections import Counter
from graphlib import TopologicalSorter

from support.shared import ROOT

from slopestab.model.studies import Studies
from slopestab.report.studies import PRESENTERS
from slopestab.studies.registry import STUDY_KINDS

MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): ast.parse(
        path.read_bytes()
    )
    for path in ROOT.glob("slopestab/**/*.py")
}


def imports(tree):
    """Those in functions and under TYPE_CHECKING too."""
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom):
            for alias in node.names:
                submodule = f"{node.module}.{alias.name}"
                yield submodule if submodule in MODULES else node.module


def test_no_imports_go_in_a_circle():
    graph = {name: set(imports(tree)) & MODULES.keys() for name, tree in MODULES.items()}
    # This raises CycleError, with the circle.
    assert set(TopologicalSorter(graph).static_order()) == set(MODULES)


def test_only_the_public_names_are_imported_by_name():
    assert [name for name, tree in MODULES.items() if "import_module" in ast.dump(tree)] == ["slopestab"]


def test_every_kind_of_study_is_registered():
    assert list(STUDY_KINDS) == list(PRESENTERS) == list(Studies.model_fields)


def test_no_two_classes_share_a_name():
    classes = Counter(
        node.name for tree in MODULES.values() for node in tree.body if isinstance(node, ast.ClassDef)
    )
    assert [name for name, count in classes.items() if count > 1 and not name.startswith("_")] == []
