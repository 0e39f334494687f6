"""Appendices B and C: the exact error terms of the uniform clock, beside their bounds."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from pandas import DataFrame

from hhl_convergence.plots.style import (
    BOUND,
    CLOUD,
    DOTTED,
    LAW_LABEL,
    SERIES,
    X_LABEL,
    label,
    legend,
    panels,
)

RULES = {"1": r"$k_\min=1$", "sqrt(y)": r"$k_\min=\sqrt{X/2\pi}$", "y/2": r"$k_\min=X/4\pi$"}
EPS1, EPS2 = r"$|\epsilon_1|$", r"$|\epsilon_2|$"


def bound_eps1(bound_points: DataFrame, orders: DataFrame) -> Figure:
    figure, (whole, saturation, third, wrapped) = panels(2, 2)

    rows = bound_points.dropna(subset="total")
    _clouds(whole, rows, {"eps1": "exact", "total": "Eqs. (43) and (46)–(48), added"})
    label(whole, r"Eq. (20) with its constants, $\lambda t\leq\pi$", X_LABEL, EPS1, "xy")

    worst_cases(saturation, orders)
    label(saturation, "the logarithm of Eq. (20)", X_LABEL, rf"largest $X${EPS1}", "x")

    rows = bound_points.dropna(subset="sum_48")
    fails = rows.bound_48 < rows.sum_48
    _against(third, rows[~fails], "sum_48", "bound_48", "printed bound holds", 0)
    _against(third, rows[fails], "sum_48", "bound_48", "printed bound fails", 1)
    _against(third, rows, "sum_48", "corrected_48", "without its logarithm", 2)
    third.axhline(0, **BOUND)
    label(third, "the margin of the bound of Eq. (48)", X_LABEL, r"$X\,$(bound $-$ sum)", "x")

    rows = bound_points.dropna(subset="sum_50")
    _clouds(wrapped, rows.assign(share=rows.sum_50 / rows.bound_50), {"share": "exact"})
    wrapped.axhline(1, label="bound", **BOUND)
    label(
        wrapped,
        r"the bound of Eq. (50), for $\lambda t>\pi$",
        X_LABEL,
        "the sum over its bound",
        "x",
    )
    for ax in figure.axes:
        legend(ax)
    return figure


def bound_eps2(plateau: DataFrame) -> Figure:
    figure, (in_T, in_k) = panels(1, 2, height=3.6)
    for k_min, look in zip((1, 4, 16, 64), SERIES, strict=False):
        rows = plateau[plateau.k_min == k_min]
        if len(rows):
            in_T.plot(rows.X, rows.eps2, label=rf"$k_\min={k_min}$", **look)
            in_T.axhline(rows.limit.iloc[-1], **DOTTED)
    in_T.plot([], label=LAW_LABEL, **DOTTED)
    label(in_T, r"a plateau at each $k_\min$", X_LABEL, EPS2, "xy")

    rows = plateau[plateau.n_c == plateau.n_c.max()].set_index("k_min")
    in_k.plot(rows.eps2, label="exact", **SERIES[1])
    in_k.plot(rows.limit, label=LAW_LABEL, **DOTTED)
    in_k.plot(rows.ceiling, label="upper, Eqs. (51), (52)", **BOUND)
    in_k.plot(rows.floor_appendix_c, label=r"lower, $\kappa′$ of Appendix C", **SERIES[2])
    in_k.plot(rows.floor_section_2, label=r"lower, $\kappa′$ of Section 2", **SERIES[3])
    label(
        in_k,
        rf"the plateau against $k_\min$, at $n_c={plateau.n_c.max()}$",
        r"$k_\min$",
        EPS2,
        "xy",
    )
    for ax in figure.axes:
        legend(ax)
    return figure


def worst_cases(ax: Axes, orders: DataFrame) -> None:
    """The largest X|ε1| at each clock size. On a logarithmic X, ln X is a rising straight line."""
    for (rule, name), look in zip(RULES.items(), SERIES, strict=False):
        rows = orders[(orders.k_min_rule == rule) & (orders.phase_over_pi == 0.7)]
        worst = rows.assign(scaled=rows.X * rows.eps1).groupby("n_c")[["X", "scaled"]].max()
        ax.plot(worst.X, worst.scaled, label=name, **look)


def _clouds(ax: Axes, rows: DataFrame, names: dict[str, str]) -> None:
    for (column, name), look in zip(names.items(), SERIES, strict=False):
        ax.plot(rows.X, rows[column], label=name, **look | CLOUD)


def _against(ax: Axes, rows: DataFrame, exact: str, bound: str, name: str, series: int) -> None:
    ax.plot(rows.X, rows.X * (rows[bound] - rows[exact]), label=name, **SERIES[series] | CLOUD)
