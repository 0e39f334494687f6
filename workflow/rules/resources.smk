# The memory and the time that each job asks of a cluster. The rates are generous roundings of
# measured ones, and the formulas follow how the work grows with T = 2^n_c.

import math
import re

from hhl_convergence.inputs.capacity import (
    MAX_DIMENSION,
    aer_memory_mb,
    aer_minutes,
    cx_estimate,
    noisy_seconds,
    system_qubits,
)

MB = 2**20
SNAKEMAKE_MB = 300  # on a cluster, two of its own processes run beside each job
BASE_MB = SNAKEMAKE_MB + 400  # with the numerical libraries loaded
BASE_MINUTES = 5

# Seconds for each clock state of the largest clock.
SECONDS_PER_GRID_POINT = 5e-7
SECONDS_PER_PHASE = 1e-5
SECONDS_TO_CONFIRM = 5e-3  # the violations, at 50 digits
SECONDS_FOR_ASYMPTOTICS = 1e-4
SECONDS_PER_KAPPA = 3e-5
SECONDS_TO_TRANSPILE = 3e-4
SECONDS_TO_TUNE = 1e-3
SECONDS_PER_STEP = 3e-3  # of the product formula
BYTES_PER_STEP = 20_000
# For circuits that repeat Figure 1, per clock state and repetition.
SECONDS_PER_ROUND = 6e-3
BYTES_PER_ROUND = 2100
SECONDS_PER_PHASE_STATE = 1.2e-5

BYTES_PER_GRID_POINT = 350
BYTES_TO_TRANSPILE = 3500  # per clock state
BYTES_PER_TABLE_BYTE = 8  # a data frame and its copies, against the CSV file
BYTES_PER_ENTRY = 64  # four complex matrices for each random problem
BYTES_PER_DENSITY_ENTRY = 200  # its copies, once the dimension is padded
CLOCKS_RUN = 3  # uniform, sine and Kaiser
BYTES_PER_RUN = 10_000  # its rows at one clock size


def largest(section, key="n_c"):
    return 2 ** SETTINGS[section][key]["max"]


def minutes(seconds):
    return BASE_MINUTES + int(seconds / 60)


def tables_mb(wildcards, input):
    """For a job that holds its input tables. Snakemake asks again once they exist."""
    return BASE_MB + BYTES_PER_TABLE_BYTE * sum(Path(file).stat().st_size for file in input) // MB


def grid_points():
    return SETTINGS["fit"]["eigenvalues"] * SETTINGS["fit"]["times"]


def grid_mb():
    return BASE_MB + BYTES_PER_GRID_POINT * grid_points() // MB


def grid_minutes():
    return minutes(SECONDS_PER_GRID_POINT * grid_points() * largest("fit"))


def bounds_minutes():
    seconds = SECONDS_TO_CONFIRM + SECONDS_PER_PHASE * SETTINGS["bounds"]["phases"]
    return minutes(seconds * largest("bounds"))


def asymptotics_minutes():
    return minutes(SECONDS_FOR_ASYMPTOTICS * largest("asymptotics"))


def scaling_minutes():
    return minutes(SECONDS_PER_KAPPA * len(SETTINGS["scaling"]["kappa"]) * largest("scaling"))


def gate_counts_mb():
    return BASE_MB + BYTES_TO_TRANSPILE * largest("scaling") // MB


def gate_counts_minutes():
    return minutes(SECONDS_TO_TRANSPILE * largest("scaling"))


def amplification_work():
    """Up to T rounds, each on T clock states."""
    return 4 ** SETTINGS["amplification"]["n_c"]


def amplification_mb():
    return BASE_MB + BYTES_PER_ROUND * amplification_work() // MB


def amplification_minutes():
    return minutes(SECONDS_PER_ROUND * amplification_work())


def estimation_work():
    """A round for each state of the phase register, on T clock states."""
    return 2 ** SETTINGS["estimation"]["n_c"] * largest("estimation", "phase_qubits")


def estimation_mb():
    return BASE_MB + BYTES_PER_ROUND * estimation_work() // MB


def estimation_minutes():
    return minutes(
        SECONDS_PER_PHASE_STATE * estimation_work() * largest("estimation", "phase_qubits")
    )


def batch_size(wildcards):
    return int(wildcards.last) - int(wildcards.first) + 1


def batch_mb(wildcards):
    study = random_study(wildcards)
    each = BYTES_PER_ENTRY * study["dimension"] ** 2 + BYTES_PER_RUN * len(study["n_c"])
    circuit = aer_memory_mb(study["n_c"][-1], study["dimension"])
    return SNAKEMAKE_MB + circuit + batch_size(wildcards) * each // MB


def batch_minutes(wildcards):
    study = random_study(wildcards)
    return aer_minutes(study["n_c"], study["dimension"], circuits=2 * batch_size(wildcards))


def tuning_minutes():
    return minutes(SECONDS_TO_TUNE * len(SETTINGS["tuning"]["kappa"]) * largest("tuning"))


def trotter_mb():
    steps = max(SETTINGS["trotter"]["steps"]) * largest("trotter")
    return BASE_MB + BYTES_PER_STEP * steps // MB


def trotter_minutes():
    return minutes(SECONDS_PER_STEP * sum(SETTINGS["trotter"]["steps"]) * largest("trotter"))


def noise_mb():
    amplitudes = 2 * SETTINGS["noise"]["dimension"] * largest("noise")
    return BASE_MB + BYTES_PER_DENSITY_ENTRY * amplitudes**2 // MB


def noise_minutes(wildcards):
    study = settings("noise")
    d, seconds = study["dimension"], 0
    for n_c in study["n_c"]:
        seconds += 1 + noisy_seconds(cx_estimate(n_c, d), system_qubits(d) + n_c + 1, math.inf)
    return minutes(CLOCKS_RUN * (1 + len(study["rates"])) * batch_size(wildcards) * seconds)


def system_dimension(wildcards):
    """At most this, once embedded: a dense table of text spends at least a byte on each entry."""
    A = Path(system_file(wildcards, "A"))
    with A.open("rb") as stream:
        start = stream.read(200)
    dense = start.isascii() and not re.search(rb"\0|[XYZ]|(?i:coordinate)", start)
    return 2 * (min(MAX_DIMENSION, int(A.stat().st_size ** 0.5)) if dense else MAX_DIMENSION)


def system_mb(wildcards):
    n_c = system(wildcards)["n_c"]
    # A Kaiser clock takes as much as one more clock qubit would.
    return SNAKEMAKE_MB + aer_memory_mb(n_c[-1] + 1, system_dimension(wildcards))


def system_minutes(wildcards):
    return aer_minutes(system(wildcards)["n_c"], system_dimension(wildcards), CLOCKS_RUN)
