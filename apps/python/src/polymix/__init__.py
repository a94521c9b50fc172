"""Mixed models with several responses and crossed effects, fitted by Polymix in a Java process that this keeps."""

from ._bridge import stop
from ._display import Summary
from ._errors import InputError, PolymixError, PolymixWarning
from ._fit import Fit, anova
from ._models import compare, fit, rank, vam
from ._options import run

__all__ = [
    "Fit", "InputError", "PolymixError", "PolymixWarning", "Summary",
    "anova", "compare", "fit", "rank", "run", "stop", "vam",
]
