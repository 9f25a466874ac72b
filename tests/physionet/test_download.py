"""Downloads, from a server of our own on the loopback address."""

import hashlib
import os
import subprocess
import sys
import threading
from collections import defaultdict
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

import pytest

from hrvlib import physionet
from hrvlib.cli import main
from hrvlib.physionet import RecordingsError, _download, _registry

HEADER, BEATS, OTHER = "nsr2db/1.0.0/a.hea", "nsr2db/1.0.0/a.ecg", "chfdb/1.0.0/b.hea"
FILES = {HEADER: b"a 0 128 0\n", BEATS: bytes(range(256)) * 2000, OTHER: b"b 0 250 0\n"}
CHECKSUMS = {name: hashlib.sha256(content).hexdigest() for name, content in FILES.items()}


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        name = self.path.lstrip("/")
        self.server.asked.append(name)
        fault = self.server.faults[name].pop(0) if self.server.faults[name] else None
        if isinstance(fault, int):
            return self.send_error(fault)
        if isinstance(fault, tuple):
            self.send_response_only(fault[0])
            for header in fault[1].items():
                self.send_header(*header)
            return self.end_headers()
        if fault == "hang up":
            return None
        content = self.server.files[name]
        self.send_response(200)
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        half = content[: len(content) // 2]
        self.wfile.write(
            {"truncate": half, "stall": half, "corrupt": content[::-1]}.get(fault, content)
        )
        if fault == "stall":
            self.server.stalled.set()
            self.server.finished.wait(60)

    def log_message(self, *_):
        pass


@pytest.fixture
def server(monkeypatch):
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.files, server.asked, server.faults = FILES, [], defaultdict(list)
        server.stalled, server.finished = threading.Event(), threading.Event()
        server.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        monkeypatch.setenv("HRVLIB_MIRROR", server.url)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setattr(_download, "_PAUSES_BETWEEN_TRIES_S", (0, 0, 0))
        yield server
        server.finished.set()
        server.shutdown()


@pytest.fixture
def folder(no_recordings, monkeypatch):
    monkeypatch.setattr(_registry, "checksums", lambda: CHECKSUMS)
    return no_recordings


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def test_only_the_named_database_is_downloaded_and_only_once(server, folder):
    assert physionet.fetch("nsr2db") == [folder / HEADER, folder / BEATS]
    assert physionet.fetch() == [folder / OTHER]
    assert physionet.fetch() == []
    assert contents(folder) == FILES
    assert server.asked == [HEADER, BEATS, OTHER]


@pytest.mark.parametrize(
    ("fault", "message", "tries"),
    [
        (404, "answered 404", 1),
        (503, "answered 503", 4),
        ("truncate", "truncated", 4),
        ("corrupt", "does not match its SHA-256", 4),
        ("hang up", "connection failed", 4),
    ],
)
def test_a_failure_is_explained_and_leaves_nothing(server, folder, capsys, fault, message, tries):
    server.faults[BEATS] = [fault] * 10
    assert main(["fetch"]) == 1
    error = capsys.readouterr().err
    assert message in error and BEATS in error and error.count("\n") == 1
    assert server.asked.count(BEATS) == tries
    assert contents(folder) == {HEADER: FILES[HEADER]}


@pytest.mark.parametrize(
    ("name", "extra"),
    [
        ("aftdb-b", "aftdb/1.0.0/test-set-b/b01.hea"),
        ("mitdb-all", "mitdb/1.0.0/101.hea"),
        ("fantasia", "fantasia/1.0.0/f1o01.hea"),
    ],
)
def test_a_folder_is_complete_without_an_extra_set(
    server, folder, monkeypatch, capsys, name, extra
):
    physionet.fetch()
    monkeypatch.setattr(_registry, "checksums", lambda: CHECKSUMS | {extra: CHECKSUMS[HEADER]})
    server.files, server.faults[extra] = FILES | {extra: FILES[HEADER]}, [404, 404]
    assert physionet.available() and physionet.available(*physionet.DATABASES)
    assert physionet.records("aftdb", "mitdb") == physionet.fetch() == []
    assert extra not in server.asked
    with pytest.raises(RecordingsError, match=f"`hrvlib fetch {name}`"):
        _ = physionet.records(name)[0].fs
    assert main(["fetch"]) == 0
    printed = capsys.readouterr()
    assert f"warning: going on without {name}" in printed.err and "404" in printed.err
    assert name not in printed.out
    assert main(["fetch", name]) == 1
    assert main(["fetch"]) == 0
    assert physionet.available(name)


def test_passing_faults_are_retried(server, folder):
    server.faults[BEATS] = ["truncate", 503, "corrupt"]
    physionet.fetch()
    assert contents(folder) == FILES


@pytest.fixture
def waits(monkeypatch):
    """The pauses that a download would make, on a clock that stands at the start of 2001."""
    found = []
    clock = SimpleNamespace(sleep=found.append, time=lambda: 978_307_200)
    monkeypatch.setattr(_download, "time", clock)
    return found


@pytest.mark.parametrize("status", [429, 503])
@pytest.mark.parametrize(
    ("asked", "date", "seconds"),
    [
        ("7", "", 7),
        ("300", "", 300),
        ("Mon, 01 Jan 2001 00:00:45 GMT", "", 45),
        ("Monday, 01-Jan-01 00:00:45 GMT", "", 45),
        ("Mon Jan  1 00:00:45 2001", "", 45),
        ("Sat, 01 Jan 2022 00:01:00 GMT", "Sat, 01 Jan 2022 00:00:40 GMT", 20),
        ("Sat, 01 Jan 2000 00:00:00 GMT", "", 0.5),
        ("Sat, 01 Jan 99999 00:00:00 GMT", "", 0.5),
        ("0", "", 0.5),
        ("-5", "", 0.5),
        ("soon", "", 0.5),
    ],
)
def test_a_busy_server_is_left_alone_as_long_as_it_asks(
    server, folder, waits, monkeypatch, status, asked, date, seconds
):
    monkeypatch.setattr(_download, "_PAUSES_BETWEEN_TRIES_S", (0.5,))
    server.faults[OTHER] = [(status, {"Retry-After": asked, "Date": date})]
    assert physionet.fetch("chfdb") == [folder / OTHER]
    assert waits == [seconds]


@pytest.mark.parametrize("asked", ["3600", "Mon, 01 Jan 2001 01:00:00 GMT"])
def test_too_long_a_wait_is_an_error_at_once(server, folder, waits, asked):
    server.faults[OTHER] = [(429, {"Retry-After": asked})]
    with pytest.raises(RecordingsError, match=r"429.*wait of 3,600 s.*300 s at most.*hrvlib fetch"):
        physionet.fetch("chfdb")
    assert (waits, server.asked) == ([], [OTHER])


def test_a_server_that_stays_busy_is_given_up(server, folder, waits):
    server.faults[OTHER] = [(503, {"Retry-After": "2"})] * 10
    with pytest.raises(RecordingsError, match="answered 503"):
        physionet.fetch("chfdb")
    assert waits == [2, 2, 2]


def test_a_damaged_file_is_refused_and_then_replaced(server, folder):
    physionet.fetch()
    (folder / HEADER).write_bytes(b"a 0 360 0\n")
    record = physionet.records("nsr2db")[0]
    with pytest.raises(RecordingsError, match=r"does not match its checksum.*hrvlib fetch nsr2db"):
        _ = record.fs
    assert physionet.fetch() == [folder / HEADER]
    assert record.fs == 128


@pytest.mark.parametrize(
    "how",
    ["kill", pytest.param("ctrl-c", marks=pytest.mark.skipif(os.name == "nt", reason="POSIX"))],
)
def test_an_interrupted_run_leaves_no_false_file_and_is_resumed(server, folder, how):
    server.faults[BEATS] = ["stall"]
    script = (
        "import sys; from hrvlib.cli import main; from hrvlib.physionet import _registry;"
        f"_registry.checksums = lambda: {CHECKSUMS!r}; sys.exit(main(['fetch']))"
    )
    with subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.PIPE, text=True) as run:
        assert server.stalled.wait(60)
        run.kill() if how == "kill" else run.send_signal(2)
        error = run.communicate(timeout=60)[1]
    if how == "ctrl-c":
        assert (run.returncode, error) == (130, "hrvlib: interrupted\n")
        assert contents(folder) == {HEADER: FILES[HEADER]}
    assert not (folder / BEATS).exists()
    assert physionet.fetch() == [folder / BEATS, folder / OTHER]
    assert contents(folder).items() >= FILES.items()


