"""Text that holds several arrays: a JSON object, Octave's text file, or `A = …` above `b = …`."""

import json
import re
from collections import Counter
from itertools import islice

from hhl_convergence.readers.decoding import content_lines

_MAX_VARIABLES = 100  # any further ones stay in the text of the last, which then does not read
_JSON_OBJECT = re.compile(r'\s*\{\s*"[^"]*"\s*:')
_NAME = re.compile(r"(?m)^# name: (\w+) *$|(?:^|(?<=;))[ \t]*(\w+) *= *(?=$|[\w.(]*[\[{])")
_ASSIGNMENT = re.compile(r"(?m)(?:^|;)[ \t]*(\w+)(?:[(\[][^=;\n]*[)\]])? *[-+*/]?=")


def is_json_object(text: str) -> bool:
    return bool(_JSON_OBJECT.match(text))


def split_variables(text: str) -> dict[str, str]:
    """Each array's name and text, or nothing if the text names none."""
    if is_json_object(text):
        return _json_members(text)
    variables: dict[str, str] = {}
    if "=" not in text and "# name: " not in text:  # spares a large table the slow search
        return variables
    names = list(islice(_NAME.finditer(text), _MAX_VARIABLES))
    ends = [name.start() for name in names[1:]] + [len(text)]
    for name, end in zip(names, ends, strict=False):
        if any(re.search(r"\d", line) for _, line in content_lines(text[name.end() : end])):
            if (key := name[1] or name[2]) in variables:
                raise ValueError(f"{key!r} is given twice: keep only the one that is meant")
            # Blank lines stand for those above, so that messages count lines as the file does.
            variables[key] = "\n" * text.count("\n", 0, name.start()) + text[name.start() : end]
    for key, count in Counter(_ASSIGNMENT.findall(text) if len(variables) > 1 else ()).items():
        if count > 1 and key in variables:
            raise ValueError(f"{key!r} is changed later on, and nothing is evaluated: give it once")
    return variables


def _json_members(text: str) -> dict[str, str]:
    try:
        members = json.loads(text).items()
        arrays = {name: json.dumps(value) for name, value in members if isinstance(value, list)}
    except (ValueError, RecursionError):
        raise ValueError("the JSON object is malformed or cut short: save it again") from None
    if not arrays:
        raise ValueError('the JSON object holds no list: give one like {"A": [[1, 2], [3, 4]]}')
    return arrays
