import re
from math import pi

import pytest
import yaml
from snakemake.utils import update_config
from support import ROOT

from hhl_convergence.pipeline_support.batches.studies import experiment_studies
from hhl_convergence.pipeline_support.config.angle_parser import parse_angle
from hhl_convergence.pipeline_support.config.checks import as_arguments, resolve
from hhl_convergence.pipeline_support.config.config_types import check_file, typed
from hhl_convergence.pipeline_support.config.differences import differences

SCHEMA = yaml.safe_load((ROOT / "workflow/schemas/config.schema.yaml").read_bytes())


def resolved(changes):
    config = yaml.safe_load((ROOT / "config/config.yaml").read_bytes())
    update_config(config, yaml.safe_load(changes))
    return resolve(config, SCHEMA, [ROOT])


@pytest.mark.parametrize("text", ["8*pi/5", "8π/5", "8 pi / 5", "(8/5)π", "1.6*np.pi", "2π − 2π/5"])
def test_angles(text):
    assert parse_angle(text) == pytest.approx(8 * pi / 5)


@pytest.mark.parametrize("text", ["", "8/5pi", "1/0", "9**9**9", "abs(1)", "5,03", "90°"])
def test_what_is_no_angle(text):
    with pytest.raises(ValueError, match="write it like"):
        parse_angle(text)


def test_the_command_lines_text_becomes_numbers():
    study = resolved("convergence: {problems: '7', t: '5.03', kappa: ['2', 1e2]}")["convergence"]
    assert (study["problems"], study["t"], study["kappa"]) == (7, 5.03, [2, 100])


def test_the_command_lines_text_becomes_windows_and_truth():
    changes = "algorithms: {mine: {clock: [tukey, '0.5'], postselect_clock: 'True'}}"
    mine = resolved(changes)["algorithms"]["mine"]
    assert mine == {"clock": ["tukey", 0.5], "postselect_clock": True}


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("OTHER = hc.Algorithm()", "no Algorithm named 'MINE': choose from OTHER"),
        ("MINE = hc.Algorithm(", r"its file raised SyntaxError: .*mine\.py"),
        ("import missing", r"its file raised ModuleNotFoundError: .*mine\.py, line 2"),
        ("MINE = hc.Algorithm(lambda T: {}[T])", r"'mine': .* KeyError: 8 .*mine\.py, line 2"),
        ("MINE = hc.Algorithm(angles=lambda k, k_min: k)", "'mine': .* sin θ = 7 at k = 7"),
    ],
)
def test_a_fault_in_a_users_file(tmp_path, code, message):
    (tmp_path / "mine.py").write_text(f"import hhl_convergence as hc\n{code}\n")
    changes = f"algorithms: {{mine: '{tmp_path}/mine.py:MINE'}}"
    with pytest.raises(ValueError, match=message):
        resolved(changes + "\nexperiments: [{name: a, algorithms: [mine]}]")


@pytest.mark.parametrize(
    ("text", "clock"),
    [
        ("[exponential, null, 30]", ["exponential", None, 30]),
        ("8", 8),
        ("[kaiser, 8]", ["kaiser", 8]),
    ],
)
def test_the_windows_that_python_takes(text, clock):
    assert (
        resolved(f"algorithms: {{mine: {{clock: {text}}}}}")["algorithms"]["mine"]["clock"] == clock
    )


