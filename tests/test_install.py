"""The package as users install it: outside the checkout, with no Jupyter."""

import io
import os
import shutil
import subprocess
import sys
import venv
import zipfile
from pathlib import Path

import pandas as pd
import pytest

from hrvlib.studies._catalogue import PAPERS

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("install")]


def run(*command, cwd=None):
    finished = subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8")
    assert finished.returncode == 0, finished.stderr
    return finished.stdout


@pytest.fixture(scope="module")
def wheel(root, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", folder, root)
    return next(folder.glob("hrvlib-*.whl"))


@pytest.fixture(scope="module")
def command(root, wheel, tmp_path_factory):
    folder = tmp_path_factory.mktemp("environment")
    venv.create(folder)
    scripts = folder / ("Scripts" if os.name == "nt" else "bin")
    installer = [sys.executable, "-m", "pip", "--python", folder, "install"]
    # uv brings the declared dependencies far sooner.
    if uv := shutil.which("uv", path=Path(sys.executable).parent):
        installer = [uv, "pip", "install", "--python", folder]
    run(*installer, "--constraint", root / "requirements.txt", wheel)
    installed = " ".join(path.name.lower() for path in folder.rglob("*.dist-info"))
    assert "numba" in installed and "jupyter" not in installed and "ipython" not in installed
    return scripts / "hrvlib"


def test_pip_installs_the_same_files_from_git(root, wheel, tmp_path):
    """So what holds for the wheel holds for this too. Edits not yet committed are included."""
    repository, site = tmp_path / "repository", tmp_path / "site"
    run("git", "init", repository)
    git = ["git", "--git-dir", repository / ".git", "--work-tree", root]
    run(*git, "add", "--all")
    settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"]
    run(*git, *(part for each in settings for part in ("-c", each)), "commit", "-nm", "As it is")
    pip = [sys.executable, "-m", "pip", "install", "--no-deps", "--no-compile"]
    run(*pip, "--target", site, f"git+{repository.as_uri()}")
    with zipfile.ZipFile(wheel) as archive:
        names = [name for name in archive.namelist() if not name.endswith("RECORD")]
        different = [
            name
            for name in names
            if not (site / name).is_file()
            or (site / name).read_bytes().splitlines() != archive.read(name).splitlines()
        ]
    assert names and different == []
    installed = (path for path in (site / "hrvlib").rglob("*") if path.is_file())
    assert {path.relative_to(site).as_posix() for path in installed} <= set(names)


def test_the_wheel_is_typed_and_holds_no_recording(wheel):
    with zipfile.ZipFile(wheel) as archive:
        names = archive.namelist()
    assert "hrvlib/py.typed" in names
    assert not [name for name in names if name.endswith((".ecg", ".atr", ".dat", ".hea", ".nbc"))]


def test_scorecard(command, tmp_path):
    card = pd.read_csv(io.StringIO(run(command, "scorecard", "--csv", cwd=tmp_path)))
    assert tuple(card["study"].unique()) == PAPERS


def test_the_study_that_the_scorecard_leaves_out_loads_too(command, tmp_path):
    script = "from hrvlib.studies.robustness import STUDY; print(STUDY.stored().source)"
    assert run(command.with_name("python"), "-c", script, cwd=tmp_path).strip() == "stored"


def test_entropy(command, tmp_path):
    (tmp_path / "rr.txt").write_text("800\n900\n" * 50, encoding="utf-8")
    table = pd.read_csv(io.StringIO(run(command, "entropy", "rr.txt", "--csv", cwd=tmp_path)))
    assert table.query("measure == 'sampen'")["value"].tolist() == [0]
    assert "simulated" in run(command, "entropy", "--example", cwd=tmp_path)


def test_a_plain_install_reads_device_files_and_writes_the_report(command, root, tmp_path):
    for name in ("garmin.fit", "faros.edf", "suunto.sml"):
        (sample,) = (root / "tests" / "rr").rglob(name)
        assert "SampEn" in run(command, "entropy", sample, "--measures", "sampen", cwd=tmp_path)
    run(command, "compare", "--example", "--measures", "sampen", "--out", "out", cwd=tmp_path)
    assert "simulated" in (tmp_path / "out" / "report.html").read_text(encoding="utf-8").lower()


def test_reproduce_a_study_that_needs_no_recordings(command, tmp_path):
    assert "Every value and verdict is the stored one" in run(
        command, "reproduce", "liu2011", cwd=tmp_path
    )


@pytest.mark.recordings
def test_reproduce_from_the_recordings(command, tmp_path):
    run(command, "reproduce", "liu2013", cwd=tmp_path)
    assert pd.read_csv(tmp_path / "results/liu2013/records.csv")["record"].nunique() == 83
