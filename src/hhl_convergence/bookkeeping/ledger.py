"""The ledger: what each result was made from. It decides whether a result is current.

An entry holds the digest of a job's recipe (its config, its code and the libraries' versions) and
the checksums of its inputs and outputs. Dates play no part.
"""

import hashlib
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

from hhl_convergence.bookkeeping.results import read, write_json


def checksum(path: str | Path) -> str:
    with Path(path).open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


class Ledger(NamedTuple):
    results: Path  # the folder of the tables, with which the ledger travels

    def vouches(self, recipe: Mapping, inputs: Sequence[str], outputs: Sequence[str]) -> bool:
        """Were these very outputs made by this recipe from these very inputs?"""
        try:
            entry = json.loads(self._entry(outputs).read_bytes())
            return entry == _origin(recipe, inputs) | {"outputs": _checksums(outputs)}
        except (OSError, ValueError):
            return False

    @contextmanager
    def recording(
        self, recipe: Mapping, inputs: Sequence[str], outputs: Sequence[str]
    ) -> Iterator[None]:
        """Around a job. The inputs are read first, so that an edit meanwhile shows afterwards."""
        origin, entry = _origin(recipe, inputs), self._entry(outputs)
        self.retract_provenance(outputs)
        yield
        entry.parent.mkdir(parents=True, exist_ok=True)
        write_json(origin | {"outputs": _checksums(outputs)}, entry)

    def retract_provenance(self, files: Iterable[str]) -> None:
        """Remove the provenance, and its view, if it speaks for any of these files."""
        provenance = self.results / "provenance.json"
        with suppress(OSError, ValueError):
            covered = read(provenance).get("sha256")  # without the key, it speaks for them all
            if covered is None or not covered.keys().isdisjoint(files):
                provenance.unlink()
                (self.results.parent / "report/provenance.json.html").unlink()

    def _entry(self, outputs: Sequence[str]) -> Path:
        return self.results / "ledger" / quote(f"{outputs[0]}.entry", safe="")


def _checksums(paths: Iterable[str]) -> list[str]:
    return [checksum(path) for path in paths]


def _origin(recipe: Mapping, inputs: Iterable[str]) -> dict[str, Any]:
    digest = hashlib.sha256(json.dumps(recipe, sort_keys=True).encode()).hexdigest()
    return {"recipe": digest, "inputs": _checksums(inputs)}
