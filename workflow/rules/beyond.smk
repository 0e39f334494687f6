# This project's own studies: tuned angles, and noise.


rule tuning:
    """The worst error of each clock, with the paper's angles and with tuned ones."""
    output:
        errors="results/tuning.csv",
        rates="results/tuning_rates.csv",
    log:
        "logs/tuning.log",
    resources:
        mem_mb=BASE_MB,
        runtime=tuning_minutes(),
    params:
        settings=settings("tuning"),
        code=code("tuning"),
    run:
        run_script(locals())


rule noise_batch:
    """Run some of the noise study's random problems."""
    output:
        "results/batches/noise/{first}-{last}.csv",
    log:
        "logs/noise_batch/{first}-{last}.log",
    priority: 2
    threads: SETTINGS["threads"]
    resources:
        mem_mb=noise_mb(),
        runtime=noise_minutes,
    params:
        seed=SEED,
        settings=settings("noise", without=["problems"]),
        code=code("noise_batch"),
    run:
        run_script(locals())