def test_a_complete_folder_is_only_read(server, folder, monkeypatch):
    physionet.fetch()
    before = {path: path.stat().st_mtime_ns for path in folder.rglob("*")}
    monkeypatch.setenv("HRVLIB_MIRROR", "none")
    assert main(["fetch"]) == 0
    assert {path: path.stat().st_mtime_ns for path in folder.rglob("*")} == before


def test_a_folder_that_cannot_be_written_is_named_before_any_download(server, folder):
    folder.write_text("a file stands in the way", encoding="utf-8")
    with pytest.raises(RecordingsError, match=r"cannot be written.*HRVLIB_DATA"):
        physionet.fetch()
    assert server.asked == []


def test_the_mirror_option_wins_over_the_setting(server, folder, monkeypatch):
    monkeypatch.setenv("HRVLIB_MIRROR", "none")
    with pytest.raises(ValueError, match="mirror must be an http"):
        physionet.fetch()
    assert main(["fetch", "--mirror", f"{server.url}/"]) == 0
    assert contents(folder) == FILES


def test_an_unknown_database_is_named_with_the_choices(folder):
    with pytest.raises(ValueError, match="'nsr'; choose from nsr2db, chf2db"):
        physionet.fetch("nsr")


@pytest.fixture
def real_files():
    return {file: (physionet.data_dir() / file).read_bytes() for file in _registry.checksums()}


@pytest.mark.recordings(*_registry.EXTRAS)
def test_the_real_registry_fetches_the_real_files(real_files, server, no_recordings):
    server.files = real_files
    assert main(["fetch"]) == 0
    assert contents(no_recordings) == real_files
