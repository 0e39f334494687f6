"""Every confirmed claim is overturned by a fault in the code that makes its tables.

Spoiling a finished table cannot reveal a study that compares a thing with itself. Here each fault
is planted upstream, and the studies that it should reach are run again at a small size.
"""

import re
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from qiskit import QuantumCircuit
from support import ROOT

from hhl_convergence.circuits import amplification as grover
from hhl_convergence.circuits import exact, hhl, rotation
from hhl_convergence.circuits.clock import fourier
from hhl_convergence.circuits.multiplexer import MultiplexedRY
from hhl_convergence.model import sweeps
from hhl_convergence.model.algorithms import ALGORITHMS
from hhl_convergence.model.clocks import SINE
from hhl_convergence.model.ensembles import diagonal_problem, random_problem
from hhl_convergence.model.parameters import PAPER_T, Parameters, paper_t
from hhl_convergence.replication.appendices_b_c import appendix_b, appendix_c, asymptotics
from hhl_convergence.replication.appendices_b_c.arithmetic import Doubles, Point, Precise
from hhl_convergence.replication.appendices_b_c.bounds import TrialGrid
from hhl_convergence.replication.appendix_a import equations
from hhl_convergence.replication.claims import CLAIMS
from hhl_convergence.replication.complexity import (
    cost,
    distance_bounds,
    gate_counts,
    paper_models,
    scaling,
)
from hhl_convergence.replication.complexity.awkward import awkward
from hhl_convergence.replication.complexity.extremes import kappa_bounds
from hhl_convergence.replication.readout import estimation
from hhl_convergence.replication.readout.amplification import amplification
from hhl_convergence.simulation import aer
from hhl_convergence.simulation.convergence import convergence
from hhl_convergence.theory import response
from hhl_convergence.theory.amplitudes import CLOSED_FORMS

LARGE = range(8, 13)


def formulas():
    return {"equations": equations.equations(seed=0)}


def remarks():
    return {"examples": equations.examples(seed=0), "clock_states": equations.clock_states()}


def steps():
    sweep = TrialGrid([4], phases=8)
    tables = sweep.check(appendix_b.STEPS), sweep.check(appendix_c.STEPS)
    return dict(zip(["bound_eps1", "bound_eps2"], tables, strict=True))


def sums():
    tables = {"bound_points": TrialGrid([10], phases=200).curves()}
    for name in "orders", "negative_orders", "negative_edge":
        tables[name] = getattr(asymptotics, name)(LARGE)
    return tables


def random_runs():
    def runs(names, signed):
        problems = {index: random_problem(0, index, 2, signed, (2, 3)) for index in range(20)}
        algorithms = {name: ALGORITHMS[name] for name in names}
        sweep = sweeps.Sweep(range(6, 11), paper_t(signed), algorithms, signed=signed)
        return convergence(problems, sweep)

    positive = runs(["hhl", "variant", "improved"], signed=False)
    negative = runs(["variant", "improved"], signed=True)
    return {"simulation": positive, "negative": negative, "negative_unsigned": negative}


def scalings():
    table = scaling.sweep([4, 5, 6], range(4, 13), PAPER_T)
    return {"scaling": table, "exponents": scaling.exponents(table), "awkward": awkward()}


def counts():
    return {"gate_counts": gate_counts.gate_counts(range(4, 13))}


def targets():
    tables = scalings()
    return tables | {"cost": cost.cost(tables["scaling"], small(counts)["gate_counts"])}


def rounds():
    tables = amplification([3], 4, PAPER_T, trials=250, seed=0)
    return dict(zip(["amplification_rounds", "amplification"], tables, strict=True))


def shots():
    problem, parameters = diagonal_problem([0.5, 1]), Parameters(4, PAPER_T, k_min=3)
    (branch,) = aer.branches([problem], parameters)
    return {
        "observable_shots": estimation.sampling(problem, parameters, branch, 10_000, seed=0),
        "repetitions": estimation.repetitions(problem, PAPER_T, [5, 7, 9], seed=0),
    }


small = cache(lambda study: study())
STUDIES = formulas, remarks, steps, sums, random_runs, scalings, counts, targets, rounds, shots


def fault(owner, name, spoil):
    """Replace a function by `spoil(original, *arguments)`."""
    original = getattr(owner, name)
    return lambda patch: patch.setattr(owner, name, lambda *a, **k: spoil(original, *a, **k))


def times(owner, name, factor):
    return fault(owner, name, lambda original, *a: factor * original(*a))


def swapped_postselections(patch):
    variant, improved = ALGORITHMS["variant"], ALGORITHMS["improved"]
    patch.setitem(ALGORITHMS, "variant", improved)
    patch.setitem(ALGORITHMS, "improved", variant)


