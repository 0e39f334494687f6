"""A row of a table, before its cells are read as numbers."""

from collections.abc import Sequence
from typing import NamedTuple, Self

from hhl_convergence.readers.cells import TRUTH_VALUES


class Row(NamedTuple):
    place: str  # such as "line 3"
    cells: list[str]
    quoted_name: bool = False  # only its first cell was in quotes, as R writes a row's name
    columns: Sequence[int] = ()  # where each cell stood in the file, if some were left out

    @property
    def width(self) -> int:
        """Up to the last cell that is not empty."""
        return next((count for count in range(len(self.cells), 0, -1) if self.cells[count - 1]), 0)

    def only(self, columns: Sequence[int]) -> Self:
        return self._replace(cells=[self.cells[column] for column in columns], columns=columns)

    def place_of(self, index: int) -> str:
        return f"{self.place}, column {1 + (self.columns[index] if self.columns else index)}"

    def with_truths_as_words(self) -> Self:
        words = [repr(cell) if cell.lower() in TRUTH_VALUES else cell for cell in self.cells]
        return self._replace(cells=words)
