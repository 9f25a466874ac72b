"""The report, as its text and as Chromium shows it."""

import html
import re
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import hrvlib
from hrvlib import examples
from hrvlib.cli import _compare, main
from hrvlib.cohort import compare_folders, measure_files
from hrvlib.cohort._report import _page, _traces

ONE_CELL = {"measures": "sampen", "m": 2, "r": 0.2, "strict": False}
MARKUP = "<img src=x onerror=alert(1)>{{7+7}}&amp;" if sys.platform != "win32" else "{{7+7}}&amp;"
STEADY = 800 + 20 * np.sin(np.arange(400))


@pytest.fixture
def folders(tmp_path):
    return examples.before_and_after(tmp_path)


@pytest.fixture
def visit(tab):
    (page, listen), problems = tab, []
    listen("request", lambda asked: problems.append(asked.url))
    listen("console", lambda message: problems.append(message.text))

    def visit(path, width=1280):
        problems.clear()
        page.set_viewport_size({"width": width, "height": 800})
        page.goto(path.as_uri())
        assert [each for each in problems if not each.startswith("data:")] == [path.as_uri()]
        return page

    return visit


def keep_three(folders):
    for folder in folders:
        for path in sorted(folder.iterdir())[3:]:
            path.unlink()


def text_of(result, tmp_path, **options):
    page = result.report(tmp_path / "report.html", **options).read_text(encoding="utf-8")
    return html.unescape(page)


def methods_of(result, tmp_path):
    return re.search(r'<p class="methods">(.*?)</p>', text_of(result, tmp_path))[1]


def test_the_page_shows_the_comparison_offline_and_fits_a_phone(folders, tmp_path, visit):
    before, after = folders[0].rename(tmp_path / MARKUP), folders[1]
    for folder in (before, after):
        (folder / "s01.txt").rename(folder / f"{MARKUP}{'x' * 60}.txt")
    (after / "s02.txt").write_bytes(b"")
    (after / "s03.txt").unlink()
    result = compare_folders(before, after, paired=True, clean="auto", strict=False)
    path = result.report(tmp_path / "report.html")
    page = visit(path)

    assert page.locator(".headline").inner_text() == result.summary()[0]
    assert MARKUP in page.locator("h1").inner_text() and MARKUP in page.title()
    assert page.locator("img, script").count() == 0
    assert "simulated" in page.locator(".simulated").inner_text()
    listed = page.locator(".remarks").inner_text()
    assert result.errors and all(text in listed for text in result.warnings + result.errors)

    sdnn = page.locator(".subjects figure").nth(2)
    assert (sdnn.locator("circle").count(), sdnn.locator(".pairs line").count()) == (20, 10)
    dots = sdnn.locator("circle").evaluate_all(
        "all => all.map(dot => [dot.textContent, dot.getBoundingClientRect().y])"
    )
    values = result.plain_subjects.query("measure == 'sdnn'").set_index("file").value
    heights = [(values[label.rpartition(": ")[0]], y) for label, y in dots]
    assert np.corrcoef(np.transpose(heights))[0, 1] < -0.9999

    areas = result.table.query("measure == 'sampen'").pivot(index="r", columns="m", values="auc")
    drawn = [
        float(t.rstrip("†")) for t in page.locator(".map").nth(1).locator("td").all_inner_texts()
    ]
    assert drawn == pytest.approx(areas[::-1].to_numpy().ravel(), abs=0.0051)

    files = result.subjects.drop_duplicates("file").set_index("file")
    names = page.locator(".traces b").all_inner_texts()
    shares = (files.removed / files.read)[names].tolist()
    assert len(names) == 21 and shares == sorted(shares, reverse=True) and shares[0] > 0

    overflow = """() =>
        [document.documentElement, ...document.querySelectorAll('.scrolls, .map :is(td, th)')]
        .filter(each => each.scrollWidth > each.clientWidth + 1).length"""
    assert page.evaluate(overflow) == visit(path, 390).evaluate(overflow) == 0


@pytest.mark.parametrize(
    ("rule", "kind", "words"),
    [
        ("auto", "removed", "1 removed"),
        ("liu2013", "removed", "1 replaced"),
        ("zhao2015", "removed", "1 removed"),
        ("none", "suspect", "1 suspect"),
    ],
)
def test_a_missed_beat_is_marked_at_its_time(tmp_path, visit, rule, kind, words):
    np.savetxt(tmp_path / "rr.txt", np.insert(STEADY, 100, 1600))
    result = measure_files(tmp_path / "rr.txt", clean=rule, segment=150, clock=250, **ONE_CELL)
    page = visit(result.report(tmp_path / "report.html"))
    assert words in page.locator(".traces figcaption").inner_text()
    place = page.locator(f".traces path.{kind}").evaluate(
        "mark => mark.getBBox().x / mark.ownerSVGElement.viewBox.baseVal.width"
    )
    assert place == pytest.approx(102 / 402, abs=0.005)
    assert page.locator(".simulated").count() == 0


