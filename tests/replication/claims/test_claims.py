"""The verdicts at the paper's full size, and that every one of them can change."""

import re

import numpy as np
import pytest
import yaml
from support import ROOT, snakemake

import hhl_convergence as hc
from hhl_convergence.model.algorithms import ALGORITHMS
from hhl_convergence.model.ensembles import awkward_problems, random_problem
from hhl_convergence.model.parameters import PAPER_T
from hhl_convergence.model.sweeps import Sweep
from hhl_convergence.pipeline_support.files.results import read_all
from hhl_convergence.replication.claims import CLAIMS, judge_all
from hhl_convergence.replication.claims.findings import CAUSES, CONSEQUENCES, findings
from hhl_convergence.replication.claims.support import GROUNDS
from hhl_convergence.replication.readout.estimation import estimation
from hhl_convergence.simulation.convergence import convergence

SUMS = ["eps1", "eps2", *(f"sum_{n}" for n in (43, 46, 47, 48, 50, 52)), "rest_49", "rest_51"]

# Each spoils one table in a way that a wrong paper, or wrong code, would.
CORRUPTIONS = [
    ("simulation", lambda t: t.replace({"variant": "improved", "improved": "variant"})),
    ("simulation", lambda t: t.replace({"variant": "hhl", "hhl": "variant"})),
    ("negative", lambda t: t.assign(infidelity=0.5)),
    ("fit_sensitivity", lambda t: t.assign(a=1.1 * t.a)),
    ("equations", lambda t: t.assign(printed=1e-6)),
    ("equations", lambda t: t.assign(printed=0)),
    ("examples", lambda numbers: {name: value + 1 for name, value in numbers.items()}),
    ("bound_eps1", lambda t: t.assign(violations=1)),
    ("bound_eps1", lambda t: t.assign(violations=0)),
    ("bound_eps2", lambda t: t.assign(violations=1)),
    ("orders", lambda t: t.assign(**{name: t[name] * t.X**0.2 for name in SUMS})),
    ("orders", lambda t: t.assign(eps2=t.eps2 / t.X)),
    ("orders", lambda t: t.assign(eps1=1 / t.X)),
    ("scaling", lambda t: t.assign(distance=0.3)),
    ("negative_orders", lambda t: t.assign(eps1=t.eps1 * np.log(t.X) ** 2)),
    ("negative_edge", lambda t: t.assign(eps1=0.5)),
    ("exponents", lambda t: t.assign(exponent=-0.5)),
    ("exponents", lambda t: t.assign(exponent=-0.2)),
    ("scaling", lambda t: t.assign(distance=t.distance**2, norm_error=t.norm_error**0.5)),
    ("scaling", lambda t: t.assign(distance=t.distance * np.log(t.X.clip(2)) ** 0.5)),
    ("gate_counts", lambda t: t.assign(**{c: t[c] * 2**t.n_c for c in t.columns[1:]})),
    ("cost", lambda t: t.assign(n_c=3 * t.n_c + np.log2(1 / t.target), cx=1 / t.cx)),
    ("amplification_rounds", lambda t: t.assign(drift=1e-6)),
    ("amplification", lambda t: t.assign(search_calls=1 / t.probability, best_rounds=1)),
    ("amplification", lambda t: t.assign(probability=0.005)),
    ("norm_estimation", lambda t: t.assign(share_within_bound=0.7)),
    ("observable_shots", lambda t: t.assign(share_beyond=0.2)),
    ("observable_shots", lambda t: t.assign(rms_error=0.1)),
    ("bound_points", lambda t: t.assign(bound_50=t.bound_50.clip(upper=1e-4))),
    ("observable_bias", lambda t: t.assign(bias=0.1)),
    ("norm_resolution", lambda t: t.assign(share_within_bound=0.7)),
    ("repetitions", lambda t: t.assign(rms_error=0.3)),
    ("clock_states", lambda t: t.assign(offset_of_others=t.offset_of_zero)),
    ("worst_case", lambda t: t.assign(queries=t.model_queries)),
    ("kappa_bounds", lambda t: t.assign(distance=0.3)),
    ("scaling", lambda t: t.assign(success_probability=1.0)),
    ("scaling", lambda t: t.assign(distance=t.distance**3)),
]


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    directory = tmp_path_factory.mktemp("full")
    snakemake(directory, "results/claims.json")
    return read_all(directory.glob("results/*.*"))


