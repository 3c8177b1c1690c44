"""Runs the examples of docs/python.md, each section on its own."""

import doctest
import re
from pathlib import Path

import numpy as np
import pytest

import minbox

PAGE = (Path(__file__).parents[3] / "docs/python.md").read_text(encoding="utf-8")
SECTIONS = [text for text in re.split(r"^#+ ", PAGE, flags=re.M) if ">>>" in text]


@pytest.mark.parametrize("text", SECTIONS, ids=lambda text: text.splitlines()[0])
def test_examples(text, root, tmp_path, monkeypatch):
    for peer in re.findall(r">>> import (trimesh|open3d)", text):
        pytest.importorskip(peer)
    (tmp_path / "bracket.stl").write_bytes((root / "docs/examples/bracket.stl").read_bytes())
    monkeypatch.chdir(tmp_path)
    names = {"minbox": minbox, "np": np}
    test = doctest.DocTestParser().get_doctest(text.replace("```", ""), names, "python.md", None, 0)
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test).failed == 0
