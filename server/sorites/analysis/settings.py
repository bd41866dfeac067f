"""Settings, from an editor or from the nearest `sorites.toml`."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from sorites.analysis.files import decode, read_regular_file, reason_for
from sorites.logic import notation
from sorites.wording.prose import listed, printable, shortened

FILE_NAME = "sorites.toml"
LONGEST_TIMEOUT = 86_400


class Settings(NamedTuple):
    timeout: float = 2.0
    symbols: str = "unicode"
    inlay_hints: bool = True

    def spellings(self, encoding: str = "utf-8") -> Mapping[str, str]:
        """What the formatter writes. A symbol that the file's encoding lacks is spelled in ASCII."""
        if self.symbols == "ascii":
            return notation.ASCII
        return {
            kind: symbol if symbol.encode(encoding, "ignore").decode(encoding) == symbol else notation.ASCII[kind]
            for kind, symbol in notation.UNICODE.items()
        }


_VALID: dict[str, tuple[Callable[[Any], bool], str]] = {
    "timeout": (
        lambda value: type(value) in (int, float) and 0 < value <= LONGEST_TIMEOUT,
        f"a number of seconds above 0 and at most {LONGEST_TIMEOUT:,}",
    ),
    "symbols": (lambda value: value in ("unicode", "ascii"), '"unicode" or "ascii"'),
    "inlay_hints": (lambda value: isinstance(value, bool), "true or false"),
}


def updated(settings: Settings, values: Mapping[str, Any]) -> tuple[Settings, list[str]]:
    """The settings with the good values applied, and a complaint about each bad one."""
    complaints = []
    for name, value in values.items():
        if name not in _VALID:
            complaints.append(f"there is no setting {name!r}; there are {listed(_VALID)}")
        elif not _VALID[name][0](value):
            complaints.append(f"{name} must be {_VALID[name][1]}, not {shortened(repr(value), 40)}")
        else:
            settings = settings._replace(**{name: value})
    return settings, [printable(complaint) for complaint in complaints]


def from_folder(settings: Settings, folder: Path) -> tuple[Settings, list[str]]:
    """Apply the settings file in this folder, or in the nearest one above it."""
    for directory in (folder := folder.absolute(), *folder.parents):
        path = directory / FILE_NAME
        try:
            if not path.is_file():
                continue
            import tomllib  # most runs have no settings file to pay for it

            settings, complaints = updated(settings, tomllib.loads(decode(read_regular_file(path)).text))
        except (OSError, ValueError) as error:
            complaints = [printable(reason_for(error))]
        except RecursionError:
            complaints = ["it is nested too deeply"]
        return settings, [f"{path}: {complaint}" for complaint in complaints]
    return settings, []
