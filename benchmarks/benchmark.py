"""Measure the figures of docs/performance.md: ./run python benchmarks/benchmark.py [PART ...]"""

import argparse
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from math import pi
from pathlib import Path
from typing import Any
from unittest import mock

from checking import check_circuit
from measuring import in_new_process, peak_mb, timed, use_one_thread

ROOT = Path(__file__).parents[1]
T_PAPER, SIZES, PROBLEMS = 8 * pi / 5, range(3, 12), 50


@contextmanager
def aers_times() -> Iterator[dict[str, float]]:
    """The seconds that Aer reports: for simulating circuits, and for its jobs, which bind too."""
    from qiskit_aer import AerJob

    times, result_of = {"circuits": 0.0, "jobs": 0.0}, AerJob.result

    def recording(job: AerJob) -> Any:
        result = result_of(job)
        times["circuits"] += sum(experiment.time_taken for experiment in result.results)
        times["jobs"] += result.time_taken
        return result

    with mock.patch.object(AerJob, "result", recording):
        yield times


def circuits() -> None:
    """Figure 3's circuits on one thread, beside Aer's own time and the paper's construction."""
    use_one_thread()
    from qiskit.quantum_info import Statevector

    from hhl_convergence.circuits.exact import blocks_for
    from hhl_convergence.circuits.rotation import rotation_per_k
    from hhl_convergence.model.ensembles import random_problem
    from hhl_convergence.model.parameters import Parameters
    from hhl_convergence.simulation import aer

    problems = [random_problem(2410, index) for index in range(PROBLEMS)]

    def as_in_the_paper(parameters: Parameters) -> Any:
        blocks = blocks_for(problems[0], parameters).using(rotation=rotation_per_k(parameters))
        return aer.read_branch(Statevector(blocks.circuit()), problems[0], parameters)

    def one_pass() -> tuple[float, float, dict]:
        with aers_times() as own:
            runs = {n: timed(list, aer.branches(problems, Parameters(n, T_PAPER))) for n in SIZES}
        return sum(seconds for seconds, _ in runs.values()), own["circuits"], runs

    total, own, ours = sorted(one_pass() for _ in range(3))[1]  # the median
    count = PROBLEMS * len(SIZES)
    print(f"{count} circuits: {total:.2f} s, {total / own:.1f} times Aer's own {own:.2f} s")
    for n_c in 4, 6, 8, 10:
        seconds, branch = timed(as_in_the_paper, Parameters(n_c, T_PAPER))
        each, first = ours[n_c][0] / PROBLEMS, ours[n_c][1][0]
        if abs(branch.x - first.x).max() > 1e-8:
            sys.exit(f"the two constructions disagree at n_c = {n_c}")
        print(
            f"n_c = {n_c}: {1e3 * each:.1f} ms a circuit; the paper's construction takes "
            f"{seconds:.2f} s, {seconds / each:,.0f} times as long"
        )


def one_sweep(count: int, d: int = 2) -> str:
    """The median of three passes, after one that loads the libraries."""
    use_one_thread()
    import hhl_convergence as hc

    problems, passes = hc.random_problems(count, d), []
    hc.sweep(problems[:1])
    for _ in range(3):
        with aers_times() as own:
            passes.append((timed(hc.sweep, problems)[0], own["jobs"], own["circuits"]))
    total, jobs, simulating = sorted(passes)[1]
    return (
        f"sweep, {count} problems, d = {d}: {total:.2f} s, {peak_mb()} MB; {total / jobs:.2f} "
        f"times Aer's jobs, and {total / simulating:.2f} times its simulating alone"
    )


def sweep() -> None:
    for d in 2, 3, 4, 8, 16:
        print(in_new_process(one_sweep, PROBLEMS, d))
    print(in_new_process(one_sweep, 10 * PROBLEMS))


def windows() -> None:
    """Other clocks beside the sine clock, at n_c = 11, as the best of nine calls."""
    use_one_thread()
    import numpy as np

    import hhl_convergence as hc

    ((A, b),) = hc.random_problems(1)
    clocks: dict[str, Any] = {"sine": "sine", "Hann": "hann", "a lopsided ramp": np.arange}
    for backend in "aer", "analytic":
        for name, clock in clocks.items():
            setting = A, b, 11, T_PAPER, hc.Algorithm(clock)
            seconds = min(timed(hc.simulate, *setting, backend=backend)[0] for _ in range(9))
            print(f"{name} on {backend}: {1e3 * seconds:.2f} ms")


def one_problem(backend: str, d: int, n_c: int) -> str:
    from hhl_convergence import simulate
    from hhl_convergence.model.ensembles import random_problem

    problem = random_problem(2410, 0, d)
    seconds, _ = timed(simulate, problem.matrix, problem.b, n_c, T_PAPER, backend=backend)
    return f"{backend}, d = {d}, n_c = {n_c}: {seconds:.1f} s, {peak_mb()} MB"


def one_tuned(backend: str, d: int, kappa: float, tolerance: float) -> str:
    """A random non-Hermitian matrix, which is embedded and so needs the signed rule."""
    import numpy as np

    from hhl_convergence import solve

    rng = np.random.default_rng(2410)
    left, right = (np.linalg.qr(rng.normal(size=(d, d)))[0] for _ in range(2))
    A, b = left * np.geomspace(1, kappa, d) @ right, rng.normal(size=d)
    seconds, solution = timed(solve, A, b, tolerance, "tuned", backend)
    case = f"{backend}, d = {d}, κ = {kappa:g}, to {tolerance:g}"
    return f"tuned on {case}: n_c = {solution.n_c}, {seconds:.1f} s, {peak_mb()} MB"


