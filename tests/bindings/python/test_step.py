import math
import pickle

import pytest

import minbox


@pytest.fixture
def path(root):
    path = root / "docs/examples/stand.step"
    try:
        minbox.read(path)
    except minbox.Error as error:
        if "this build lacks" not in str(error):
            raise
        pytest.skip("it needs OpenCASCADE")
    return path


def test_a_file_stands_for_its_surfaces_and_its_points_for_the_mesh(path):
    part = minbox.read(path)
    assert (part.format, part.unit) == ("step", "mm")
    assert 0 < part.deviation < 0.1
    exact, meshed = minbox.ball(part), minbox.ball(part.points)
    with pytest.warns(minbox.Notice, match="4 objects"):
        assert exact.radius == minbox.run("ball", path)[0]["radius"]
    assert exact.radius - part.deviation < meshed.radius < exact.radius * (1 - 1e-6)
    assert minbox.box(part).contains(part.points).all()
    assert minbox.fit(part, "12x8x11cm", rest=True).fits
    with pytest.raises(minbox.Error, match="read it again"):
        minbox.box(pickle.loads(pickle.dumps(part)))
    with pytest.raises(minbox.Error, match="the file is in in"):
        minbox.fit(minbox.read(path, unit="in"), (250, 210, 220))


def test_run_gives_a_row_for_each_solid(path):
    rows = minbox.run("cylinder", path, split="bodies")
    assert [row["label"] for row in rows] == ["base", "post", "post (2)", "knob"]
    assert rows[2]["volume"] == pytest.approx(math.pi * 64 * 70, rel=1e-6)
