"""Fits, their parts and the options."""

import numpy as np
import pandas as pd
import pytest
from conftest import EXAMPLES, SLEEP, assert_same, command_line, example

import polymix

CBPP = "cbind(incidence, size - incidence) ~ factor(period) + (1 | herd)"


def test_the_attributes_are_those_of_lme4_under_the_names_of_statsmodels(sleep):
    """The figures are from lmer of lme4 1.1-31."""
    fit = polymix.fit(SLEEP, sleep, family="normal")
    assert dict(fit.params) == pytest.approx({"(Intercept)": 251.405105, "Days": 10.467286})
    assert list(fit.bse) == pytest.approx([6.8246, 1.5458], rel=1e-4)
    assert (fit.llf, fit.scale, fit.nobs, fit.converged) == pytest.approx((-871.8141, 654.94, 180, True), rel=1e-5)
    np.testing.assert_allclose(fit.cov_re, [[612.10, 9.604], [9.604, 35.072]], rtol=1e-3)
    np.testing.assert_allclose(fit.random_effects["Subject"].loc["308"], [2.2586, 9.1990], rtol=1e-3)
    np.testing.assert_allclose(np.diag(fit.cov_params()), fit.bse**2)
    np.testing.assert_allclose(fit.tvalues, fit.params / fit.bse)
    # The quantiles of t with 17 degrees of freedom.
    np.testing.assert_allclose(fit.conf_int()[1], fit.params + 2.109816 * fit.bse, rtol=1e-5)
    np.testing.assert_allclose(fit.conf_int(0.1)[0], fit.params - 1.739607 * fit.bse, rtol=1e-5)


@pytest.mark.parametrize("table, formula, options, flags", [
    ("data/sleepstudy", SLEEP, {"ml": True, "reml": False, "threads": np.int64(1), "link": None}, ["--ml"]),
    ("data/sleepstudy", "Reaction ~ Days", {"residual": "ar1(Days | Subject)"}, ["--residual", "ar1(Days | Subject)"]),
    ("data/sleepstudy", "Reaction ~ 1", {"parameter": ["sigma ~ Days"]}, ["--parameter", "sigma ~ Days"]),
    ("data/sleepstudy", "Reaction ~ .", {"factor": ["Days", "Subject"]}, ["--factor", "Days,Subject"]),
    ("data/wine", "response ~ temp", {"levels": {"temp": ["warm", "cold"]}}, ["--levels", "temp=warm,cold"]),
    ("data/wine", "response ~ temp", {"weights": "judge"}, ["--weights", "judge"]),
    ("data/cbpp", CBPP, {"family": "logit", "method": "agq", "points": 5}, "--family logit --method agq --points 5"),
    ("data/cbpp", "incidence ~ 1", {"family": "poisson", "zero_inflated": "-1 + size"},
     ["--family", "poisson", "--zero-inflated", "0 + size"]),
])
def test_options_are_the_flags(table, formula, options, flags):
    flags = flags.split() if isinstance(flags, str) else flags
    expected = command_line("fit", EXAMPLES / f"{table}.csv", formula, *flags, "--json")
    assert_same(polymix.fit(formula, example(table), **options), expected)


def test_a_joint_model_with_a_pedigree_is_its_model_file():
    animals = example("herd/animals")
    fit = polymix.fit(
        ["weight ~ sex + (1 | genetic | pedigree(animal, ped))", "survived ~ (1 | genetic | pedigree(animal, ped))"],
        animals, ["normal", "probit"], tables={"ped": example("herd/pedigree")}, method="ep",
    )
    filed = polymix.fit(EXAMPLES / "herd/herd.toml")
    assert_same(fit, filed.results)
    assert list(fit.params.index) == ["weight: (Intercept)", "weight: sexmale", "survived: (Intercept)"]
    np.testing.assert_allclose(np.diag(fit.cov_params()), fit.bse**2)
    np.testing.assert_allclose(fit.conf_int().mean(axis=1), fit.params)
    np.testing.assert_allclose(fit.predict(response="survived"), filed.predict(animals, response="survived"), rtol=1e-6)
    np.testing.assert_allclose(fit.resid, filed.resid, atol=1e-6)
    (group, effects), = fit.random_effects.items()
    for row in fit.effects.iloc[::37].itertuples():
        assert (row.group, effects.loc[row.level, row.component]) == (group, row.estimate)


def test_each_response_has_its_own_frame_and_factors_go_where_their_columns_are(sleep):
    wine = example("data/wine").set_index(["judge", "bottle"], drop=False)
    fit = polymix.fit(["Reaction ~ Days", "response ~ bottle"], [sleep, wine], factor=["bottle", "Days"])
    assert len(fit.params) == 10 + 8
    assert list(fit.resid["response"].index) == list(wine.index)
    assert list(fit.predict(response="response")) == pytest.approx(list(fit.fittedvalues["response"]))


def test_a_known_matrix_may_be_labelled_by_its_index(sleep):
    labels = sleep.Subject.unique()
    matrix = pd.DataFrame(2 * np.eye(18), labels, labels.astype(str))
    fit = polymix.fit("Reaction ~ Days + (1 | known(Subject, K))", sleep, tables={"K": matrix})
    plain = polymix.fit("Reaction ~ Days + (1 | Subject)", sleep)
    np.testing.assert_allclose(2 * fit.cov_re, plain.cov_re, rtol=1e-4)


