"""Compiled code is cached wherever it can be, never goes stale, and runs on any processor."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import hrvlib
from hrvlib.entropy._grid import MEASURES, Grid

SMALL_KERNELS = """
from hrvlib.entropy._kernels._compile import kernel
@kernel
def double(x): return 2 * x
@kernel
def halve(x): return x / 2
"""
ONE_KERNEL = """
from hrvlib.entropy._kernels._small import double, halve
def measure():
    assert double(2) == 4
    print("cached" if double.stats.cache_hits else "compiled", flush=True)
"""
ALONE = ONE_KERNEL + "measure()"
IN_TWO_WORKERS = f"""{ONE_KERNEL}
import multiprocessing
context = multiprocessing.get_context("fork")
both = context.Barrier(2)
def work():
    # Neither may save its code before the other has found the cache empty.
    save = double._cache.save_overload
    double._cache.save_overload = lambda *args: (both.wait(600), save(*args))
    measure()
    halve(2)
workers = [context.Process(target=work) for _ in range(2)]
[worker.start() for worker in workers]
[worker.join() for worker in workers]
"""
# Most of a new process's time goes on starting Numba. This starts it once, and forks a process
# that has not yet imported hrvlib for each program.
FORKER = """
import json, os, sys, traceback, numba
numba.njit(lambda: 0)()
for line in sys.stdin:
    code, folder, settings, stderr = json.loads(line)
    if not os.fork():
        os.dup2(os.open(stderr, os.O_WRONLY | os.O_CREAT | os.O_TRUNC | os.O_NOCTTY), 2)
        os.environ.update(settings)
        sys.path.insert(0, folder)
        try:
            exec(code)
        except BaseException:
            traceback.print_exc()
            os._exit(1)
        os._exit(0)
    print("exit", os.wait()[1], flush=True)
"""


@pytest.fixture
def install(tmp_path):
    """A copy of the entropy package alone, with two more kernels that are quick to compile."""
    package = tmp_path / "site/hrvlib"
    source = Path(hrvlib.entropy.__file__).parent
    shutil.copytree(source, package / "entropy", ignore=shutil.ignore_patterns("__pycache__"))
    (package / "__init__.py").touch()
    (package / "entropy/_kernels/_small.py").write_text(SMALL_KERNELS, encoding="utf-8")
    return package / "entropy"


def environment(**settings):
    ours = ("NUMBA", "HRVLIB_PROGRESS")
    return {k: v for k, v in os.environ.items() if not k.startswith(ours)} | settings


@pytest.fixture(scope="module")
def forker():
    if not hasattr(os, "fork"):
        pytest.skip("needs fork and a pseudo-terminal")
    command = [sys.executable, "-W", "error", "-W", "ignore:This process", "-c", FORKER]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, env=environment(), text=True, **pipes) as process:
        yield process


@pytest.fixture
def run(forker, install, tmp_path):
    """Run a program on the copy, and return the words it prints and the text of its stderr."""

    def run(code, home=tmp_path, terminal=True, **settings):
        screen, device = os.openpty()
        log = tmp_path / "stderr"
        homes = {"HOME": str(home), "XDG_CACHE_HOME": str(home), "TMPDIR": str(tmp_path)}
        stderr = os.ttyname(device) if terminal else str(log)
        job = [code, str(install.parents[1]), homes | settings, stderr]
        print(json.dumps(job), file=forker.stdin, flush=True)
        printed = []
        while (line := forker.stdout.readline()) and not line.startswith("exit"):
            printed += re.findall(r"compiled|cached|\S+", line)
        os.write(device, b"END")
        shown = b""
        while not shown.endswith(b"END"):
            shown += os.read(screen, 4096)
        os.close(screen)
        os.close(device)
        said = shown.decode().removesuffix("END") if terminal else log.read_text(encoding="utf-8")
        assert line == "exit 0\n", said
        return printed, said

    return run


def test_a_read_only_install_uses_the_users_cache_or_none(run, install):
    # A file where a folder should go stops even a user who ignores permissions.
    blocked = install / "_kernels/__pycache__"
    blocked.touch()
    printed, said = run(ALONE, home=blocked)
    assert printed == ["compiled"]
    assert "set NUMBA_CACHE_DIR" in said
    assert run(ALONE, terminal=False) == (["compiled"], "")
    assert run(ALONE) == (["cached"], "")
    with (install / "_kernels/_lanes.py").open("a", encoding="utf-8") as callee:
        callee.write("# An edit to another file of compiled code.\n")
    assert run(ALONE, HRVLIB_PROGRESS="0") == (["compiled"], "")


def test_a_terminal_is_told_once_however_many_workers_and_kernels_compile(run):
    printed, said = run(IN_TWO_WORKERS)
    assert printed == ["compiled"] * 2
    assert said.count("\n") == said.count("hrvlib is compiling for this computer") == 1


def test_compiling_the_users_own_code_is_not_announced(run):
    assert run(ONE_KERNEL + "import numba; numba.njit(lambda: 1)()") == ([], "")


@pytest.mark.slow
@pytest.mark.parametrize(
    "settings",
    [{"NUMBA_CPU_NAME": "generic"}, {"NUMBA_BOUNDSCHECK": "1"}],
    ids=["baseline processor", "bounds checked"],
)
def test_every_kernel_gives_the_same_values_when_compiled_otherwise(install, tmp_path, settings):
    noise = np.random.default_rng(0).normal(size=700)
    cases = [(x, r) for x in (noise, np.rint(4 * noise)) for r in ([0.2], [0.1, 0.2, 0.5, 1, 2])]
    code = """
import json, pathlib
import numpy as np
from hrvlib.entropy._grid import MEASURES, Grid
for x, r in json.loads(pathlib.Path("cases.json").read_bytes()):
    print(*Grid.of(MEASURES, [1, 2], r).evaluate(x))
day = np.resize(x, 50_000)
print(*Grid.of(MEASURES[:2], 2).evaluate(day), *Grid.of("sampen", 3).evaluate(day))
print(*Grid.of(MEASURES[1:], [1, 2]).evaluate_many(np.reshape(x, (25, 28))).ravel())
"""
    text = json.dumps([(x.tolist(), r) for x, r in cases])
    (install.parents[1] / "cases.json").write_text(text, encoding="utf-8")
    command = [sys.executable, "-W", "error", "-c", code]
    env = environment(NUMBA_CACHE_DIR=str(tmp_path), **settings)
    printed = subprocess.check_output(command, cwd=install.parents[1], env=env, text=True)
    values = np.array(printed.split(), dtype=float)
    expected = [Grid.of(MEASURES, [1, 2], r).evaluate(x) for x, r in cases]
    ticks = cases[-1][0]
    day = np.resize(ticks, 50_000)
    expected += [Grid.of(MEASURES[:2], 2).evaluate(day), Grid.of("sampen", 3).evaluate(day)]
    expected += [Grid.of(MEASURES[1:], [1, 2]).evaluate(x) for x in ticks.reshape(25, 28)]
    assert values == pytest.approx(np.concatenate(expected), abs=1e-12, nan_ok=True)
