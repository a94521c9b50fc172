"""One command of the bridge, with its options, and its remarks as Python's warnings and exceptions."""

from __future__ import annotations

import atexit
import itertools
import json
import logging
import os
import re
import sys
import threading
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Union

import numpy as np
import pandas as pd

from . import _tables
from ._errors import InputError, PolymixError, warn
from ._process import Process
from ._tables import Json

Progress = Union[bool, Callable[[str], None], None]

PATH_OPTIONS = ("report", "plugins", "out", "fitted")


class Bridge:
    """Keeps one process, and lets one thread at a time use it."""

    def __init__(self) -> None:
        self.process: Process | None = None
        self._lock = threading.RLock()
        self._ids = itertools.count(1)
        self._inherited: list[Process | None] = []

    def after_fork(self) -> None:
        """Leaves the parent's process alone. The child starts its own when it needs one."""
        self._inherited.append(self.process)
        self.process = None
        self._lock = threading.RLock()

    def stop(self) -> str:
        process, self.process = self.process, None
        return "" if process is None else process.close()

    def exchange(self, head: Json, blocks: list[bytes], show: Callable[[str], None] | None) -> list[Json]:
        """Returns a request's messages, the result last."""
        with self._lock:
            if self.process is not None and not self.process.is_alive():
                warn("The Polymix process had ended, so another was started." + self.stop())
            process = self.process = self.process or Process()
            number, sent = next(self._ids), False
            try:
                process.write([line(number, progress=show is not None, blocks=list(map(len, blocks)), **head), *blocks])
                sent = True
                return receive(process, number, show)
            except (EOFError, BrokenPipeError):
                self.process = None
                raise process.post_mortem() from None
            except BaseException:
                if sent and process.is_alive():
                    process.write([line(number, cancel=True)])
                else:
                    # Half a message would spoil all that follow.
                    self.stop()
                raise


BRIDGE = Bridge()
atexit.register(BRIDGE.stop)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=BRIDGE.after_fork)


def line(number: int, **members: object) -> bytes:
    return json.dumps({"protocol": 1, "id": number, **members}).encode() + b"\n"


def receive(process: Process, number: int, show: Callable[[str], None] | None) -> list[Json]:
    messages: list[Json] = []
    while not messages or messages[-1]["type"] != "result":
        text = process.read_line()
        # Other lines are what is left of commands that were interrupted.
        if text.startswith((b'{"id":%d,' % number, b'{"id":0,"type":"error"')):
            message = json.loads(text)
            if message["id"] == 0:
                raise PolymixError(message["text"])
            if message["type"] == "note":
                logging.getLogger("polymix").warning(message["text"])
            elif message["type"] != "progress":
                messages.append(message)
            elif show is not None:
                show(message["text"])
    return messages


def draw(text: str) -> None:
    print(f"\r{text:79}\r", end="", file=sys.stderr, flush=True)


def call(
    args: Sequence[str],
    tables: Mapping[str, pd.DataFrame] | None = None,
    texts: Mapping[str, str] | None = None,
    *,
    returns: Sequence[str] = ("out",),
    responses: Sequence[Sequence[str]] = (),
    progress: Progress = None,
    known: Sequence[str] = (),
) -> Json:
    """Returns the result's message. Warnings that are `known` are not given again."""
    frames = tables or {}
    blocks = [text.encode() for text in (texts or {}).values()]
    head = {
        "args": args, "returns": returns, "responses": responses,
        "texts": {name: block for block, name in enumerate(texts or {})},
        "tables": {name: _tables.encode(frame, blocks) for name, frame in frames.items()},
    }
    if progress is None:
        progress = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    *remarks, result = BRIDGE.exchange(head, blocks, progress if callable(progress) else draw if progress else None)
    for remark in remarks:
        text = in_python_terms(remark["text"], frames)
        # A table that was refused after the fit costs only a warning.
        if remark["type"] == "error" and "fit" not in result.get("texts", {}):
            raise (InputError if result["exit"] == 2 else PolymixError)(text)
        if remark["text"] not in known:
            warn(text)
    return result


def in_python_terms(text: str, tables: Mapping[str, pd.DataFrame]) -> str:
    """Names a row by its index, and a flag as an argument."""
    for name, frame in tables.items():
        text = re.sub(rf"\b({re.escape(name)}), row (\d+)", lambda m: f"{m[1]}, index {frame.index[int(m[2]) - 1]}", text)
    text = re.sub(r" Run 'polymix \w+ --help' for the usage\.", "", text)
    return re.sub(r"(?<![\w-])--([a-z][a-z0-9-]*)", lambda m: f"`{m[1].replace('-', '_')}`", text)


def flags(options: Mapping[str, Any]) -> list[str]:
    """Turns arguments into flags: max_iterations=5 is --max-iterations 5."""
    args = []
    for name, value in options.items():
        flag = "--" + name.strip("_").replace("_", "-")
        if value is None or isinstance(value, (bool, np.bool_)):
            args += [flag] if value else []
            continue
        items = [f"{key}={joined(item)}" for key, item in value.items()] if isinstance(value, Mapping) else many(value)
        for item in items:
            args += [flag, os.path.abspath(item) if name in PATH_OPTIONS else joined(item)]
    return args


def many(value: Any) -> list[Any]:
    return list(value) if pd.api.types.is_list_like(value) else [value]


def joined(value: Any) -> str:
    return ",".join(map(_tables.label, many(value)))


def run(*args: str, tables: Mapping[str, pd.DataFrame] | None = None, **options: Any) -> str:
    """Runs any command of the command line, and returns what it prints. `tables` stand in for files of their names."""
    return str(call([*args, *flags(options)], tables, returns=())["out"])


def stop() -> None:
    """Ends the Java process. The next call starts another."""
    BRIDGE.stop()
