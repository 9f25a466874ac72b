"""A study: its tables, from the recordings or from store, and its rows of the scorecard."""

import dataclasses
from collections.abc import Callable, Container, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

import pandas as pd

from hrvlib.physionet import RecordingsError, _registry
from hrvlib.studies._table import Table, compute_afresh
from hrvlib.studies._verdicts import COLUMNS, Reproduced, judge_all

STORE = Path(__file__).parent

Source = Literal["recordings", "stored", "simulation"]
Reading = Callable[["Results"], Mapping[str, Reproduced | float | bool]]


@dataclass(frozen=True)
class Results:
    """Tables of one study by name, with where they came from.

    ``parameters`` holds every parameter in force, ``changed`` those that are not the defaults.
    ``from_store`` names optional tables that are stored copies although the rest was computed.
    """

    study: "Study"
    tables: dict[str, pd.DataFrame]
    source: Source
    parameters: dict[str, Any]
    changed: dict[str, Any] = field(default_factory=dict)
    from_store: tuple[str, ...] = ()

    def __getitem__(self, name: str) -> pd.DataFrame:
        return self.tables[name]


@dataclass(frozen=True)
class Study:
    """``reproduce`` gives our value for each item of ``published.csv``, which it never sees.

    It follows the best-supported reading of the paper. ``inferred`` names each step of that reading
    which the paper does not print, and ``other_readings`` do without such steps.
    """

    name: str
    title: str
    tables: tuple[Table, ...]
    reproduce: Reading | None = None
    inferred: tuple[str, ...] = ()
    other_readings: Mapping[str, Reading] = field(default_factory=dict, hash=False)

    @property
    def folder(self) -> Path:
        return STORE / self.name

    def load(self, *names: str, **changes: Any) -> Results:
        """The named tables (all by default): computed if their recordings are here, else stored.

        Keywords change parameters. Stored results never stand in for other parameters.
        """
        tables = self._named(names)
        in_force = {table.name: table.parameters(changes) for table in tables}
        parameters = _merged(in_force[table.name] for table in tables)
        if unknown := sorted(changes.keys() - parameters.keys()):
            raise ValueError(f"unknown parameter {unknown[0]!r}; choose from {list(parameters)}")
        changed = {
            name: value
            for table in tables
            for name, value in dataclasses.asdict(in_force[table.name]).items()
            if value != getattr(table.defaults, name)
        }

        absent = {table: files for table in tables if (files := table.absent())}
        if any(in_force[table.name] != table.defaults for table in absent):
            files = sorted({file for each in absent.values() for file in each})
            raise RecordingsError(
                f"the stored results are for the default parameters, and {changed} needs the "
                f"recordings. Run {_registry.fetch_command(files)}, or set HRVLIB_DATA."
            )
        source = _source_of(tables, absent)
        left_out = tuple(table.name for table in absent if source != "stored")
        from_store = list(absent)
        if source == "stored":
            # Results that are called stored have no need of fresh simulations either.
            from_store += [t for t in tables if not t.inputs() and in_force[t.name] == t.defaults]
        frames = {
            table.name: table.read(self.folder)
            if table in from_store
            else table.compute(in_force[table.name], f"{self.name}/{table.name}")
            for table in tables
        }
        return Results(self, frames, source, parameters, changed, left_out)

    def stored(self) -> Results:
        """Every table as it ships with the package."""
        frames = {table.name: table.read(self.folder) for table in self.tables}
        return Results(self, frames, "stored", self._defaults())

    def recompute(self, done: dict[Table, pd.DataFrame] | None = None) -> Results:
        """Every table computed afresh, reusing no result of an earlier run.

        ``done`` collects the tables of this run, for the studies that share one.
        """
        done = {} if done is None else done
        left_out = tuple(table.name for table in self.tables if table.is_left_out())
        wanted = [table for table in self.tables if table.name not in left_out]
        done |= compute_afresh([table for table in wanted if table not in done], self.name)
        frames = {t.name: done[t] if t in wanted else t.read(self.folder) for t in self.tables}
        return Results(self, frames, "recordings", self._defaults(), from_store=left_out)

    def score(self, results: Results, *, reading: str | None = None) -> pd.DataFrame:
        """The study's rows of the scorecard. Tables that ``results`` lacks come from store.

        ``reading`` names one of the other readings, to score that instead.
        """
        if results.changed:
            raise ValueError(f"the paper did not use {results.changed}, so it cannot be scored")
        if self.reproduce is None:
            return pd.DataFrame(columns=COLUMNS, dtype=str)
        lacking = {t.name: t.read(self.folder) for t in self.tables if t.name not in results.tables}
        whole = Results(self, lacking | results.tables, results.source, self._defaults())
        reproduce = self.reproduce if reading is None else self.other_readings[reading]
        return judge_all(self.name, self.published(), reproduce(whole))

    def published(self) -> pd.DataFrame:
        """What the paper prints, as text. It is for comparing with, never for computing from."""
        return pd.read_csv(self.folder / "published.csv", dtype=str, keep_default_na=False)

    def _defaults(self) -> dict[str, Any]:
        return _merged(table.defaults for table in self.tables)

    def _named(self, names: tuple[str, ...]) -> list[Table]:
        known = {table.name: table for table in self.tables}
        if unknown := [name for name in names if name not in known]:
            raise ValueError(f"{self.name} has no table {unknown[0]!r}; choose from {list(known)}")
        return [known[name] for name in names or known]


def _source_of(tables: list[Table], absent: Container[Table]) -> Source:
    """What to call results of which the `absent` tables lack their recordings."""
    needed = [table for table in tables if table.inputs()]
    deciding = [table for table in needed if not table.optional] or needed
    if any(table in absent for table in deciding):
        return "stored"
    return "recordings" if needed else "simulation"


def _merged(parameter_sets: Any) -> dict[str, Any]:
    return {
        name: value for each in parameter_sets for name, value in dataclasses.asdict(each).items()
    }
