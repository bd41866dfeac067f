"""The branches for Windows and macOS, as far as they can be run elsewhere."""

import ctypes
import io
import os
import subprocess
import sys
from argparse import Namespace
from pathlib import Path
from unittest.mock import Mock

import pytest
from lsprotocol import types

from editor import started
from sorites.analysis.workers.confinement import OUT_OF_MEMORY, apart_from_the_terminal, confine, watch_memory
from sorites.cli import fmt
from sorites.cli.inputs import expand
from sorites.cli.terminal import Terminal


def test_wildcards_are_expanded_on_windows(tmp_path, monkeypatch):
    (folder := tmp_path / "week[1]").mkdir()
    for name in ("a.logic", "b.logic", "c.txt"):
        (folder / name).touch()
    patterns = [str(folder / "*.logic"), str(folder / "*.none")]
    monkeypatch.setattr(sys, "platform", "win32")
    assert [Path(each.path).name for each in expand(patterns, False)] == ["a.logic", "b.logic", "*.none"]


def test_a_diff_keeps_its_line_ends_where_text_streams_translate_them(tmp_path, monkeypatch):
    (path := tmp_path / "a.logic").write_bytes(b"p&q\r\n")
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(written := io.BytesIO(), "cp1252", newline="\r\n"))
    fmt.run(Namespace(paths=[str(path)], all=False, diff=True, check=False))
    assert written.getvalue().endswith("\n-p&q\r\n+p ∧ q\r\n".encode())


@pytest.mark.parametrize("is_modern", [True, False])
def test_a_windows_console_is_coloured_only_if_it_agrees(monkeypatch, is_modern):
    kernel = Mock(GetConsoleMode=Mock(return_value=1), SetConsoleMode=Mock(return_value=is_modern))
    monkeypatch.setattr(ctypes, "WinDLL", lambda name: kernel, raising=False)
    monkeypatch.setitem(sys.modules, "msvcrt", Mock(get_osfhandle=lambda descriptor: 7))
    monkeypatch.setattr(os, "environ", {})
    monkeypatch.setattr(sys, "platform", "win32")
    assert ("\x1b" in Terminal(Mock(encoding="utf-8")).paint("no", "error")) == is_modern


def test_a_windows_worker_is_kept_by_flags_and_a_job(monkeypatch):
    kernel = Mock(CreateJobObjectW=Mock(return_value=5), GetCurrentProcess=Mock(return_value=6))
    monkeypatch.setattr(ctypes, "WinDLL", lambda name: kernel, raising=False)
    monkeypatch.setattr(sys, "platform", "win32")
    confine(2**30)
    *_, limits, size = kernel.SetInformationJobObject.call_args.args
    # As in winnt.h, for 64 bits.
    assert (size, type(limits._obj).process_memory.offset, limits._obj.process_memory) == (144, 112, 2**30)
    assert kernel.AssignProcessToJobObject.called
    assert list(apart_from_the_terminal()) == ["creationflags"]


def test_where_the_system_holds_no_cap_the_worker_ends_itself():
    script = f"import time, {watch_memory.__module__} as own; own.watch_memory(1, lambda: 2); time.sleep(60)"
    assert subprocess.run([sys.executable, "-c", script]).returncode == OUT_OF_MEMORY


async def test_a_drive_letter_may_vary():
    async with started() as editor:
        editor.open("same p as p", "file:///C:/notes/a.logic")
        await editor.settled("file:///C:/notes/a.logic")
        params = types.HoverParams(editor.document("file:///c%3A/notes/a.logic"), types.Position(0, 0))
        assert "Holds" in (await editor.client.text_document_hover_async(params)).contents.value
