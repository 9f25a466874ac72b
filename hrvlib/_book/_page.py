"""A chapter's opening note, which says where its results come from."""

import html

from IPython import get_ipython
from IPython.core.pylabtools import print_figure
from IPython.display import HTML, display
from matplotlib.figure import Figure

from hrvlib.cohort._plots import use_style
from hrvlib.studies._study import Results

# A chapter with several sources names the first of these.
_SOURCES = {
    "stored": "<strong>Built from the stored per-record results,</strong> because the recordings "
    "were not present. After <code>hrvlib fetch</code> this page is computed from them.",
    "recordings": "<strong>Computed from the PhysioNet recordings.</strong>",
    "simulation": "<strong>Computed from simulated signals.</strong> No recordings are used.",
}

_with_defaults = True


def start(*results: Results, defaults: bool = True) -> None:
    """Set the figure style and say where the chapter's results come from.

    A chapter without a study passes ``defaults=False`` when its parameters were changed.
    """
    global _with_defaults
    use_style()
    if shell := get_ipython():
        shell.display_formatter.formatters["image/png"].for_type(Figure, _as_png)
    changed = {name: value for each in results for name, value in each.changed.items()}
    _with_defaults = defaults and not changed
    sources = {each.source for each in results}
    notes = [note for source, note in _SOURCES.items() if source in sources][:1]
    if kept := [name for each in results for name in each.from_store]:
        notes.append(
            f"Some recordings were not present, so these tables are stored copies: "
            f"{', '.join(kept)}. <code>hrvlib fetch</code> completes them."
        )
    if not _with_defaults:
        which = f" ({html.escape(str(changed))})" if changed else ""
        notes.append(
            f"<strong>Run with other parameters</strong>{which}. Tables and figures follow them; "
            "the text describes the defaults."
        )
    if notes:
        display(HTML(f'<p class="hrv-source">{" ".join(notes)}</p>'))


def _as_png(figure: Figure) -> bytes:
    """Crop a figure as Jupyter does, unless it lays itself out: cropping draws it once more."""
    return print_figure(figure, bbox_inches=None if figure.get_layout_engine() else "tight")


def has_defaults() -> bool:
    """Whether the chapter runs with the parameters that its text describes."""
    return _with_defaults
