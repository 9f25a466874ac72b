"""One PhysioNet record: its subject, its beats and, for some databases, its ECG."""

import math
import re
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path, PurePosixPath
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hrvlib.physionet import _registry
from hrvlib.rr._formats._wfdb import decode
from hrvlib.rr._series import RRSeries, are_beats, from_annotations

# Headers give the subject as "Age: 64 Sex: F" or as "32 M", with "?" for what is not known.
_SUBJECT = re.compile(r"\s*(?:Age:\s*)?([\d.]+|\?)\s+(?:Sex:\s*)?([MF?])(?:\s|$)")


class _Header(NamedTuple):
    fs: float
    age: float
    sex: str | None


@cache
def _parse_header(record: str, _checksum: str) -> _Header:
    """A verified header. Its checksum is part of the key, so what is remembered cannot go stale."""
    import wfdb

    header = wfdb.rdheader(record)
    subjects = (found.groups() for found in map(_SUBJECT.match, header.comments) if found)
    age, sex = next(subjects, ("?", "?"))
    return _Header(
        float(header.fs), math.nan if age == "?" else float(age), None if sex == "?" else sex
    )


@dataclass(frozen=True)
class Record:
    """One recording, from :func:`records`. Its files are verified whenever they are read."""

    _stem: str
    # Carried along, because a worker process may have started before HRVLIB_DATA was set.
    _folder: Path = field(repr=False)

    @property
    def database(self) -> str:
        """The database's short name, such as ``"nsr2db"``."""
        return _registry.database_of(self._stem)

    @property
    def name(self) -> str:
        """The record's name, such as ``"nsr001"``."""
        return PurePosixPath(self._stem).name

    @property
    def fs(self) -> float:
        """The sampling rate in Hz."""
        return self._header().fs

    @property
    def age(self) -> float:
        """The subject's age in years; ``nan`` where the header does not give it."""
        return self._header().age

    @property
    def sex(self) -> str | None:
        """``"F"`` or ``"M"``; ``None`` where the header does not give it."""
        return self._header().sex

    def beats(self) -> tuple[NDArray[np.int64], NDArray[np.str_]]:
        """The sample number and WFDB label of every beat. Marks that are not beats are left out."""
        samples, symbols = self._annotations()
        is_beat = are_beats(symbols)
        return samples[is_beat], symbols[is_beat]

    def rr(self) -> RRSeries:
        """Every interval between two beats, uncleaned, with the beats' labels."""
        return from_annotations(*self._annotations(), self.fs)

    def ecg(self) -> NDArray[np.float64]:
        """The ECG in mV, one column a lead. Only ``aftdb`` and four of ``mitdb`` have one."""
        import wfdb

        if f"{self._stem}.dat" not in self._checksums():
            raise ValueError(f"{self.name} has no ECG here: only its beats are downloaded")
        return np.asarray(wfdb.rdrecord(self._verified("hea", "dat")).p_signal)

    def _read_once(self) -> "Record":
        return _ReadOnce(self._stem, self._folder)

    def _checksums(self) -> dict[str, str]:
        known = _registry.checksums()
        files = (
            f"{self._stem}.{end}" for end in ("hea", "dat", _registry.ANNOTATORS[self.database])
        )
        return {file: known[file] for file in files if file in known}

    def _verified(self, *extensions: str) -> str:
        _registry.require(self._folder, [f"{self._stem}.{end}" for end in extensions])
        return str(self._folder / self._stem)

    def _header(self) -> _Header:
        return _parse_header(self._verified("hea"), _registry.checksums()[f"{self._stem}.hea"])

    def _annotations(self) -> tuple[NDArray[np.int64], NDArray[np.str_]]:
        annotator = _registry.ANNOTATORS[self.database]
        return decode(Path(f"{self._verified(annotator)}.{annotator}").read_bytes())


class _ReadOnce(Record):
    """A record that keeps its beats and intervals, for several tables that only read them."""

    def beats(self) -> tuple[NDArray[np.int64], NDArray[np.str_]]:
        return self._beats

    def rr(self) -> RRSeries:
        return self._rr

    _beats, _rr = cached_property(Record.beats), cached_property(Record.rr)


def records(*databases: str) -> list[Record]:
    """The records that the book uses from some databases, in order. Nothing is read yet.

    Parameters
    ----------
    *databases : str
        Any of ``"nsr2db"``, ``"chf2db"``, ``"nsrdb"``, ``"chfdb"``, ``"aftdb"`` and ``"mitdb"``.
        Three more are for the book's further tests: ``"aftdb-b"`` (test set B of aftdb),
        ``"mitdb-all"`` (the beats of all 48 records, of which ``"mitdb"`` has the four with an ECG
        here) and ``"fantasia"``.
    """
    folder = _registry.data_dir()
    headers = [file for file in _registry.files_of(databases) if file.endswith(".hea")]
    return [Record(header.removesuffix(".hea"), folder) for header in headers]
