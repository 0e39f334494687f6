"""Section 7: spectra of both signs."""

from matplotlib.figure import Figure
from pandas import DataFrame

from hhl_convergence.plots.bounds import EPS1, EPS2, RULES, worst_cases
from hhl_convergence.plots.convergence import medians
from hhl_convergence.plots.style import BOUND, SERIES, X_LABEL, Look, label, legend, panels

HOLLOW: Look = {"fillstyle": "none", "markevery": 4}


def negative_eigenvalues(
    negative: DataFrame,
    negative_unsigned: DataFrame,
    negative_orders: DataFrame,
    negative_edge: DataFrame,
) -> Figure:
    figure, (signed, norm, unsigned, first, second, edge) = panels(2, 3, height=3.3)
    medians(signed, negative, "infidelity")
    medians(norm, negative, "norm_error")
    medians(unsigned, negative_unsigned, "infidelity")

    magnitude = X_LABEL.replace(r"\lambda ", r"|\lambda|")
    worst_cases(first, negative_orders)
    label(first, r"Eq. (20) for $\lambda<0$", magnitude, rf"largest $X${EPS1}", "x")

    crests = negative_orders.query("phase_over_pi == 0.7 and delta == 0.5")
    for (rule, name), look in zip(RULES.items(), SERIES, strict=False):
        rows = crests[crests.k_min_rule == rule]
        second.plot(rows.X, rows.eps2, label=name, **look)
        second.plot(rows.X, rows.floor, **look | BOUND | {"color": look["color"]} | HOLLOW)
    second.plot([], label="thin: its lower bound", **BOUND)
    label(second, r"Eq. (21) for $\lambda<0$", magnitude, EPS2, "xy")

    sizes = negative_edge.n_c.unique()[::-4][:3]
    for n_c, look in zip(sizes[::-1], SERIES, strict=False):
        rows = negative_edge[(negative_edge.n_c == n_c) & (negative_edge.clock == "uniform")]
        edge.plot(rows.gap, abs(rows.eps1), label=f"$n_c={n_c}$", **look)
    label(edge, r"as $|\lambda t|$ nears $\pi$", r"$1-|\lambda t|/\pi$", EPS1, "xy")
    for ax in figure.axes:
        legend(ax, 1)
    return figure
