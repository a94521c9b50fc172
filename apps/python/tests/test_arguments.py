"""Every argument is used, or refused by its name."""

import inspect
from functools import partial

import numpy as np
import pytest
from conftest import EXAMPLES, SLEEP, assert_same, command_line, example

import polymix


@pytest.fixture(scope="module")
def calls(tmp_path_factory):
    """Each public function and method, with the arguments that it needs."""
    sleep = example("data/sleepstudy")
    fit = polymix.fit(SLEEP, sleep)
    needed = {
        "fit": [SLEEP, sleep], "rank": [example("league/games")], "vam": [example("cohort/scores")],
        "compare": [SLEEP, sleep], "anova": [fit, fit], "run": ["plugins"], "table": ["fixed"],
        "report": [tmp_path_factory.mktemp("page") / "fit.html"],
    }
    members = [(name, getattr(polymix, name)) for name in polymix.__all__]
    for owner in (fit, fit.summary()):
        members += [(name, getattr(owner, name)) for name, kind in vars(type(owner)).items() if callable(kind)]
    found = {
        name: partial(member, *needed.get(name, []))
        for name, member in members if inspect.isroutine(member) and not name.startswith("_")
    }
    found["compare"] = partial(found["compare"], methods=["ecme"])
    return found


@pytest.mark.parametrize("value", [1, "text", True, False, None, "", [], {}])
def test_every_function_and_method_refuses_an_unknown_argument(calls, value):
    assert {"fit", "stop", "predict", "simulate", "as_text"} < set(calls)
    for call in calls.values():
        with pytest.raises((polymix.InputError, TypeError), match="[`']unheard_of[`']"):
            call(unheard_of=value)


@pytest.mark.parametrize("options, llf", [
    ({"reml": False}, -875.9697), ({"reml": np.False_}, -875.9697), ({"ml": False}, -871.8141),
    ({"reml": None, "contrast": [], "levels": {}, "truncated": False, "weights": False}, -871.8141),
])
def test_denying_one_criterion_chooses_the_other(sleep, options, llf):
    """The figures are lme4's."""
    assert polymix.fit(SLEEP, sleep, **options).llf == pytest.approx(llf, abs=1e-4)


@pytest.mark.parametrize("name, options", [
    ("fit", {"ml": False, "reml": False}), ("fit", {"reml": 0}), ("fit", {"weights": True}), ("fit", {"method": True}),
    ("fit", {"family": True}), ("fit", {"family": ["normal", "poisson"]}), ("fit", {"factor": True}),
    ("fit", {"levels": True}), ("fit", {"save": True}), ("fit", {"effects": ""}), ("fit", {"report": True}),
    ("fit", {"tables": False}), ("fit", {"json": False}), ("fit", {"help": True}), ("fit", {"progress": "yes"}),
    ("fit", {"sheet": 2}), ("rank", {"separator": ";"}), ("anova", {"test": "Chisq"}), ("predict", {"level": 0.9}),
    ("predict", {"se": True}), ("predict", {"no_se": False}), ("predict", {"table": True}),
    ("predict", {"random": True}), ("get_prediction", {"out": "a.csv"}), ("get_prediction", {"skip": 1}),
    ("simulate", {"out": "a.csv"}), ("residuals", {"profile": True}), ("residuals", {"level": 0.9}),
    ("bootstrap", {"encoding": "UTF-8"}), ("report", {"json": True}),
])
def test_an_argument_that_cannot_be_used_is_refused(calls, name, options):
    with pytest.raises(polymix.InputError, match=f"`{next(iter(options))}`"):
        calls[name](**options)


def test_a_negative_flag_has_an_opposite(calls):
    assert calls["get_prediction"](se=False).se.isna().all()
    assert calls["get_prediction"](no_se=False).se.notna().all()
    assert calls["predict"](se=False, table=False).equals(calls["predict"]())
    assert calls["rank"](home_advantage=False).llf == calls["rank"](no_home_advantage=True).llf != calls["rank"]().llf


def test_no_fit_of_a_comparison_replaces_another(calls):
    with pytest.raises(polymix.InputError, match="`m1`"):
        calls["anova"](m1=calls["fit"]())


def test_a_table_is_not_emptied_by_a_further_option(sleep):
    fit = polymix.fit("Reaction ~ Days", sleep, contrast="Days")
    with pytest.raises(polymix.InputError, match="repeat the option"):
        fit.table("contrasts", level=0.9)


def test_every_relative_path_follows_the_present_folder(tmp_path, monkeypatch):
    polymix.run("--version")
    monkeypatch.chdir(EXAMPLES / "herd")
    formula = "weight ~ sex + (1 | pedigree(animal, ped))"
    fit = polymix.fit(formula, example("herd/animals"), with_={"ped": "pedigree.csv"})
    assert_same(fit, command_line("fit", "animals.csv", formula, "--with", "ped=pedigree.csv", "--json"))
    monkeypatch.chdir(tmp_path)
    with pytest.raises(polymix.InputError, match="animals.csv does not exist"):
        polymix.run("fit", "animals.csv", formula)
    assert list(fit.fittedvalues) == pytest.approx(list(fit.predict()))
    (tmp_path / "gone").mkdir()
    monkeypatch.chdir(tmp_path / "gone")
    (tmp_path / "gone").rmdir()
    assert len(fit.predict()) == fit.nobs
