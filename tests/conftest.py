import gc
import os
import shutil
import signal
import sys
import warnings
from contextlib import ExitStack
from functools import cache
from pathlib import Path
from unittest.mock import patch

import pytest
from hypothesis import HealthCheck, settings

# Matplotlib and hrvlib are imported later, since xdist reads this file before it starts any worker.

# By default the collector goes through all that the libraries import, many times over.
gc.set_threshold(100_000, 10, 10)
# A shell's background job ignores Ctrl-C, as would the programs that the tests interrupt.
if signal.getsignal(signal.SIGINT) is signal.SIG_IGN:
    signal.signal(signal.SIGINT, signal.default_int_handler)

# No deadline: the first example of a property test may wait for a kernel to compile.
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")
# Hypothesis also draws on the constants of whichever modules have been imported, and under xdist
# that differs from run to run. It has no setting for this.
providers = sys.modules.get("hypothesis.internal.conjecture.providers")
if hasattr(providers, "_get_local_constants"):
    providers._get_local_constants = lambda: providers._local_constants


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="also run the tests marked slow")


def pytest_configure(config):
    # xdist would hand out the files with the most tests first, and those are not the longest.
    if config.getoption("dist", None) == "loadfile":
        config.option.loadscopereorder = False


def pytest_collection_modifyitems(config, items):
    from hrvlib.physionet import _registry

    # These are long, and by their names would come last, when they would leave cores idle.
    items.sort(key=lambda item: not item.nodeid.startswith(("tests/tools/", "tests/test_rerun.")))
    available = cache(_registry.available)
    for item in items:
        name = item.originalname
        recordings = item.get_closest_marker("recordings")
        if item.get_closest_marker("slow") and not config.getoption("--slow"):
            item.add_marker(pytest.mark.skip(reason=f"{name} runs only with --slow"))
        # The marker's arguments name the extra sets that the test needs beside the papers' six.
        elif recordings and not available(*_registry.DATABASES, *recordings.args):
            item.add_marker(pytest.mark.skip(reason=f"{name} needs the recordings (hrvlib fetch)"))


def pytest_collection_finish():
    import matplotlib

    matplotlib.use("Agg")


@pytest.fixture(scope="session", autouse=True)
def isolated_environment(tmp_path_factory):
    """No test touches the user's cache, and none can download but from a server of its own."""
    from hrvlib.physionet import _registry

    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("HRVLIB_DATA", str(_registry.data_dir()))
        patch.setenv("HRVLIB_CACHE", str(tmp_path_factory.mktemp("cache")))
        patch.setenv("HRVLIB_MIRROR", "no downloads in tests")
        patch.setenv("PYTHONPATH", str(Path(__file__).with_name("startup")), prepend=os.pathsep)
        yield


@pytest.fixture
def no_recordings(monkeypatch, tmp_path):
    monkeypatch.setenv("HRVLIB_DATA", str(tmp_path / "physionet"))
    return tmp_path / "physionet"


@pytest.fixture(scope="session")
def root():
    return Path(__file__).parent.parent


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    found = filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome")))
    executable = next(found, None)
    if executable is None:
        if os.environ.get("CI"):
            pytest.fail("CI must have Chromium")
        pytest.skip("the browser tests need Chromium on the PATH")
    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update"]
        yield playwright.chromium.launch(executable_path=executable, args=quiet)


@pytest.fixture(scope="module")
def shared_tab(browser):
    """One offline tab for a file's tests, since opening it takes longer than most of them."""
    return browser.new_context(offline=True).new_page()


@pytest.fixture
def tab(shared_tab):
    """That tab, blank and at a desktop's size, with a way to listen for this test alone."""

    def listen(event, listener):
        shared_tab.on(event, listener)
        stack.callback(shared_tab.remove_listener, event, listener)

    shared_tab.goto("about:blank")
    shared_tab.set_viewport_size({"width": 1280, "height": 800})
    shared_tab.emulate_media(color_scheme="light")
    with ExitStack() as stack:
        yield shared_tab, listen


def import_peer(name):
    """Other libraries are imported only by the process that runs a test of them."""
    with warnings.catch_warnings():
        # What the peers' own imports warn of is not ours to mend.
        warnings.simplefilter("ignore")
        return pytest.importorskip(name)


@pytest.fixture(scope="session")
def antropy():
    import numba

    # Given signatures, Numba compiles every function of antropy on import. The tests call one.
    jit = numba.jit

    def on_first_call(signature=None, **options):
        return jit(signature if callable(signature) else None, **options)

    with patch.object(numba, "jit", on_first_call):
        return import_peer("antropy")


@pytest.fixture(scope="session")
def nk():
    return import_peer("neurokit2")


@pytest.fixture(scope="session")
def eh():
    return import_peer("EntropyHub")
