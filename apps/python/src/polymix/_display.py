"""How a fit shows in a console and in a notebook."""

from __future__ import annotations

from html import escape

import pandas as pd

from ._tables import Json, as_frame

LONGEST_TABLE = 40


class Summary(str):
    """The command line's summary, which shows as it is in a console or a notebook."""

    def __repr__(self) -> str:
        return str(self)

    def as_text(self) -> str:
        return str(self)

    def _repr_html_(self) -> str:
        return f"<pre>{escape(self)}</pre>"


def page(results: Json, text: str) -> str:
    """Returns the model, its warnings and its main tables, with the whole summary folded beneath."""
    formulas = results.get("formulas", {})
    parts = [
        f"<code>{escape(formulas.get(name, name))}</code> ({escape(results['families'][name])}, {rows:,} rows)<br>"
        for name, rows in results["observations"].items()
    ]
    facts = [f"Method {escape(results['method'])}", results["criterion"]]
    facts += [f"{name} {results[key]:.2f}" for name, key in (("log-likelihood", "logLik"), ("AIC", "aic"))
              if results[key] is not None]
    parts.append(", ".join(facts) + ("" if results["converged"] else ", <strong>not converged</strong>"))
    parts += [f"<p><strong>Warning:</strong> {escape(warning)}</p>" for warning in results["warnings"]]
    fixed = {(row["response"], row["name"]) for row in results["fixed"]}
    others = [row for row in results["intervals"] if (row["of"], row["name"]) not in fixed]
    parts += [
        table("Fixed effects", results["fixed"], ["response", "name"]),
        table(f"Other parameters, with {100 * results['level']:g}% intervals", others, ["of", "name"]),
        table("Best teams", results.get("teams", [])[:10], ["rank", "team"]),
        f"<details><summary>Summary</summary>{Summary(text)._repr_html_()}</details>",
    ]
    return f"<div>{''.join(parts)}</div>"


def table(title: str, rows: list[Json], index: list[str]) -> str:
    if not rows:
        return ""
    frame: pd.DataFrame = as_frame(rows).set_index(index).rename_axis([None] * len(index)).dropna(axis=1, how="all")
    cells = frame.to_html(float_format="{:.5g}".format, na_rep="NA", border=0, max_rows=LONGEST_TABLE)
    return f"<h4>{title}</h4>{cells}"
