"""Errors and warnings."""

from __future__ import annotations

import inspect
import warnings


class PolymixError(RuntimeError):
    """Polymix could not do what was asked."""


class InputError(PolymixError, ValueError):
    """The data, the model or an option cannot be used."""


class PolymixWarning(UserWarning):
    """Something to know before trusting the numbers."""


def warn(text: str) -> None:
    """Warns at the line that called this package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(text, PolymixWarning, stacklevel=level)
