"""The functions that state a model and fit it."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ._bridge import call
from ._errors import InputError
from ._fit import Fit
from ._options import flags, joined, keywords, named_tables, refuse_printing, values
from ._tables import Json, as_frame, checked, decode, is_truth, label, narrowed


@dataclass
class Model:
    """The arguments of each response, the tables that they name, and the options that are left."""

    responses: list[list[str]]
    tables: dict[str, pd.DataFrame]
    options: dict[str, Any]
    originals: dict[str, pd.DataFrame] = field(default_factory=dict)

    def send(self, command: str, *args: str, returns: Sequence[str] = ()) -> Json:
        refuse_printing(self.options)
        return call(
            [command, *self.responses[0], *flags(self.options), "--json", *args], self.tables,
            returns=returns, responses=self.responses[1:], progress=self.options.get("progress"),
            originals=self.originals,
        )


def fit(
    formula: str | Sequence[str] | os.PathLike[str],
    data: pd.DataFrame | Sequence[pd.DataFrame] | None = None,
    family: str | Sequence[str | None] | None = None,
    *,
    tables: Mapping[str, pd.DataFrame] | None = None,
    **options: Any,
) -> Fit:
    """Fits a formula, a list of formulas jointly, or a model file.

    Every option of the command line is a keyword, with `_` for `-`: `method="ep"`, `zero_inflated="x"`, `ml=True`.
    In a joint model, a list gives each response its own data, family or other option. `tables` are the further
    tables that a formula names, such as a pedigree.
    """
    return fit_model("fit", state(formula, data, named_tables(tables), {"family": family, **options}))


def rank(games: pd.DataFrame, **options: Any) -> Fit:
    """Rates the teams of a league. The ratings are in `table("teams")`."""
    return fit_model("rank", of_table("games", games, options))


def vam(scores: pd.DataFrame, **options: Any) -> Fit:
    """Estimates teachers' current and later effects. They are in `table("teachers")`."""
    return fit_model("vam", of_table("scores", scores, options))


def compare(
    formula: str | Sequence[str] | os.PathLike[str],
    data: pd.DataFrame | Sequence[pd.DataFrame] | None = None,
    family: str | Sequence[str | None] | None = None,
    *,
    methods: Sequence[str],
    tables: Mapping[str, pd.DataFrame] | None = None,
    **options: Any,
) -> pd.DataFrame:
    """Fits a model by several methods, and returns each estimate with its distance from that of `exact`, if any.

    The whole JSON of each method is in `attrs["results"]`.
    """
    model = state(formula, data, named_tables(tables), {"family": family, "methods": methods, **options})
    fits = json.loads(model.send("compare")["out"])["fits"]
    rows = []
    for one in (one for one in fits if "estimates" in one):
        distances = {(row["of"], row["name"]): row["distance"] for row in one["distances"]}
        found = one["estimates"]
        errors = np.sqrt(np.diag(np.array(found["covariance"], dtype=float)))
        for of, name, value, error in zip(found["of"], found["names"], found["values"], errors):
            rows.append({
                "method": one["label"], "of": of, "name": name, "estimate": value, "se": error,
                "distance": distances.get((of, name)), "converged": one["converged"],
            })
    frame = as_frame(rows)
    frame.attrs["results"] = fits
    return frame


def of_table(name: str, frame: pd.DataFrame, options: dict[str, Any]) -> Model:
    return Model([[name]], {name: narrowed(frame, flags(options), others=True)}, options, {name: frame})


def state(formula: Any, data: Any, further: Mapping[str, pd.DataFrame], options: dict[str, Any]) -> Model:
    tables = {f"table {name}": labelled(checked(frame)) for name, frame in further.items()}
    named = flags({"with": {name: f"table {name}" for name in further}})
    if isinstance(formula, os.PathLike) or (isinstance(formula, str) and formula.lower().endswith(".toml")):
        if data is not None:
            raise InputError("A model file names its own data. For data frames, give a list of formulas instead.")
        return Model([[os.path.abspath(formula), *named]], tables, options)
    formulas = list(formula) if isinstance(formula, (list, tuple)) else [formula]
    if not formulas or not all(isinstance(text, str) for text in formulas):
        raise InputError("The first argument must be a formula, a list of formulas, or a model file.")

    def own(value: Any, k: int) -> Any:
        if isinstance(formula, str) or not isinstance(value, (list, tuple)):
            return value
        if len(value) != len(formulas):
            raise InputError(f"A list needs an entry for each of the {len(formulas)} formulas.")
        return value[k]

    frames = {f"data{k + 1 if k else ''}": checked(own(data, k)) for k in range(len(formulas))}
    factors, levels = options.pop("factor", None), options.pop("levels", None)
    for key, value in (("factor", factors), ("levels", levels)):
        if is_truth(value):
            raise InputError(f"`{key}` names columns, and cannot be {value}.")
    of_response = keywords("scope", "response")
    responses = []
    for k, (name, frame) in enumerate(frames.items()):
        chosen = {key: own(options.get(key), k) for key in of_response}
        if pd.api.types.is_list_like(chosen["weights"]):
            frame, chosen["weights"] = frame.assign(**{"(weights)": chosen["weights"]}), "(weights)"
        # As on the command line, these two serve each table that has the column. An unknown one goes to be refused.
        elsewhere = {label(column) for other in frames.values() for column in other} - set(map(label, frame))
        if factors is not None:
            chosen["factor"] = [column for column in joined(factors).split(",") if column.strip() not in elsewhere]
        if levels is not None:
            chosen["levels"] = [order for order in values(levels) if order.split("=")[0].strip() not in elsewhere]
        responses.append([name, formulas[k], *flags(chosen), *named])
        words = [formulas[k], *(word for value in chosen.values() if not is_truth(value) for word in values(value))]
        tables[name] = narrowed(frame, words, others=re.search(r"(?<![\w.])\.(?![\w.])", " ".join(words)) is not None)
    return Model(responses, tables, {key: value for key, value in options.items() if key not in of_response}, frames)


def labelled(frame: pd.DataFrame) -> pd.DataFrame:
    """A square matrix may have its labels in its index, and Polymix wants them in the first column."""
    square = len(frame) == frame.shape[1] and set(map(label, frame.index)) == set(map(label, frame.columns))
    return frame.set_axis(list(frame.columns), axis=1).rename_axis(" ").reset_index() if square else frame.copy()


def fit_model(command: str, model: Model) -> Fit:
    files = {key: model.options.pop(key, None) for key in ("save", "effects", "summary")}
    for key, file in files.items():
        if not (file is None or isinstance(file, (str, os.PathLike))) or (file is not None and Path(file).is_dir()):
            raise InputError(f"`{key}` takes the name of a file, and cannot be {file!r}.")
        if file is not None and not Path(file).parent.is_dir():
            raise InputError(f"The folder of {file} does not exist.")
    kept = ["--save", "fit", "--effects", "effects", "--summary", "summary"]
    reply = model.send(command, *kept, returns=kept[1::2])
    result = Fit(
        json.loads(reply["out"]), reply["texts"]["summary"], reply["texts"]["fit"], decode(reply["tables"]["effects"]),
        model.tables, flags({"plugins": model.options.get("plugins")}),
    )
    for key, text in (("save", result.saved), ("summary", result.text)):
        if files[key] is not None:
            Path(files[key]).write_text(text, encoding="utf-8")
    if files["effects"] is not None:
        result.effects.to_csv(files["effects"], index=False)
    return result
