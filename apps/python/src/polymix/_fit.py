"""A fit as plain data, with statsmodels' names for its parts."""

from __future__ import annotations

import json
import math
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ._bridge import call
from ._display import Summary, page
from ._errors import InputError, warn
from ._options import flags, refuse, refuse_printing, schema
from ._tables import Json, as_frame, decode, label, narrowed


@dataclass(frozen=True, repr=False, eq=False)
class Fit:
    """The result of a fit. It holds the saved fit and the columns that were used, so it can be pickled."""

    results: Json
    """The command line's JSON."""
    text: str
    saved: str
    effects: pd.DataFrame
    """A row for each predicted effect, with its errors."""
    tables: dict[str, pd.DataFrame]
    plugins: list[str]

    def summary(self) -> Summary:
        return Summary(self.text)

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        return page(self.results, self.text)

    def _fixed(self, key: str) -> pd.Series:
        joint = len(self.results["observations"]) > 1
        rows = self.results["fixed"]
        names = [f"{row['response']}: {row['name']}" if joint else row["name"] for row in rows]
        return pd.Series([row[key] for row in rows], index=names, dtype=float)

    def _number(self, key: str) -> float:
        return math.nan if self.results[key] is None else float(self.results[key])

    @property
    def params(self) -> pd.Series:
        """The fixed effects. In a joint model their names begin with the response's."""
        return self._fixed("estimate")

    @property
    def fe_params(self) -> pd.Series:
        return self.params

    @property
    def bse(self) -> pd.Series:
        return self._fixed("se")

    @property
    def bse_fe(self) -> pd.Series:
        return self.bse

    @property
    def tvalues(self) -> pd.Series:
        return self._fixed("statistic")

    @property
    def pvalues(self) -> pd.Series:
        return self._fixed("p")

    @property
    def llf(self) -> float:
        return self._number("logLik")

    @property
    def aic(self) -> float:
        return self._number("aic")

    @property
    def bic(self) -> float:
        return self._number("bic")

    @property
    def nobs(self) -> int:
        return int(sum(self.results["observations"].values()))

    @property
    def converged(self) -> bool:
        return bool(self.results["converged"])

    @property
    def scale(self) -> float:
        """The residual variance: 1 if no response is normal, and NaN if there is more than one variance."""
        variances = {row[j] for block in self.results["residual"] for j, row in enumerate(block["covariance"])} or {1}
        return float(variances.pop()) if len(variances) == 1 and None not in variances else math.nan

    @property
    def cov_re(self) -> pd.DataFrame:
        """The covariance of the random effects. With several groups, it is indexed by group and component."""
        blocks = {
            block["group"]: pd.DataFrame(block["covariance"], block["components"], block["components"], dtype=float)
            for block in self.results["random"]
        }
        if len(blocks) < 2:
            return next(iter(blocks.values()), pd.DataFrame())
        return pd.concat({group: pd.concat({group: block}, axis=1) for group, block in blocks.items()}).fillna(0.0)

    @property
    def random_effects(self) -> dict[str, pd.DataFrame]:
        """For each group, the predicted effects, with a row for each level and a column for each component."""
        found = {}
        for block in self.results["random"]:
            rows, width = self.effects[self.effects["group"] == block["group"]], len(block["components"])
            found[block["group"]] = pd.DataFrame(
                np.array(rows["estimate"]).reshape(-1, width), list(rows["level"])[::width], block["components"]
            )
        return found

    @property
    def fittedvalues(self) -> pd.Series:
        return self.residuals()["fitted"]

    @property
    def resid(self) -> pd.Series:
        return self.residuals()["residual"]

    def _positions(self, keys: Iterable[tuple[str, str]]) -> list[int]:
        """Finds the fixed effects among estimates of all kinds, which are known by their owners and names."""
        places = {key: k for k, key in enumerate(keys)}
        return [places[row["response"], row["name"]] for row in self.results["fixed"]]

    def cov_params(self) -> pd.DataFrame:
        """Returns the covariance of the fixed effects."""
        found, names = self.results["estimates"], self.params.index
        kept = self._positions(zip(found["of"], found["names"]))
        return pd.DataFrame([[found["covariance"][j][k] for k in kept] for j in kept], names, names, dtype=float)

    def conf_int(self, alpha: float = 0.05) -> pd.DataFrame:
        """Returns Wald limits of the fixed effects. `table("profile", profile=True)` has those of a profile."""
        rows = self._results({} if self.results["level"] == 1 - alpha else {"level": 1 - alpha})["intervals"]
        kept = self._positions((row["of"], row["name"]) for row in rows)
        return pd.DataFrame([[rows[k]["lower"], rows[k]["upper"]] for k in kept], self.params.index, dtype=float)

    def _results(self, options: Mapping[str, Any]) -> Json:
        return {**self.results, **(json.loads(self._run("summary", ["--json"], options)["out"]) if options else {})}

    def table(self, key: str, **options: Any) -> pd.DataFrame:
        """Returns a list of the JSON. Options ask for more, as in `table("pairs", means="arm | visit")`."""
        found = self._results(options)
        if not isinstance(found.get(key), list):
            raise InputError(f"There is no table '{key}'. Choose from: "
                             + ", ".join(name for name, value in found.items() if isinstance(value, list)) + ".")
        rows = found[key]
        if self.results.get(key) and not rows:
            raise InputError(f"New options compute the table '{key}' anew, so repeat the option that asked for it.")
        return as_frame([row if isinstance(row, dict) else {key: row} for row in rows])

    def residuals(self, **options: Any) -> pd.DataFrame:
        """Returns the observed and fitted values, and the plain, Pearson and quantile residuals, of the rows used."""
        # Those that `summary` shares with `simulate` are the ones that find the rows and seed the draws.
        taken = [row["name"] for row in schema() if {"summary", "simulate"} <= set(row["commands"].split())]
        for name in options:
            if name not in (*taken, "progress"):
                raise InputError(f"Unknown option `{name}`. Every kind of residual is a column of the result.")
        return self._by_row(self._run("summary", ["--fitted", "out"], options))

    def simulate(self, replicates: int = 1, seed: int = 1, **options: Any) -> pd.DataFrame:
        """Draws new effects and responses, with a column for each replicate."""
        options.update(replicates=replicates, seed=seed)
        draws = self._by_row(self._run("simulate", ["--out", "out"], options))
        numbers = draws.apply(pd.to_numeric, errors="coerce")
        return numbers if numbers.notna().all(axis=None) else draws

    def bootstrap(self, replicates: int = 1000, **options: Any) -> pd.DataFrame:
        """Returns percentile intervals by the parametric bootstrap."""
        reply = self._run("bootstrap", ["--json"], {"replicates": replicates, **options})
        return as_frame(json.loads(reply["out"])["intervals"])

    def predict(self, exog: pd.DataFrame | None = None, **options: Any) -> pd.Series:
        """Returns the mean of each row, given the predicted effects. The options are those of `polymix predict`."""
        unwanted = {"se": False, "no_se": True, "table": False, "level": None}
        asked = [name for name, value in unwanted.items() if options.get(name) != value]
        refuse(options, asked, "predict gives the means alone. Call get_prediction")
        return self.get_prediction(exog, **{**options, "no_se": True})["prediction"]

    def get_prediction(self, exog: pd.DataFrame | None = None, **options: Any) -> pd.DataFrame:
        """Returns the predictions with their standard errors, and the probabilities of ordered categories."""
        frame = self._data(options.get("response")) if exog is None else pd.DataFrame(exog)
        if frame is None:
            raise InputError("Give the rows to predict, since this fit read its data from files.")
        used = [label(name) for table in self.tables.values() for name in table.columns]
        # A model of an intercept alone has no column to count the rows by.
        rows = narrowed(frame, used, others="data" not in self.tables).assign(**{"(row)": 0})
        reply = self._run("predict", ["new", "--out", "out"], options, {"new": rows}, {"new": frame})
        found = decode(reply["tables"]["out"])
        return found.drop(columns="row").set_index(frame.index) if "row" in found else found

    def report(self, file: str | os.PathLike[str], **options: Any) -> None:
        """Writes a page of tables and plots."""
        self._run("summary", [], {"report": file, **options})

    def _run(
        self, command: str, args: list[str], options: Mapping[str, Any],
        tables: Mapping[str, pd.DataFrame] | None = None, originals: Mapping[str, pd.DataFrame] | None = None,
    ) -> Json:
        refuse_printing(options)
        refuse(options, ["out"] if "--out" in args else [], "the table is returned. Write it with to_csv")
        return call(
            [command, "saved", *args, *flags(options), *self.plugins], tables or self.tables,
            {"saved": self.saved}, progress=options.get("progress"), known=self.results["warnings"],
            originals=originals,
        )

    def _data(self, response: str | None) -> pd.DataFrame | None:
        """Returns a response's rows, unless a model file named them."""
        names = list(self.results["observations"])
        k = names.index(response) if response in names else 0
        held = (self.tables[name] for name in (f"data{k + 1 if k else ''}", "games", "scores") if name in self.tables)
        return next(held, None)

    def _by_row(self, reply: Json) -> pd.DataFrame:
        """Indexes rows as their data frame does, and in a joint model by their response too."""
        parts = {}
        for response, rows in decode(reply["tables"]["out"]).groupby("response", sort=False):
            lines, frame = rows["line"].astype(int).to_numpy(), self._data(response)
            if "scores" in self.tables and response == "observed":
                # The rows of a model of dropout are Polymix's own.
                frame = None
            index = pd.Index(lines, name="line") if frame is None else frame.index[lines - 1]
            parts[response] = rows.drop(columns=["response", "line"]).set_index(index)
        if len(parts) == 1:
            return parts.popitem()[1]
        return pd.concat({response: part.set_index(part.index.to_flat_index()) for response, part in parts.items()})


def anova(*fits: Fit, **named: Fit) -> pd.DataFrame:
    """Compares fits of the same rows by likelihood-ratio tests, AIC and BIC. Its notes come as warnings."""
    saved = {}
    for name, fit in [*((f"m{k + 1}", fit) for k, fit in enumerate(fits)), *named.items()]:
        if not isinstance(fit, Fit):
            raise InputError(f"anova takes fits and no options, but `{name}` is a {type(fit).__name__}.")
        if name in saved:
            raise InputError(f"`{name}` is the name of another of the fits. Choose another.")
        # Tables of one name must agree in their row numbers, which a frame and its dropna() do not.
        file = json.loads(fit.saved)
        file["data"] = [f"{key} of {len(fit.tables[key])}" if key in fit.tables else key for key in file["data"]]
        saved[name] = json.dumps(file)
    found = json.loads(call(["anova", *saved, "--json"], texts=saved)["out"])
    for note in found["notes"]:
        warn(note)
    return as_frame(found["fits"]).set_index("name")
