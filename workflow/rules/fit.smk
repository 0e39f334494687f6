# Figure 2.


rule fit_grid:
    """ε1 and ε2 of the sine clock on the paper's grid."""
    output:
        "results/fit_grid.csv",
    log:
        "logs/fit_grid.log",
    resources:
        mem_mb=BASE_MB + SETTINGS["fit"]["eigenvalues"] * SETTINGS["fit"]["times"] // 3000,
        runtime=minutes("fit", 5e-7 * SETTINGS["fit"]["eigenvalues"] * SETTINGS["fit"]["times"]),
    params:
        grid=settings("fit", without=["window"]),
        code=code("fit_grid"),
    script:
        "../../scripts/fit_grid.py"


rule fit:
    """Fit the grid, in every window and weighting."""
    input:
        "results/fit_grid.csv",
    output:
        summary="results/fit.json",
        sensitivity="results/fit_sensitivity.csv",
    log:
        "logs/fit.log",
    resources:
        mem_mb=memory_for_tables,
        runtime=5,
    params:
        window=SETTINGS["fit"]["window"],
        k_min=SETTINGS["fit"]["k_min"],
        code=code("fit"),
    script:
        "../../scripts/fit.py"