def tuned() -> None:
    cases = [("analytic", 2, 100, 1e-9), ("analytic", 2, 1e4, 1e-7), ("aer", 64, 600, 1e-3)]
    for case in cases:
        print(in_new_process(one_tuned, *case))


def one_chain(evolution: str, qubits: int, kappa: float, tolerance: float, run: bool) -> str:
    """The time includes the imports."""
    started = time.perf_counter()
    from qiskit import QuantumCircuit

    import hhl_convergence as hc
    from hhl_convergence.solver.studies.ising import ising

    A, b = ising(qubits, kappa), QuantumCircuit(qubits)
    b.h(range(qubits))
    work = hc.solve if run else hc.plan
    result = work(A, b, tolerance, "tuned", evolution=evolution, spectrum=(1 / kappa, 1))
    cost = result.resources()
    return (
        f"{work.__name__}, {evolution}, n = {qubits}, κ = {kappa}, to {tolerance:g}: "
        f"n_c = {result.n_c}, {cost.num_qubits} qubits, {cost.two_qubit_gates:,} CX, "
        f"{cost.repetitions:.0f} runs, {time.perf_counter() - started:.1f} s, {peak_mb()} MB"
    )


def trotter() -> None:
    solved = [(10, 10, 1e-3, True), (12, 10, 1e-3, True)]
    for case in *solved, (50, 10, 1e-3, False), (10, 10, 1e-6, False):
        print(in_new_process(one_chain, "trotter", *case))


def walk() -> None:
    planned = [(10, 10, 1e-6), (10, 10, 1e-9), (10, 100, 1e-6), (50, 10, 1e-9)]
    for case in planned:
        print(in_new_process(one_chain, "walk", *case, False))
    print(in_new_process(one_chain, "walk", 8, 10, 1e-8, True))


def long_chain() -> None:
    """At the limit on the qubits of a Pauli sum."""
    for evolution in "walk", "trotter":
        print(in_new_process(one_chain, evolution, 1000, 10, 1e-3, False))


def counting() -> None:
    import numpy as np

    from hhl_convergence import plan

    rng = np.random.default_rng(2410)
    basis = np.linalg.qr(rng.normal(size=(64, 64)))[0]
    planned = plan(basis * np.geomspace(1, 10, 64) @ basis.T, rng.normal(size=64), 1e-3, "tuned")
    seconds, resources = timed(planned.resources)
    print(f"resources, d = 64: {resources.two_qubit_gates:,} CX, {seconds:.1f} s, {peak_mb()} MB")


def large() -> None:
    for case in ("aer", 2, 20), ("aer", 64, 11), ("analytic", 2, 24):
        print(in_new_process(one_problem, *case))


def snakemake(directory: str, *arguments: str, root: Path = ROOT) -> str:
    import pandas as pd

    command = [sys.executable, "-m", "snakemake", "-s", str(root / "Snakefile"), "-d", directory]
    seconds, _ = timed(
        subprocess.run, [*command, "-c2", *arguments], capture_output=True, check=True
    )
    jobs = [pd.read_table(file) for file in Path(directory).glob("logs/**/*.tsv")]
    return f"{seconds:.1f} s, largest job {pd.concat(jobs).max_rss.max():.0f} MB"


def workflow() -> None:
    with tempfile.TemporaryDirectory() as directory:
        print("the whole workflow:", snakemake(directory))
        print("nothing to do:", snakemake(directory).split(",")[0])
    with tempfile.TemporaryDirectory() as directory:
        print("the target paper:", snakemake(directory, "paper"))


def compare(commit: str) -> None:
    """The whole workflow, in turns with that of a commit from this clone's history."""
    with tempfile.TemporaryDirectory() as clone:
        subprocess.run(["git", "clone", "--quiet", ROOT, clone], check=True)
        subprocess.run(["git", "-C", clone, "checkout", "--quiet", commit], check=True)
        for name, root in [(commit, Path(clone)), ("this checkout", ROOT)] * 2:
            with tempfile.TemporaryDirectory() as directory:
                print(f"the whole workflow of {name}:", snakemake(directory, root=root))


def growth() -> None:
    for figure, key in ("convergence", "problems"), ("fit", "eigenvalues"):
        for count in 50, 500:
            with tempfile.TemporaryDirectory() as directory:
                arguments = f"figures/{figure}.png", "--config", f"{figure}={{{key}: {count}}}"
                print(f"{figure}, {count} {key}:", snakemake(directory, *arguments))


if __name__ == "__main__":
    every = (
        circuits,
        sweep,
        windows,
        check_circuit,
        large,
        tuned,
        trotter,
        walk,
        long_chain,
        counting,
        workflow,
        growth,
    )
    parts = {part.__name__: part for part in every}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(parts)}")
    parser.add_argument("--compare", metavar="COMMIT", help="time its workflow beside ours")
    arguments = parser.parse_args()
    chosen = arguments.parts or ([] if arguments.compare else list(parts))
    if unknown := set(chosen) - set(parts):
        parser.error(f"unknown part {unknown.pop()}: choose from {', '.join(parts)}")
    for name in chosen:
        in_new_process(parts[name])  # so that no part inherits another's memory
    if arguments.compare:
        compare(arguments.compare)
