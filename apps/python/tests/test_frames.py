"""What a data frame may hold."""

import datetime
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from conftest import SLEEP, assert_same, command_line

import polymix

FORMULA = "Reaction ~ x + (1 | Subject)"


def dates(days, unit="D"):
    return pd.Timestamp("2024-03-27") + pd.to_timedelta(days, unit=unit)


@pytest.mark.parametrize("formula, make", [
    (FORMULA, lambda days: days.astype("uint8")),
    (FORMULA, lambda days: days.astype("float32") / 4),
    (FORMULA, lambda days: days.map(Decimal)),
    (FORMULA, lambda days: (days % 4).map(dict(enumerate(["été", "Zoë", "日本", "a, \"b\""])))),
    (FORMULA, dates),
    (FORMULA, lambda days: dates(days).dt.date),
    (FORMULA, lambda days: dates(31 * days).dt.to_period("M")),
    ("Reaction ~ as.numeric(x) + (1 | Subject)", dates),
    ("Reaction ~ as.numeric(x) + (1 | Subject)", lambda days: dates(7 * days, "h")),
    ("Reaction ~ as.numeric(x) + (1 | Subject)", lambda days: dates(12 * days, "h").dt.tz_localize("Europe/Berlin")),
    ("Reaction ~ factor(x) + (1 | Subject)", lambda days: days % 3 / 2),
    ("Reaction ~ poly(x, 2) + I(x > 4) + (scale(x) | Subject)", lambda days: days),
])
def test_names_and_predictions_are_those_of_the_same_csv(sleep, tmp_path, formula, make):
    frame = sleep.assign(x=make(sleep.Days))
    frame.to_csv(tmp_path / "data.csv", index=False)
    fit = polymix.fit(formula, frame)
    assert_same(fit, command_line("fit", tmp_path / "data.csv", formula, "--json", "--save", tmp_path / "fit.json"))
    expected = command_line("predict", tmp_path / "fit.json", tmp_path / "data.csv")
    found = fit.get_prediction(frame.iloc[::-6])
    np.testing.assert_allclose(found[["prediction", "se"]], expected.iloc[::-6][["prediction", "se"]], rtol=1e-6)


@pytest.mark.parametrize("ordered", [False, True])
def test_categories_keep_their_order_and_lose_the_unused(sleep, ordered):
    frame = sleep.assign(x=pd.Categorical(sleep.Days % 3, [7, 2, 0, 1], ordered=ordered))
    fit = polymix.fit(FORMULA, frame)
    means = sleep.groupby(sleep.Days % 3).Reaction.mean()
    expected = {"(Intercept)": means[2], "x0": means[0] - means[2], "x1": means[1] - means[2]}
    assert dict(fit.params) == pytest.approx(expected)
    for x in ([0, 2], [0.0, 2.0], ["0", "2"], pd.Categorical([0, 2], [2, 0])):
        assert list(fit.predict(pd.DataFrame({"x": x}), random="none")) == pytest.approx([means[0], means[2]])


def test_an_ordinal_response_takes_the_order_of_its_categories(sleep):
    grade = pd.cut(sleep.Reaction, [-1, 0, 270, 320, 999], labels=["unused", "quick", "fair", "slow"])
    with pytest.warns(polymix.PolymixWarning, match="dropped: unused"):
        named = polymix.fit("y ~ Days + (1 | Subject)", sleep.assign(y=grade), "ordinal")
    numbered = polymix.fit("y ~ Days + (1 | Subject)", sleep.assign(y=grade.cat.codes), "ordinal")
    assert list(named.table("family").name) == ["quick|fair", "fair|slow"]
    assert named.llf == pytest.approx(numbered.llf)
    assert set(named.simulate().sim_1) == {"quick", "fair", "slow"}


def test_an_unordered_response_is_warned_of(sleep):
    grade = pd.cut(sleep.Reaction, [0, 270, 320, 999], labels=["quick", "fair", "slow"]).astype(str).astype("category")
    with pytest.warns(polymix.PolymixWarning, match="order fair < quick < slow"):
        polymix.fit("y ~ Days + (1 | Subject)", sleep.assign(y=grade), "ordinal")


