"""Puts the names of a process's inputs into the words of the dialogs."""

import re

from ..form import catalog

_WORDS = {
    **catalog.WORDS,
    # No dialog has a field for it.
    "costCrs": "the layer's CRS",
    "shared=": "a shared point at ",
}

# What is quoted, or is part of a path or a longer word, is the user's own
# text, and stays.
_NAME = re.compile(
    r'"[^"]*"|“[^”]*”|(?<![\w/\\.:|~-])(?:'
    + "|".join(_WORDS)
    + r")(?:(?<==)|(?![\w/\\|]|[.:-]\w))"
)


def plain(message: str) -> str:
    return _NAME.sub(lambda found: _WORDS.get(found[0], found[0]), message)
