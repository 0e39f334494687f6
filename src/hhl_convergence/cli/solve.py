"""`hhl-convergence solve`: from two files to an answer."""

import json
import math
import signal
import sys
import threading
import time
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from hhl_convergence.bookkeeping.results import atomic
from hhl_convergence.readers.systems import read_system
from hhl_convergence.solver.solve import Solution, solve_aloud


def solve_files(arguments: Namespace) -> None:
    A, b = arguments.A, arguments.b
    exports = {kind: path for kind in ("qpy", "qasm") if (path := getattr(arguments, kind))}
    for path in exports.values():
        if Path(path).resolve() in (Path(A).resolve(), Path(b).resolve()):
            raise ValueError(f"{path}: this is an input file: save the circuit under another name")
    if len({Path(path).resolve() for path in exports.values()}) < len(exports):
        raise ValueError(f"{arguments.qpy}: both formats would go here: give each its own file")
    with progress() as announce:
        announce("reading the files")
        system = read_system(A, b)
        options = arguments.tolerance, arguments.algorithm, arguments.backend, arguments.n_c
        try:
            solution = solve_aloud(system.A, system.b, *options, announce)
        except ValueError as error:
            raise ValueError(f"{A}, {b}: {error}") from None
        for kind, path in exports.items():
            announce(f"writing {kind}")
            export(solution, kind, path)
    steps = [*system.notes, *solution.steps]
    print((as_json if arguments.json else as_text)(solution, steps, arguments))


def export(solution: Solution, kind: str, path: str) -> None:
    from qiskit import qasm3, qpy

    try:
        with atomic(path) as stream:
            if kind == "qpy":
                qpy.dump(solution.circuit, stream)
            else:  # or angles within 1e-9 of a fraction of π would be rounded to it
                stream.write(qasm3.dumps(solution.circuit, disable_constants=True).encode())
    except OSError as error:
        raise ValueError(f"{path}: cannot be written ({error.strerror}): choose another") from None


def as_json(solution: Solution, steps: list[str], arguments: Namespace) -> str:
    names = "error_bound", "n_c", "num_qubits", "success_probability", "t", "k_min", "kappa"
    return json.dumps(
        {"x_re": solution.x.real.tolist(), "x_im": solution.x.imag.tolist()}
        | {name: getattr(solution, name) for name in names}
        | {"algorithm": arguments.algorithm, "backend": arguments.backend, "steps": steps}
    )


def as_text(solution: Solution, steps: list[str], arguments: Namespace) -> str:
    bound, n_c = solution.error_bound, solution.n_c
    digits = min(17, max(6, 3 - math.floor(math.log10(bound))))
    unit = 10 ** (math.floor(math.log10(bound)) - 2)
    lines = [
        *(f"x[{index}] = {value: .{digits}g}" for index, value in enumerate(solution.x)),
        "",
        f"relative error       at most {math.ceil(bound / unit) * unit:.2e}, guaranteed",
        f"qubits               {solution.num_qubits}: "
        f"{solution.num_qubits - n_c - 1} system, {n_c} clock, 1 flag",
        f"success probability  {solution.success_probability:.3g}",
        f"algorithm            {arguments.algorithm} on {arguments.backend}, with "
        f"t = {solution.t:.4g} and k_min = {solution.k_min} for kappa = {solution.kappa:.4g}",
        "",
        "What was done to the system:",
        *(f"  - {step}" for step in steps),
    ]
    encoding = sys.stdout.encoding or "utf-8"
    return "\n".join(lines).encode(encoding, "backslashreplace").decode(encoding)


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """On a terminal, keep one line that tells the stage and the time gone by."""
    if not sys.stderr.isatty():
        yield lambda stage: None
        return
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Python would wait for Aer to finish
    started, done, current = time.monotonic(), threading.Event(), ""

    def show(stage: str) -> None:
        nonlocal current
        current, elapsed = stage, time.monotonic() - started
        print(f"\r\x1b[K{stage}... {elapsed:.0f} s", end="", file=sys.stderr, flush=True)

    def tick() -> None:
        while not done.wait(0.5):
            show(current)

    ticker = threading.Thread(target=tick, daemon=True)
    ticker.start()
    try:
        yield show
    finally:
        done.set()
        ticker.join()
        print("\r\x1b[K", end="", file=sys.stderr, flush=True)
