"""WFDB annotation files, in the MIT format.

``wfdb.rdann`` is not used for users' files: it takes some paths for network addresses, does not
notice that a file was cut short, and is too slow for a month of beats. The tests compare the two.

A file is a list of 16-bit words, each a 6-bit code above a 10-bit number. For an annotation the
number is the time since the one before. The highest codes instead carry extra fields.
"""

import math
import re
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from hrvlib.rr._formats._options import Options
from hrvlib.rr._formats._refusal import ASK_UNIT, Refusal
from hrvlib.rr._formats._source import Source
from hrvlib.rr._formats._units import Unit
from hrvlib.rr._series import RRSeries, are_beats, from_annotations

# The usual extensions, with the reference annotations first.
ANNOTATORS = (".atr", ".ecg", ".qrsc", ".qrs", ".wqrs", ".gqrs", ".sqrs", ".xqrs", ".ann")
# A header beside a file with one of these extensions says nothing about it.
TABLES = {".txt", ".csv", ".tsv", ".xlsx", ".hrm"}

_SYMBOLS = np.array(list(' NLRaVFJASEj/Q~ | sT*D"=pB^t+u?![]en@xf()r'.ljust(64)))
_IS_BEAT_CODE = are_beats(_SYMBOLS)
_NOTE, _LAST_ANNOTATION, _SKIP, _AUX = 22, 49, 59, 63
_OWN_CLOCK = re.compile(rb"## time resolution: *(\d+\.?\d*(?:[eE][-+]?\d+)?)?")
# Room for a definition of every annotation code, each of the greatest length.
_OPENING_BYTES = 16_384
# Text never has one code in so large a share of so many words: its line ends break the pattern.
_ONE_CODE_SHARE, _ONE_CODE_WORDS = 0.95, 100
# Record name, number of signals, then the sampling rate with an optional counter rate.
_RECORD_LINE = re.compile(r"\S+\s+\d+\s+(\d+\.?\d*(?:[eE][-+]?\d+)?)(?:[/\s]|$)")
_OTHER_FORMATS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b\x08", b"%PDF")
_DOUBLED_BEATS = 0.01
_HEADER_BYTES = 1_000_000


def header_of(path: Path) -> Path:
    """Where the record's header would be."""
    return path.with_suffix(".HEA" if path.suffix.isupper() else ".hea")


def is_signal(path: Path) -> bool:
    """Whether a file holds the samples of a record."""
    return path.suffix.lower() in (".dat", ".mat") and header_of(path).is_file()


def recognises(source: Source) -> bool:
    if source.suffix == ".hea":
        return False
    announced = _is_announced(source.path, source.data)
    if _is_surely_annotations(source.data, announced=announced and source.suffix not in TABLES):
        return announced and not is_signal(source.path)
    is_other = source.data.startswith(_OTHER_FORMATS) or is_signal(source.path)
    return announced and source.encoding is None and not is_other


def _is_announced(path: Path, data: bytes) -> bool:
    """Whether a file's extension, a header beside it or its opening note points to annotations."""
    return (
        path.suffix.lower() in ANNOTATORS
        or header_of(path).is_file()
        or _clock_note(data) is not None
    )


def _is_surely_annotations(data: bytes, *, announced: bool) -> bool:
    """Whether ``data`` holds annotations, even if its bytes pass for text or another format.

    A run of paced beats, for one, is all printable. Any two signs of three settle it: the file
    is announced, it repeats one beat code, and it decodes up to an end mark.
    """
    signs = announced + _repeats_one_beat(data[:_OPENING_BYTES])
    return signs == 2 or (signs == 1 and decodes(data))


def _repeats_one_beat(data: bytes) -> bool:
    counts = np.bincount(_words(data) >> 10, minlength=len(_SYMBOLS))
    commonest = counts[_IS_BEAT_CODE].max()
    return bool(commonest >= max(_ONE_CODE_WORDS, _ONE_CODE_SHARE * counts.sum()))


def decodes(data: bytes) -> bool:
    try:
        return data.endswith(b"\0\0") and len(decode(data)[0]) > 0
    except Refusal:
        return False


