# Section 4: from the state to an answer.


rule amplification:
    """Amplitude amplification, with the success probability known and unknown."""
    output:
        rounds="results/amplification_rounds.csv",
        cases=table("amplification.csv", "Read-out"),
    log:
        "logs/amplification.log",
    priority: 1
    resources:
        mem_mb=400 + 4 ** SETTINGS["amplification"]["n_c"] // 500,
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
        norm_estimation=table("norm_estimation.csv", "Read-out"),
        observable_shots=table("observable_shots.csv", "Read-out"),
        observable_bias=table("observable_bias.csv", "Read-out"),
    log:
        "logs/estimation.log",
    priority: 1
    resources:
        mem_mb=600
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
