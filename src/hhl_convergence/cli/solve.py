"""`hhl-convergence solve`: from two files to an answer."""

from argparse import Namespace

from hhl_convergence.capacity import MAX_NOISY_SECONDS, MAX_SHOTS, noisy_seconds
from hhl_convergence.cli.answer import Answer, as_json, as_text
from hhl_convergence.cli.export import export, requested
from hhl_convergence.cli.progress import plain_warnings, progress
from hhl_convergence.parameters import whole_number
from hhl_convergence.readers.systems import read_system
from hhl_convergence.solver.counts import Sample
from hhl_convergence.solver.solution import Solution
from hhl_convergence.solver.solve import solve_aloud

OPTIONS = "tolerance", "algorithm", "backend", "n_c", "kappa_bound"


def solve_files(arguments: Namespace) -> None:
    check_shots(arguments)
    exports, sample, resources = requested(arguments), None, None
    with plain_warnings(), progress() as announce:
        announce("reading the files")
        system = read_system(arguments.A, arguments.b)
        options = {name: getattr(arguments, name) for name in OPTIONS}
        try:
            solution = solve_aloud(system.A, system.b, **options, announce=announce)
        except ValueError as error:
            raise ValueError(f"{arguments.A}, {arguments.b}: {error}") from None
        for kind, path in exports.items():
            announce(f"writing {kind}")
            export(solution, kind, path)
        if arguments.shots:
            announce("taking the shots")
            sample = take_shots(solution, arguments.shots, arguments.noise, arguments.seed)
        if arguments.resources:
            announce("counting the gates")
            resources = solution.resources()
    answer = Answer(solution, [*system.notes, *solution.steps], sample, resources)
    print((as_json if arguments.json else as_text)(answer, arguments))


def check_shots(arguments: Namespace) -> None:
    if arguments.shots is not None:
        whole_number("--shots", arguments.shots, MAX_SHOTS)
    elif arguments.noise is not None or arguments.seed is not None:
        raise ValueError("--noise and --seed apply to shots: add --shots")
    if arguments.noise is not None and not 0 <= arguments.noise <= 1:
        raise ValueError(f"--noise = {arguments.noise:g} is a probability: choose one from 0 to 1")


def take_shots(solution: Solution, shots: int, noise: float | None, seed: int | None) -> Sample:
    if not noise:
        return solution.sample(shots, None, seed)
    from hhl_convergence.running.devices import noisy_backend

    dimension = 2 ** (solution.num_qubits - solution.n_c - 1)
    seconds = noisy_seconds(solution.n_c, dimension, shots)
    if seconds > MAX_NOISY_SECONDS:
        raise ValueError(
            f"noise on {solution.num_qubits} qubits takes about {seconds / 60:.0f} min, past the "
            f"limit of {MAX_NOISY_SECONDS // 60}: a looser tolerance needs fewer qubits, and the "
            "algorithm 'tuned' the fewest"
        )
    return solution.sample(shots, noisy_backend(noise), seed)
