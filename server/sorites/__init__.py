"""Sorites checks and formats logic documents. The names in `__all__` are its whole public API."""

from sorites.version import __version__

# Importing `typing` here would look in the current folder first, under `python -m sorites`.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from sorites.api import Diagnostic, Report, Result, check, format

__all__ = ["Diagnostic", "Report", "Result", "__version__", "check", "format"]


def __getattr__(name: str) -> object:
    """The API is loaded on first use, so that the command line and the workers do not pay for it."""
    if name not in __all__:
        raise AttributeError(f"module 'sorites' has no attribute {name!r}")
    from sorites import api

    return getattr(api, name)
