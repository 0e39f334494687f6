# The tables of `snakemake --report`, which offers a CSV file only for download.


VIEWS = {
    "Verdicts": ["claims.csv"],
    "Figure 2": ["fit.json", "fit_sensitivity.csv"],
    "Appendices B and C": ["bound_eps1.csv", "bound_eps2.csv"],
    "Scaling and cost": ["exponents.csv", "gate_counts.csv", "cost.csv"],
    "Read-out": ["amplification.csv", "norm_estimation.csv", "observable_shots.csv"],
    "Beyond the paper": ["tuning.csv", "tuning_rates.csv", "trotter.csv", "trotter_gates.csv"],
    "Circuits": ["equations.csv", "examples.json"],
    "Provenance": ["provenance.json"],
}


rule views:
    """Show the small tables as web pages."""
    input:
        tables=[f"results/{name}" for names in VIEWS.values() for name in names],
        stamp=stamp("views"),
    output:
        [
            report(
                f"report/{name}.html",
                caption="../report/table.rst",
                category=category,
                labels={"item": f"table {name}"},
            )
            for category, names in VIEWS.items()
            for name in names
        ],
    log:
        "logs/views.log",
    benchmark:
        "logs/views.tsv"
    localrule: True
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SNAKEMAKE_MB,
        runtime=BASE_MINUTES,
    params:
        code=code("views"),
    script:
        script_path("views")
