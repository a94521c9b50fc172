"""Keywords as the arguments of a command. Java knows which there are, and uses or refuses each."""

from __future__ import annotations

import functools
import json
import os
from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from ._bridge import call
from ._errors import InputError
from ._tables import Json, is_truth, label


@functools.cache
def schema() -> list[Json]:
    """Returns the options of all commands."""
    return list(json.loads(call(["options", "--json"], returns=(), progress=False)["out"])["options"])


def keywords(key: str, value: str) -> list[str]:
    """Returns the keywords of the options that have some property."""
    return [option["name"].replace("-", "_") for option in schema() if option[key] == value]


def flags(options: Mapping[str, Any]) -> list[str]:
    """Turns keywords into arguments: max_iterations=5 is --max-iterations=5. `progress` is this package's own."""
    args = []
    for name, value in options.items():
        flag = "--" + name.strip("_").replace("_", "-")
        if name == "progress":
            continue
        if is_truth(value):
            args.append(f"{flag}={'true' if value else 'false'}")
            continue
        texts = values(value)
        if not texts:
            args.append(flag + "=")
        if texts and name in keywords("refersTo", "file"):
            # A path is sent whole, since a name such as "out" would stand for a table of the request.
            texts = [os.path.abspath(path) for path in texts]
        for text in texts:
            # After the sign, these three would not be values.
            args += [flag, text] if text in ("", "true", "false") else [f"{flag}={text}"]
    return args


def values(value: Any) -> list[str]:
    """Returns a text for each time that a flag is given."""
    if isinstance(value, Mapping):
        return [f"{key}={joined(item)}" for key, item in value.items()]
    return [] if value is None else [joined(item) for item in many(value)]


def many(value: Any) -> list[Any]:
    return list(value) if pd.api.types.is_list_like(value) else [value]


def joined(value: Any) -> str:
    return ",".join(map(label, many(value)))


def refuse(options: Mapping[str, Any], names: Iterable[str], reason: str) -> None:
    """Refuses options that the command would take, but whose effect would not reach the caller."""
    for name in names:
        if options.get(name) is not None:
            raise InputError(f"`{name}` cannot be used here, since {reason}.")


def refuse_printing(options: Mapping[str, Any]) -> None:
    refuse(options, ("json", "help"), "the result is not printed")


def named_tables(tables: object) -> Mapping[str, pd.DataFrame]:
    if tables is not None and not isinstance(tables, Mapping):
        raise InputError(f"`tables` must be a dictionary of data frames, not {type(tables).__name__}.")
    return tables or {}


def run(*args: str | os.PathLike[str], tables: Mapping[str, pd.DataFrame] | None = None, **options: Any) -> str:
    """Runs any command of the command line, and returns what it prints. `tables` stand in for files of their names."""
    words = [os.fspath(arg) for arg in args] + flags(options)
    return str(call(words, named_tables(tables), returns=(), progress=options.get("progress"))["out"])
