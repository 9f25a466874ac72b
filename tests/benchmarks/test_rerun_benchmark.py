import sys

import pytest

from benchmarks import rerun

NOTE = """
import os, pathlib
cache = pathlib.Path(os.environ["HRVLIB_CACHE"])
cache.mkdir()
with open("../turns", "a") as turns:
    data = os.path.basename(os.environ["HRVLIB_DATA"])
    print(pathlib.Path.cwd().name, data, os.environ.get("OWN"), file=turns)
"""


def test_the_clones_take_turns_and_each_turn_has_an_empty_cache_and_its_own_variables(tmp_path):
    clones = {tmp_path / "then": {"OWN": "set"}, tmp_path / "now": {}}
    for clone in clones:
        clone.mkdir()
    assert len(rerun.seconds(rerun.Work([sys.executable, "-Sc", NOTE], False), clones, 2)) == 2
    turns = (tmp_path / "turns").read_text(encoding="utf-8").splitlines()
    assert turns == ["then no-recordings set", "now no-recordings None"] * 2


def test_work_that_fails_gets_no_time(tmp_path):
    with pytest.raises(OSError, match=r"(?s)failed in the clone.*ZeroDivisionError"):
        rerun.seconds(rerun.Work([sys.executable, "-Sc", "1 / 0"], False), {tmp_path: {}}, 1)


def test_the_papers_are_not_timed_without_the_recordings(no_recordings, capsys):
    with pytest.raises(SystemExit):
        rerun.main(["HEAD", "--only", "papers"])
    assert "hrvlib fetch" in capsys.readouterr().err
