import hashlib
import math

import numpy as np
import pytest
import wfdb

from hrvlib import physionet
from hrvlib.physionet import RecordingsError, _registry


@pytest.fixture
def make_record(no_recordings, monkeypatch):
    def make(comment="# Age: 64 Sex: F"):
        folder = no_recordings / "nsr2db" / "1.0.0"
        folder.mkdir(parents=True)
        (folder / "a.hea").write_text(f"a 0 128 0\n{comment}\n", encoding="utf-8")
        samples, symbols = np.array([10, 138, 150, 202, 260, 394]), list("NN~V+N")
        wfdb.wrann("a", "ecg", samples, symbols, write_dir=str(folder))
        checksums = {
            f"nsr2db/1.0.0/{path.name}": hashlib.sha256(path.read_bytes()).hexdigest()
            for path in folder.iterdir()
        }
        monkeypatch.setattr(_registry, "checksums", lambda: checksums)
        return physionet.records("nsr2db")[0]

    return make


def test_marks_between_beats_are_not_beats(make_record):
    series = make_record().rr()
    assert series.ms.tolist() == [1000, 500, 1500]
    assert "".join(series.labels) == "NNVN"


@pytest.mark.parametrize(
    ("comment", "age", "sex"),
    [
        ("# Age: 64 Sex: F", 64, "F"),
        ("# Age: 28.5 Sex: M", 28.5, "M"),
        ("# 32 M", 32, "M"),
        ("#Age: 43  Sex: ?  NYHA class: II", 43, None),
        ("#Age: ?  Sex: M  NYHA class: III-IV", math.nan, "M"),
        ("# 20 Feb", math.nan, None),
    ],
)
def test_age_and_sex_in_each_spelling(make_record, comment, age, sex):
    record = make_record(comment)
    assert (record.age, record.sex) == (pytest.approx(age, nan_ok=True), sex)


def test_a_header_is_parsed_once_and_verified_every_time(make_record, monkeypatch, no_recordings):
    record, parsed, parse = make_record(), [], wfdb.rdheader
    monkeypatch.setattr(wfdb, "rdheader", lambda path: parsed.append(path) or parse(path))
    assert (record.fs, record.age, physionet.records("nsr2db")[0].sex) == (128, 64, "F")
    assert len(parsed) == 1
    (no_recordings / "nsr2db/1.0.0/a.hea").write_text("a 0 360 0\n", encoding="utf-8")
    with pytest.raises(RecordingsError, match="does not match its checksum"):
        _ = record.fs


def test_a_database_is_available_when_all_its_files_are_there(no_recordings):
    for file in _registry.files_of(["mitdb"]):
        assert not physionet.available("mitdb")
        (no_recordings / file).parent.mkdir(parents=True, exist_ok=True)
        (no_recordings / file).touch()
    assert physionet.available("mitdb") is True
    assert not physionet.available("mitdb", "chfdb")
    assert not physionet.available()
    with pytest.raises(ValueError, match="unknown database 'mit'"):
        physionet.available("mit")


def test_a_record_without_an_ecg_says_so(make_record):
    with pytest.raises(ValueError, match="a has no ECG"):
        make_record().ecg()


def test_a_missing_record_names_the_command(no_recordings):
    with pytest.raises(RecordingsError, match=r"chf01\.ecg is missing.*`hrvlib fetch chfdb`"):
        physionet.records("chfdb")[0].rr()


def test_the_registry_has_the_records_of_the_papers():
    counts = {name: len(physionet.records(name)) for name in physionet.DATABASES}
    assert counts == {"nsr2db": 54, "chf2db": 29, "nsrdb": 18, "chfdb": 15, "aftdb": 50, "mitdb": 4}
    extras = {name: len(physionet.records(name)) for name in _registry.EXTRAS}
    assert extras == {"aftdb-b": 20, "mitdb-all": 48, "fantasia": 40}
    assert len(physionet.records("mitdb", "mitdb-all")) == 48


def test_the_papers_need_no_file_that_the_first_release_did_not_fetch():
    lines = sorted(
        f"{f} {_registry.checksums()[f]}" for f in _registry.files_of(physionet.DATABASES)
    )
    assert hashlib.sha256("\n".join(lines).encode()).hexdigest().startswith("9375d2d94c545bd1")


@pytest.mark.recordings
def test_every_real_header_gives_the_age_but_one():
    subjects = physionet.records("nsr2db", "chf2db", "nsrdb", "chfdb")
    assert [record.name for record in subjects if math.isnan(record.age)] == ["chf06"]
    assert sum(record.sex is None for record in subjects) == 19


def marks_of(database):
    """wfdb takes about half a second for the beats of a day."""
    is_day_long = database in ("nsr2db", "chf2db", "nsrdb", "chfdb")
    return [pytest.mark.recordings(database), *[pytest.mark.slow] * is_day_long]


@pytest.mark.parametrize(
    "record",
    [
        pytest.param(record, marks=marks_of(name), id=f"{name}/{record.name}")
        for name in (*physionet.DATABASES, *_registry.EXTRAS)
        for record in physionet.records(name)
    ],
)
def test_every_record_is_decoded_as_by_wfdb(record):
    stem, annotator = record._folder / record._stem, _registry.ANNOTATORS[record.database]
    # wfdb would look its symbols up one beat at a time.
    expected = wfdb.rdann(str(stem), annotator, return_label_elements=["label_store"])
    assert expected.custom_labels is None
    symbol_of = wfdb.io.annotation.ann_label_table.set_index("label_store")["symbol"]
    samples, symbols = record._annotations()
    np.testing.assert_array_equal(samples, expected.sample)
    assert symbols.tolist() == symbol_of[expected.label_store].tolist()
    assert record.fs == expected.fs
