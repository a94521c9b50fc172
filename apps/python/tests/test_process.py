"""The life of the Java process."""

import dataclasses
import io
import logging
import multiprocessing
import os
import pickle
import re
import shutil
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import EXAMPLES, SLEEP, example

import polymix
from polymix._bridge import BRIDGE
from polymix._process import JARS

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="These look at processes through /proc.")


def java_pid():
    polymix.run("--version")
    return BRIDGE.process.pid


def has_ended(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except (FileNotFoundError, ProcessLookupError):
        return True


def wait_until(condition):
    for _ in range(600):
        if condition():
            return
        time.sleep(0.1)
    pytest.fail("It never happened.")


def endless_fit(progress):
    """Plain EM creeps towards variances of zero, with a large dense factor in each step."""
    random = np.random.default_rng(1)
    frame = pd.DataFrame({name: random.integers(500, size=10_000) for name in "abc"})
    frame["y"] = random.integers(2, size=len(frame))
    formula = "y ~ (1 | a) + (1 | b) + (1 | c)"
    polymix.fit(formula, frame, "probit", solver="em", max_iterations=10**6, progress=progress)


def slope_and_pid(seed):
    frame = example("data/sleepstudy")
    return polymix.fit(SLEEP, frame.assign(Reaction=frame.Reaction * seed)).params["Days"] / seed, java_pid()


def test_an_interrupt_cancels_the_fit_and_keeps_the_process():
    # A job that a script starts in the background ignores the signal.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    pid, shown = java_pid(), []

    def interrupt(text):
        shown.append(text)
        os.kill(os.getpid(), signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        endless_fit(interrupt)
    assert "step" in shown[0]
    # Commands run in turn, so this one shows that the fit has stopped.
    assert slope_and_pid(1) == (pytest.approx(10.467286), pid)


def test_progress_is_drawn_and_erased(sleep, monkeypatch):
    class Screen(io.StringIO):
        def flush(self):
            if self.getvalue().count("\r") == 4:
                raise KeyboardInterrupt

    fit = polymix.fit(SLEEP, sleep)
    monkeypatch.setattr(sys, "stderr", Screen())
    with pytest.raises(KeyboardInterrupt):
        fit.bootstrap(1_000_000, progress=True)
    assert re.fullmatch(r"(\r.*of 1000000.*\r){2}\r +\r", sys.stderr.getvalue())
    assert len(fit.predict()) == 180


def test_a_call_from_a_progress_function_is_refused():
    with pytest.raises(polymix.PolymixError, match="cannot be called"):
        endless_fit(lambda text: polymix.run("--version"))


def test_threads_share_the_process():
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(slope_and_pid, range(1, 9))) == [(pytest.approx(10.467286), java_pid())] * 8


def test_a_forked_worker_gets_its_own_process():
    pid = java_pid()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        slope, other = pool.apply(slope_and_pid, [2])
    assert slope == pytest.approx(10.467286) and other != pid
    wait_until(lambda: has_ended(other))
    assert java_pid() == pid


def test_a_death_is_told_and_a_fit_outlives_it(sleep):
    fit = polymix.fit(SLEEP, sleep)
    before, pid = fit.predict(), java_pid()
    with pytest.raises(polymix.PolymixError, match="ended unexpectedly"):
        endless_fit(lambda text: os.kill(pid, signal.SIGKILL))
    os.kill(java_pid(), signal.SIGKILL)
    wait_until(lambda: not BRIDGE.process.is_alive())
    with pytest.warns(polymix.PolymixWarning, match="another was started"):
        pd.testing.assert_series_equal(fit.predict(), before)


def test_a_pickle_works_in_a_fresh_python_whose_java_ends_when_it_is_killed(sleep, tmp_path):
    fit = polymix.fit(SLEEP, sleep)
    (tmp_path / "fit").write_bytes(pickle.dumps(fit))
    # The forked child outlives its parent, and holds Java's input open.
    script = """if True:
        import os, pickle, sys, polymix
        fit = pickle.load(open("fit", "rb"))
        fit.report("r\\u00e9sum\\u00e9.html")
        print(fit.predict()[7], fit.resid[7], polymix._bridge.BRIDGE.process.pid, flush=True)
        if os.fork():
            os.kill(os.getpid(), 9)
        sys.stdin.read()
    """
    setup = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "env": {**os.environ, "LC_ALL": "C"}}
    with subprocess.Popen([sys.executable, "-c", script], cwd=tmp_path, **setup) as python:
        prediction, residual, pid = python.stdout.readline().split()
        assert (float(prediction), float(residual)) == pytest.approx((fit.predict()[7], fit.resid[7]))
        assert (tmp_path / "résumé.html").exists()
        assert python.wait() == -signal.SIGKILL
        wait_until(lambda: has_ended(int(pid)))


@pytest.fixture
def restarted():
    polymix.stop()
    yield
    polymix.stop()


