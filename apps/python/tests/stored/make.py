"""Made the pickles here, when run in this folder with release 0.2.0 installed. Never rewrite one."""

import importlib.metadata
import pickle

import numpy as np
import pandas as pd

import polymix


def numbers(fit, rows):
    """Returns what a stored fit must keep giving, as plain lists."""
    views = {
        "params": fit.params, "covariance": fit.cov_params(), "llf": fit.llf, "cov_re": fit.cov_re,
        "effects": fit.effects["estimate"], "limits": fit.conf_int(0.1), "fitted": fit.fittedvalues,
        "own": fit.predict(), "new": fit.get_prediction(rows)[["prediction", "se"]],
        "population": fit.predict(rows, random="none", scale="link"),
    }
    return {name: np.ravel(view).tolist() for name, view in views.items()}


def main():
    assert importlib.metadata.version("polymix") == "0.2.0"
    random, n = np.random.default_rng(23), 96
    frame = pd.DataFrame({
        "g": np.repeat(list("abcdefghijkl"), 8), "arm": pd.Categorical(["placebo", "drug"] * 48, ["placebo", "drug"]),
        "x": random.uniform(1, 9, n), "z": random.normal(size=n), "w": random.uniform(0.5, 2, n),
    }, index=range(100, 100 + n))
    b = np.repeat(random.normal(0, 0.8, 12), 8)
    frame["y"] = 2 * np.log(frame.x) + frame.z + b + random.normal(size=n)
    frame["hits"] = random.binomial(6, 1 / (1 + np.exp(-frame.z / 2 - b)))
    frame["count"] = random.poisson(np.exp(1.2 + b / 2)) * (random.random(n) > 0.3)
    frame["grade"] = pd.cut(frame.z + b + random.logistic(size=n), [-99, -1, 1, 99], labels=["low", "middle", "high"])
    fits = {
        "linear": polymix.fit("y ~ log(x) + poly(z, 2) + arm + (1 | g)", frame, weights="w"),
        "binomial": polymix.fit("cbind(hits, 6 - hits) ~ z + offset(log(w)) + (1 | g)", frame, "logit"),
        "inflated": polymix.fit("count ~ z + (1 | g)", frame, "poisson", zero_inflated="arm"),
        "ordinal": polymix.fit("grade ~ z + arm + (1 | g)", frame, "ordinal"),
        "joint": polymix.fit(["y ~ log(x) + (1 | a | g)", "hits ~ z + (1 | a | g)"], frame, ["normal", "poisson"]),
    }
    rows = frame.iloc[[0, 33, 95]].assign(x=[0.5, 4, 12], z=[-1, 0, 1])
    stored = {kind: (fit, rows, numbers(fit, rows)) for kind, fit in fits.items()}
    with open(f"fits-0.2.0-pandas-{pd.__version__.split('.')[0]}.pickle", "wb") as file:
        pickle.dump(stored, file, protocol=4)


if __name__ == "__main__":
    main()
