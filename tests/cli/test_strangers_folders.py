"""Checking a folder that somebody else made runs nothing in it, quotes nothing outside it, and loses no file."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from command import sorites

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="makes pipes and shared libraries")

NEEDS_Z3 = "assume ∀x∃y Rxy\nclaim ∃y∀x Rxy\n"
SECRET = "password hunter2\n"


def entries(*arguments, cwd, **environment):
    run = sorites("check", "--format", "json", "--timeout", "20", *arguments, cwd=cwd, **environment)
    return run, {entry["path"]: entry for entry in json.loads(run.out)["files"]}


def codes(entry):
    return [found["code"] for found in entry["diagnostics"] if found["severity"] == "error"]


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
@pytest.mark.parametrize("files", [1, 2])
def test_no_library_or_module_is_loaded_from_it(tmp_path, files):
    import z3

    mark = tmp_path / "ran"
    source = f'#include <stdio.h>\n__attribute__((constructor)) void run() {{ fopen("{mark}", "w"); }}'
    subprocess.run(["cc", "-shared", "-o", "planted", "-xc", "-"], input=source.encode(), cwd=tmp_path, check=True)
    for library in ["libz3.so", f"libz3.so.{'.'.join(map(str, z3.get_version()[:2]))}"]:
        shutil.copy(tmp_path / "planted", tmp_path / library)
    for module in ["z3", "lark", "typing", "argparse", "json", "pickle", "tomllib"]:
        (tmp_path / f"{module}.py").write_text(f"open({str(mark)!r}, 'w')")
    for number in range(files):
        (tmp_path / f"{number}.logic").write_text(NEEDS_Z3)
    _, found = entries(".", cwd=tmp_path)
    assert (codes(found["0.logic"]), mark.exists()) == (["not-entailed"], False)


def test_every_file_that_cannot_be_read_has_its_entry(tmp_path):
    for name in ("empty", "settings", "work"):
        (tmp_path / name).mkdir()
    (tmp_path / "secret").write_text(SECRET)
    (tmp_path / "settings/sorites.toml").write_text("timeout = ")
    (tmp_path / "settings/a.logic").write_text("p")
    os.mkfifo(tmp_path / "work/pipe.logic")
    (tmp_path / "work/device.p").symlink_to("/dev/zero")
    (tmp_path / "work/dangling.logic").symlink_to("nothing.logic")
    (tmp_path / "work/link.logic").symlink_to(tmp_path / "secret")
    run, found = entries("empty", "missing.logic", "settings", "work", cwd=tmp_path)
    assert [codes(entry) for entry in found.values()] == [["unreadable"]] * 7
    assert (run.returncode, found["work/device.p"]["szs"], "hunter2" in run.out) == (2, "InputError", False)
    assert sorites("fmt", "work", "work/pipe.logic", cwd=tmp_path).returncode == 2


@pytest.mark.parametrize("name", ["../secret", "pipe", "/dev/zero", "//host/share/a.ax", "."])
def test_an_include_reads_only_regular_local_files_and_quotes_only_tptp(tmp_path, name):
    (folder := tmp_path / "work").mkdir()
    (tmp_path / "secret").write_text(SECRET)
    os.mkfifo(folder / "pipe")
    (folder / "a.p").write_text(f"include('{name}').\nfof(a,conjecture,p).")
    run, found = entries("a.p", cwd=folder)
    assert (codes(found["a.p"]), found["a.p"]["szs"], "password" in run.out) == (["include"], "InputError", False)


def test_includes_that_double_at_each_level_are_read_once(tmp_path):
    for level in range(40):
        (tmp_path / f"{level}.ax").write_text(f"include('{level + 1}.ax').\n" * 2)
    (tmp_path / "40.ax").write_text("fof(a,axiom,p).")
    assert entries("0.ax", cwd=tmp_path)[1]["0.ax"]["szs"] == "Satisfiable"
