"""The other ways in which readers run the notebooks."""

import os
import shutil
import subprocess
import sys
import sysconfig
from importlib.resources import files
from pathlib import Path

import nbformat
import pytest

from hrvlib._cache import cache_dir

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
    ("performance", {"results_file": files("hrvlib._book") / "benchmark.json"}),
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


def papermill(root, name, parameters, output):
    flags = [part for key, value in parameters.items() for part in ("-p", key, str(value))]
    command = [sys.executable, "-m", "papermill", root / "notebooks" / f"{name}.ipynb", output]
    # Other tests keep the cores busy. Notebooks start workers in the plain build and in JupyterLab.
    one_core = os.environ | {"HRVLIB_WORKERS": "1", "OPENBLAS_NUM_THREADS": "1"}
    return subprocess.run(
        [*command, *flags], cwd=output.parent, env=one_core, capture_output=True, encoding="utf-8"
    )


# The longest test comes first, so that the others run beside it.
def test_plain_jupyter_book_builds_without_a_warning(root, tmp_path, no_recordings):
    jupyter_book = shutil.which("jupyter-book", path=sysconfig.get_path("scripts"))
    command = [jupyter_book, "build", ".", "--path-output", tmp_path, "-W", "--keep-going"]
    finished = subprocess.run(command, cwd=root, capture_output=True, encoding="utf-8")
    assert finished.returncode == 0, finished.stderr[-3000:]
    page = (tmp_path / "_build/html/notebooks/zhao2015.html").read_text(encoding="utf-8")
    assert "Built from the stored per-record results" in page


@pytest.mark.parametrize(("name", "parameters"), CASES)
def test_a_notebook_runs_to_its_end_with_other_parameters(
    root, tmp_path, request, name, parameters
):
    needs_them = request.node.get_closest_marker("recordings")
    request.getfixturevalue("finished_records" if needs_them else "no_recordings")
    finished = papermill(root, name, parameters, tmp_path / "out.ipynb")
    assert finished.returncode == 0, finished.stderr[-3000:]
    assert "unknown parameter" not in finished.stderr
    cells = nbformat.read(tmp_path / "out.ipynb", as_version=4).cells
    assert any("injected-parameters" in cell.metadata.tags for cell in cells)


def test_every_notebook_has_a_case(root):
    named = {getattr(case, "values", case)[0] for case in CASES}
    assert named == {path.stem for path in (root / "notebooks").glob("*.ipynb")}


def test_other_parameters_without_recordings_name_the_command(root, tmp_path, no_recordings):
    finished = papermill(root, "zhao2015", {"m": 5}, tmp_path / "out.ipynb")
    assert finished.returncode != 0
    assert "hrvlib fetch" in finished.stderr
