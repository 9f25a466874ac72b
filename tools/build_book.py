"""Build the book: papermill executes the notebooks, then Jupyter Book renders them.

The notebooks in the checkout stay free of outputs, because the work is done on a copy.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import loky
import nbformat
import papermill
import yaml

from hrvlib import physionet
from hrvlib.studies._catalogue import STUDIES, study_named

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))

from tools import _kernel, _prose  # noqa: E402

BUILD = ROOT / "_build"
AT_ONCE = min(loky.cpu_count(), 4)
# The chapters that take longest start first, so that no core is left waiting for one at the end.
LONGEST = ("zhao2015-simulations", "alcaraz2010", "sampen", "baselines", "zhao2015", "scorecard")
# Sphinx makes millions of objects and keeps them, so looking for garbage among them is wasted.
JUPYTER_BOOK = """
import atexit, gc
gc.disable()
atexit.register(gc.freeze)
from jupyter_book.cli.main import main
main()
"""


class BuildError(Exception):
    """A notebook or Jupyter Book failed."""


def stage(source: Path, only: list[str]) -> None:
    """Copy the book's prose and settings, with execution left to papermill."""
    shutil.rmtree(source, ignore_errors=True)
    shutil.copytree(ROOT / "book", source / "book")
    (source / "notebooks").mkdir()
    shutil.copy(ROOT / "_toc.yml", source)
    config = yaml.safe_load((ROOT / "_config.yml").read_text(encoding="utf-8"))
    config["execute"] = {"execute_notebooks": "off", "stderr_output": "error"}
    if only:
        pages = [{"file": f"notebooks/{name}"} for name in only]
        contents = {"format": "jb-book", "root": "book/reference/bibliography", "chapters": pages}
        (source / "_toc.yml").write_text(yaml.safe_dump(contents), encoding="utf-8")
        config["sphinx"]["config"]["suppress_warnings"] = ["myst.xref_missing"]
    (source / "_config.yml").write_text(yaml.safe_dump(config), encoding="utf-8")


def measure() -> None:
    """Compute each table once, on all cores, so that the notebooks find it in the cache."""
    if not physionet.available():
        print("Without the recordings, the chapters use the stored results.", flush=True)
        return
    for name in STUDIES:
        print(f"{name}: from {study_named(name).load().source}", flush=True)


def execute(notebook: Path, executed: Path, *, refresh: bool = False, alone: bool = True) -> None:
    """Run a chapter, and check its text against its results or, to refresh, rewrite its numbers."""
    chapter = nbformat.read(notebook, as_version=4)
    check = _prose.CHECKS / f"{notebook.stem.replace('-', '_')}.py"
    chapter.cells.append(nbformat.v4.new_code_cell(_prose.checking_cell(check)))
    nbformat.write(chapter, executed)
    try:
        with _kernel.cleared(notebook.parent, alone=alone) as kernel:
            chapter = papermill.execute_notebook(executed, None, progress_bar=False, km=kernel)
        printed = [out.text for out in chapter.cells.pop().outputs if out.get("name") == "stdout"]
        numbers = json.loads("".join(printed).splitlines()[-1])
        if numbers is not None and _settle_numbers(chapter, numbers, refresh):
            stored = nbformat.read(notebook, as_version=4)
            _settle_numbers(stored, numbers, refresh)
            nbformat.write(stored, notebook)
    except (papermill.PapermillExecutionError, ValueError) as error:
        raise BuildError(f"{notebook.name} failed:\n{error}") from None
    _remove_run_details(chapter)
    nbformat.write(chapter, executed)
    print(f"executed {notebook.name}", flush=True)


def _settle_numbers(chapter: nbformat.NotebookNode, numbers: dict, refresh: bool) -> bool:
    """Whether any number was stale and has been rewritten."""
    prose = [cell for cell in chapter.cells if cell.cell_type == "markdown"]
    quoted = {mark[2] for cell in prose for mark in _prose.MARK.finditer(cell.source)}
    if unused := sorted(numbers.keys() - quoted):
        raise ValueError(f"its check returns {unused}, which the text does not quote")
    stale = [line for cell in prose for line in _prose.stale(cell.source, numbers)]
    if stale and not refresh:
        raise ValueError("\n".join([*stale, "If that is meant, run `make book REFRESH=1`."]))
    for cell in prose:
        cell.source = _prose.refreshed(cell.source, numbers)
    return bool(stale)


def _remove_run_details(chapter: nbformat.NotebookNode) -> None:
    """Readers download these notebooks, and papermill records this machine's paths in them."""
    chapter.metadata.pop("papermill", None)
    for cell in chapter.cells:
        cell.metadata.pop("papermill", None)
        cell.metadata.pop("execution", None)


def render(source: Path, output: Path) -> Path:
    """Run Jupyter Book with warnings as errors, and return the front page."""
    for stale in ("html", ".doctrees"):
        shutil.rmtree(output / "_build" / stale, ignore_errors=True)
    jupyter_book = [sys.executable, "-c", JUPYTER_BOOK]
    finished = subprocess.run(
        [*jupyter_book, "build", source, "--path-output", output, "-W", "--keep-going", "-q"],
        env=os.environ | {"PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    if finished.returncode:
        raise BuildError(f"Jupyter Book failed:\n{finished.stdout}{finished.stderr}")
    return output / "_build" / "html" / "index.html"


def main() -> int:
    names = sorted(path.stem for path in (ROOT / "notebooks").glob("*.ipynb"))
    parser = argparse.ArgumentParser(description="Build the book.")
    parser.add_argument("--refresh", action="store_true", help="rewrite stale numbers in the text")
    parser.add_argument(
        "--only", nargs="+", default=[], choices=names, metavar="CHAPTER", help="a quick preview"
    )
    arguments = parser.parse_args()
    source = BUILD / "source"
    stage(source, arguments.only)
    chapters = dict.fromkeys(arguments.only or [*LONGEST, *names])
    notebooks = [ROOT / "notebooks" / f"{name}.ipynb" for name in chapters]
    copies = [source / "notebooks" / notebook.name for notebook in notebooks]
    try:
        if not arguments.only:
            measure()
        run = partial(execute, refresh=arguments.refresh, alone=len(notebooks) == 1)
        with ThreadPoolExecutor(AT_ONCE) as threads:
            list(threads.map(run, notebooks, copies))
        print("rendering", flush=True)
        front_page = render(source, ROOT)
    except (BuildError, ValueError, OSError) as error:
        print(error, file=sys.stderr)
        return 1
    print(f"\nThe book is built. Open {front_page.as_uri()}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