def test_curves_over_time_break_at_a_window_with_no_value(tmp_path, visit):
    ms = np.random.default_rng(0).normal(800, 20, 1500).round()
    times = np.cumsum(ms) / 1000
    kept = (times < 500) | (times > 700)
    pd.DataFrame({"time (s)": times, "RR (ms)": ms})[kept].to_csv(tmp_path / "rr.csv", index=False)
    result = measure_files(tmp_path / "rr.csv", window="2min", scales=2, **ONE_CELL)
    page = visit(result.report(tmp_path / "report.html"))
    assert page.locator("h2").all_inner_texts()[:2] == ["Over time", "Over scales"]
    assert page.locator("#curves-1 path").first.get_attribute("d").count("M") == 2
    assert page.locator(".traces path.kept").get_attribute("d").count("M") == 2


@pytest.mark.parametrize(
    ("options", "present", "absent"),
    [
        (
            {"clean": "auto", "paired": True, "test": "wilcoxon"},
            ["12 subjects in two conditions", "0.6% and 0.4%", "signed-rank", "no correction"],
            ["segment", "self-matches except", "peer reviewed"],
        ),
        (
            {"clean": "zhao2015", "segment": 200, "clock": 128, "r": [0.1, 0.3], "adjust": "bh"},
            ["segments of 200", "each segment's sample SD", "128 Hz", "Hochberg", "step in 100%"],
            ["whole (", "paired"],
        ),
        (
            {"measures": ["apen", "fuzzyen"], "r": None, "tolerance": 12.5, "window": "2min"},
            ["not cleaned", "of 12.5 ms", "except in ApEn", "exponent 2", "defined windows"],
            ["sample SD", "removed"],
        ),
        (
            {"clean": "liu2013", "scales": 6, "method": "refined_composite", "gaps": "split"},
            ["were replaced", "scales 1 to 6", "refined composite", "No template crossed"],
            ["joined", "removed"],
        ),
        ({"measures": "rmssd"}, ["we computed RMSSD, SDNN and mean RR"], ["tolerance", "SampEn"]),
        (
            {"measures": "sampen_corrected", "r": None, "tolerance": 7, "clock": 128},
            ["hrvlib's own estimator", "not been peer reviewed", "step in 100%"],
            ["never below"],
        ),
    ],
)
def test_the_methods_follow_the_options(folders, tmp_path, options, present, absent):
    if not options.get("paired"):
        keep_three(folders)
    methods = methods_of(compare_folders(*folders, **ONE_CELL | options), tmp_path)
    assert hrvlib.__version__ in methods and methods.startswith("The data are simulated")
    assert [words for words in present if words not in methods] == []
    assert [words for words in absent if words in methods] == []


@pytest.mark.parametrize(
    "options",
    [
        {"measures": "sdnn"},
        {"m": 9, "r": 0.01},
        {"measures": ["sampen", "rmssd"], "segment": 100, "each_segment": True, "scales": 2},
        {"window": "1h"},
        {"measures": ["sampen", "rmssd"], "m": [1, 2, 3], "window": "1min", "step": "20s"},
    ],
)
def test_any_measurements_have_a_page_with_no_stray_nan(folders, tmp_path, options):
    text = text_of(measure_files(folders[0], **ONE_CELL | options), tmp_path)
    assert "12 recordings" in text and not re.search(r"\b(nan|inf|None)\b|<NA>", text)


def test_the_result_says_whose_estimator_the_corrected_sampen_is(folders, tmp_path):
    result = measure_files(folders[0] / "s01.txt", **ONE_CELL | {"measures": "sampen_corrected"})
    assert "not been peer reviewed" in text_of(result, tmp_path).partition("</header>")[0]


def test_a_file_whose_partner_failed_is_not_described_as_compared(folders, tmp_path):
    np.savetxt(folders[0] / "s01.txt", STEADY[:50])
    (folders[1] / "s01.txt").write_bytes(b"")
    result = compare_folders(*folders, paired=True, clean="auto", **ONE_CELL)
    methods = methods_of(result, tmp_path)
    assert "11 subjects" in methods and "(50 to" not in methods and result.warnings == []


