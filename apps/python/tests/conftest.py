"""The tests run on the installed package, with the examples of this checkout."""

import io
import json
import os
from pathlib import Path

import pandas as pd
import pytest

import polymix

EXAMPLES = Path(__file__).resolve().parents[3] / "examples"
SLEEP = "Reaction ~ Days + (Days | Subject)"

# The tests start many processes, and time none.
os.environ["POLYMIX_OPTS"] = "-Dpolymix.rehearsals=0"


def example(name):
    return pd.read_csv(EXAMPLES / f"{name}.csv", float_precision="round_trip")


def command_line(*args):
    """Runs a command that reads its files itself, and so shares no code with the sending of frames."""
    out = polymix.run(*args)
    return json.loads(out) if "--json" in args else pd.read_csv(io.StringIO(out))


def assert_same(fit, found):
    assert [row["name"] for row in fit.results["fixed"]] == [row["name"] for row in found["fixed"]]
    assert list(fit.params) == pytest.approx([row["estimate"] for row in found["fixed"]], rel=1e-7)
    assert fit.llf == pytest.approx(found["logLik"], rel=1e-10)


@pytest.fixture
def sleep():
    return example("data/sleepstudy")
