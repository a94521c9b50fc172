"""One command of the bridge, with its options, and its remarks as Python's warnings and exceptions."""

from __future__ import annotations

import atexit
import contextlib
import difflib
import itertools
import json
import logging
import os
import re
import sys
import threading
from collections.abc import Callable, Mapping, Sequence
from typing import Union

import pandas as pd

from . import _tables
from ._errors import InputError, PolymixError, warn
from ._process import Process
from ._tables import Json

Progress = Union[bool, Callable[[str], None], None]


class Bridge:
    """Keeps one process, and lets one thread at a time use it."""

    def __init__(self) -> None:
        self.process: Process | None = None
        self._lock = threading.RLock()
        self._busy = False
        self._ids = itertools.count(1)
        self._inherited: list[Process | None] = []

    def after_fork(self) -> None:
        """Leaves the parent's process alone. The child starts its own when it needs one."""
        self._inherited.append(self.process)
        self.process, self._lock, self._busy = None, threading.RLock(), False

    def at_exit(self) -> None:
        """Does not wait for the lock, which a daemon thread may hold."""
        if self.process is not None:
            self.process.kill()

    def stop(self) -> str:
        with self._lock:
            process, self.process = self.process, None
            return "" if process is None else process.close()

    def exchange(self, head: Json, blocks: list[bytes], show: Callable[[str], None] | None) -> list[Json]:
        """Returns a request's messages, the result last."""
        with self._lock:
            if self._busy:
                raise PolymixError("Polymix cannot be called while it reports on another call of the same thread.")
            if self.process is not None and not self.process.is_alive():
                warn("The Polymix process had ended, so another was started." + self.stop())
            process = self.process = self.process or Process()
            number, sent = next(self._ids), False
            try:
                self._busy = True
                process.write([line(number, progress=show is not None, blocks=list(map(len, blocks)), **head), *blocks])
                sent = True
                messages = receive(process, number, show)
            except EOFError:
                self.process = None
                raise process.post_mortem() from None
            except BaseException:
                if sent:
                    process.write([line(number, cancel=True)])
                else:
                    # Half a message would spoil all that follow.
                    self.stop()
                raise
            finally:
                self._busy = False
            if messages[-1]["id"] == 0:
                self.stop()
                raise PolymixError(messages[-1]["text"])
            return messages


BRIDGE = Bridge()
atexit.register(BRIDGE.at_exit)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=BRIDGE.after_fork)


def line(number: int, **members: object) -> bytes:
    return json.dumps({"protocol": 1, "id": number, **members}).encode() + b"\n"


def receive(process: Process, number: int, show: Callable[[str], None] | None) -> list[Json]:
    """Reads up to the request's result, or up to an error that ends the process."""
    messages: list[Json] = []
    while not messages or (messages[-1]["type"] != "result" and messages[-1]["id"] != 0):
        text = process.read_line()
        # Other lines are what is left of commands that were interrupted.
        if text.startswith((b'{"id":%d,' % number, b'{"id":0,"type":"error"')):
            message = json.loads(text)
            if message["type"] == "note":
                logging.getLogger("polymix").warning(message["text"])
            elif message["type"] != "progress":
                messages.append(message)
            elif show is not None:
                show(message["text"])
    return messages


class ProgressLine:
    """One line of the standard error, which is drawn over."""

    width = 0

    def draw(self, text: str) -> None:
        width, self.width = self.width, len(text)
        if text or width:
            print(f"\r{text.ljust(width)}\r", end="", file=sys.stderr, flush=True)


def call(
    args: Sequence[str],
    tables: Mapping[str, pd.DataFrame] | None = None,
    texts: Mapping[str, str] | None = None,
    *,
    returns: Sequence[str] = ("out",),
    responses: Sequence[Sequence[str]] = (),
    progress: Progress = None,
    known: Sequence[str] = (),
    originals: Mapping[str, pd.DataFrame] | None = None,
) -> Json:
    """Returns the result's message.

    Warnings that are `known` are not given again. `originals` are the frames of which the tables are parts.
    """
    frames = tables or {}
    blocks = [text.encode() for text in (texts or {}).values()]
    head: Json = {
        "args": args, "returns": returns, "responses": responses, "notation": "python",
        "texts": {name: block for block, name in enumerate(texts or {})},
        "tables": {name: _tables.encode(frame, blocks) for name, frame in frames.items()},
    }
    # A working folder that was deleted has no name.
    with contextlib.suppress(FileNotFoundError):
        head["folder"] = os.getcwd()
    if not (progress is None or _tables.is_truth(progress) or callable(progress)):
        raise InputError("`progress` must be True, False or a function of the text.")
    if progress is None:
        progress = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    status = ProgressLine()
    show = progress if callable(progress) else status.draw if progress else None
    try:
        *remarks, result = BRIDGE.exchange(head, blocks, show)
    finally:
        status.draw("")
    for remark in remarks:
        text = in_python_terms(remark["text"], {**frames, **(originals or {})})
        # A table that was refused after the fit costs only a warning.
        if remark["type"] == "error" and not (result["exit"] == 2 and "fit" in result.get("texts", {})):
            raise (InputError if result["exit"] == 2 else PolymixError)(text)
        if remark["text"] not in known:
            warn(text)
    return result


def in_python_terms(text: str, tables: Mapping[str, pd.DataFrame]) -> str:
    """Names a row by its index, and offers all of a frame's columns, though only some were sent."""
    for name, frame in tables.items():
        place = re.escape(name)
        row = rf"(?<![\w/\\]){place}, (?:row|line) (\d+)"
        text = re.sub(row, lambda found: f"{name}, index {frame.index[int(found[1]) - 1]}", text)
        unknown = re.match(rf"{place}: Unknown column '(.*?)'\.", text)
        if unknown:
            columns = [_tables.label(column) for column in frame.columns]
            near = difflib.get_close_matches(unknown[1], [column for column in columns if column != unknown[1]], 1)
            hint = f"Did you mean '{near[0]}'?" if near else f"Present: {', '.join(columns[:30])}."
            return f"{unknown[0]} {hint}"
    return text


def stop() -> None:
    """Ends the Java process, once no other thread is using it. The next call starts another."""
    BRIDGE.stop()