def test_the_headline_counts_the_windows_that_have_no_value(tmp_path):
    np.savetxt(tmp_path / "rr.txt", STEADY)
    result = measure_files(tmp_path / "rr.txt", window="4min", **ONE_CELL)
    assert f"is {result.table.value[0]:.3f} in 1 of the 2 windows." in text_of(result, tmp_path)


def test_one_subject_a_group_and_no_defined_value_still_make_a_page(tmp_path):
    for name in "ab":
        (tmp_path / name).mkdir()
        np.savetxt(tmp_path / name / f"{name}.txt", STEADY + np.arange(400) * (name == "a"))
    result = compare_folders(tmp_path / "a", tmp_path / "b", **ONE_CELL | {"m": 40, "r": 1e-6})
    text = text_of(result, tmp_path, simulated=True)
    assert "No entropy could be tested" in text and "data are simulated" in text
    assert not re.search(r"\b(nan|inf|None)\b|<NA>", text)


def test_a_resumed_run_and_an_executor_give_the_same_page_and_the_cache_stays_as_it_was(
    folders, tmp_path, cache
):
    def saved():
        return {path: path.stat().st_size for path in cache.rglob("*") if path.is_file()}

    keep_three(folders)
    result = compare_folders(*folders, **ONE_CELL)
    before, first = saved(), text_of(result, tmp_path)
    with ThreadPoolExecutor(2) as executor:
        assert text_of(compare_folders(*folders, **ONE_CELL), tmp_path, executor=executor) == first
    assert saved() == before != {}


def test_a_file_that_changed_since_is_not_drawn(folders, tmp_path):
    result = measure_files(folders[0], **ONE_CELL)
    shutil.copy(folders[1] / "s01.txt", folders[0])
    (folders[0] / "s02.txt").unlink()
    text = text_of(result, tmp_path)
    assert text.count("has changed or gone") == 2 and "The data are simulated, and" in text


def test_a_thousand_pairs_of_noisy_days_stay_under_ten_megabytes(folders, tmp_path, monkeypatch):
    """One day is drawn as finely as 2,000 would be, and stands for them all."""
    rng = np.random.default_rng(0)
    ms = rng.normal(800, 30, 100_000) * rng.choice([1, 0.5, 2], 100_000, p=[0.96, 0.02, 0.02])
    np.savetxt(tmp_path / "day.txt", ms, fmt="%d")
    day = measure_files(tmp_path / "day.txt", measures="sdnn", clean="goya2008", strict=False)
    monkeypatch.setattr(_traces, "_COLUMNS_IN_ALL", _traces._COLUMNS_IN_ALL // 2000)
    (trace,) = _traces.draw_all(day._source, None).values()
    assert all(path for _, path in trace.picture.paths)

    measures = ["apen", "sampen", "fuzzyen", "fuzzymen"]
    small = compare_folders(*folders, paired=True, **ONE_CELL | {"measures": measures})

    def many(rows):
        copies = [
            rows.assign(file=rows.file + str(n), subject=rows.subject + str(n)) for n in range(84)
        ]
        return pd.concat(copies, ignore_index=True)

    large = replace(small, subjects=many(small.subjects), plain_subjects=many(small.plain_subjects))
    monkeypatch.setattr(_page, "draw_all", lambda *_: dict.fromkeys(large.subjects.file, trace))
    page = large.report(tmp_path / "report.html").read_bytes()
    assert page.count(b'<path class="kept"') == 2016 and len(page) < 10_000_000


@pytest.mark.parametrize(
    ("options", "words"),
    [("--report rr.txt", "must end in .html"), ("--report x.html --out x.html", "both name")],
)
def test_a_harmful_name_is_refused_before_any_work(
    tmp_path, monkeypatch, capsys, cache, options, words
):
    monkeypatch.chdir(tmp_path)
    shutil.copy(examples.files()[0], "rr.txt")
    assert main(["entropy", "rr.txt", *options.split()]) == 1
    assert words in capsys.readouterr().err and not cache.exists()


def test_both_commands_write_it(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(_compare, "_png", lambda result: b"")
    line = "compare --example --paired --clean auto -m 2 -r 0.2 --out ."
    assert main(line.split()) == 0
    shown = capsys.readouterr().out
    assert all(words in shown for words in ("paired t-test", "g_z", "RMSSD", "mean RR", "SDNN's"))
    assert shown in (tmp_path / "report.txt").read_text(encoding="utf-8")
    assert pd.read_csv("plain.csv").measure.tolist() == ["sdnn", "rmssd", "mean_rr"]
    assert main(["entropy", "--example", "--report", "one.html"]) == 0
    for name, count in (("report.html", 24), ("one.html", 1)):
        assert (tmp_path / name).read_bytes().count(b'<path class="kept"') == count