def test_the_large_example_is_valid():
    config = resolved((ROOT / "config/examples/large.yaml").read_text())
    assert config["convergence"]["problems"] > 1000


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ("convergnce: {}", "did you mean convergence?"),
        ("convergence: {kmin: 2}", "convergence: unknown key 'kmin': did you mean k_min?"),
        ("convergence: {t: 2π}", "convergence: t = 6.28319 is out of range"),
        ("negative: {t: 8π/5}", "0 < t < π"),
        ("convergence: {n_c: {max: 40}}", "n_c = 40 needs too much memory"),
        ("{memory_limit_mb: 500, convergence: {n_c: {max: 20}}}", "n_c ≤ 15 fits"),
        ("convergence: {k_min: 8}", "k_min = 8 must be a whole number from 1 to 7"),
        ("convergence: {n_c: 5}", "is not a range"),
        ("convergence: {n_c: {min: 12}}", "min = 12 is above max = 11"),
        ("convergence: {problems: 0}", "convergence.problems"),
        ("fit: {t_range: [pi, 1]}", "t_range is out of range"),
        ("amplification: {kappa: [500]}", "raise n_c"),
        ("systems: [{name: a, A: missing, b: missing}]", "there is no file 'missing'"),
        ("systems: [{name: 1_2344, A: A, b: b}]", "as 12344, not as text: put it in quotes"),
        ("systems: [{name: ../a, A: A, b: b}]", "systems.0.name"),
        ("convergence: {kappa_bound: 10}", "Give that key in one of `experiments`"),
        ("convergence: {t: [pi, 3]}", "write vary: {t: [pi, 3]} in one of `experiments`"),
        ("experiments: [{name: a, t: [pi, 3]}]", "write vary: {t: [pi, 3]}"),
        (
            "experiments: [{name: a, vary: {t: [pi, 7], dimension: [2]}}]",
            "experiment a: with t = 7, dimension = 2: t = 7 is out of range",
        ),
        ("experiments: [{name: a, vary: {signed: [no, yes]}}]", "with signed = true: t = 5.02655"),
        ("experiments: [{name: a, vary: {k_min: [1, 8]}}]", "with k_min = 8: k_min = 8 must be"),
        ("experiments: [{name: a, k_min: 2, kappa_bound: 5}]", "leave one of the two out"),
        ("experiments: [{name: a, kappa_bound: tight}]", "give a number from 1 to 1e12, exact"),
        ("experiments: [{name: a, t: 1, vary: {t: [2]}}]", "t is both fixed and varied"),
        ("experiments: [{name: a, vary: {t: [pi, 2*pi/2]}}]", "vary has t = π twice"),
        ("experiments: [{name: a, vary: {t: [1], k_min: [1], problems: [1]}}]", "up to two keys"),
        ("experiments: [{name: a, vary: {seeds: [1]}}]", "unknown key 'seeds'"),
        ("experiments: [{name: a, n_c: {max: 2}}]", "min = 3 above max = 2"),
        ("experiments: [{name: a, n_c: {max: 999999999999}}]", "needs too much memory"),
        ("experiments: [{name: a, algorithms: [hamm]}]", "'hamm' is unknown: choose from hhl"),
        ("experiments: [{name: a, algorithms: [hann], n_c: {min: 1}}]", "'hann': the clock hann"),
        ("experiments: [{name: a, problems: 1000000}]", "18,000,000 rows, past the limit"),
        (f"experiments: [{{name: a, vary: {{problems: {[*range(1, 38)]}}}}}]", "limit of 36"),
        ("experiments: [{name: a, seed: 1}]", "give it at the top"),
        ("seed: [1, 2]", "write vary: {seed: [1, 2]}"),
        ("experiments: [{name: a, vary: {seed: [-1]}}]", "less than the minimum of 0"),
        ("experiments: [{name: a, x: t}]", "x = t is not varied"),
        ("experiments: [{name: a, x: kappa, vary: {kappa: [2, [2, 4]]}}]", "vary has [2, 4]"),
        ("experiments: [{name: a, x: kappa_bound, vary: {kappa_bound: [~]}}]", "vary has null"),
        (f"experiments: [{{name: a, x: seed, vary: {{seed: {[*range(401)]}}}}}]", "limit of 400"),
        ("experiments: [{name: a, vary: {t: pi}}]", "not a list: write it like [pi]"),
        ("experiments: [{name: a}, {name: A}]", "the name 'A' is used twice"),
        ("algorithms: {hhl: {clock: hann}}", "algorithms.hhl: that name belongs to a built-in"),
        ("algorithms: {=x: {clock: hann}}", "starts with none of"),
        ("algorithms: {mine: {clock: hnn}}", "algorithms.mine: clock = 'hnn' is unknown"),
        ("algorithms: {mine: {clock: ('kaiser', 8)}}", "like [kaiser, 8]"),
        ("algorithms:\n mine:\n  clock: ('kaiser', 8)", "write [kaiser, 8]"),
        ("experiments: [{name: a, vary: {clock: [hann]}}]", "define one algorithm for each value"),
        ("experiments: [{name: a, vary: {kappa: [2, 2.0]}}]", "vary has kappa = 2 twice"),
        (f"experiments: [{{name: a, algorithms: {[*'abcdefghijklm']}}}]", "from 1 to 12"),
        (
            "{memory_limit_mb: 1000, experiments: [{name: a, backend: analytic, n_c: {max: 26}}]}",
            "n_c = 22 needs about 1120 MB",
        ),
        ("algorithms: {mine: {angles: 3}}", "unknown key 'angles'"),
        ("algorithms: {mine: hann}", "write it like mine.py:MINE"),
        ("algorithms: {mine: 'gone.py:MINE'}", "there is no file 'gone.py:MINE'"),
    ],
)
def test_a_fault_is_one_line_that_names_the_key(changes, message):
    with pytest.raises(ValueError, match=re.escape(message)) as error:
        resolved(changes)
    assert "\n" not in str(error.value)