def larger_sine(original, point, *arguments):
    original(point, *arguments)
    point.s = point.s * point.T


def halved_integrals(patch):
    for arithmetic in Doubles, Precise:
        times(arithmetic, "integral", 0.5)(patch)


def dearer_blocks(patch):
    patch.setattr(gate_counts, "prepare_clock", lambda n_c, *_, **__: fourier(n_c))
    fault(hhl, "fourier", lambda original, n_c: original(n_c).repeat(n_c))(patch)
    patch.setattr(gate_counts, "rotation_at", lambda k, a, n_c: MultiplexedRY(np.ones(2**n_c)))


def one_rotation(original, parameters):
    circuit = QuantumCircuit(parameters.n_c + 1)
    circuit.cry(1, 0, parameters.n_c)
    return circuit


FAULTS = {
    # A block of the circuit
    "no QFT": (fault(hhl, "fourier", lambda _, n_c: QuantumCircuit(n_c)), [formulas, remarks]),
    "the sine clock for all": (
        fault(hhl, "prepare_clock", lambda clock, n_c, *_: clock(n_c, SINE)),
        [formulas, remarks],
    ),
    "b is not loaded": (fault(exact, "load", lambda *_: QuantumCircuit(1)), [shots]),
    "no reflections": (fault(grover, "_flip_sign", lambda *_, **__: None), [rounds]),
    "the postselections swapped": (swapped_postselections, [random_runs, targets]),
    "dearer blocks": (dearer_blocks, [counts]),
    "one rotation for all k": (fault(hhl, "multiplexed_rotation", one_rotation), [counts]),
    # An angle
    "angles that shrink with k_min": (
        fault(rotation, "rotation_angles", lambda angles, p: angles(p) / p.k_min**2),
        [rounds],
    ),
    "no sign in Eq. (33)": (
        fault(response, "clock_values", lambda values, k, p: map(abs, values(k, p))),
        [sums],
    ),
    "k_min ignored": (
        fault(response, "clock_values", lambda values, k, p: values(k, replace(p, k_min=1))),
        [scalings],
    ),
    # An amplitude
    "the uniform clock's α for all": (
        lambda patch: patch.setitem(CLOSED_FORMS, "sine", CLOSED_FORMS["uniform"]),
        [scalings],
    ),
    "|α|² three times too large": (times(Point, "expect", 3), [steps]),
    "|α|² three times too small": (times(Point, "expect", 1 / 3), [steps, sums]),
    "sin²(X/2) times T": (fault(Point, "__init__", larger_sine), [steps, sums]),
    # A printed formula
    "Eq. (2), with its blocks swapped": (
        fault(equations, "embed", lambda embed, A, b: embed(A.conj().T, b)),
        [remarks],
    ),
    "Eq. (20), without its logarithm": (fault(appendix_b, "eps1", lambda _, p: 1 / p.X), [sums]),
    "Eq. (21), with a larger floor": (times(appendix_c, "floor_appendix_c", 100), [sums]),
    "Eq. (28), squared twice": (
        fault(distance_bounds, "improved", lambda f, X: f(X) ** 4),
        [shots],
    ),
    "Eq. (32), on the other branch": (
        fault(paper_models, "lambertw", lambda W, z, k: W(z)),
        [remarks],
    ),
    "Eq. (42), with half the integral": (halved_integrals, [steps]),
}


def failing(sound, remade):
    tables = sound | remade
    reached = [claim for claim in CLAIMS if remade.keys() & claim.tables]
    judged = [claim.judge(tables) for claim in reached if set(claim.tables) <= tables.keys()]
    return {claim["id"] for claim in judged if claim["verdict"] in ("qualified", "contradicted")}


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_every_confirmed_claim_is_overturned_by_a_fault(monkeypatch):
    page = (ROOT / "docs/claims.md").read_text()
    confirmed = set(re.findall(r"\(`([\w-]+)`[^`]*</details> \| confirmed \|", page))
    confirmed.remove("bounded-entries")  # a proof, which reads no table
    # Two slow parts that no confirmed claim reads.
    monkeypatch.setattr(gate_counts, "LARGEST_PER_K", 0)
    monkeypatch.setattr(cost, "_with_tuned", lambda *_: [])
    sound = {name: table for study in STUDIES for name, table in small(study).items()}
    sound["kappa_bounds"] = kappa_bounds()
    assert len(confirmed) > 50
    assert not failing({}, sound) & confirmed

    overturned = set()
    for name, (plant, studies) in FAULTS.items():
        with pytest.MonkeyPatch.context() as patch:
            plant(patch)
            found = failing(sound, {k: v for study in studies for k, v in study().items()})
        assert found & confirmed, f"{name} goes unnoticed"
        overturned |= found
    assert sorted(confirmed - overturned) == []
