"""The `hhl-convergence` command. The parser loads no numerical library, so `--help` is instant."""

import argparse
import sys
from collections.abc import Sequence

from hhl_convergence import __version__, capacity
from hhl_convergence.parameters import ALGORITHMS

SOLVE_EXAMPLE = """example:
  printf '2, -1\\n-1, 2\\n' > A.csv
  printf '1\\n0\\n' > b.csv
  hhl-convergence solve A.csv b.csv --tolerance 1e-4
"""
SOLVE_NOTES = f"""
algorithms:
  improved is the paper's, with a Hadamard clock, and hhl-improved has the sine clock.
  tuned has a tapered clock and fitted angles, and needs the fewest clock qubits.

files:
  CSV, TSV or whitespace text, Matrix Market, .npy, .npz, .mat and .xlsx, also compressed,
  or a matrix pasted from NumPy, JSON, MATLAB, Julia or Mathematica.
  Of several arrays in a file, A and b are taken; FILE:NAME chooses another.

size limits:
  dimension {capacity.MAX_DIMENSION}, files of {capacity.MAX_FILE_BYTES >> 20} MiB; on Aer, \
{capacity.MAX_CLOCK_QUBITS["aer"]} clock qubits and {capacity.MAX_AER_QUBITS} in all, \
fewer at large dimension;
  {capacity.MAX_TUNED_CLOCK} clock qubits for tuned
"""
REPRODUCE_EXAMPLE = "  hhl-convergence reproduce --cores 2 --directory out\n"


def parser() -> argparse.ArgumentParser:
    raw = argparse.RawDescriptionHelpFormatter
    top = argparse.ArgumentParser(
        prog="hhl-convergence",
        description="Replicate arXiv:2410.18736, or run its algorithms on your own linear system.",
        epilog=SOLVE_EXAMPLE + REPRODUCE_EXAMPLE,
        formatter_class=raw,
    )
    top.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = top.add_subparsers(dest="command", required=True)

    solve = commands.add_parser(
        "solve",
        help="solve Ax = b to a guaranteed error",
        description="Solve Ax = b by simulating the HHL circuit, to a guaranteed error.\n"
        "This is for studying the algorithm: exp(iAt) and the spectrum are computed classically.",
        epilog=SOLVE_EXAMPLE + SOLVE_NOTES,
        formatter_class=raw,
    )
    solve.add_argument("A", help="file with a square matrix")
    solve.add_argument("b", help="file with one row or column")
    solve.add_argument("--tolerance", type=float, help="relative error to guarantee (1e-3)")
    solve.add_argument("--n-c", type=int, help="fix the clock qubits, and get the bound for them")
    pure = ", ".join(name for name, each in ALGORITHMS.items() if each.postselects_clock)
    solve.add_argument("--algorithm", default="hhl-improved", help=f"{pure} (%(default)s)")
    solve.add_argument(
        "--kappa-bound", type=float, help="bound on the condition number, which sets the angles"
    )
    solve.add_argument("--backend", default="aer", help="aer or analytic (%(default)s)")
    solve.add_argument("--json", action="store_true", help="print one JSON object")
    solve.add_argument("--qpy", metavar="FILE", help="save the circuit as QPY")
    solve.add_argument("--qasm", metavar="FILE", help="save the circuit as OpenQASM 3")
    solve.add_argument("--shots", type=int, help="also measure the circuit this many times")
    solve.add_argument(
        "--noise", type=float, metavar="P", help="depolarise the shots, by P per two-qubit gate"
    )
    solve.add_argument("--seed", type=int, help="seed of the shots")
    solve.add_argument("--resources", action="store_true", help="count the gates and the depth")

    reproduce = commands.add_parser(
        "reproduce",
        help="regenerate every figure, table and verdict",
        description="Run the workflow. Any other argument is passed on to Snakemake.",
        epilog="example:\n" + REPRODUCE_EXAMPLE,
        formatter_class=raw,
        allow_abbrev=False,
    )
    reproduce.add_argument("--directory", "-d", required=True, help="where the results go")
    reproduce.add_argument("--cores", "-c", default="all", help="cores to use (%(default)s)")
    return top


def main(argv: Sequence[str] | None = None) -> int:
    arguments, rest = parser().parse_known_args(argv)
    try:
        if arguments.command == "reproduce":
            from hhl_convergence.cli.reproduce import reproduce

            reproduce(arguments.directory, arguments.cores, rest)
        else:
            from hhl_convergence.cli.solve import solve_files

            solve_files(parser().parse_args(argv))
    except (ValueError, RuntimeError) as error:
        print(f"hhl-convergence: {error}", file=sys.stderr)
        return 1
    return 0
