"""The ``hrvlib`` command."""

import argparse
import atexit
import gc
import os
import sys
from collections.abc import Sequence

from hrvlib import __version__
from hrvlib.cli import _compare, _entropy, _fetch, _options, _reproduce, _scorecard

__all__ = ["main"]

_COMMANDS = (_entropy, _compare, _fetch, _reproduce, _scorecard)


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line, and return its exit status."""
    if argv is None:
        # The process is ours. Its garbage collector would go through every import many times.
        gc.set_threshold(100_000)
        atexit.register(gc.freeze)
    parser = argparse.ArgumentParser(
        prog="hrvlib",
        description="Entropies of heart rhythm, for your own recordings and for five papers.",
        epilog="`hrvlib COMMAND --help` shows examples.",
    )
    parser.add_argument("--version", action="version", version=f"hrvlib {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for command in _COMMANDS:
        command.register(commands)
    arguments = _options.parse(parser, argv)
    try:
        status: int = arguments.run(arguments)
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Python would complain again on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (ValueError, OSError) as error:
        print(f"hrvlib: error: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("hrvlib: interrupted", file=sys.stderr)
        return 130
    return status
