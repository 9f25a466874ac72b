"""Time what a reader or CI reruns, in clones of an earlier revision and of this one."""

import argparse
import math
import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import NamedTuple

from benchmarks.timing import race
from hrvlib.physionet import _registry
from hrvlib.studies._catalogue import PAPERS

ROOT = Path(__file__).parent.parent


class Work(NamedTuple):
    command: list[str]
    with_recordings: bool


# CI goes first, because it must find nothing installed or compiled.
WORKS = {
    "ci": Work(["bash", ".ci/run"], True),
    "papers": Work([".venv/bin/hrvlib", "reproduce", *PAPERS], True),
    "book": Work(["make", "book"], False),
    "tests": Work(["make", "test"], False),
}


def run(work: Work, clone: Path, variables: Mapping[str, str]) -> None:
    """Do the work with an empty cache. A failure would be timed as a success, so it raises."""
    with tempfile.TemporaryDirectory() as scratch:
        data = _registry.data_dir() if work.with_recordings else Path(scratch, "no-recordings")
        folders = {"HRVLIB_CACHE": f"{scratch}/cache", "HRVLIB_DATA": str(data)}
        settings = {**os.environ, **variables, **folders}
        # Without bytecode, a revision would be timed compiling its imports.
        settings.pop("PYTHONDONTWRITEBYTECODE", None)
        finished = subprocess.run(
            work.command, cwd=clone, env=settings, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
        )
    if finished.returncode:
        end = finished.stdout[-3000:].decode(errors="replace")
        raise OSError(f"`{' '.join(work.command)}` failed in the clone '{clone.name}':\n{end}")


def seconds(work: Work, clones: Mapping[Path, Mapping[str, str]], rounds: int) -> list[float]:
    """The least time on the clock in each clone, with its own variables, when they take turns."""
    runners = {str(clone): partial(run, work, clone, clones[clone]) for clone in clones}
    return list(
        race(runners, clock=time.perf_counter, rounds=rounds, patience=math.inf)[0].values()
    )


def clone_at(revision: str, folder: Path) -> Path:
    subprocess.run(["git", "clone", "--quiet", "--no-checkout", ROOT, folder], check=True)
    subprocess.run(["git", "checkout", "--quiet", "--detach", revision], cwd=folder, check=True)
    return folder


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks.rerun",
        description="Time the last commit against an earlier one. All parts take about an hour.",
    )
    parser.add_argument("revision", help="the commit or tag to compare with")
    parser.add_argument("--only", nargs="+", choices=WORKS, default=WORKS, help="run these parts")
    parser.add_argument(
        "--rounds",
        type=int,
        default=2,
        help="turns at each part but CI (default: 2). Without CI, the first compiles the kernels",
    )
    parser.add_argument(
        "--set",
        nargs=2,
        action="append",
        default=[],
        metavar=("NAME", "VALUE"),
        help="an environment variable that the earlier commit needs to pass its CI here",
    )
    options = parser.parse_args(arguments)
    works = {name: work for name, work in WORKS.items() if name in options.only}
    if any(work.with_recordings for work in works.values()) and not _registry.available():
        parser.error("ci and papers need the recordings: run `hrvlib fetch`, or set HRVLIB_DATA")
    try:
        with tempfile.TemporaryDirectory() as scratch:
            earlier = clone_at(options.revision, Path(scratch, "then"))
            latest = clone_at("HEAD", Path(scratch, "now"))
            for name, work in works.items():
                clones = {earlier: dict(options.set if name == "ci" else ()), latest: {}}
                if name != "ci":
                    for clone in clones:
                        run(Work(["make", ".venv/installed"], False), clone, {})
                then, now = seconds(work, clones, 1 if name == "ci" else options.rounds)
                print(f"{name}: {then:.0f} s then, {now:.0f} s now, {now / then:.2f}", flush=True)
    except (OSError, subprocess.CalledProcessError) as error:
        print(error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    # A background job and its children ignore Ctrl-C, which hangs an earlier revision's tests.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    sys.exit(main())
