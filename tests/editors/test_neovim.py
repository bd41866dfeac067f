"""Real, headless Neovim, with the runtime folder and nothing else."""

import json
import os
import re
import subprocess
import sysconfig
from pathlib import Path

import pytest

from sorites.syntax.kinds import KEYWORDS

EDITORS = Path(__file__).parents[2] / "editors"


def test_neovim(tmp_path):
    file = tmp_path / "a.logic"
    file.write_text("∀x (Fx → Rxy)\nsame ¬Fa as ¬Fb\np&q   // why\n")
    scripts = sysconfig.get_path("scripts")
    own = {f"XDG_{name}_HOME": str(tmp_path) for name in ("CONFIG", "DATA", "STATE")}
    run = subprocess.run(
        ["nvim", "--clean", "--headless", "-l", Path(__file__).with_name("neovim.lua"), EDITORS / "neovim", file],
        env={**os.environ, **own, "PATH": f"{scripts}{os.pathsep}{os.environ['PATH']}"},
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert run.returncode == 0, run.stderr
    seen = json.loads(run.stdout)
    assert "Free: `y`. Bound: `x`." in seen.pop("hover")
    assert seen == {
        "filetype": "logic",
        "commentstring": "// %s",
        "syntax": ["logicQuantifier", "logicKeyword", "logicComment"],
        "diagnostic": ["not-same", 1, len("same ¬Fa as ¬F".encode())],
        "colour": "parameter",
        "action": "Rename b → a",
    }
    assert file.read_text() == "∀x (Fx → Rxy)\nsame ¬Fa as ¬Fa\np ∧ q  // why\n"
    lines = ["1 | A       PR", "2 | | B     AS", "3 | | A     R 1", "4 | B → A   →I 2-3"]
    assert (tmp_path / "proof.logic").read_text().splitlines() == ["system calgary", "proof A ⊢ B → A", *lines]


@pytest.mark.parametrize("grammar", ["neovim/syntax/logic.vim", "vscode/syntaxes/logic.json"])
def test_the_editors_know_every_keyword(grammar):
    assert set(KEYWORDS) <= set(re.findall("[a-z]+", (EDITORS / grammar).read_text()))
