"""Draw the errors of each algorithm on a system from the config."""

import math

from matplotlib.figure import Figure
from matplotlib.text import Annotation
from pandas import DataFrame

from hhl_convergence.plotting.convergence import side_by_side
from hhl_convergence.plotting.style import NAME_SIZE, ROUNDING

HEIGHT = 3.9  # inches, which includes room for the caption
NOTE_HEIGHT = 0.75  # of a line of the title
NOTABLE_RISE = 3  # a smaller rise of the variant's infidelity gets no note
# These notes hold for any system. They explain why panel (c) is not smooth.
NOTE = (
    r"Up to the norm error, $p=C^2\Vert x\Vert^2$ with $C=2\pi k_\min/(tT)$. "
    r"Since $k_\min$ is a whole number and at least 1, $p$ can peak at a small clock."
)
TUNED_NOTE = "The algorithm tuned chooses its own $C$, and lowers it where that reduces the error."


def system(runs: DataFrame, name: str) -> Figure:
    """Draw the two errors and the success probability against n_c, with a caption above them."""
    figure = side_by_side(runs, ["infidelity", "norm_error", "success_probability"])
    figure.set_figheight(HEIGHT)
    notes = [NOTE, TUNED_NOTE] if (runs.algorithm == "tuned").any() else [NOTE]
    notes += _rise_of_the_variant(runs)
    title = f"The system {name}, with κ = {runs.kappa.iloc[0]:.3g}. {_what_is_known(runs)}"
    # The title is apart from the notes, because a user's name must not be read as mathematics.
    room = "\n" * math.ceil(NOTE_HEIGHT * len(notes))
    heading = figure.suptitle(title + room, parse_math=False)
    figure.add_artist(
        Annotation("\n".join(notes), (0.5, 0), xycoords=heading, ha="center", fontsize=NAME_SIZE)
    )
    return figure


def _rise_of_the_variant(runs: DataFrame) -> list[str]:
    """Describe the largest rise of the variant's infidelity, if S rises at least as much."""
    rows = runs[(runs.algorithm == "variant") & (runs.infidelity > ROUNDING)].set_index("n_c")
    rises = rows.infidelity / rows.infidelity.cummin()
    if rows.empty or rises.max() < NOTABLE_RISE:
        return []
    last = rises.idxmax()
    first = rows.infidelity.loc[:last].idxmin()
    before, after = rows.off_clock[first], rows.off_clock[last]
    if after < rises[last] * before:
        return []
    return [
        r"At large $T$, the infidelity of variant is proportional to $S$, the mean of "
        r"$\sin^2(\lambda tT/2)$.",
        f"From $n_c={first}$ to {last} it rises {rises[last]:.0f}-fold, while $S$ grows from "
        f"{before:.2g} to {after:.2g}.",
    ]


def _what_is_known(runs: DataFrame) -> str:
    """Say in a sentence which bound κ′, or which k_min, the algorithms were given."""
    without = runs[runs.kappa_bound.isna()]
    if without.empty:
        bound = runs.kappa_bound.iloc[0]
        return f"Each algorithm is given κ′ = {'κ' if bound == 'exact' else format(bound, 'g')}."
    if len(without) < len(runs):
        return f"Only tuned is given κ; the others have k_min = {without.k_min.iloc[0]}."
    return f"Each algorithm has k_min = {without.k_min.iloc[0]}."
