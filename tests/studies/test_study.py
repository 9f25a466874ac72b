"""How results travel, and that the reproducibility check can fail, on a small study."""

from dataclasses import dataclass, replace

import pandas as pd
import pytest

from hrvlib import physionet
from hrvlib.cli import _reproduce, main
from hrvlib.physionet import RecordingsError
from hrvlib.studies import _study, _table, zhao2015
from hrvlib.studies._check import differences
from hrvlib.studies._study import Study
from hrvlib.studies._table import Table


@dataclass(frozen=True)
class Parameters:
    powers: tuple[int, ...] = (1, 2)


def measure(base, parameters):
    powers = list(parameters.powers)
    return pd.DataFrame({"base": base, "power": powers, "value": [base**p / 7 for p in powers]})


TOY = Study(
    "toy",
    "A toy",
    (Table("records", lambda: [2, 3], measure, Parameters()),),
    lambda results: {"Table 1: largest": results["records"]["value"].max()},
)


@pytest.fixture
def store(monkeypatch, tmp_path, capsys):
    monkeypatch.setenv("HRVLIB_WORKERS", "1")
    monkeypatch.setattr(_study, "STORE", tmp_path / "store")
    monkeypatch.setattr(_reproduce, "study_named", lambda name: TOY)
    monkeypatch.chdir(tmp_path)
    TOY.folder.mkdir(parents=True)
    published = "item,kind,published\nTable 1: largest,value,1.29\n"
    (TOY.folder / "published.csv").write_text(published, encoding="utf-8")
    assert main(["reproduce", "toy", "--refresh"]) == 0
    capsys.readouterr()
    return TOY.folder


def replace_in(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def test_unchanged_results_pass_and_are_written(store, tmp_path):
    assert main(["reproduce", "toy", "--out", "out"]) == 0
    written = pd.read_csv(tmp_path / "out" / "toy" / "records.csv")
    assert written["value"].tolist() == pytest.approx([2 / 7, 4 / 7, 3 / 7, 9 / 7])
    assert pd.read_csv(tmp_path / "out" / "scorecard.csv")["verdict"].tolist() == ["matches"]


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("records.csv", "0.571428571", "0.57143", "line 3 (base=2, power=2): value was 0.57143,"),
        ("records.csv", "0.571428571", "", "value was nan, and is now 0.571428571"),
        ("records.csv", "3,1,0.428571429\n", "", "3 rows are stored, and there are now 4"),
        ("records.csv", "value", "worth", "the columns were"),
        ("records.stamp.json", "2\n", "5\n", "was stored with other parameters"),
        ("verdicts.csv", "matches", "close", "was 'close', and is now 'matches'"),
        ("published.csv", "1.29", "2.29", "was 'matches', and is now 'differs'"),
    ],
)
def test_an_altered_store_fails_the_check_until_refreshed(store, capsys, file, old, new, message):
    replace_in(store / file, old, new)
    altered = (store / file).read_bytes()
    assert main(["reproduce", "toy"]) == 1
    assert message in capsys.readouterr().err
    assert (store / file).read_bytes() == altered
    assert main(["reproduce", "toy", "--refresh"]) == 0
    assert main(["reproduce", "toy"]) == 0


def test_one_altered_value_among_zhaos_thousands_is_found():
    results = zhao2015.STUDY.stored()
    card = zhao2015.STUDY.score(results)
    assert differences(results, card) == []
    results["records"].loc[70, "mean"] += 1e-5
    (line,) = differences(results, card)
    assert "line 72 (record=nsr002, group=NSR, n=300, measure=sampen, m=2, r=0.2): mean" in line


def test_out_cannot_overwrite_the_store(store, capsys):
    assert main(["reproduce", "toy", "--out", str(store.parent)]) == 1
    assert "would overwrite the stored results" in capsys.readouterr().err


@pytest.mark.parametrize("given", [3, 3.0, "3", [3], "[3, 3]"])
def test_parameters_come_as_papermill_passes_them(store, given):
    results = TOY.load(powers=given)
    assert results.changed == {"powers": (3,)}
    assert results["records"]["value"].tolist() == pytest.approx([8 / 7, 27 / 7])
    with pytest.raises(ValueError, match="cannot be scored"):
        TOY.score(results)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"power": 2}, "unknown parameter 'power'"),
        ({"powers": 2.5}, "powers must be a whole number"),
        ({"powers": "two"}, "powers must be a number"),
        ({"powers": []}, "at least one value"),
    ],
)
def test_bad_parameters_are_named(changes, message):
    with pytest.raises(ValueError, match=message):
        TOY.load(**changes)


def test_stored_results_never_stand_in_for_other_parameters(no_recordings):
    assert zhao2015.STUDY.load("records", m=[1, 2, 3, 4]).source == "stored"
    with pytest.raises(RecordingsError, match="`hrvlib fetch chf2db nsr2db`"):
        zhao2015.STUDY.load("records", m=5)


def test_reproduce_without_recordings_names_fetch_and_writes_nothing(
    no_recordings, tmp_path, capsys
):
    assert main(["reproduce", "zhao2015", "--out", str(tmp_path / "out")]) == 1
    assert "hrvlib fetch nsr2db chf2db" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


@pytest.fixture
def measured(store, monkeypatch):
    """The items that are measured from here on."""

    def noted(measure, parameters, item):
        items.append(item)
        return measure(item, parameters)

    items = []
    noted.__module__, noted.__qualname__ = _table.__name__, _table._measure.__qualname__
    monkeypatch.setattr(_table, "_measure", noted)
    return items


def test_a_table_that_two_studies_share_is_computed_once(measured):
    done = {}
    first, second = (study.recompute(done) for study in (TOY, replace(TOY, name="twin")))
    assert measured == [2, 3]
    assert second["records"].equals(first["records"])


def test_tables_of_the_same_items_are_recomputed_item_by_item_and_kept_for_the_chapters(measured):
    cubes = replace(TOY.tables[0], name="cubes", defaults=Parameters((3,)))
    other = replace(cubes, name="other", items=lambda: [5])
    study = replace(TOY, tables=(*TOY.tables, other, cubes))
    fresh = study.recompute()
    assert measured == [2, 2, 3, 3, 5]
    assert fresh["cubes"]["value"].tolist() == pytest.approx([8 / 7, 27 / 7])
    assert fresh["records"]["power"].tolist() == [1, 2, 1, 2]
    loaded = study.load()
    assert len(measured) == 5
    assert all(loaded[name].equals(table) for name, table in fresh.tables.items())


def test_an_optional_table_without_its_recordings_is_named_and_stops_nothing(
    store, no_recordings, monkeypatch, capsys
):
    extra = Table("extra", lambda: physionet.records("mitdb"), measure, optional=True)
    extra.write(pd.DataFrame({"value": [5]}), store)
    study = replace(TOY, tables=(*TOY.tables, extra))
    monkeypatch.setattr(_reproduce, "study_named", lambda name: study)
    assert main(["reproduce", "toy"]) == 0
    printed = capsys.readouterr()
    assert "toy/extra.csv is the stored copy" in printed.err and "fetch mitdb" in printed.err
    assert "Every recomputed value" in printed.out
    assert study.load()["extra"]["value"].tolist() == [5]
