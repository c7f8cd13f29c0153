import ast
import re
import subprocess
import sys

from support import ROOT

from protokoll.definition.conventions import shipped_names

LAYERS = re.findall(r"^\| `(\w+)` \|", (ROOT / "docs/architecture.md").read_text(encoding="utf-8"), re.M)
SOURCES = sorted((ROOT / "protokoll").glob("*/**/*.py"))


def nodes(path):
    return ast.walk(ast.parse(path.read_text(encoding="utf-8")))


def imported(path):
    for node in nodes(path):
        if isinstance(node, ast.ImportFrom):
            yield node.module
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def layer_of(path):
    return path.relative_to(ROOT).parts[1]


def test_imports_point_up_the_documented_list():
    assert {layer_of(path) for path in SOURCES} == set(LAYERS)
    for path in SOURCES:
        for module in imported(path):
            if module.split(".")[0] == "protokoll":
                layer = module.split(".")[1] if "." in module else "api"
                assert LAYERS.index(layer) <= LAYERS.index(layer_of(path)), f"{path} imports {module}"


def test_the_analysis_knows_no_file_or_markup():
    forbidden = {"pathlib", "os", "io", "yaml", "jinja2", "markupsafe", "html", "matplotlib"}
    for path in SOURCES:
        if layer_of(path) in ("analysis", "solver", "traces"):
            assert forbidden.isdisjoint(module.split(".")[0] for module in imported(path)), path


def test_no_code_asks_for_a_conventions_name():
    for path in SOURCES:
        words = {
            node.value
            for node in nodes(path)
            if isinstance(node, ast.Constant) and isinstance(node.value, str)
        }
        default = {"dresden-bachelor"} if path.name == "conventions.py" else set()
        assert words & set(shipped_names()) == default, path


def test_nothing_is_run_as_code():
    for path in SOURCES:
        called = {
            getattr(node.func, "id", None) or getattr(node.func, "attr", None)
            for node in nodes(path)
            if isinstance(node, ast.Call)
        }
        assert called.isdisjoint({"eval", "exec", "sympify", "lambdify", "parse_expr"}), path


def test_help_loads_no_heavy_library():
    probe = "import sys, protokoll.cli; print({'numpy', 'pydantic', 'yaml', 'weasyprint'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", probe], text=True).strip() == "set()"


def test_the_page_names_only_files_and_functions_that_exist():
    page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")

    def find(path):
        return ROOT / path if (ROOT / path).exists() else ROOT / "protokoll" / path

    paths = re.findall(r"`(\w{2,}/[\w/.]*\w)`", page)
    assert [path for path in paths if not find(path).exists()] == []
    for name, path in re.findall(r"`(\w+)` in\s+`(\S+\.py)`", page):
        assert re.search(rf"^\s*(def |class )?{name}\b", find(path).read_text(encoding="utf-8"), re.M), name