def test_requests_leave_no_memory_in_java(restarted, monkeypatch, sleep):
    """The requests together are larger than the heap, and one that is too large by itself gets a message."""
    monkeypatch.setenv("POLYMIX_OPTS", "-Xmx64m -Xmn16m", prepend=" ")
    fit = polymix.fit(SLEEP, sleep)
    # A saved fit may end in any amount of space.
    padded = dataclasses.replace(fit, saved=fit.saved + " " * 8_000_000)
    unused = pd.DataFrame({"x": np.zeros(1_000_000)})
    for _ in range(12):
        assert len(padded.predict(sleep)) == 180
        assert polymix.run("fit", "data", SLEEP, tables={"data": sleep, "unused": unused})
    with pytest.raises(polymix.PolymixError, match="Out of memory.*POLYMIX_OPTS"):
        polymix.fit("y ~ 1", pd.DataFrame({"y": np.zeros(9_000_000)}))
    assert polymix.fit(SLEEP, sleep).converged


@pytest.mark.parametrize("script, message", [
    (None, "none was found"),
    ("#!/bin/sh\necho 'java version \"1.8.0_392\"' >&2; exit 1", "is Java 8"),
    ("#!/bin/sh\necho 'openjdk version \"11.0.2\" 2019-01-15' >&2; exit 1", "is Java 11"),
    ("#!/bin/sh\necho 'Unable to locate a Java Runtime.' >&2; exit 1", "does not run"),
    ("", "does not run"),
])
def test_a_missing_or_old_java_says_what_to_install(restarted, monkeypatch, tmp_path, sleep, script, message):
    if script is not None:
        (tmp_path / "java").write_text(script)
        (tmp_path / "java").chmod(0o755)
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(polymix.PolymixError, match=f"Java 17 or later.*{message}. Install"):
        polymix.fit(SLEEP, sleep)


@pytest.mark.parametrize("variable, collector", [
    ("POLYMIX_OPTS", "G1"), ("JAVA_TOOL_OPTIONS", "G1"), ("JDK_JAVA_OPTIONS", "Parallel"), ("_JAVA_OPTIONS", "G1"),
    ("POLYMIX_OPTS", "Serial"),
])
def test_any_variable_may_choose_the_collector(restarted, monkeypatch, variable, collector):
    monkeypatch.setenv(variable, f"-XX:+Use{collector}GC", prepend=" ")
    monkeypatch.setenv("POLYMIX_OPTS", "-Xlog:gc", prepend=" ")
    polymix.run("--version")
    assert f"Using {collector}" in BRIDGE.stop()


def test_long_work_gives_a_sign_of_life_in_a_script(restarted, monkeypatch, sleep):
    def interrupt(record):
        if "Replicates" in record.getMessage():
            raise InterruptedError(record.getMessage())

    monkeypatch.setenv("POLYMIX_OPTS", "-Dpolymix.quiet=1", prepend=" ")
    monkeypatch.setattr(logging.getLogger("polymix"), "filters", [interrupt])
    with pytest.raises(InterruptedError, match=r"Still working after \d+ s \(Replicates: \d+ of 1000000\)"):
        polymix.fit(SLEEP, sleep).bootstrap(1_000_000)


def make_jar(folder, sources):
    """Compiles the sources into the folder's classes, and packs all that is there."""
    if shutil.which("javac") is None:
        pytest.skip("The jar needs a JDK.")
    subprocess.run(["javac", "-proc:none", "-cp", f"{JARS}/lib/*", "-d", folder / "classes", *sources], check=True)
    Path(shutil.make_archive(str(folder / "example"), "zip", folder / "classes")).rename(folder / "example.jar")


def test_what_a_plug_in_or_the_jvm_writes_to_standard_output_reaches_no_reply(restarted, monkeypatch, tmp_path):
    services = tmp_path / "classes/META-INF/services"
    services.mkdir(parents=True)
    (services / "org.polymix.api.spi.Family").write_text("noisy.Noisy")
    make_jar(tmp_path, [EXAMPLES.parent / "apps/r/tests/testthat/noisy/Noisy.java"])
    monkeypatch.setenv("POLYMIX_OPTS", "-verbose:class -Xlog:gc", prepend=" ")
    with pytest.warns(polymix.PolymixWarning, match="1 of 200,?001 rows"):
        fit = polymix.fit("y ~ 1", pd.DataFrame({"y": [None] + [1, 5] * 100_000}), "noisy", plugins=tmp_path)
    np.testing.assert_allclose(fit.fittedvalues, np.full(200_000, 3), rtol=1e-4)


def test_a_drop_in_jar(sleep, tmp_path):
    source = EXAMPLES / "plugins/src/main"
    shutil.copytree(source / "resources", tmp_path / "classes")
    make_jar(tmp_path, source.glob("java/com/example/plugins/*.java"))
    formula = "Reaction ~ Days + decay(0 + Days | Subject)"
    with pytest.raises(polymix.InputError, match="decay"):
        polymix.fit(formula, sleep)
    fit = pickle.loads(pickle.dumps(polymix.fit(formula, sleep, plugins=tmp_path)))
    assert fit.table("random").structure[0] == "decay"
    assert list(fit.predict()) == pytest.approx(list(fit.fittedvalues))
