"""The functions that state a model and fit it."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ._bridge import call, flags
from ._errors import InputError
from ._fit import Fit
from ._tables import decode, label

# The options that belong to one response of a joint model.
OF_RESPONSE = (
    "family", "link", "parameter", "zero_inflated", "truncated", "censored", "column", "residual", "weights", "factor",
    "levels",
)


@dataclass
class Model:
    """The arguments of each response, the tables that they name, and the options that are left."""

    responses: list[list[str]]
    tables: dict[str, pd.DataFrame]
    options: dict[str, Any]


def fit(
    formula: str | Sequence[str] | os.PathLike[str],
    data: pd.DataFrame | Sequence[pd.DataFrame] | None = None,
    family: str | Sequence[str] | None = None,
    *,
    tables: Mapping[str, pd.DataFrame] | None = None,
    **options: Any,
) -> Fit:
    """Fits a formula, a list of formulas jointly, or a model file.

    Every option of the command line is a keyword, with `_` for `-`: `method="ep"`, `zero_inflated="x"`, `ml=True`.
    In a joint model, a list gives each response its own data, family or other option. `tables` are the further
    tables that a formula names, such as a pedigree.
    """
    return fit_model("fit", state(formula, data, tables or {}, {"family": family, **options}))


def rank(games: pd.DataFrame, **options: Any) -> Fit:
    """Rates the teams of a league. The ratings are in `table("teams")`."""
    return fit_model("rank", Model([["games"]], {"games": games.copy()}, options))


def vam(scores: pd.DataFrame, **options: Any) -> Fit:
    """Estimates teachers' current and later effects. They are in `table("teachers")`."""
    return fit_model("vam", Model([["scores"]], {"scores": scores.copy()}, options))


def compare(
    formula: str | Sequence[str] | os.PathLike[str],
    data: pd.DataFrame | Sequence[pd.DataFrame] | None = None,
    family: str | Sequence[str] | None = None,
    *,
    methods: Sequence[str],
    tables: Mapping[str, pd.DataFrame] | None = None,
    **options: Any,
) -> pd.DataFrame:
    """Fits a model by several methods, and returns each estimate with its distance from that of `exact`, if any.

    The whole JSON of each method is in `attrs["results"]`.
    """
    model = state(formula, data, tables or {}, {"family": family, "methods": methods, **options})
    progress = model.options.pop("progress", None)
    args = ["compare", *model.responses[0], *flags(model.options), "--json"]
    fits = json.loads(call(args, model.tables, responses=model.responses[1:], progress=progress)["out"])["fits"]
    rows = []
    for one in (one for one in fits if "estimates" in one):
        distances = {(row["of"], row["name"]): row["distance"] for row in one["distances"]}
        found = one["estimates"]
        errors = np.sqrt(np.diag(np.array(found["covariance"], dtype=float)))
        for of, name, value, error in zip(found["of"], found["names"], found["values"], errors):
            rows.append((one["label"], of, name, value, error, distances.get((of, name), np.nan), one["converged"]))
    frame = pd.DataFrame(rows, columns=["method", "of", "name", "estimate", "se", "distance", "converged"])
    frame.attrs["results"] = fits
    return frame


def state(formula: Any, data: Any, further: Mapping[str, pd.DataFrame], options: dict[str, Any]) -> Model:
    tables = {f"with {name}": labelled(frame) for name, frame in further.items()}
    named = flags({"with": {name: f"with {name}" for name in further}})
    if isinstance(formula, os.PathLike) or (isinstance(formula, str) and formula.endswith(".toml")):
        return Model([[os.path.abspath(formula), *named]], tables, options)
    formulas = [formula] if isinstance(formula, str) else list(formula)

    def own(value: Any, k: int) -> Any:
        if isinstance(formula, str) or not isinstance(value, (list, tuple)):
            return value
        if len(value) != len(formulas):
            raise InputError(f"A list needs an entry for each of the {len(formulas)} formulas.")
        return value[k]

    responses = []
    for k, text in enumerate(formulas):
        name, frame = f"data{k + 1 if k else ''}", own(data, k)
        if not isinstance(frame, pd.DataFrame):
            raise InputError(f"The data must be a pandas DataFrame, not {type(frame).__name__}.")
        chosen = {key: own(options[key], k) for key in OF_RESPONSE if key in options}
        if pd.api.types.is_list_like(chosen.get("weights")):
            frame, chosen["weights"] = frame.assign(**{"(weights)": chosen["weights"]}), "(weights)"
        responses.append([name, text, *flags(chosen), *named])
        tables[name] = mentioned(frame, responses[-1][1:])
    return Model(responses, tables, {key: value for key, value in options.items() if key not in OF_RESPONSE})


def mentioned(frame: pd.DataFrame, args: list[str]) -> pd.DataFrame:
    """Returns a copy of the columns that the arguments may name."""
    text = " ".join(args).lower()
    every = re.search(r"(?<![\w.])\.(?![\w.])", text) is not None
    return frame.loc[:, [every or label(name).lower() in text for name in frame.columns]].copy()


def labelled(frame: pd.DataFrame) -> pd.DataFrame:
    """A square matrix may have its labels in its index, and Polymix wants them in the first column."""
    square = isinstance(frame, pd.DataFrame) and set(frame.index) == set(frame.columns)
    return frame.rename_axis(" ").reset_index() if square else frame


def fit_model(command: str, model: Model) -> Fit:
    files = {key: model.options.pop(key, None) for key in ("save", "effects", "summary")}
    progress = model.options.pop("progress", None)
    kept = ["--json", "--save", "fit", "--effects", "effects", "--summary", "summary"]
    reply = call(
        [command, *model.responses[0], *flags(model.options), *kept], model.tables,
        returns=("fit", "effects", "summary"), responses=model.responses[1:], progress=progress,
    )
    result = Fit(
        json.loads(reply["out"]), reply["texts"]["summary"], reply["texts"]["fit"], decode(reply["tables"]["effects"]),
        model.tables, flags({"plugins": model.options.get("plugins")}),
    )
    texts = {"save": lambda: result.saved, "summary": lambda: result.text, "effects": lambda: result.effects.to_csv(index=False)}
    for key, file in files.items():
        if file is not None:
            Path(file).write_text(texts[key](), encoding="utf-8")
    return result
