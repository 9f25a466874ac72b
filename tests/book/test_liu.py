import numpy as np
import pytest
from scipy import stats

from hrvlib._book import liu_simulations
from hrvlib._book.liu_clinical._printed import printed_subjects, printed_tests
from hrvlib.studies._table import Table


def test_printed_tables_are_checked_by_a_pooled_t_test():
    t = (2.038 - 1.941) / np.sqrt((0.170**2 + 0.158**2) / 60)
    expected = [0.032, 2 * stats.t.sf(t, 118)]
    assert printed_tests().loc["FuzzyMEn"].tolist() == pytest.approx(expected)
    unit = stats.zscore(np.arange(60), ddof=1)
    everyone = np.concatenate([42 + 8 * unit, 67 + 13 * unit])
    implied = printed_subjects().loc["LVEF (%)", "Implied SD of all"]
    assert implied == pytest.approx(everyone.std(ddof=1))


def test_the_simulations_are_not_repeated_at_the_papers_parameters(monkeypatch):
    monkeypatch.delattr(Table, "compute")
    results = liu_simulations.load(m=2, length=1000, seed=0)
    assert (results.source, results.changed) == ("simulation", {})


def test_other_parameters_are_simulated_afresh(monkeypatch):
    monkeypatch.setattr(Table, "compute", lambda table, parameters, label: parameters)
    results = liu_simulations.load(m=2, length=120, seed=0)
    assert results.changed == {"length": 120}
    assert results["sinusoids"].length == results["logistic"].length == 120
