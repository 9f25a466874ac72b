"""From a recording to its rows of each table. No label is used until the rows are written."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import pandas as pd

from hrvlib.atrial import AtrialWave
from hrvlib.atrial._extract import cancel
from hrvlib.atrial._filters import WORKING_FS, Floats, narrow_band
from hrvlib.atrial._inputs import checked_span, detected_beats
from hrvlib.atrial._organisation import at_rate, windows
from hrvlib.entropy._grid import Grid
from hrvlib.entropy._segment_means import summarise_segments
from hrvlib.physionet import Record, records
from hrvlib.studies._table import NoParameters, Table
from hrvlib.studies.alcaraz2010._labels import GROUP_OF
from hrvlib.studies.alcaraz2010._leads import RULES, SPAN_S, leads, stages

subjects = partial(records, "aftdb")

# The window length N and sampling rate of the paper's two maps of m and r.
SETTINGS = ((240, 256), (960, 1024))
_SHORTEST_WINDOW = 30
_ONE_TOLERANCE = "Tolerance from the SD of all 30 s"


@dataclass(frozen=True)
class Entropy:
    """The paper does not give the m and r of its first map. These are in its usual range."""

    m: int = 2
    r: float = 0.25

    def of(self, main: Floats) -> float:
        n, fs = SETTINGS[0]
        return _defined_mean(self.of_windows(windows(at_rate(main, fs), n)))

    def with_one_tolerance(self, main: Floats) -> float:
        """The paper leaves open whether r scales each window's SD or, as here, that of all 30 s."""
        n, fs = SETTINGS[0]
        x = at_rate(main, fs)
        grid = Grid.of("sampen", self.m, tolerance=self.r * x.std(ddof=1))
        return _defined_mean(grid.evaluate_many(windows(x, n))[:, 0])

    def of_windows(self, cut: Floats) -> Floats:
        return Grid.of("sampen", self.m, self.r).evaluate_many(cut)[:, 0]


@dataclass(frozen=True)
class WindowMap(Entropy):
    rates: tuple[int, ...] = (64, 128, 256, 512, 1024, 2048)
    overlaps: tuple[float, ...] = (0.5,)


@dataclass(frozen=True)
class ParameterMap:
    map_m: tuple[int, ...] = tuple(range(1, 11))
    map_r: tuple[float, ...] = tuple(step / 20 for step in range(1, 21))


def measure_leads(record: Record, entropy: Entropy) -> pd.DataFrame:
    rows = measure_unlabelled(record, entropy)
    rows.insert(1, "group", GROUP_OF[record.name])
    return rows


def measure_unlabelled(record: Record, entropy: Entropy) -> pd.DataFrame:
    chosen, _ = both = leads(record)
    return pd.DataFrame(
        {
            "record": record.name,
            "lead": lead.index,
            "chosen": lead is chosen,
            "dominant_hz": lead.dominant_hz,
            "sampen": entropy.of(lead.main),
        }
        for lead in sorted(both, key=lambda lead: lead.index)
    )


def measure_rules(record: Record, _: NoParameters) -> pd.DataFrame:
    """The lead that each rule would choose."""
    both = leads(record)
    picks = [max(both, key=lambda lead: lead.scores[rule]).index for rule in RULES]
    return pd.DataFrame({"record": record.name, "rule": list(RULES), "lead": picks})


def measure_choices(record: Record, entropy: Entropy) -> pd.DataFrame:
    """The analysis again, with one step at a time done in another way or left out."""
    whole, fixed = stages(record)
    span = partial(checked_span, duration_s=whole[0].ecg.size / WORKING_FS)
    last = span(SPAN_S)
    detected = detected_beats(lead.ecg for lead in whole)

    def filtered(width_hz: float, centre_hz: float | None = None) -> list[AtrialWave]:
        return [
            replace(
                wave, main=narrow_band(x.activity, last, centre_hz or wave.dominant_hz, width_hz)
            )
            for x, wave in zip(whole, fixed, strict=True)
        ]

    choices = {
        "As described": fixed,
        "First 30 s": [each.wave(span((0, 30))) for each in whole],
        "Whole minute": [each.wave(span(None)) for each in whole],
        "Last 10 s": [each.wave(span((50, 60))) for each in whole],
        "Beats detected afresh": [cancel(x.ecg, x.lead, detected).wave(last) for x in whole],
        "Filter 5 Hz wide": filtered(5),
        "One filter for all, 3–9 Hz": filtered(6, centre_hz=6),
        _ONE_TOLERANCE: fixed,
        "No narrow filter": [replace(wave, main=wave.activity) for wave in fixed],
        "No QRST cancellation": [replace(x, activity=x.ecg).wave(last) for x in whole],
    }
    sampen = dict.fromkeys(choices, entropy.of) | {_ONE_TOLERANCE: entropy.with_one_tolerance}
    return pd.DataFrame(
        {
            "record": record.name,
            "choice": choice,
            "lead": wave.lead,
            "chosen": wave is max(waves, key=lambda each: each.concentration),
            "dominant_hz": wave.dominant_hz,
            "sampen": sampen[choice](wave.main),
        }
        for choice, waves in choices.items()
        for wave in waves
    )


def measure_windows(record: Record, parameters: WindowMap, *, other: bool = False) -> pd.DataFrame:
    """Adjacent windows at every rate, and overlapping ones at the lowest that the paper advises.

    They are of the chosen lead, unless the `other` is asked for.
    """
    main = leads(record)[other].main
    rows = []
    for fs, overlap in [(fs, 0.0) for fs in parameters.rates] + [
        (SETTINGS[0][1], overlap) for overlap in parameters.overlaps if overlap
    ]:
        x, n = at_rate(main, fs), _SHORTEST_WINDOW
        while n <= x.size:
            values = parameters.of_windows(windows(x, n, overlap))
            undefined = np.count_nonzero(~np.isfinite(values))
            last = _defined_mean(values[-1:])
            rows.append((record.name, overlap, fs, n, _defined_mean(values), undefined, last))
            n *= 2
    columns = ["record", "overlap", "fs", "n", "sampen", "undefined", "last_window"]
    return pd.DataFrame(rows, columns=columns)


def measure_maps(record: Record, parameters: ParameterMap, *, other: bool = False) -> pd.DataFrame:
    main, grid = leads(record)[other].main, Grid.of("sampen", parameters.map_m, parameters.map_r)
    maps = pd.concat(
        summarise_segments(grid, windows(at_rate(main, fs), n)).assign(record=record.name, fs=fs)
        for n, fs in SETTINGS
    )
    columns = ["record", "fs", "m", "r", "sampen", "undefined"]
    return maps.rename(columns={"mean": "sampen"})[columns]


def _defined_mean(values: Floats) -> float:
    defined = values[np.isfinite(values)]
    return float(defined.mean()) if defined.size else np.nan


TABLES = (
    Table("records", subjects, measure_leads, Entropy()),
    Table("choices", subjects, measure_choices, Entropy()),
    Table("windows", subjects, measure_windows, WindowMap()),
    Table("maps", subjects, measure_maps, ParameterMap()),
    Table("lead_rules", subjects, measure_rules),
    # With the lead that was not chosen, the whole paper can be scored on either fixed lead.
    Table("other_lead_windows", subjects, partial(measure_windows, other=True), WindowMap()),
    Table("other_lead_maps", subjects, partial(measure_maps, other=True), ParameterMap()),
    Table("set_b", partial(records, "aftdb-b"), measure_unlabelled, Entropy(), optional=True),
)
