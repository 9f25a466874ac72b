import io
from functools import cache

import pandas as pd
import pytest

from hrvlib.cli import main
from hrvlib.studies import scorecard
from hrvlib.studies._catalogue import PAPERS, STUDIES, study_named
from hrvlib.studies._check import differences
from hrvlib.studies._totals import REPEATED, paper_totals
from hrvlib.studies._verdicts import VERDICTS, main_claims


@cache
def stored_and_scored(name):
    study = study_named(name)
    stored = study.stored()
    return stored, study.score(stored)


@pytest.mark.parametrize("name", STUDIES)
def test_the_store_is_current_and_its_verdicts_follow_from_its_tables(name):
    assert differences(*stored_and_scored(name)) == []


def test_the_command_prints_every_row_without_recordings(no_recordings, capsys):
    assert main(["scorecard", "--csv"]) == 0
    card = pd.read_csv(io.StringIO(capsys.readouterr().out), keep_default_na=False)
    assert list(card) == ["study", "item", "published", "reproduced", "verdict", "note"]
    assert set(card["verdict"]) == set(VERDICTS)
    assert tuple(main_claims(card)["study"].unique()) == PAPERS
    assert card.loc[card["verdict"] == "not testable", "note"].str.contains(".html").all()


def test_the_summary_names_each_paper(no_recordings, capsys):
    assert main(["scorecard"]) == 0
    printed = capsys.readouterr().out
    assert all(printed.count(name) == 2 for name in PAPERS)


def test_an_unknown_study_is_named_with_the_choices(capsys):
    assert main(["reproduce", "zhao"]) == 1
    assert "'zhao'; choose from liu2011" in capsys.readouterr().err


def test_a_claim_of_both_liu_papers_counts_once_and_has_one_verdict():
    card = scorecard()
    verdicts = card.set_index(["study", "item"])["verdict"]
    for later, earlier in REPEATED.items():
        assert verdicts["liu2013", later] == verdicts["liu2011", earlier]
    testable = main_claims(card).query("published == 'holds' and verdict != 'not testable'")
    assert paper_totals(card)["tested"].sum() == len(testable) - len(REPEATED)


@pytest.mark.parametrize("name", PAPERS)
def test_a_paper_with_inferred_steps_is_also_scored_without_them(name):
    study = study_named(name)
    assert bool(study.inferred) == bool(study.other_readings)
    stored, scored = stored_and_scored(name)
    for reading in study.other_readings:
        other = study.score(stored, reading=reading)
        assert other["item"].equals(scored["item"])
        assert not other[["reproduced", "note"]].equals(scored[["reproduced", "note"]]), reading
