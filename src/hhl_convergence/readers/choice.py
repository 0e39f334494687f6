"""Which of a file's arrays, sheets or variables is meant."""

from collections.abc import Collection

MAX_LISTED = 12  # keeps the message to a line


def choose(
    names: Collection[str], choice: str | None, length: int | None
) -> tuple[str, tuple[str, ...]]:
    """The user's choice, else the one named A or b, else the only one; and a note of it."""
    if not names:
        raise ValueError("it holds no array of numbers: save a plain matrix or vector in it")
    sought = choice or ("b" if length else "A")
    found = matches(names, sought)
    if not found and choice is None and len(names) == 1:
        found = list(names)
    if len(found) != 1:
        listed = [repr(name) for name in names]
        if len(listed) > MAX_LISTED:
            listed[MAX_LISTED:] = [f"and {len(listed) - MAX_LISTED} more"]
        raise ValueError(
            f"it holds {', '.join(listed)}, and {'several are' if found else 'none is'} named "
            f"{sought!r}: choose one by ending the path with :NAME, or give another file"
        )
    name = found[0]
    return name, (f"took {name!r} for {'b' if length else 'A'}",) if name != sought else ()


def refuse_choice(choice: str | None) -> None:
    if choice is not None:
        raise ValueError(
            f"it holds one array, with no name and no header: leave {':' + choice!r} off the path"
        )


def matches(names: Collection[str], sought: str) -> list[str]:
    """The very name, else a struct's field such as Problem.A, else the name in another case."""
    return (
        [name for name in names if name == sought]
        or [name for name in names if name.endswith(f".{sought}")]
        or [name for name in names if name.lower() == sought.lower()]
    )
