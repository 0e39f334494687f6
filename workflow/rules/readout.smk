# Section 4: from the state to an answer.


rule amplification:
    """Amplitude amplification, with the success probability known and unknown."""
    output:
        rounds="results/amplification_rounds.csv",
        cases="results/amplification.csv",
    log:
        "logs/amplification.log",
    priority: 1
    resources:
        mem_mb=BASE_MB + 4 ** SETTINGS["amplification"]["n_c"] // 500,
        runtime=5 + 4 ** SETTINGS["amplification"]["n_c"] // 10_000,
    params:
        settings=settings("amplification"),
        seed=SEED,
        code=code("amplification"),
    script:
        "../../scripts/amplification.py"


rule estimation:
    """‖x‖ by amplitude estimation, and x†Mx from shots."""
    output:
        norm_estimation="results/norm_estimation.csv",
        observable_shots="results/observable_shots.csv",
        observable_bias="results/observable_bias.csv",
    log:
        "logs/estimation.log",
    priority: 1
    resources:
        mem_mb=BASE_MB
        + 2 ** (SETTINGS["estimation"]["n_c"] + SETTINGS["estimation"]["phase_qubits"]["max"])
        // 500,
        runtime=5
        + 2 ** (SETTINGS["estimation"]["n_c"] + 2 * SETTINGS["estimation"]["phase_qubits"]["max"])
        // 5_000_000,
    params:
        settings=settings("estimation"),
        seed=SEED,
        code=code("estimation"),
    script:
        "../../scripts/estimation.py"
