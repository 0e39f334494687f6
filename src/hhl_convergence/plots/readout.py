"""Amplitude amplification and estimation, and observables from shots, all on Aer."""

import numpy as np
from matplotlib.figure import Figure
from pandas import DataFrame

from hhl_convergence.plots.style import BOUND, DOTTED, LOOKS, SERIES, label, legend, panels


def amplification(amplification_rounds: DataFrame, amplification: DataFrame) -> Figure:
    figure, (rounds, known, unknown) = panels(1, 3, height=3.4)
    shown = amplification_rounds.query("b == 'even' and k_min == 1 and kappa == kappa.min()")
    for name, rows in shown.groupby("algorithm"):
        rounds.plot(
            rows.rounds, rows.probability, label=name, **LOOKS[name] | {"linestyle": "none"}
        )
        formula = r"$\sin^2((2m+1)\arcsin\sqrt{p})$" * (name == "variant")
        rounds.plot(rows.rounds, rows.predicted, label=formula, **BOUND | {"zorder": 1})
    label(
        rounds,
        rf"the rounds, at $\kappa={shown.kappa.min():g}$",
        "rounds $m$",
        "success probability",
        "",
    )

    for (name, side), rows in amplification.groupby(["algorithm", "b"]):
        look = LOOKS[name] | {"linestyle": "none", "fillstyle": "none", "markersize": 5}
        if side == "top":
            look["marker"] = {"variant": "v", "improved": "+"}[name]
        text = name + r", $b$ along $\lambda=1$" * (side == "top")
        known.plot(rows.kappa_bound / rows.kappa, 2 * rows.best_rounds + 1, label=text, **look)
        unknown.plot(rows.probability, rows.search_calls, label=text, **look)
    ratio = (amplification.kappa_bound / amplification.kappa).sort_values()
    slope = ((2 * amplification.best_rounds + 1) / ratio)[amplification.b == "even"].median()
    known.plot(ratio, slope * ratio, label=r"$\propto\kappa′/\kappa$", **BOUND)
    p = amplification.probability.sort_values()
    unknown.plot(p, 4.5 * p**-0.5, label=r"the bound $4.5/\sqrt{p}$", **BOUND)
    label(known, "the calls, with $p$ known", r"$\kappa′/\kappa$", "calls to the first peak", "xy")
    label(unknown, "the calls, with $p$ unknown", "success probability $p$", "mean calls", "xy")
    for ax in figure.axes:
        legend(ax, 1)
    return figure


def estimation(
    norm_estimation: DataFrame, observable_shots: DataFrame, observable_bias: DataFrame
) -> Figure:
    figure, (norm, shots, bias) = panels(1, 3, height=3.4)
    rows = norm_estimation.set_index("calls")
    norm.plot(rows.error, label=r"from $\Vert\tilde{x}\Vert$", **SERIES[0])
    norm.plot(rows.true_error, label=r"from $\Vert x\Vert$", **SERIES[1])
    norm.plot(rows.bound, label="resolution of the register", **BOUND)
    label(norm, "the norm, Eq. (29)", "calls to the circuit", "median relative error", "xy")

    for name, look, line in ("definite", SERIES[0], BOUND), ("indefinite", SERIES[1], DOTTED):
        rows = observable_shots[observable_shots.observable == name].set_index("shots")
        shots.plot(rows.error_at_risk, label=f"{name} $M$", **look)
        shots.plot(rows.hoeffding, label="its Hoeffding bound", **line)
        rows = observable_bias[observable_bias.observable == name]
        bias.plot(rows.X, rows.bias, label=f"{name} $M$", **look)
    X = observable_bias.X.drop_duplicates()
    order = np.log(X) / X
    height = (observable_bias.bias * observable_bias.X / np.log(observable_bias.X)).max()
    bias.plot(X, height * order, label=r"predicted slope, $\ln X/X$", **BOUND)
    label(shots, r"$x^\dagger Mx$ from shots", r"shots $\mu$", "95th percentile of the error", "xy")
    label(
        bias,
        "the bias, Eq. (31)",
        r"$X=\lambda_\min tT$",
        r"bias$\,/\,\Vert M\Vert\Vert x\Vert^2$",
        "xy",
    )
    for ax in figure.axes:
        legend(ax, 1)
    return figure
