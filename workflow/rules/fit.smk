# Figure 2.


rule fit_grid:
    """Tabulate ε1 and ε2 of the sine clock on the paper's grid of λ, t and n_c."""
    input:
        marker=MARKER,
    output:
        "results/fit_grid.csv",
    log:
        "logs/fit_grid.log",
    benchmark:
        "logs/fit_grid.tsv"
    conda:
        "../envs/jobs.yaml"
    resources:
        **RESOURCES,
    params:
        grid=settings("fit", without=["window"]),
        code=code("fit_grid"),
    script:
        script_path("fit_grid")


rule fit:
    """Fit a(λtT)⁻² to the grid with lmfit, for each fit range and weighting."""
    input:
        table="results/fit_grid.csv",
        marker=MARKER,
    output:
        summary="results/fit.json",
        sensitivity="results/fit_sensitivity.csv",
    log:
        "logs/fit.log",
    benchmark:
        "logs/fit.tsv"
    conda:
        "../envs/jobs.yaml"
    resources:
        **RESOURCES,
    params:
        window=SETTINGS["fit"]["window"],
        k_min=SETTINGS["fit"]["k_min"],
        code=code("fit"),
        origin=origin(rules.fit_grid),
    script:
        script_path("fit")
