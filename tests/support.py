"""What the tests share: reference data, random inputs, and running the workflow."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
from hypothesis import strategies as st
from qiskit.quantum_info import SparsePauliOp

ROOT = Path(__file__).parents[1]
DATA = ROOT / "tests/data"
SMALL = ["--configfile", ROOT / "config/examples/small.yaml"]

rngs = st.integers(0, 2**32).map(np.random.default_rng)


def reference(name):
    return json.loads((DATA / name).read_text())


def as_complex(record, name):
    return np.array(record[f"{name}_re"]) + 1j * np.array(record[f"{name}_im"])


def gaussian(rng, *shape):
    return rng.normal(size=(*shape, 2)) @ [1, 1j]


def hermitian(rng, eigenvalues):
    q, _ = np.linalg.qr(gaussian(rng, len(eigenvalues), len(eigenvalues)))
    return q * eigenvalues @ q.conj().T


def random_sum(rng, qubits, terms, imaginary=False):
    """With 1-norm 1, and no identity."""
    labels = ["X" * qubits, *("".join(rng.choice(list("IXYZ"), qubits)) for _ in range(terms))]
    labels = sorted(set(labels) - {"I" * qubits})
    sizes = gaussian(rng, len(labels)) if imaginary else rng.normal(size=len(labels))
    return SparsePauliOp(labels, sizes / abs(sizes).sum())


def relative_error(x, exact):
    scale = abs(exact).max()
    return np.linalg.norm((x - exact) / scale) / np.linalg.norm(exact / scale)


def alpha_by_fft(peak, T, clock):
    """Phase estimation by its definition: the DFT of the clock state times exp(iλtτ)."""
    tau = np.arange(T)
    window = np.sqrt(2) * np.sin(np.pi * (tau + 0.5) / T) if clock == "sine" else 1
    return np.fft.fft(window * np.exp(2j * np.pi * peak * tau / T)) / T


def copy_of_project(folder):
    ignore = shutil.ignore_patterns("__pycache__")
    for name in "config", "profiles", "scripts", "src", "workflow":
        shutil.copytree(ROOT / name, folder / name, ignore=ignore)
    shutil.copy(ROOT / "Snakefile", folder)
    return folder


def snakemake_command(directory, *arguments, root=ROOT, cores=2):
    places = ["--snakefile", root / "Snakefile", "--directory", directory]
    return [sys.executable, "-m", "snakemake", *map(str, [*places, "--cores", cores, *arguments])]


def run(command, succeeds=True, **options):
    """The command's output, both streams together."""
    done = subprocess.run(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, **options
    )
    assert (done.returncode == 0) == succeeds, done.stdout
    return done.stdout


def snakemake(directory, *arguments, root=ROOT, cores=2, **options):
    return run(snakemake_command(directory, *arguments, root=root, cores=cores), **options)


def outputs(directory):
    """Every result's bytes, but for the provenance and the batches, which may differ."""
    files = [
        *directory.glob("results/*.*"),
        *directory.glob("figures/*"),
        *directory.glob("docs/*"),
    ]
    return {
        str(file.relative_to(directory)): file.read_bytes()
        for file in files
        if file.name != "provenance.json"
    }


def check_links(page):
    for file, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text().lower())
            assert anchor in [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings]


def sum_of_kind(kind, rng, qubits):
    """A random sum with a gap around 0, whose spectrum is of this kind."""
    main = {"definite": "I", "negative": "-I", "indefinite": "Z", "non-Hermitian": "Y"}[kind]
    rest = random_sum(rng, qubits, 4, imaginary=kind == "non-Hermitian")
    return 2 * SparsePauliOp(main + "I" * (qubits - 1)) + rest
