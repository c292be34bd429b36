"""The package's shape: what is compiled, what imports what, and what is public."""

import ast
import subprocess
import sys
from graphlib import TopologicalSorter
from importlib.machinery import EXTENSION_SUFFIXES

import pytest

import dendropy_ancestral
from tests.support.modules import INTERPRETED, PACKAGE, compiled_module_names, module_name

#: From the top. A layer imports only those below it.
LAYERS = [
    "_cli",
    "_api",
    "_adapters",
    "_figure",
    "_report",
    "_pipeline",
    "_files",
    "_tips",
    "_dating",
    "_rooting",
    "_matching",
    "_taxonomy",
    "_names",
    "_findings",
    "_voting",
    "_synthesis",
    "_engine",
    "_flat",
    "_base",
]
SOURCES = sorted(path for path in PACKAGE.rglob("*.py") if path.parent != PACKAGE)


def imports_of(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            yield node.module
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


@pytest.mark.interpreted
@pytest.mark.parametrize("name", compiled_module_names())
def test_the_compiled_modules_are_the_ones_in_use(name):
    suffixes = (".py",) if INTERPRETED else tuple(EXTENSION_SUFFIXES)
    assert sys.modules[name].__file__.endswith(suffixes)


def test_every_folder_is_a_layer():
    assert {path.relative_to(PACKAGE).parts[0] for path in SOURCES} == set(LAYERS)


def test_imports_run_one_way():
    upwards = [
        (module_name(path), name)
        for path in SOURCES
        for name in imports_of(path)
        for package, _, rest in [name.partition(".")]
        if package == PACKAGE.name
        and rest.split(".")[0] in LAYERS[: LAYERS.index(path.relative_to(PACKAGE).parts[0])]
    ]
    assert upwards == []


def test_no_modules_import_each_other():
    graph = {module_name(path): set(imports_of(path)) for path in SOURCES}
    order = list(TopologicalSorter(graph).static_order())  # raises on a cycle
    assert set(graph) <= set(order)


def test_only_the_plugin_layers_import_a_host():
    users = {
        path.relative_to(PACKAGE).parts[0]
        for path in SOURCES
        if {name.split(".")[0] for name in imports_of(path)} & {"dendropy", "treeswift"}
    }
    assert users == {"_adapters", "_api"}


def test_the_command_loads_no_host(tmp_path):
    (tmp_path / "in.tre").write_text("((a,b),c);((a,c),b);")
    script = (
        "import sys; from dendropy_ancestral._cli.main import main;"
        "main(['synthesize', 'in.tre', '-o', 'out.tre', '--report', 'out.html']);"
        "print({'dendropy', 'treeswift', 'tqdm'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True)
    assert done.stdout.strip() == b"set()"
    assert (tmp_path / "out.tre").read_text() == "((a,b),c);\n"


def test_every_public_name_is_exported_and_documented():
    public = {name for name in vars(dendropy_ancestral) if not name.startswith("_")}
    assert public == set(dendropy_ancestral.__all__)
    manual = (PACKAGE.parent / "docs" / "api.rst").read_text(encoding="utf-8")
    assert [name for name in sorted(public) if f":: {name}\n" not in manual] == []