@pytest.mark.parametrize(
    ("saved", "message"),
    [
        (b"fit:\n  k_min: 1\nfit:\n  times: 2", "line 3: 'fit' is given twice"),
        (b"fit:\n\tk_min: 1", "line 2 is not valid YAML"),
        ("# café\nseed: 1".encode("cp1252"), "not UTF-8"),
    ],
)
def test_faults_in_the_file(tmp_path, saved, message):
    (tmp_path / "config.yaml").write_bytes(saved)
    with pytest.raises(ValueError, match=message):
        check_file(tmp_path / "config.yaml")


def test_every_key_is_documented():
    def keys(schema):
        schema = schema.get("additionalProperties") or schema
        for name, each in schema.get("items", schema).get("properties", {}).items():
            yield from (name, *keys(each))

    page = (ROOT / "config/README.md").read_text()
    assert [key for key in keys(SCHEMA) if not re.search(rf"`(\w+\.)?{key}`", page)] == []


def test_a_range_includes_both_ends():
    assert as_arguments(resolved("fit: {n_c: {min: 3, max: 5}}")["fit"])["n_c"] == [3, 4, 5]


@pytest.mark.parametrize(
    "changes",
    [
        "convergence: {kappa: [8, 2]}",
        "noise: {kappa: [8, 2]}",
        "experiments: [{name: a, vary: {kappa: [[8, 2]]}}]",
    ],
)
def test_a_reversed_kappa_is_refused(changes):
    with pytest.raises(ValueError, match=r"must be \[lowest, highest\]"):
        resolved(changes)


def test_an_experiment_draws_one_column_or_several():
    entries = "experiments: [{name: a}, {name: b, x: cost, y: [infidelity, norm_error]}]"
    axes = [(each["x"], each["y"]) for each in resolved(entries)["experiments"]]
    assert axes == [("n_c", "infidelity"), ("cost", ["infidelity", "norm_error"])]
    for wrong in "y: fidelity", "y: [infidelity, fidelity]", "x: fidelity":
        with pytest.raises(ValueError, match="'fidelity' is not one of"):
            resolved(f"experiments: [{{name: a, {wrong}}}]")


def test_the_differences_from_the_default_run():
    frozen = yaml.safe_load((ROOT / "workflow/report/default_settings.yaml").read_bytes())
    default = typed(frozen, SCHEMA)
    assert differences(resolved("{threads: 2, convergence: {t: 1.6π}}"), default) == []
    changed = resolved("{seed: 7, fit: {t_range: [1, 1.99π]}, negative: {n_c: {max: 5}}}")
    assert differences(changed, default) == [
        "`seed` = 7",
        "`fit.t_range` = [1, 1.99π]",
        "`negative.n_c` = 3 to 5",
    ]


def test_the_robustness_example_varies_the_seed_of_its_studies():
    config = resolved((ROOT / "config/examples/robustness.yaml").read_text())
    studies = dict(experiment_studies(config))
    seeds = [(each.seed, each.columns["seed"]) for name, each in studies.items() if "seed" in name]
    assert seeds == [(seed, seed) for seed in range(1, 21)]
    assert {each.seed for name, each in studies.items() if "seed" not in name} == {config["seed"]}
