"""Data frames as the bridge carries them: numbers as doubles, and labels as codes from 1."""

from __future__ import annotations

import base64
import numbers
from typing import Any

import numpy as np
import pandas as pd

from ._errors import InputError

Json = dict[str, Any]

# Past this, a double would round an identifier.
EXACT_INTEGERS = 2**53


def encode(frame: pd.DataFrame, blocks: list[bytes]) -> list[Json]:
    """Describes each column, and adds its cells to the blocks."""
    if not isinstance(frame, pd.DataFrame):
        raise InputError(f"A table must be a pandas DataFrame, not {type(frame).__name__}.")
    columns = []
    for name, series in frame.items():
        column, cells = encode_column(series.infer_objects() if series.dtype == object else series)
        columns.append({"name": label(name), "block": len(blocks), **column})
        blocks.append(cells)
    return columns


def encode_column(series: pd.Series) -> tuple[Json, bytes]:
    if isinstance(series.dtype, pd.CategoricalDtype):
        labels = [label(category) for category in series.cat.categories]
        if len(set(labels)) < len(labels):
            raise InputError(f"Two categories of '{series.name}' have the same text.")
        return {"labels": labels, "factor": True}, as_codes(series.cat.codes)
    if pd.api.types.is_timedelta64_dtype(series) or pd.api.types.is_complex_dtype(series):
        raise InputError(f"The column '{series.name}' has the type {series.dtype}. Make real numbers of it first.")
    kind = pd.api.types.infer_dtype(series, skipna=True)
    if kind in ("floating", "integer", "mixed-integer-float", "decimal", "empty"):
        cells = series.to_numpy(dtype="<f8", na_value=np.nan)
        if kind != "integer" or not (np.abs(cells) >= EXACT_INTEGERS).any():
            return {}, cells.tobytes()
    try:
        codes, distinct = pd.factorize(series)
    except TypeError as error:
        raise InputError(f"The column '{series.name}' holds neither numbers nor labels.") from error
    return {"labels": [label(value) for value in distinct]}, as_codes(codes)


def as_codes(codes: Any) -> bytes:
    return bytes((np.asarray(codes, dtype="<i4") + 1).tobytes())


def label(value: object) -> str:
    """Returns a value as a CSV file would show it to the command line."""
    if isinstance(value, (bool, np.bool_)):
        return "TRUE" if value else "FALSE"
    if isinstance(value, pd.Timestamp) and value == value.normalize():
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
    """Returns a list of the JSON, with a column for each label of a marginal mean."""
    return pd.DataFrame([{**row.get("at", {}), **{k: v for k, v in row.items() if k != "at"}} for row in rows])
