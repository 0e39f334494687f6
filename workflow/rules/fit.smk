# Figure 2.


rule fit_grid:
    """ε1 and ε2 of the sine clock on the paper's grid."""
    output:
        "results/fit_grid.csv",
    log:
        "logs/fit_grid.log",
    resources:
        mem_mb=grid_mb(),
        runtime=grid_minutes(),
    params:
        grid=settings("fit", without=["window"]),
        code=code("fit_grid"),
    run:
        run_script(locals())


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
        mem_mb=tables_mb,
        runtime=BASE_MINUTES,
    params:
        window=SETTINGS["fit"]["window"],
        k_min=SETTINGS["fit"]["k_min"],
        code=code("fit"),
    run:
        run_script(locals())