def verdicts(results):
    return {claim["id"]: claim["verdict"] for claim in judge_all(results)}


def test_the_papers_headline_numbers(results):
    assert (results["fit"]["a1"], results["fit"]["a2"]) == pytest.approx((9.94, 31.54), rel=0.005)
    assert verdicts(results)["main-result"] == "confirmed"


def test_every_equation_has_an_entry_and_every_verdict_its_grounds(results):
    claims = judge_all(results)
    assert len({claim["id"] for claim in claims}) == len(claims)
    assert {number for claim in claims for number in claim["equations"]} == set(range(2, 54))
    for claim in claims:
        assert bool(claim["condition"]) == (claim["verdict"] == "qualified")
        assert bool(claim["correction"]) == (claim["verdict"] == "contradicted")


def test_every_check_can_change_its_verdict(results):
    def can_change(claim):
        before = claim.judge(results)
        return any(
            claim.judge(results | {table: corrupt(results[table])})["verdict"]
            not in (before["verdict"], "untestable")
            for table, corrupt in CORRUPTIONS
            if table in before["tables"]
        )

    fixed = {claim.id: claim.tables for claim in CLAIMS if not can_change(claim)}
    assert fixed == {"bounded-entries": [], "query-complexity": []}


def test_a_finding_names_its_figure():
    (finding,) = findings([{"id": "rounds", "finding": "worst-case-cost"}])
    assert finding["figure"] == "worst_case"
    (plain,) = findings([{"id": "sine-amplitudes", "finding": "sign-of-alpha"}])
    assert plain.keys() == finding.keys()


def test_a_finding_gathers_the_claims_of_one_cause(results):
    claims = judge_all(results)
    for claim in claims:
        assert (claim["consequence"] in CONSEQUENCES) == (claim["verdict"] != "confirmed")
    # Every known cause is called for, and nothing fails for another.
    found = {finding["id"]: set(finding["claims"]) for finding in findings(claims)}
    assert found == {name: set(cause["claims"]) for name, cause in CAUSES.items()}


def test_a_new_failure_is_not_put_down_to_a_known_cause(results):
    claims = judge_all(results | {"negative": results["negative"].assign(infidelity=0.5)})
    assert any("no cause that we know" in finding["title"] for finding in findings(claims))


def test_the_complexities_read_the_whole_cost(results):
    cost = results["cost"]
    dearer = verdicts(results | {"cost": cost.assign(cx=cost.cx * cost.kappa / cost.target)})
    assert dearer["hhl-complexity"] == dearer["improved-complexity"] == "contradicted"


def test_the_worst_case_has_the_ideal_success_probability(results):
    for row in results["worst_case"].query("algorithm == 'hhl' and b == 'worst'").itertuples():
        x_squared = (2 + 1 / 1.5**2) / (1 + 2 / row.kappa**2)
        C = 1 / (2 * row.kappa)  # but for the rounding of k_min
        assert row.success_probability == pytest.approx(C**2 * x_squared, rel=0.05)


@pytest.mark.parametrize("seed", [1, 77])
def test_the_read_out_is_judged_alike_at_any_seed(results, seed):
    tables = estimation(2, 5, 8 * np.pi / 5, range(3, 6), 100_000, seed)
    assert verdicts(results | tables) == verdicts(results)


def test_the_awkward_systems_give_the_same_on_aer(results):
    runs = results["awkward"].query("n_c == 9")
    for row in runs.itertuples():
        problem = awkward_problems(2 * np.pi / (row.t * 2**9))[row.system]
        outcome = hc.simulate(problem.matrix, problem.b, 9, row.t, row.algorithm, row.k_min)
        assert outcome.infidelity**0.5 == pytest.approx(row.distance, abs=1e-10)


