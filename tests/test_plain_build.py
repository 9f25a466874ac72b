"""`jupyter-book build .`, in which each chapter has a kernel of its own, and may start workers."""

import shutil
import subprocess
import sysconfig

import pytest


@pytest.mark.slow
def test_plain_jupyter_book_builds_without_a_warning(root, tmp_path, no_recordings):
    jupyter_book = shutil.which("jupyter-book", path=sysconfig.get_path("scripts"))
    command = [jupyter_book, "build", ".", "--path-output", tmp_path, "-W", "--keep-going"]
    finished = subprocess.run(command, cwd=root, capture_output=True, encoding="utf-8")
    assert finished.returncode == 0, finished.stderr[-3000:]
    page = (tmp_path / "_build/html/notebooks/zhao2015.html").read_text(encoding="utf-8")
    assert "Built from the stored per-record results" in page
