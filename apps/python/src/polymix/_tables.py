"""Data frames as the bridge carries them: numbers as doubles, and labels as codes from 1."""

from __future__ import annotations

import base64
import datetime
import numbers
import re
from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from ._errors import InputError

Json = dict[str, Any]

# Past this, a double would round an identifier.
EXACT_INTEGERS = 2**53


def checked(frame: object) -> pd.DataFrame:
    if not isinstance(frame, pd.DataFrame):
        raise InputError(f"A table must be a pandas DataFrame, not {type(frame).__name__}.")
    return frame


def narrowed(frame: pd.DataFrame, words: Iterable[str], *, others: bool = False) -> pd.DataFrame:
    """Returns a copy of the columns and index levels that the words name, and perhaps the others that can be sent."""
    text = " ".join(words).lower()

    def named(name: object) -> bool:
        return re.search(rf"(?<!\w){re.escape(label(name).lower())}(?!\w)", text) is not None

    repeated = checked(frame).columns.duplicated(keep=False)
    kept = [
        k for k, (name, series) in enumerate(frame.items())
        if named(name) or (others and not repeated[k] and can_send(series))
    ]
    part = frame.iloc[:, kept].copy()
    for k, name in enumerate(frame.index.names):
        if name is not None and name not in frame.columns and (others or named(name)):
            part[name] = frame.index.get_level_values(k).array
    return part


def can_send(series: pd.Series) -> bool:
    try:
        encode_column(series)
    except InputError:
        return False
    return True


def encode(frame: pd.DataFrame, blocks: list[bytes]) -> list[Json]:
    """Describes each column, and adds its cells to the blocks."""
    columns = []
    for name, series in checked(frame).items():
        column, cells = encode_column(series)
        columns.append({"name": label(name), "block": len(blocks), **column})
        blocks.append(cells)
    return columns


def encode_column(series: pd.Series) -> tuple[Json, bytes]:
    series = unpacked(series)
    if isinstance(series.dtype, pd.CategoricalDtype):
        labels = [label(category) for category in series.cat.categories]
        if len(set(labels)) < len(labels):
            raise InputError(f"Two categories of '{series.name}' have the same text.")
        return {"labels": labels, "factor": True, "ordered": bool(series.cat.ordered)}, as_codes(series.cat.codes)
    present = series.notna().to_numpy(dtype=bool)
    values = np.asarray(series.array[present])
    kind = pd.api.types.infer_dtype(values)
    if kind in ("timedelta", "timedelta64", "complex"):
        raise InputError(f"The column '{series.name}' holds {kind} values. Make real numbers of them first.")
    if kind in ("floating", "integer", "mixed-integer-float", "decimal", "empty"):
        cells = np.full(len(series), np.nan, dtype="<f8")
        cells[present] = values
        if kind == "floating" or not (np.isfinite(cells) & (np.abs(cells) >= EXACT_INTEGERS)).any():
            return {}, cells.tobytes()
    try:
        codes, distinct = pd.factorize(series.to_numpy() if series.dtype == object else series)
    except (TypeError, NotImplementedError) as error:
        raise InputError(f"The column '{series.name}' holds neither numbers nor labels.") from error
    return {"labels": [label(value) for value in distinct]}, as_codes(codes)


def unpacked(series: pd.Series) -> pd.Series:
    """Converts the Arrow types that pandas cannot work on. Only an ordered dictionary has an order that is meant."""
    kind = getattr(series.dtype, "pyarrow_dtype", None)
    if not str(kind).startswith(("dictionary", "string_view")):
        return series
    array: Any = series.array
    cells = array.__arrow_array__()
    values = pd.Series(cells.to_pylist(), name=series.name, dtype=object)
    if not getattr(kind, "ordered", False):
        return values
    listed = [value for chunk in cells.chunks for value in chunk.dictionary.to_pylist() if value is not None]
    return values.astype(pd.CategoricalDtype(list(dict.fromkeys(listed)), ordered=True))


def as_codes(codes: Any) -> bytes:
    return bytes((np.asarray(codes, dtype="<i4") + 1).tobytes())


def label(value: object) -> str:
    """Returns a value as a CSV file would show it to the command line."""
    if isinstance(value, (bool, np.bool_)):
        return "TRUE" if value else "FALSE"
    if isinstance(value, datetime.datetime) and value.tzinfo is None and value.time() == datetime.time():
        return str(value.date())
    if isinstance(value, numbers.Real) and not isinstance(value, numbers.Integral) and float(value).is_integer():
        return str(int(float(value)))
    return str(value)


def decode(columns: list[Json]) -> pd.DataFrame:
    return pd.DataFrame({column["name"]: decode_column(column) for column in columns})


def decode_column(column: Json) -> Any:
    cells = base64.b64decode(column["cells"])
    if "labels" in column:
        return np.array([None, *column["labels"]], dtype=object)[np.frombuffer(cells, "<i4")]
    return np.frombuffer(cells, "<f8")


def as_frame(rows: list[Json]) -> pd.DataFrame:
    """Returns a list of the JSON as plain columns."""
    frame = pd.DataFrame([flattened(row) for row in rows])
    # JSON has null for a number that is not available.
    return frame.astype({name: float for name, column in frame.items() if column.isna().all()})


def flattened(row: Json) -> Json:
    """A team's `win` becomes `win` and `win_se`, and each label of a marginal mean gets a column."""
    cells = {}
    for key, value in row.items():
        if not isinstance(value, dict):
            cells[key] = value
        elif key == "at":
            cells.update({f"at_{name}" if name in row else name: item for name, item in value.items()})
        else:
            cells.update({key if name == "estimate" else f"{key}_{name}": item for name, item in value.items()})
    return cells


def is_truth(value: object) -> bool:
    return isinstance(value, (bool, np.bool_))
