"""Read and write result files. Writes are atomic, so a killed job leaves no partial result."""

import csv
import io
import json
import os
import shutil
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

OUTPUT_FOLDERS = ("results", "figures", "docs", "report", "logs", ".snakemake")


def check_folders(directory: Path) -> None:
    """Refuse a file that stands where the workflow needs a folder."""
    for folder in directory, *(directory / name for name in OUTPUT_FOLDERS):
        if folder.exists() and not folder.is_dir():
            raise ValueError(
                f"{folder} is a file, but the workflow needs a folder of that name: rename it, or "
                "choose another place with --directory"
            )


def check_writable(directory: Path) -> None:
    check_folders(directory)
    for folder in directory, *(directory / name for name in OUTPUT_FOLDERS):
        nearest = next(place for place in (folder, *folder.absolute().parents) if place.exists())
        try:
            tempfile.TemporaryFile(dir=nearest).close()
        except OSError as error:
            raise ValueError(
                f"cannot write in {nearest} ({error.strerror}): make it a writable folder, "
                "or choose another with --directory"
            ) from None


@contextmanager
def atomic(path: str | Path) -> Iterator[IO[bytes]]:
    """Open a temporary file beside `path`, and rename it to `path` once it is fully written."""
    path = Path(path)
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        with partial.open("wb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def remove_partial(paths: Iterable[str]) -> None:
    """Remove what a killed `atomic` left beside these files."""
    for path in map(Path, paths):
        for partial in path.parent.glob(f".{path.name}.*.partial"):
            partial.unlink(missing_ok=True)


def write_text(text: str, path: str | Path) -> None:
    with atomic(path) as stream:
        stream.write(text.encode())


def write_json(data: Any, path: str | Path) -> None:
    write_text(json.dumps(data, indent=2, ensure_ascii=False, allow_nan=False) + "\n", path)


def write_table(table: Any, path: str | Path) -> None:
    """Write a data frame, or a stream of its parts, as CSV at full precision."""
    with atomic(path) as stream:
        for index, part in enumerate([table] if hasattr(table, "to_csv") else table):
            part.to_csv(stream, index=False, header=not index, lineterminator="\n")


def join_batches(batches: Mapping[str, tuple[range, int]], path: str | Path) -> None:
    """Concatenate CSV files with one header, given each one's problems and its rows per problem."""
    for batch, (problems, rows) in batches.items():
        if not _is_whole(Path(batch), problems, rows):
            raise ValueError(
                f"{batch} is damaged, since it should have {rows} whole rows for each of the "
                f"problems {problems[0]} to {problems[-1]}: delete it, and run again"
            )
    with atomic(path) as stream:
        for index, batch in enumerate(batches):
            with Path(batch).open("rb") as source:
                if index:
                    source.readline()
                shutil.copyfileobj(source, stream)


def _is_whole(batch: Path, problems: range, rows: int) -> bool:
    text = batch.read_text(encoding="utf-8", errors="replace")
    if not text.endswith("\n"):
        return False
    header, *lines = csv.reader(io.StringIO(text))
    if header[:1] != ["problem"] or any(len(line) != len(header) for line in lines):
        return False
    distinct = set(map(tuple, lines))
    counts = Counter(line[0] for line in distinct)
    return len(distinct) == len(lines) and counts == {str(problem): rows for problem in problems}


def read(path: str | Path) -> Any:
    """Return a JSON file's data, or a CSV file's data frame."""
    if Path(path).suffix == ".json":
        return json.loads(Path(path).read_bytes())
    import pandas as pd  # slow to import, and the jobs that only join files do without it

    # A user's label may look like a number, or be "NA". Only an empty cell is missing.
    return pd.read_csv(path, dtype={"algorithm": str}, keep_default_na=False, na_values=[""])


def read_all(paths: Iterable[str | Path]) -> dict[str, Any]:
    """Read several results into a dict, by the stems of their file names."""
    return {Path(path).stem: read(path) for path in paths}
