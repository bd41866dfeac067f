"""Files from other editors, systems and documents give the clean file's verdicts, and `fmt` keeps their form."""

import codecs
import json
import unicodedata

import pytest

from command import sorites

CLEAN = "assume Café(a') ∧ a' - b ≠ c\nclaim ∃x\n  ¬(a' - b = x)\nsame Fx ∧ p as\n  p ∧ Fx  // née\nclaim Café(b)\n"
WESTERN = (
    "assume Café(a') & a' - b != c\nclaim exists x\n  ¬(a' - b = x)\nsame Fx & p as\n  p & Fx  // née\nclaim Café(b)\n"
)
VARIANTS = {
    "clean": CLEAN.encode(),
    "byte-order mark": codecs.BOM_UTF8 + CLEAN.encode(),
    "utf-16": codecs.BOM_UTF16_LE + CLEAN.encode("utf-16-le"),
    "utf-16 big-endian": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "utf-16 unmarked": CLEAN.encode("utf-16-le"),
    "windows-1252": WESTERN.replace("'", "’").encode("windows-1252"),
    "crlf": CLEAN.replace("\n", "\r\n").encode(),
    "cr": CLEAN.replace("\n", "\r").encode(),
    "no final line end": CLEAN.rstrip().encode(),
    "tabs": CLEAN.replace(" ", "\t").encode(),
    "no-break spaces": CLEAN.replace(" ", "\u00a0").encode(),
    "zero-width spaces": CLEAN.replace(" ", "\u200b ").replace("\n", "\u200b\n\u200b").encode(),
    "decomposed": unicodedata.normalize("NFD", CLEAN).replace("e\u0301(b", "é(b").encode(),
    "pasted": CLEAN.translate(str.maketrans("-'∧Fxb", "−’⋀𝐹𝑥𝑏")).encode(),
}


def test_every_variant_has_the_clean_files_verdicts_before_and_after_formatting(tmp_path):
    for name, data in VARIANTS.items():
        (tmp_path / f"{name}.logic").write_bytes(data)
    for _ in range(2):
        for file in json.loads(sorites("check", "--format", "json", "--timeout", "20", tmp_path).out)["files"]:
            found = (
                [(result["line"], result["verdict"]) for result in file["results"]],
                [d["code"] for d in file["diagnostics"]],
            )
            assert found == ([(2, "holds"), (4, "holds"), (6, "fails")], ["not-entailed"]), file["path"]
        assert sorites("fmt", tmp_path).returncode == 0


@pytest.mark.parametrize(
    ("encoding", "mark", "after"),
    [
        ("utf-8", codecs.BOM_UTF8, "¬é ∧ q"),
        ("utf-16-be", codecs.BOM_UTF16_BE, "¬é ∧ q"),
        ("windows-1252", b"", "¬é & q"),
    ],
)
def test_fmt_keeps_the_encoding_line_ends_permissions_and_link(tmp_path, encoding, mark, after):
    (target := tmp_path / "target.txt").write_bytes(mark + "~é  and q\r\nr\rs".encode(encoding))
    target.chmod(0o640)
    (link := tmp_path / "a.logic").symlink_to(target)
    assert sorites("fmt", link).returncode == 0
    assert (link.is_symlink(), target.stat().st_mode & 0o777) == (True, 0o640)
    assert target.read_bytes() == mark + f"{after}\r\nr\rs".encode(encoding)


def test_damaged_utf_8_is_refused_with_its_line(tmp_path):
    (path := tmp_path / "a.logic").write_bytes(data := "p ∧ q\n".encode() + b"r&\xe9")
    for command in ("check", "fmt"):
        run = sorites(command, path)
        assert (run.returncode, "line 2 is not valid UTF-8" in run.err) == (2, True)
    assert path.read_bytes() == data


def test_output_survives_a_terminal_that_is_not_utf_8():
    run = sorites("check", "-", stdin="unify x with λ\nsame ∀x Fx ∧ p as ∀x Fx ∧ q\n", PYTHONIOENCODING="ascii")
    lines = run.stdout.decode("ascii").splitlines()
    assert lines[0] == "-:1: ok unify x with \\u03bb  => {x := \\u03bb}"
    source = next(line for line in lines if line.startswith("2 |"))
    assert lines[lines.index(source) + 1].index("^") == source.index("q")
