"""Imports point up the layout, so that a change to one part cannot reach those above it."""

import ast
from functools import cache
from pathlib import Path

import pytest

import hrvlib

PACKAGE = Path(hrvlib.__file__).parent
LAYERS = [
    {"_cache", "_files", "_progress"},
    {"entropy"},
    {"rr"},
    {"atrial", "stats", "signals"},
    {"physionet", "examples"},
    {"cohort"},
    {"studies"},
    {"_book"},
    {"cli"},
    {"__main__"},
]
DEPTH = {part: depth for depth, layer in enumerate(LAYERS) for part in layer}
PARTS = sorted(
    {path.relative_to(PACKAGE).parts[0].removesuffix(".py") for path in PACKAGE.rglob("*.py")}
    - {"__init__"}
)


@cache
def imports(source):
    """Every dotted name that the code imports, at the top or inside a function."""
    names = []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, "imports are absolute"
            names += [f"{node.module}.{alias.name}" for alias in node.names]
    return names


def sources(part):
    paths = [*PACKAGE.glob(f"{part}.py"), *(PACKAGE / part).rglob("*.py")]
    return {path.relative_to(PACKAGE).as_posix(): path.read_text("utf-8") for path in paths}


def downward(part, source):
    used = {name.split(".")[1] for name in imports(source) if name.startswith("hrvlib.")}
    return sorted(other for other in used & DEPTH.keys() - {part} if DEPTH[other] >= DEPTH[part])


def test_an_import_of_a_later_part_is_noticed():
    assert downward("atrial", "def f():\n from hrvlib import cohort, rr") == ["cohort"]
    assert downward("studies", "import hrvlib._book._tables") == ["_book"]


@pytest.mark.parametrize("part", PARTS)
def test_imports_point_up(part):
    assert part in DEPTH
    found = {file: downward(part, source) for file, source in sources(part).items()}
    assert {file: later for file, later in found.items() if later} == {}


def test_studies_draw_nothing():
    drawing = ("matplotlib", "IPython", "hrvlib.cohort._plots")
    used = {(file, name) for file, text in sources("studies").items() for name in imports(text)}
    assert [each for each in used if each[1].startswith(drawing)] == []


def test_only_the_kernels_are_compiled():
    compiling = {
        file
        for part in PARTS
        for file, source in sources(part).items()
        if any(name.startswith(("numba.njit", "numba.extending")) for name in imports(source))
        or "@kernel" in source
    }
    assert compiling and all(file.startswith("entropy/_kernels/") for file in compiling)
