"""Every warning code of the package is named by a test."""

import ast
from pathlib import Path

from support.shared import ROOT


def nodes(path):
    return list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))


def codes_in(path):
    """The code of each Wording(...) and Notice(...), written in place or as a constant of the module."""
    tree = nodes(path)
    constants = {ast.unparse(node.targets[0]): node.value for node in tree if isinstance(node, ast.Assign)}
    for node in tree:
        if isinstance(node, ast.Call) and ast.unparse(node.func).split(".")[-1] in ("Wording", "Notice"):
            for code in node.args[:1] + [word.value for word in node.keywords if word.arg == "code"]:
                code = constants.get(ast.unparse(code), code)
                # An empty code marks a sentence that ends another warning.
                if isinstance(code, ast.Constant) and code.value:
                    yield code.value


def test_every_warning_code_is_named_by_a_test():
    files = {
        code: path.relative_to(ROOT) for path in ROOT.glob("slopestab/**/*.py") for code in codes_in(path)
    }
    assert len(files) > 100
    tests = [path for path in ROOT.glob("tests/**/test_*.py") if path.name != Path(__file__).name]
    named = {node.value for path in tests for node in nodes(path) if isinstance(node, ast.Constant)}
    untested = [f"{code} ({path})" for code, path in files.items() if code not in named]
    assert not untested, f"write a test that raises: {', '.join(untested)}"
