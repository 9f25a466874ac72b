"""A table of heavy results: how it is computed, and the copy of it that ships with the package."""

import dataclasses
import io
import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from hrvlib import cohort
from hrvlib._files import write_atomically
from hrvlib.physionet import Record, _registry

STAMP_FORMAT = 1

Measure = Callable[[Any, Any], pd.DataFrame]


@dataclass(frozen=True)
class NoParameters:
    """The parameters of a table that has none."""


@dataclass(frozen=True)
class Table:
    """One CSV of a study, made of the rows that ``measure(item, parameters)`` gives for each item.

    Items are PhysioNet records, or plain values (names, numbers, tuples) for a simulation.
    ``defaults`` is a frozen dataclass of numbers, strings and tuples of them.

    An ``optional`` table needs recordings that a folder may lack and still be complete for the
    papers. Without them `hrvlib reproduce` says so and goes on.
    """

    name: str
    items: Callable[[], Sequence[Any]]
    measure: Measure
    defaults: Any = NoParameters()
    optional: bool = False

    def inputs(self) -> dict[str, str]:
        """The checksum of each PhysioNet file that the table is computed from."""
        records = [item for item in self.items() if isinstance(item, Record)]
        return {file: sha for record in records for file, sha in record._checksums().items()}

    def absent(self) -> list[str]:
        """The inputs that are not on this machine."""
        return _registry.missing(_registry.data_dir(), sorted(self.inputs()))

    def is_left_out(self) -> bool:
        """Whether a recomputation keeps the stored copy, for want of optional recordings."""
        return self.optional and bool(self.absent())

    def parameters(self, changes: Mapping[str, Any]) -> Any:
        """The defaults, with those of the changes that this table has a parameter for."""
        defaults = dataclasses.asdict(self.defaults)
        own = {
            name: _like(defaults[name], changes[name], name) for name in defaults & changes.keys()
        }
        return dataclasses.replace(self.defaults, **own)

    def compute(self, parameters: Any, label: str) -> pd.DataFrame:
        """The table for these parameters, reusing the items that an earlier run finished."""
        _registry.require(_registry.data_dir(), self.inputs())
        return _joined(_run(self.measure, parameters, self.items(), description=label))

    def stamp(self) -> dict[str, Any]:
        parameters = json.loads(json.dumps(dataclasses.asdict(self.defaults)))
        return {"format": STAMP_FORMAT, "parameters": parameters, "inputs": self.inputs()}

    def write(self, frame: pd.DataFrame, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        write_atomically(folder / f"{self.name}.csv", _format(frame))
        write_atomically(
            folder / f"{self.name}.stamp.json", json.dumps(self.stamp(), indent=1) + "\n"
        )

    def read(self, folder: Path) -> pd.DataFrame:
        """The stored copy, unless it was made from other inputs or parameters."""
        path = folder / f"{self.name}.stamp.json"
        stamp = json.loads(path.read_text(encoding="utf-8")) if path.is_file() else {}
        stale = [part for part, expected in self.stamp().items() if stamp.get(part) != expected]
        if stale:
            problem = f"was stored with other {' and '.join(stale)}" if stamp else "is not stored"
            raise ValueError(
                f"{folder.name}/{self.name}.csv {problem}; "
                f"run `hrvlib reproduce {folder.name} --refresh`"
            )
        return _parse(folder / f"{self.name}.csv")


def compute_afresh(tables: Sequence[Table], label: str) -> dict[Table, pd.DataFrame]:
    """Tables with their defaults, reusing no earlier result.

    Those with the same items take them in turn, so that each record is read only once.
    """
    alike: dict[tuple[Any, ...], list[Table]] = {}
    for table in tables:
        alike.setdefault(tuple(table.items()), []).append(table)
    frames: dict[Table, pd.DataFrame] = {}
    for items, group in alike.items():
        _registry.require(_registry.data_dir(), group[0].inputs())
        task: Any = partial(_measure_each, [(table.measure, table.defaults) for table in group])
        parts = cohort.run(task, items, description=f"{label}/{group[0].name}")
        frames |= zip(group, map(_joined, zip(*parts, strict=True)), strict=True)
    return frames


def _measure_each(measures: list[tuple[Measure, Any]], item: Any) -> list[pd.DataFrame]:
    if isinstance(item, Record):
        item = item._read_once()
    # Each result is saved as `Table.compute` saves it, for the chapters to find.
    return [_run(*each, [item], resume=False, progress=False)[0] for each in measures]


def _run(measure: Measure, parameters: Any, items: Sequence[Any], **options: Any) -> list[Any]:
    def key(item: Any) -> str:
        identity = item._checksums() if isinstance(item, Record) else item
        return repr((_identity(measure), identity, parameters))

    return cohort.run(partial(_measure, measure, parameters), items, key=key, **options)


def _joined(parts: Sequence[pd.DataFrame]) -> pd.DataFrame:
    # Through text, so that a chapter gets the same types and digits as from the stored copy.
    return _parse(io.StringIO(_format(pd.concat(parts, ignore_index=True))))


def _identity(measure: Callable[..., Any]) -> Any:
    """What tells one function from another, so that studies which share a table share its work."""
    if isinstance(measure, partial):
        return _identity(measure.func), measure.args, measure.keywords
    if "<" in measure.__qualname__:
        raise TypeError(f"a table's measure needs a name of its own, not {measure.__qualname__}")
    return measure.__module__, measure.__qualname__


def _measure(measure: Measure, parameters: Any, item: Any) -> pd.DataFrame:
    return measure(item, parameters)


def _format(frame: pd.DataFrame) -> str:
    return frame.to_csv(index=False, float_format="%.9g", lineterminator="\n")


def _parse(source: Path | io.StringIO) -> pd.DataFrame:
    # Some records are named by digits alone.
    return pd.read_csv(source, dtype={"record": str}, keep_default_na=False, na_values=[""])


def _like(default: Any, value: Any, name: str) -> Any:
    """A notebook's parameter in the type of its default: ``papermill -p`` passes only scalars."""
    if isinstance(default, tuple):
        if isinstance(value, str):
            value = [part.strip(" '\"") for part in value.strip("[]() ").split(",") if part.strip()]
        values = list(value) if pd.api.types.is_list_like(value) else [value]
        if not values:
            raise ValueError(f"{name} needs at least one value")
        return tuple(dict.fromkeys(_like(default[0], each, name) for each in values))
    if type(default) not in (int, float):
        return value
    try:
        number = float(value)
    except (TypeError, ValueError):
        raise ValueError(f"{name} must be a number, not {value!r}") from None
    if isinstance(default, int) and not number.is_integer():
        raise ValueError(f"{name} must be a whole number, not {value!r}")
    return type(default)(number)
