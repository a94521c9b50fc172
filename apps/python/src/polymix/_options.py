"""Keywords as the arguments of a command. Java knows which there are, and uses or refuses each."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from ._errors import InputError
from ._tables import label

# These are sent whole, since a name such as "out" would stand for a table of the request.
PATH_OPTIONS = ("report", "plugins", "out", "fitted", "save", "effects", "summary")
READING_OPTIONS = ("separator", "decimal", "encoding", "skip", "sheet")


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
        for text in [os.path.abspath(path) for path in texts] if name in PATH_OPTIONS else texts:
            # After the sign, these three would not be values.
            args += [flag, text] if text in ("", "true", "false") else [f"{flag}={text}"]
    return args


def is_truth(value: object) -> bool:
    return isinstance(value, (bool, np.bool_))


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


def refuse_reading(options: Mapping[str, Any]) -> None:
    refuse(options, READING_OPTIONS, "it tells how to read a file, and the data are a data frame")


def named_tables(tables: object) -> Mapping[str, pd.DataFrame]:
    if tables is not None and not isinstance(tables, Mapping):
        raise InputError(f"`tables` must be a dictionary of data frames, not {type(tables).__name__}.")
    return tables or {}
