# What the rules share.

import json
from collections import Counter

from hhl_convergence.bookkeeping import workspace
from hhl_convergence.bookkeeping.config import as_arguments
from hhl_convergence.bookkeeping.fingerprint import PACKAGE, fingerprint
from hhl_convergence.bookkeeping.ledger import Ledger
from hhl_convergence.bookkeeping.provenance import versions
from hhl_convergence.paths import split_choice
from hhl_workflow import currency
from hhl_workflow.console import shorten_output
from hhl_workflow.job import Job

SEED = SETTINGS["seed"]
SYSTEMS = {system["name"]: as_arguments(system) for system in SETTINGS["systems"]}
FIGURES = yaml.safe_load((ROOT / "workflow/report/figures.yaml").read_bytes())
STUDIES = {
    "simulation": {"section": "convergence", "signed": False, "clocks": ["sine", "uniform"]},
    "negative": {"section": "negative", "signed": True, "clocks": ["sine", "uniform"]},
    "negative_unsigned": {"section": "negative", "signed": False, "clocks": ["uniform"]},
}
VERSIONS = versions()
LEDGER = Ledger(Path(workflow.modifier.modify_path("results", property="output")))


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
    """A rule's script, a digest of it and of the library code behind it, and the versions."""
    digest = fingerprint(ROOT / "scripts" / f"{script}.py", *also)
    return {"script": script, "digest": digest, "versions": VERSIONS}


def plot_code(script, module):
    return code(script, PACKAGE / "plots" / f"{module}.py", PACKAGE / "plots" / "matplotlibrc")


def run_script(rule):
    """Run the script that `params.code` names, given the variables of a rule's `run` block."""
    job = Job(*(rule[field] for field in Job._fields))
    launch(job, ROOT / "scripts", LEDGER, shared=workflow.is_main_process)


def random_study(wildcards):
    return settings(STUDIES[wildcards.study]["section"], without=["problems"])


def batches(wildcards):
    section = STUDIES[wildcards.study]["section"] if wildcards.study in STUDIES else wildcards.study
    count, size = SETTINGS[section]["problems"], SETTINGS["batch_size"]
    return [
        f"results/batches/{wildcards.study}/{first}-{min(first + size, count) - 1}.csv"
        for first in range(0, count, size)
    ]


def system(wildcards):
    if wildcards.system not in SYSTEMS:
        sys.exit(
            f"There is no system {wildcards.system!r} in the config, which has: "
            f"{', '.join(SYSTEMS) or 'none'}. Check the name, or give its --configfile."
        )
    return SYSTEMS[wildcards.system]


def system_file(wildcards, part):
    return str(split_choice(system(wildcards)[part])[0])


def claim_directory():
    if workflow.is_main_process:
        with in_one_line("Cannot run"):
            workspace.check_writable(Path.cwd())
            reading = [file for job in workflow.dag.jobs for file in job.input]
            writing = [file for job in workflow.dag.needrun_jobs() for file in job.output]
            workspace.lock(Path.cwd(), reading, writing)


def check_results():
    """An input may have changed under the run, or a resumed cluster job had another config."""
    if workflow.touch or workflow.remote_execution_settings.immediate_submit:
        return
    finished = filter(workflow.dag.finished, currency.ours(workflow.dag, run_script))
    for job in currency.stale(finished, LEDGER) if workflow.is_main_process else ():
        LEDGER.retract_provenance(file for each in workflow.dag.jobs for file in each.output)
        sys.exit(f"{job.output[0]} was not made from today's inputs and config: run again.")


def print_summary():
    if not any(job.name == "all" for job in workflow.dag.jobs):
        return
    claims = json.loads(Path("results/claims.json").read_bytes())
    main = next(claim for claim in claims if claim["id"] == "main-result")
    verdicts = Counter(claim["verdict"] for claim in claims)
    found = Counter(
        f["consequence"] for f in json.loads(Path("results/findings.json").read_bytes())
    )
    print(f"\nThe paper's main result: {main['verdict']}.")
    print(
        f"Of {len(claims)} claims, {verdicts['confirmed']} are confirmed and "
        f"{verdicts['untestable']} untestable. The rest come to {found.total()} findings,"
    )
    print(
        f"by consequence: {found['result']} on a result, {found['proof']} on a proof, "
        f"{found['condition']} conditions and {found['misprint']} misprints."
    )
    print(f"In {Path.cwd()}, read docs/replication.md; see also figures/ and results/.")


if workflow.is_main_process:
    currency.rerun_stale_jobs(run_script, LEDGER)
    if not (IS_MODULE or workflow.output_settings.dryrun or workflow.output_settings.verbose):
        shorten_output(workflow)
