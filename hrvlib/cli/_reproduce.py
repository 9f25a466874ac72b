"""``hrvlib reproduce``."""

import argparse
import sys
from pathlib import Path
from typing import Any

from hrvlib._files import write_atomically
from hrvlib.cli._scorecard import totals
from hrvlib.physionet import _registry
from hrvlib.studies._catalogue import STUDIES, study_named

_EXAMPLES = """examples:
  hrvlib reproduce                      every study, into results/
  hrvlib reproduce zhao2015 --out mine
  hrvlib reproduce goya2008 --refresh   after a change that is meant to move the results
"""


def register(commands: Any) -> None:
    parser = commands.add_parser(
        "reproduce",
        help="recompute the studies from the recordings",
        description="Recompute studies from the recordings, reusing no earlier result.\n"
        "The exit status is 1 if a value or verdict is not the stored one.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument(
        "studies", nargs="*", metavar="STUDY", help=f"any of {', '.join(STUDIES)} (default: all)"
    )
    parser.add_argument(
        "--out",
        type=Path,
        default=Path("results"),
        metavar="DIR",
        help="where to write STUDY/*.csv and scorecard.csv (default: results)",
    )
    parser.add_argument(
        "--refresh", action="store_true", help="replace the package's stored results with these"
    )
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    import pandas as pd

    from hrvlib.cohort._pool import map_beside_pool
    from hrvlib.studies import _check
    from hrvlib.studies._study import Results, Study

    studies = [study_named(name) for name in dict.fromkeys(arguments.studies or STUDIES)]
    tables = [table for study in studies for table in study.tables]
    left_out = [table for table in tables if table.is_left_out()]
    inputs = {file: None for table in tables if table not in left_out for file in table.inputs()}
    _registry.require(_registry.data_dir(), inputs)
    out: Path = arguments.out
    for study in studies:
        if (out / study.name).resolve() == study.folder.resolve():
            raise ValueError(f"--out {out} would overwrite the stored results; --refresh does that")
        (out / study.name).mkdir(parents=True, exist_ok=True)

    def check(results: Results) -> tuple[pd.DataFrame, list[str]]:
        _check.write_tables(results, out / results.study.name)
        card = results.study.score(results)
        differences = _check.differences(results, card)
        if arguments.refresh:
            _check.refresh(results, card)
        return card, differences

    done: dict[Any, pd.DataFrame] = {}

    def recompute(study: Study) -> Results:
        results = study.recompute(done)
        for table in study.tables:
            if table in left_out:
                print(
                    f"hrvlib: warning: {study.name}/{table.name}.csv is the stored copy, and was "
                    f"not recomputed. That needs {_registry.fetch_command(table.absent())}.",
                    file=sys.stderr,
                )
        return results

    cards, found = zip(*map_beside_pool(check, map(recompute, studies)), strict=True)
    differences = [line for lines in found for line in lines]
    scorecard = pd.concat(cards, ignore_index=True)
    write_atomically(out / "scorecard.csv", scorecard.to_csv(index=False, lineterminator="\n"))

    if not scorecard.empty:
        print(totals(scorecard), end="\n\n")
    print(f"The results are in {out}.")
    if not differences:
        print(f"Every {'recomputed ' if left_out else ''}value and verdict is the stored one.")
        return 0
    if arguments.refresh:
        print("The stored results were refreshed:", *differences, sep="\n  ")
        return 0
    print("The results are not the stored ones:", *differences, sep="\n  ", file=sys.stderr)
    print("If that is meant, add --refresh (`make reproduce REFRESH=1`).", file=sys.stderr)
    return 1
