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
    for peer in re.findall(r">>> import (trimesh|open3d|pandas)", text):
        pytest.importorskip(peer)
    (tmp_path / "bracket.stl").write_bytes((root / "docs/examples/bracket.stl").read_bytes())
    monkeypatch.chdir(tmp_path)
    names = {"minbox": minbox, "np": np}
    test = doctest.DocTestParser().get_doctest(text.replace("```", ""), names, "python.md", None, 0)
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test).failed == 0


def test_the_collider_recipe_poses_its_box(rng, tmp_path):
    """Also for a box whose pitch is a quarter turn, where roll and yaw share an axis."""
    rotation = pytest.importorskip("scipy.spatial.transform").Rotation
    [text] = [text for text in SECTIONS if "def collision" in text]
    names = {"minbox": minbox, "np": np}
    exec(doctest.DocTestParser().get_examples(text.replace("```", ""))[0].source, names)
    corners = np.mgrid[0:80:2j, 0:50:2j, 0:20:2j].reshape(3, -1).T
    for turn in np.eye(3), np.eye(3)[[2, 1, 0]], np.linalg.qr(rng.normal(size=(3, 3)))[0]:
        np.save(tmp_path / "link.npy", corners @ turn)
        urdf = names["collision"](tmp_path / "link.npy")
        xyz, rpy, size = (np.array(s.split(), float) for s in re.findall(r'"(.*?)"', urdf))
        local = rotation.from_euler("xyz", rpy).inv().apply(corners @ turn / 1000 - xyz)
        np.testing.assert_allclose(abs(local), [size / 2] * 8, atol=1e-8)
