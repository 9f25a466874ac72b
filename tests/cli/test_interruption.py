"""Real processes, really interrupted."""

import os
import shutil
import signal
import subprocess
import sys
import time

import psutil
import pytest

from hrvlib import examples
from hrvlib.cli import main

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
FILES = 6
# The command, with workers that never finish a file numbered from argv[1] up, so that the run is
# sure to be under way when the signal comes.
HELD_UP = """
import sys, threading
from hrvlib.cli import main
from hrvlib.cohort import _file_task, _run

def held_up(task, recording, threads, first_held=int(sys.argv[1])):
    from hrvlib.cohort._run import _call
    if int(recording.path.stem) >= first_held:
        threading.Event().wait()
    return _call(task, recording, threads)

_file_task._POOL_FROM_BYTES, _run._call = 0, held_up
sys.exit(main(sys.argv[2:]))
"""


@pytest.fixture
def start(tmp_path):
    def start(*words):
        process = subprocess.Popen(
            [sys.executable, *words],
            cwd=tmp_path,
            env=os.environ | {"HRVLIB_CACHE": str(tmp_path / "cache"), "HRVLIB_WORKERS": "2"},
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            start_new_session=True,
        )
        started.append(process)
        return process

    started = []
    yield start
    for process in started:
        process.kill()
        process.communicate()


def wait_until(condition):
    deadline = time.monotonic() + 900
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.slow
def test_a_run_survives_ctrl_c_and_then_a_kill(start, tmp_path, monkeypatch, capsys):
    def saved():
        return {path: path.stat().st_ino for path in tmp_path.glob("cache/results/*/[!.]*")}

    (tmp_path / "in").mkdir()
    for number, path in enumerate(examples.files()[:FILES]):
        shutil.copy(path, tmp_path / "in" / f"{number}.txt")
    command = ["entropy", "in", "--measures", "sampen", "--out", "out.csv"]

    for done, stop, status, message in [
        (2, lambda pid: os.killpg(pid, signal.SIGINT), 130, b"hrvlib: interrupted\n"),
        (4, lambda pid: os.kill(pid, signal.SIGKILL), -signal.SIGKILL, None),
    ]:
        process = start("-c", HELD_UP, str(done), *command)
        wait_until(lambda: len(saved()) == done or process.poll() is not None)  # noqa: B023
        workers = psutil.Process(process.pid).children()
        stop(process.pid)
        _, err = process.communicate(timeout=900)
        assert process.returncode == status and message in (err, None)
        assert len(workers) >= 2
        wait_until(lambda: all(map(has_ended, workers)))  # noqa: B023

    finished = saved()
    assert len(finished) == 4 and not (tmp_path / "out.csv").exists()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HRVLIB_CACHE", str(tmp_path / "cache"))
    assert main(command) == 0
    assert len(saved()) == FILES and finished.items() <= saved().items()  # none was written again
    assert main([*command[:-2], "--csv", "--no-resume"]) == 0
    assert (tmp_path / "out.csv").read_bytes() == capsys.readouterr().out.encode()


def test_a_closed_pipe_is_no_error(start):
    process = start("-m", "hrvlib", "entropy", "--example", "--measures", "sampen", "--csv")
    process.stdout.close()
    assert process.communicate()[1] == b"" and process.returncode == 141
