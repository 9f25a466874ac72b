"""Each lead's main atrial wave, and the rules that could choose between a record's two leads."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from hrvlib.atrial import AtrialWave
from hrvlib.atrial._extract import Cancelled, cancel_leads
from hrvlib.atrial._filters import Floats
from hrvlib.physionet import Record

# The paper analyses 30 s of each minute. A terminating episode ends where its recording does.
SPAN_S = (30.0, 60.0)


def _standard_moment(x: Floats, order: int) -> float:
    z = (x - x.mean()) / x.std()
    return float(np.mean(z * z * z ** (order - 2)))


# Each rule takes the lead with the higher score, and none sees a label. The study uses the first.
RULES: dict[str, Callable[[AtrialWave], float]] = {
    "Most concentrated spectrum": lambda wave: wave.concentration,
    "Largest atrial activity": lambda wave: wave.activity.std(),
    "Largest main wave": lambda wave: wave.main.std(),
    "Largest main wave ÷ ECG": lambda wave: wave.main.std() / wave.ecg.std(),
    "Largest main wave ÷ atrial activity": lambda wave: wave.main.std() / wave.activity.std(),
    "Most downward beats, as in V1": lambda wave: -_standard_moment(wave.ecg, 3),
    "Least spiky atrial activity": lambda wave: -_standard_moment(wave.activity, 4),
    "Always the first lead": lambda wave: wave.lead == 0,
    "Always the second lead": lambda wave: wave.lead == 1,
}
OUR_RULE = next(iter(RULES))


@dataclass(frozen=True, eq=False)
class Lead:
    """What the tables need of a lead: a small part of the signals that extraction makes."""

    index: int
    dominant_hz: float
    scores: dict[str, float]
    main: Floats


@lru_cache(maxsize=1)
def stages(record: Record) -> tuple[list[Cancelled], list[AtrialWave]]:
    """What `atrial.extract` makes of each lead: all of it without QRST, and the span's wave."""
    cancelled, span = cancel_leads(record.ecg(), record.fs, record.beats()[0], None, SPAN_S)
    whole = list(cancelled)
    return whole, [each.wave(span) for each in whole]


# Most tables start from these waves. A record takes half a megabyte, and there is room for all.
@lru_cache(maxsize=80)
def leads(record: Record) -> tuple[Lead, Lead]:
    """The lead that our rule chooses, and then the other."""
    _, waves = stages(record)
    both = (
        Lead(
            wave.lead,
            wave.dominant_hz,
            {rule: float(score(wave)) for rule, score in RULES.items()},
            wave.main,
        )
        for wave in waves
    )
    chosen, other = sorted(both, key=lambda lead: -lead.scores[OUR_RULE])
    return chosen, other
