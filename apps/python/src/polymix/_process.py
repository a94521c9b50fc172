"""The Java process: starting it, and moving bytes to and from it."""

from __future__ import annotations

import contextlib
import io
import locale
import os
import re
import shlex
import shutil
import subprocess
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import cast

from ._errors import PolymixError

JARS = Path(__file__).parent / "java"

OPTION_VARIABLES = ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "POLYMIX_OPTS")
COLLECTOR = re.compile(r"\+Use(G1|Parallel|Z|Shenandoah|Epsilon)GC")


class Process:
    """A running bridge. It ends by itself when this process does."""

    def __init__(self) -> None:
        home = os.environ.get("JAVA_HOME")
        java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
        if java is None:
            raise need_java(f"JAVA_HOME, {home}, has none" if home else "none was found")
        self._java = java
        self._log = tempfile.TemporaryFile()
        options = [f"@{JARS / 'jvm.options'}", f"@{JARS / 'bridge.options'}"]
        # The JVM refuses two collectors.
        if COLLECTOR.search(" ".join(os.environ.get(name, "") for name in OPTION_VARIABLES)):
            options.append("-XX:-UseSerialGC")
        options += shlex.split(os.environ.get("POLYMIX_OPTS", ""))
        command = [java, *options, "-p", str(JARS / "lib"), "-m", "org.polymix.cli/org.polymix.cli.Main", "bridge"]
        # In the C locale the JVM would mangle names that are not ASCII.
        plain = locale.setlocale(locale.LC_CTYPE) in ("C", "POSIX")
        # A plug-in or the JVM may write to standard output, so the replies get a pipe of their own where they can.
        reader, writer = os.pipe()
        apart = os.name == "posix"
        self._output = open(reader, "rb", 1 << 16)
        # A session of its own keeps Ctrl-C from it. Without a buffer, a forked child has nothing to write twice.
        try:
            self._child = subprocess.Popen(
                [*command, "--replies", f"/dev/fd/{writer}"] if apart else command, pass_fds=[writer] if apart else [],
                stdin=subprocess.PIPE, stdout=self._log if apart else writer, stderr=self._log, bufsize=0,
                start_new_session=True, env={**os.environ, "LC_ALL": "C.UTF-8"} if plain else None,
            )
        except OSError as error:
            self._log.close()
            self._output.close()
            raise need_java(f"{java} does not run") from error
        finally:
            os.close(writer)
        self._input = cast(io.FileIO, self._child.stdin)
        self.pid = self._child.pid

    def is_alive(self) -> bool:
        return self._child.poll() is None

    def write(self, blocks: Iterable[bytes]) -> None:
        """If the process has gone, the next read tells why."""
        with contextlib.suppress(BrokenPipeError):
            for block in blocks:
                rest = memoryview(block)
                while rest:
                    rest = rest[self._input.write(rest):]

    def read_line(self) -> bytes:
        line = self._output.readline()
        if not line.endswith(b"\n"):
            raise EOFError
        return line

    def kill(self) -> None:
        self._child.kill()
        self._child.wait()

    def close(self) -> str:
        """Ends the process, and returns the last lines that it printed."""
        self.kill()
        with self._input, self._output, self._log:
            self._log.seek(max(0, self._log.seek(0, os.SEEK_END) - (1 << 16)))
            return "".join("\n" + line for line in self._log.read().decode(errors="replace").splitlines()[-10:])

    def post_mortem(self) -> PolymixError:
        """Closes a process that broke off, and says why it did."""
        last_words = self.close()
        said = subprocess.run([self._java, "-version"], capture_output=True, check=False).stderr
        version = re.search(rb'version "(?:1\.)?(\d+)', said)
        if version is None:
            return need_java(f"{self._java} does not run")
        if int(version[1]) < 17:
            return need_java(f"{self._java} is Java {int(version[1])}")
        return PolymixError("The Polymix process ended unexpectedly. The next call starts another." + last_words)


def need_java(found: str) -> PolymixError:
    return PolymixError(
        f"Polymix needs Java 17 or later, and {found}. Install a Java runtime, such as Temurin or Debian's"
        " default-jre-headless, and put it on the PATH or set JAVA_HOME."
    )
