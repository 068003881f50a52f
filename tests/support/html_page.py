"""results.html as a tree of elements, and results whose every text is awkward."""

from html.parser import HTMLParser
from xml.etree.ElementTree import TreeBuilder

from slopestab.model.notice import Notice
from support.made_up_results import cut, results

AWKWARD = ["</script><img src=x onerror=alert(1)>", "<!--<script>", "{x} $a$ 1.5 &amp;", "\" onclick='x' \\"]


class _Parser(HTMLParser):
    def __init__(self):
        super().__init__()
        self.tree = TreeBuilder()

    def handle_starttag(self, tag, attrs):
        self.tree.start(tag, dict(attrs))
        if tag in ("meta", "input"):
            self.tree.end(tag)

    def handle_endtag(self, tag):
        assert self.tree.end(tag).tag == tag

    def handle_data(self, data):
        self.tree.data(data)


def parsed(content):
    parser = _Parser()
    parser.feed(content.decode().removeprefix("<!DOCTYPE html>").strip())
    return parser.tree.close()


def changed(run, **changes):
    """The run with only its first check, changed so."""
    return run.model_copy(update={"checks": (run.checks[0].model_copy(update=changes),)})


def awkward_results(text):
    """`text` is the title, a warning, and the name of the material, the stage and the check."""
    project = cut(
        title=text,
        materials={text: {"gamma": 19, "c": 12, "phi": 22}},
        section={
            "ground": [(0, 10), (20, 10), (35, 20), (60, 20)],
            "bottom": 0,
            "strata": [{"material": text}],
        },
        stages=[{"name": text}],
        checks=[{"name": text, "stage": text}],
    )
    run = results(project, notices=[Notice(code="stated-in-project", en=text, it=text)])
    surface = run.checks[0].surfaces[0]
    surface = surface.model_copy(
        update={"slices": surface.slices.model_copy(update={"material": (text,) * 8})}
    )
    check = run.checks[0].model_copy(update={"stage": text, "surfaces": (surface,), "notices": ()})
    return run.model_copy(update={"checks": (check,), "inputs": {text: "0" * 64}})