def test_our_corrections_fall_with_the_awkward_systems(results):
    runs = results["awkward"]
    inexact = verdicts(results | {"awkward": runs.assign(distance=runs.distance + 0.1)})
    assert inexact["variant-first-case"] == inexact["variant-large-kappa"] == "contradicted"


def main_result_for(kappa, t, n_c, problems=20, k_min=1):
    problems = {i: random_problem(2410, i, kappa=kappa) for i in range(problems)}
    algorithms = {name: ALGORITHMS[name] for name in ("variant", "improved")}
    runs = convergence(problems, Sweep(n_c, t, algorithms, k_min, backend="analytic"))
    (claim,) = (claim for claim in CLAIMS if claim.id == "main-result")
    return claim.judge({"simulation": runs})


def test_data_that_meet_the_criterion_are_judged_even_near_the_grid():
    assert main_result_for((10, 10), PAPER_T, range(7, 12))["verdict"] == "confirmed"


@pytest.mark.parametrize(
    ("arguments", "threshold", "key"),
    [
        (((2, 2), 3 * np.pi / 2, range(5, 10)), "one clock step", "kappa"),  # on the grid
        (((3, 3), 5.5, range(6, 11)), "one clock step", "kappa"),  # off it, but all alike
        (((2, 3), 5.5, range(6, 11)), "ends above 0.01", "problems"),  # all have λ = 1
        (((2, 3), 6.28, range(6, 11)), "4 clock steps short", "t"),
        (((2, 2), PAPER_T, range(5, 10), 19), "at least 20 problems", "problems"),
        (((2, 2), PAPER_T, range(5, 10), 20, 2), "k_min = 1", "k_min"),
        (((2, 2), PAPER_T, range(5, 9)), "5 clock sizes", "n_c"),
        (((10, 10), PAPER_T, range(5, 10)), "above 50", "n_c"),
    ],
)
def test_an_untestable_main_result_names_its_threshold_and_its_remedy(arguments, threshold, key):
    claim = main_result_for(*arguments)
    assert claim["verdict"] == "untestable"
    assert threshold in claim["evidence"]
    assert f"Change `convergence.{key}`" in claim["evidence"]


def test_every_remedy_is_a_key_of_the_config():
    config = yaml.safe_load((ROOT / "config/config.yaml").read_bytes())
    code = "".join(
        file.read_text() for file in ROOT.glob("src/hhl_convergence/replication/claims/*.py")
    )
    remedies = re.findall(r'"(\w+|\{section\})\.(\w+)"', code)
    assert len(remedies) > 30
    for section, key in remedies:
        for name in ["convergence", "negative"] if section == "{section}" else [section]:
            assert key in config[name]


def test_each_support_agrees_with_its_verdict(results):
    supports = {claim["id"]: claim["support"] for claim in judge_all(results)}
    listed = [(id, support) for support, grounds in GROUNDS.items() for id in grounds]
    assert set(listed) <= set(supports.items())


def test_a_proof_outlasts_thin_tables_but_does_not_support_a_contrary_verdict(results):
    def main_result(simulation):
        claim = judge_all(results | {"simulation": simulation})[0]
        return claim["id"], claim["verdict"], claim["support"]

    runs = results["simulation"]
    assert main_result(runs[runs.problem < 3]) == ("main-result", "untestable", "proved")
    assert main_result(runs.assign(infidelity=0.5)) == ("main-result", "contradicted", "sampled")


@pytest.mark.parametrize("n_c", range(4, 16))
def test_smaller_clocks_give_the_same_verdict_or_none(results, n_c):
    names = ["simulation", "negative", "negative_unsigned", "gate_counts"]
    names += ["orders", "plateau", "negative_orders", "negative_edge"]
    smaller = results | {name: results[name][results[name].n_c <= n_c] for name in names}
    for claim, full in zip(judge_all(smaller), judge_all(results), strict=True):
        assert claim["verdict"] in (full["verdict"], "untestable"), claim["id"]
        assert claim["support"] == full["support"], claim["id"]
