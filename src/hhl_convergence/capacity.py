"""The stated limits on size. They are checked before anything large is allocated."""

import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

MAX_DIMENSION = 512  # of the user's A; the Hermitian embedding may double it
MAX_FILE_BYTES = 32 * 2**20
MAX_CLOCK_QUBITS = {"aer": 22, "analytic": 26}
MAX_AER_QUBITS = 26  # a state of 1 GiB
BACKENDS = tuple(MAX_CLOCK_QUBITS)


def system_qubits(dimension: int) -> int:
    return max(1, (dimension - 1).bit_length())


def aer_memory_mb(n_c: int, dimension: int) -> int:
    """An upper estimate of the peak memory of a process that runs such circuits on Aer."""
    d = 2 ** system_qubits(dimension)
    state = 16 * 2 * 2**n_c * d
    rotation = 1500 * 2**n_c  # Aer keeps several copies of each 2 × 2 block
    powers = 16 * (2 * d) ** 2 * 2 * n_c
    return 400 + (3 * state + rotation + 6 * powers) // 2**20


def machine_memory_mb() -> int:
    physical = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    return min([physical, *cgroup_limits()]) // 2**20


def cgroup_limits(root: Path = Path("/")) -> Iterator[int]:
    """The bytes that a container or a cluster job allows, in this control group and above it."""
    membership = root / "proc/self/cgroup"
    for line in membership.read_text().splitlines() if membership.exists() else ():
        _, controllers, group = line.split(":", 2)
        if controllers and "memory" not in controllers.split(","):
            continue
        name = "memory.limit_in_bytes" if controllers else "memory.max"  # versions 1 and 2
        relative = Path(group.lstrip("/"))
        for folder in relative, *relative.parents:
            with suppress(OSError, ValueError):  # no such file, or "max"
                yield int((root / "sys/fs/cgroup" / controllers / folder / name).read_text())


def largest_clock(backend: str, dimension: int, memory_mb: int | None = None) -> int:
    """The largest n_c that fits in memory and runs in minutes rather than hours."""
    n = system_qubits(dimension)
    if backend == "analytic":
        return min(MAX_CLOCK_QUBITS[backend], 29 - n)  # its time grows like d T
    n_c = min(MAX_CLOCK_QUBITS[backend], MAX_AER_QUBITS - n - 1, 30 - 2 * n)  # Aer's, like d² T
    memory_mb = memory_mb or machine_memory_mb()
    while n_c > 0 and aer_memory_mb(n_c, dimension) > memory_mb:
        n_c -= 1
    return n_c


def check_clock(n_c: int, backend: str, dimension: int, memory_mb: int | None = None) -> None:
    largest = largest_clock(backend, dimension, memory_mb)
    if n_c > largest:
        raise ValueError(
            f"n_c = {n_c} needs too much memory or time on the {backend} backend: "
            f"at dimension {dimension}, n_c ≤ {largest} fits"
        )


def check_dimension(name: str, shape: tuple[int, ...]) -> None:
    if max(shape, default=0) > MAX_DIMENSION:
        raise ValueError(
            f"{name} has shape {' × '.join(map(str, shape))}, past the limit: "
            f"systems up to {MAX_DIMENSION} × {MAX_DIMENSION} fit"
        )


def aer_minutes(n_c: Iterable[int], dimension: int, circuits: int) -> int:
    """A time to ask of a cluster for this many circuits at each n_c: twice the need or more."""
    d = 2 ** system_qubits(dimension)
    seconds = sum(0.02 + 2**n * (1e-5 + 4e-9 * d * n * (n + 8 * d)) for n in n_c)
    return 2 + int(2 * circuits * seconds / 60)