def in_arrow(frame):
    arrow = pytest.importorskip("pyarrow")
    if not hasattr(pd, "ArrowDtype"):
        pytest.skip("This pandas has no Arrow types.")
    return arrow.Table.from_pandas(frame).to_pandas(types_mapper=pd.ArrowDtype)


def test_ordered_arrow_categories_keep_their_order(sleep):
    slow = sleep.Reaction > 300
    frame = in_arrow(sleep.assign(y=pd.Categorical.from_codes(slow.astype(int), ["well", "tired"], ordered=True)))
    expected = polymix.fit("y ~ Days", sleep.assign(y=slow), "binomial").params
    for rows in (frame, pd.concat([frame[:7], frame[7:]])):
        assert list(polymix.fit("y ~ Days", rows, "binomial").params) == pytest.approx(list(expected))


def test_arrow_lists_are_refused_only_if_they_are_named(sleep):
    frame = in_arrow(sleep.assign(a=[[1]] * 180))
    assert polymix.fit(SLEEP, frame).llf == pytest.approx(polymix.fit(SLEEP, sleep).llf)
    with pytest.raises(polymix.InputError, match="neither"):
        polymix.fit("Reaction ~ a", frame)


@pytest.mark.parametrize("make", [
    lambda x: x, lambda x: x.dt.date, lambda x: x.astype("category"), lambda x: x.dt.strftime("%d/%m/%Y"),
    lambda x: x.dt.strftime("%d %b %Y").astype("category"), lambda x: in_arrow(x.dt.date.to_frame()).iloc[:, 0],
])
def test_dates_give_their_days(sleep, make):
    days = sleep.Days ** 2
    fit = polymix.fit("Reaction ~ as.numeric(x)", sleep.assign(x=make(dates(days))))
    slope, intercept = np.polyfit(days + 19809, sleep.Reaction, 1)
    assert list(fit.params) == pytest.approx([intercept, slope])
    later = pd.DataFrame({"x": make(dates(pd.Series([99])))})
    assert list(fit.predict(later)) == pytest.approx([intercept + slope * (19809 + 99)])


@pytest.mark.parametrize("dtype", [object, "string", "category"])
def test_labels_that_are_equal_as_numbers_stay_apart(sleep, tmp_path, dtype):
    frame = sleep.assign(Subject=("1." + (sleep.Subject.rank(method="dense").astype(int)).astype(str)).astype(dtype))
    fit = polymix.fit(SLEEP, frame)
    assert fit.llf == pytest.approx(polymix.fit(SLEEP, sleep).llf)
    tenth = frame[frame.Subject == "1.10"]
    tenth.to_csv(tmp_path / "new.csv", index=False)
    (tmp_path / "fit.json").write_text(fit.saved, encoding="utf-8")
    found = command_line("predict", tmp_path / "fit.json", tmp_path / "new.csv")
    assert list(found.prediction) == pytest.approx(list(fit.fittedvalues[tenth.index]))


def test_a_category_with_no_rows_keeps_its_place_in_a_series(sleep):
    visit = pd.Categorical.from_codes(sleep.Days, list("qwertyuiop"))
    frame = sleep.assign(visit=visit)[sleep.Days != 4]
    fits = [polymix.fit("Reaction ~ Days", frame, residual=f"ar1({time} | Subject)") for time in ("visit", "Days")]
    assert fits[0].llf == pytest.approx(fits[1].llf)


def test_booleans_are_named_as_in_r_and_true_is_a_success(sleep):
    frame = sleep.assign(x=sleep.Days > 4, y=sleep.Reaction > 300)
    fit = polymix.fit("y ~ x + (1 | Subject)", frame, "binomial")
    numbers = polymix.fit("y ~ x + (1 | Subject)", frame.astype({"x": int, "y": int}), "binomial")
    assert list(fit.params.index) == ["(Intercept)", "xTRUE"]
    assert list(fit.params) == pytest.approx(list(numbers.params))


