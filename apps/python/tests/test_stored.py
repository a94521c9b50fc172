"""Fits that earlier releases pickled."""

from pathlib import Path

import pandas as pd
import pytest
from stored.make import numbers


@pytest.mark.parametrize("written_by", [1, 3])
@pytest.mark.parametrize("kind", ["linear", "binomial", "inflated", "ordinal", "joint"])
def test_a_fit_of_release_0_2_0_gives_the_numbers_that_it_gave(kind, written_by):
    if int(pd.__version__.split(".")[0]) < written_by:
        pytest.skip("pandas cannot read the frames of a later pandas.")
    file = Path(__file__).parent / "stored" / f"fits-0.2.0-pandas-{written_by}.pickle"
    fit, rows, expected = pd.read_pickle(file)[kind]
    for name, found in numbers(fit, rows).items():
        assert found == pytest.approx(expected[name], rel=1e-6, nan_ok=True), name
    assert "Fixed effects" in fit.summary()
