# What the rules share.

import json
from collections import Counter

from hhl_convergence.capacity import MAX_DIMENSION, aer_memory_mb, aer_minutes
from hhl_convergence.bookkeeping.config import as_arguments
from hhl_convergence.bookkeeping.fingerprint import PACKAGE, fingerprint

SNAKEMAKE_MB = 300  # on a cluster, two of its own processes run beside each job
BASE_MB = SNAKEMAKE_MB + 400
SEED = SETTINGS["seed"]
SYSTEMS = {system["name"]: as_arguments(system) for system in SETTINGS["systems"]}
FIGURES = yaml.safe_load((ROOT / "workflow/report/figures.yaml").read_bytes())
STUDIES = {
    "simulation": {"section": "convergence", "signed": False, "clocks": ["sine", "uniform"]},
    "negative": {"section": "negative", "signed": True, "clocks": ["sine", "uniform"]},
    "negative_unsigned": {"section": "negative", "signed": False, "clocks": ["uniform"]},
}


wildcard_constraints:
    study="|".join(STUDIES),
    figure="|".join(FIGURES),
    system=r"[\w-]+",
    first=r"\d+",
    last=r"\d+",


def settings(section, *, without=()):
    """Only the keys that a rule reads, so that a change to another does not rerun it."""
    return {k: v for k, v in as_arguments(SETTINGS[section]).items() if k not in without}


def code(script, *also):
    """As a param, this reruns a rule when its script or any library code behind it changes."""
    return fingerprint(ROOT / "scripts" / f"{script}.py", *also)


def minutes(section, per_clock_state):
    """A generous runtime for work that grows in step with T."""
    return 5 + int(per_clock_state * 2 ** SETTINGS[section]["n_c"]["max"] / 60)


def memory_for_tables(wildcards, input):
    """For a job that holds its input tables. Snakemake asks again once they exist."""
    return BASE_MB + 8 * sum(Path(table).stat().st_size for table in input) // 2**20


def random_study(wildcards):
    return settings(STUDIES[wildcards.study]["section"], without=["problems"])


def batches(wildcards):
    count, size = SETTINGS[STUDIES[wildcards.study]["section"]]["problems"], SETTINGS["batch_size"]
    return [
        f"results/batches/{wildcards.study}/{first}-{min(first + size, count) - 1}.csv"
        for first in range(0, count, size)
    ]


def batch_memory(wildcards):
    study = random_study(wildcards)
    count = int(wildcards.last) - int(wildcards.first) + 1
    problems = count * (16 * study["dimension"] ** 2 * 4 + 10_000 * len(study["n_c"]))
    return SNAKEMAKE_MB + aer_memory_mb(study["n_c"][-1], study["dimension"]) + problems // 2**20


def batch_minutes(wildcards):
    study = random_study(wildcards)
    count = int(wildcards.last) - int(wildcards.first) + 1
    return aer_minutes(study["n_c"], study["dimension"], circuits=2 * count)


def system_dimension(wildcards):
    """At most this, once embedded: a dense file spends at least a byte on each entry."""
    A = Path(SYSTEMS[wildcards.system]["A"])
    sparse = b"coordinate" in A.open("rb").read(200).replace(b"\0", b"").lower()
    return 2 * (MAX_DIMENSION if sparse else min(MAX_DIMENSION, int(A.stat().st_size ** 0.5)))


def plot_code(script, module):
    return code(script, PACKAGE / "plots" / f"{module}.py", PACKAGE / "plots" / "matplotlibrc")


def print_summary():
    if not any(job.name == "all" for job in workflow.dag.jobs):
        return
    claims = json.loads(Path("results/claims.json").read_bytes())
    counts = Counter(claim["verdict"] for claim in claims)
    main = next(claim for claim in claims if claim["id"] == "main-result")
    print(f"\nThe paper's main result: {main['verdict']}.")
    print(
        f"Its {len(claims)} claims:", ", ".join(f"{n} {v}" for v, n in counts.most_common()) + "."
    )
    print(f"In {Path.cwd()}, read docs/replication.md; see also figures/ and results/.")