def read(source: Source, options: Options) -> RRSeries:
    """The intervals between the beats. The format leaves no doubt of what its numbers are."""
    samples, symbols = decode(source.data)
    rate = _sampling_rate(source.path, source.data, options.given_unit)
    if np.count_nonzero(are_beats(symbols)) < 2:
        raise Refusal("it marks fewer than two beats, so it holds no intervals")
    series = from_annotations(samples, symbols, rate)
    # Published records have the odd beat marked twice, which a cleaning rule can deal with.
    if (series.ms < 0).any() or np.mean(series.ms == 0) > _DOUBLED_BEATS:
        beat = int(np.argmax(series.ms <= 0)) + 2
        raise Refusal(
            f"beat {beat} is no later than the one before it; "
            "beats may have been marked on several channels"
        )
    return series


def decode(data: bytes) -> tuple[NDArray[np.int64], NDArray[np.str_]]:
    """The sample number and symbol of every annotation."""
    words = _words(data)
    codes, steps = words >> 10, (words & 1023).astype(np.int64)
    steps[codes > _LAST_ANNOTATION] = 0
    payload_end = 0
    for at in np.flatnonzero((codes == _SKIP) | (codes == _AUX) | (words == 0)).tolist():
        if at < payload_end:
            continue
        if words[at] == 0:
            if words[at:].any() or ((codes[:at] > _LAST_ANNOTATION) & (codes[:at] < _SKIP)).any():
                raise Refusal("it is damaged, or is not a WFDB annotation file")
            is_annotation = (codes[:at] > 0) & (codes[:at] <= _LAST_ANNOTATION)
            return np.cumsum(steps[:at])[is_annotation], _SYMBOLS[codes[:at][is_annotation]]
        is_skip = codes[at] == _SKIP
        payload_end = at + 1 + (2 if is_skip else (_aux_bytes(int(words[at])) + 1) // 2)
        codes[at + 1 : payload_end] = steps[at + 1 : payload_end] = 0
        if is_skip:  # a signed 32-bit time step, high word first
            high, low = data[2 * at + 2 : 2 * at + 4], data[2 * at + 4 : 2 * at + 6]
            steps[at] = int.from_bytes(low + high, "little", signed=True)
    raise Refusal("the end mark of a WFDB annotation file is missing: it is truncated, or not one")


def _words(data: bytes) -> NDArray[np.uint16]:
    return np.frombuffer(data, dtype="<u2", count=len(data) // 2)


def _aux_bytes(word: int) -> int:
    """The length of the text after an AUX word, without the byte that pads it to whole words."""
    return word & 255


def _clock_note(data: bytes) -> re.Match[bytes] | None:
    """The note that gives the file's own sampling rate.

    It is among the notes at sample 0 that open the file. Anywhere else it is only a comment.
    """
    if _words(data[:2]).tolist() != [_NOTE << 10]:
        return None
    words, at = _words(data[:_OPENING_BYTES]).tolist(), 0
    while at < len(words) and (words[at] == _NOTE << 10 or words[at] >> 10 > _SKIP):
        size = _aux_bytes(words[at]) if words[at] >> 10 == _AUX else 0
        at += 1
        if found := _OWN_CLOCK.match(data[2 * at : 2 * at + size]):
            return found
        at += (size + 1) // 2
    return None


def _sampling_rate(path: Path, data: bytes, unit: Unit | None) -> float:
    if note := _clock_note(data):
        stated: float | None = float(note[1] or 0)
        if stated in (0, math.inf):
            raise Refusal("it is damaged: its note of the time resolution gives no sampling rate")
    else:
        stated = _rate_in_header(header_of(path))
    given = unit.per_second if unit and unit.name == "samples" else None
    if stated and given and stated != given:
        raise Refusal(f"its sampling frequency is {stated:g} Hz, but {given:g} Hz was given")
    if rate := stated or given:
        return rate
    raise Refusal(
        f"its sampling frequency is unknown: put a header {header_of(path).name} that states it "
        f"beside the file, or give it with {ASK_UNIT}, such as 128Hz"
    )


def _rate_in_header(header: Path) -> float | None:
    if not header.is_file():
        return None
    with header.open(encoding="utf-8-sig", errors="replace") as file:
        lines = map(str.strip, file.read(_HEADER_BYTES).splitlines())
    found = _RECORD_LINE.match(next((s for s in lines if s and not s.startswith("#")), ""))
    return float(found[1]) if found else None
