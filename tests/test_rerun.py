"""The notebooks with other parameters."""

import os
import shutil
import subprocess
import sys
from importlib.resources import files
from pathlib import Path

import papermill
import pytest

from hrvlib._cache import cache_dir
from tools import _kernel

pytestmark = pytest.mark.slow

CALLERS_CACHE = os.environ.get("HRVLIB_CACHE")


@pytest.fixture(scope="module")
def finished_records(isolated_environment):
    """A copy of what `make reproduce` finished, so that only the changed tables are computed."""
    if CALLERS_CACHE and (results := Path(CALLERS_CACHE, "results")).is_dir():
        shutil.copytree(results, cache_dir() / "results", dirs_exist_ok=True)


def needs_recordings(*case):
    return pytest.param(*case, marks=pytest.mark.recordings)


CASES = [
    ("introduction", {"recompute": False}),
    *(
        (name, {"m": 1, "r": 0.3, "repeats": 10})
        for name in ("apen", "sampen", "fuzzyen", "fuzzymen", "multiscale")
    ),
    ("zhao2015-simulations", {"m": 3, "r": 0.3, "length": 200}),
    ("liu-simulations", {"m": 3, "length": 400}),
    ("scorecard", {"shown": "differs"}),
    ("own-recordings", {"m": 2, "r": 0.3, "segment": 200, "clean": "goya2008"}),
    ("artefacts", {"m": 1, "r": 0.3, "dropout_s": 4, "half": "tuning"}),
    ("baselines", {"repeats": 1, "resamples": 200}),
    ("performance", {"results_file": str(files("hrvlib._book") / "benchmark.json")}),
    ("corrected-sampen", {"m": 1, "r": 0.3, "hz": 250}),
    ("guide", {"fs": 1000}),
    needs_recordings("recordings", {"record": "nsr010", "start": 5000}),
    needs_recordings("zhao2015", {"n": 500, "m": 5, "r": 0.3, "measures": "apen"}),
    needs_recordings("liu-anomalies", {"threshold": 3, "window": 31}),
    needs_recordings("liu-clinical", {"hours": 3, "m": 1}),
    needs_recordings("goya2008", {"m": 4, "r": 0.25, "tolerance_ms": 30}),
    needs_recordings(
        "alcaraz2010", {"m": 3, "rates": 256, "map_m": 2, "map_r": 0.3, "example": "n02"}
    ),
    needs_recordings("sampling-clock", {"n": 500, "m": 1, "every": 20}),
    needs_recordings("choices", {"n": 500, "every": 20, "alpha": 0.01}),
    needs_recordings("new-subjects", {"lengths": 500, "test": "welch"}),
]


def on_the_command_line(root, name, flags, output):
    notebook = root / "notebooks" / f"{name}.ipynb"
    command = [sys.executable, "-m", "papermill", notebook, output, *flags.split()]
    return subprocess.run(command, cwd=output.parent, capture_output=True, encoding="utf-8")


@pytest.mark.parametrize(("name", "parameters"), CASES)
def test_a_notebook_runs_to_its_end_with_other_parameters(
    root, tmp_path, request, name, parameters
):
    needs_them = request.node.get_closest_marker("recordings")
    request.getfixturevalue("finished_records" if needs_them else "no_recordings")
    notebook = root / "notebooks" / f"{name}.ipynb"
    assert parameters.keys() <= papermill.inspect_notebook(notebook).keys()
    with _kernel.cleared(tmp_path, alone=False) as kernel:
        ran = papermill.execute_notebook(notebook, None, parameters, progress_bar=False, km=kernel)
    assert any("injected-parameters" in cell.metadata.tags for cell in ran.cells)


def test_parameters_can_be_given_on_the_command_line(root, tmp_path, no_recordings):
    output = tmp_path / "out.ipynb"
    finished = on_the_command_line(root, "apen", "-p m 1 -p r 0.3 -p repeats 10", output)
    assert finished.returncode == 0, finished.stderr[-3000:]
    assert "Run with other parameters" in output.read_text(encoding="utf-8")


def test_every_notebook_has_a_case(root):
    named = {getattr(case, "values", case)[0] for case in CASES}
    assert named == {path.stem for path in (root / "notebooks").glob("*.ipynb")}


def test_other_parameters_without_recordings_name_the_command(root, tmp_path, no_recordings):
    finished = on_the_command_line(root, "zhao2015", "-p m 5", tmp_path / "out.ipynb")
    assert finished.returncode != 0
    assert "hrvlib fetch" in finished.stderr