def test_rank_gives_plain_columns():
    games = example("league/games").rename(columns={"home": "Host"}).assign(notes=[[]] * 600).rename(index=str)
    fit = polymix.rank(games, column={"home": "Host"}, matchup=[("Elmwick", "Dunhaven")])
    expected = command_line("rank", EXAMPLES / "league/games.csv", "--matchup", "Elmwick,Dunhaven", "--json")
    assert_same(fit, expected)
    best = fit.table("teams").iloc[0]
    assert {"estimate": best.win, "se": best.win_se} == pytest.approx(expected["teams"][0]["win"])
    assert fit.table("matchups").homeScore[0] == pytest.approx(expected["matchups"][0]["homeScore"])
    assert fit.resid["home_win"].index.equals(games.index)
    assert best.team in fit._repr_html_().split("<details>")[0]


def test_vam():
    scores = example("cohort/scores")
    fit = polymix.vam(scores, persistence="vp")
    expected = command_line("vam", EXAMPLES / "cohort/scores.csv", "--persistence", "vp", "--json")
    assert_same(fit, expected)
    assert list(fit.table("teachers").estimate) == pytest.approx([row["estimate"] for row in expected["teachers"]])
    assert fit.resid.index.equals(scores.dropna(subset="y").index)


def test_compare():
    cbpp = example("data/cbpp")
    found = polymix.compare(CBPP, cbpp, "logit", methods=["laplace", "agq --points 9"])
    alone = polymix.fit(CBPP, cbpp, "logit", method="agq", points=9)
    assert list(found[found.method == "agq --points 9"].estimate[:4]) == pytest.approx(list(alone.params))


def test_tables_after_the_fit_are_those_asked_for_with_it():
    trial, formula = example("trial/trial").dropna(), "change ~ arm * visit + (1 | patient)"
    asked = polymix.fit(formula, trial, means="arm | visit", anova=3)
    fit = polymix.fit(formula, trial)
    pd.testing.assert_frame_equal(fit.table("means", means="arm | visit"), asked.table("means"))
    pd.testing.assert_frame_equal(fit.table("anova", anova=3), asked.table("anova"))
    assert {"arm", "visit"} < set(asked.table("means"))


def test_anova_and_bootstrap(sleep):
    small, large = (polymix.fit(formula, sleep, ml=True) for formula in ("Reaction ~ Days + (1 | Subject)", SLEEP))
    with pytest.warns(polymix.PolymixWarning, match="on the boundary"):
        tests = polymix.anova(small, large=large)
    assert tests.loc["large", "chiSquared"] == pytest.approx(2 * (large.llf - small.llf))
    days = small.bootstrap(20, seed=3).set_index("name").loc["Days"]
    assert days.lower < small.params["Days"] < days.upper


@pytest.mark.filterwarnings("ignore:1 of 180 rows")
def test_anova_needs_the_same_rows_but_not_the_same_frame(sleep):
    frame = sleep.assign(Days=sleep.Days.mask(sleep.index == 3))
    large = polymix.fit("Reaction ~ Days", frame, ml=True)
    assert len(polymix.anova(polymix.fit("Reaction ~ 1", frame.dropna(), ml=True), large)) == 2
    with pytest.raises(polymix.InputError, match="rows"):
        polymix.anova(polymix.fit("Reaction ~ 1", frame, ml=True), large)


def test_files_go_to_the_present_folder(sleep, tmp_path, monkeypatch):
    polymix.run("--version")
    monkeypatch.chdir(tmp_path)
    fit = polymix.fit(SLEEP, sleep, save="a.json", effects="b.csv", fitted="c.csv", report="d.html", summary="e.txt")
    fit.report("later.html")
    assert (tmp_path / "later.html").read_text("utf-8") == (tmp_path / "d.html").read_text("utf-8")
    assert (tmp_path / "e.txt").read_text("utf-8") == str(fit.summary())
    assert list(pd.read_csv("b.csv").estimate) == pytest.approx(list(fit.effects.estimate))
    found = command_line("predict", "a.json", EXAMPLES / "data/sleepstudy.csv")
    assert list(found.prediction) == pytest.approx(list(pd.read_csv("c.csv").fitted))


def test_a_notebook_shows_tables_and_warnings_with_labels_escaped(sleep):
    with pytest.warns(polymix.PolymixWarning, match="did not converge") as caught:
        fit = polymix.fit(SLEEP + " + x", sleep.assign(x=np.where(sleep.Days > 4, "<i>", "0")), max_iterations=1)
    assert caught[0].filename == __file__
    page = fit._repr_html_()
    assert page.count("<table") == 2 and "not converged" in page and "sd(Days)" in page
    assert "&lt;i&gt;" in page and "<i>" not in page


@pytest.mark.parametrize("formula, options, message", [
    ("Reaction ~ Dys", {}, "Unknown column 'Dys'. Did you mean 'Days'"),
    ("Reaction ~ age", {}, "Present: Reaction, Days, Subject."),
    (SLEEP, {"max_iteration": 3}, "Unknown option `max_iteration`. Did you mean `max_iterations`"),
    (SLEEP, {"family": "poison"}, "poisson"),
    (SLEEP, {"save": "nowhere/fit.json"}, "does not exist"),
    ([SLEEP], {"family": ["normal", "normal"]}, "an entry for each"),
    ("model.toml", {}, "names its own data"),
    (None, {}, "must be a formula"),
])
def test_bad_input_is_a_value_error_that_names_the_cause(sleep, formula, options, message):
    with pytest.raises(ValueError, match=message):
        polymix.fit(formula, sleep, **options)