@pytest.mark.parametrize("make, missing", [
    *[(lambda days: days.astype(object), missing) for missing in (None, np.nan, pd.NA, pd.NaT)],
    *[(lambda days: ("d" + days.astype(str)).astype(object), missing) for missing in (None, np.nan, pd.NA, "")],
    *[(lambda days, dtype=dtype: days.astype(dtype), None) for dtype in ("float64", "Int64", "UInt8", "Float32")],
    *[(lambda days, dtype=dtype: (days > 4).astype(dtype), None) for dtype in ("boolean", object, "category")],
    (lambda days: days.astype(str).astype("string"), pd.NA),
    (dates, pd.NaT),
    (lambda days: dates(days).dt.tz_localize("Asia/Tokyo"), pd.NaT),
])
def test_a_missing_value_of_any_kind_leaves_its_row_out(sleep, make, missing):
    x = make(sleep.Days).copy()
    expected = polymix.fit(FORMULA, sleep.assign(x=x).drop(index=3))
    x.iloc[3] = missing
    with pytest.warns(polymix.PolymixWarning, match="1 of 180 rows.*index 3"):
        fit = polymix.fit(FORMULA, sleep.assign(x=x))
    pd.testing.assert_series_equal(fit.params, expected.params)
    assert 3 not in fit.resid.index


@pytest.mark.parametrize("dtype", ["int64", "uint64", "Int64", object, "category", str])
def test_long_identifiers_are_not_rounded(sleep, dtype):
    frame = sleep.assign(Subject=(sleep.Subject + 2**60).astype(dtype))
    fit = polymix.fit(SLEEP, frame)
    assert list(fit.random_effects["Subject"].index) == [str(2**60 + int(k)) for k in sleep.Subject.unique()]
    assert list(fit.predict(frame.tail(3))) == pytest.approx(list(fit.fittedvalues.tail(3)))


@pytest.mark.parametrize("index", [
    [7] * 180, [f"é{k}" for k in range(180)], range(179, -1, -1), pd.date_range("2024-01-01", periods=180),
    pd.MultiIndex.from_product([range(18), range(10)]),
])
def test_results_carry_the_index(sleep, index):
    frame = sleep.set_axis(index, axis=0)
    fit = polymix.fit(SLEEP, frame, weights=frame.Days + 1)
    for found in (fit.predict(), fit.predict(frame), fit.fittedvalues, fit.resid, fit.simulate()):
        assert found.index.equals(frame.index)
    np.testing.assert_allclose(fit.fittedvalues.to_numpy() + fit.resid.to_numpy(), sleep.Reaction)


def test_a_formula_may_name_the_index(sleep):
    frame = sleep.set_index(["Subject", "Days"])
    pd.testing.assert_series_equal(polymix.fit(SLEEP, frame).predict(frame).reset_index(drop=True),
                                   polymix.fit(SLEEP, sleep).predict())


def test_odd_column_names(sleep):
    frame = sleep.set_axis(["réaction (ms)", 0, "被験者"], axis=1)
    fit = polymix.fit("`réaction (ms)` ~ `0` + (`0` | 被験者)", frame)
    assert list(fit.predict(frame)) == pytest.approx(list(polymix.fit(SLEEP, sleep).predict()))


def test_columns_matter_only_if_they_are_named(sleep):
    frame = sleep.assign(a=[[1]] * 180, y=datetime.timedelta(1), z=1j)
    frame = pd.concat([frame, sleep.Days.rename("twice"), sleep.Days.rename("twice")], axis=1)
    assert len(polymix.fit(SLEEP, frame).predict(frame)) == 180
    for name, cause in {"a": "neither", "y": "timedelta", "z": "complex", "twice": "appears twice"}.items():
        with pytest.raises(polymix.InputError, match=cause):
            polymix.fit(f"Reaction ~ {name}", frame)


def test_a_sparse_column_is_its_values(sleep):
    fit = polymix.fit(FORMULA, sleep.assign(x=sleep.Days.astype(pd.SparseDtype(float, 0))))
    assert fit.params["x"] == pytest.approx(10.467286)


def test_a_mistyped_number_is_refused(sleep):
    x = sleep.Days.astype(str)
    x[5] = "1O"
    with pytest.raises(polymix.InputError, match="index 5.*1O"):
        polymix.fit(FORMULA, sleep.assign(x=x))


def test_a_fit_does_not_follow_later_changes_to_the_frame(sleep):
    fit = polymix.fit(SLEEP, sleep)
    before = fit.resid
    sleep.iloc[:, 0] = 0.0
    pd.testing.assert_series_equal(fit.resid, before)
