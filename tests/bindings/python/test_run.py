"""The command and Python are front ends of the same jobs, so they must agree on every key."""

import json
import re
import shutil
import subprocess
import sys
import typing
import warnings
from pathlib import Path

import numpy as np
import pytest

import minbox

COMMAND = Path(sys.executable).with_name("minbox")
OTHER_SHAPES = "cylinder capsule parallelepiped diameter width ball ellipsoid aabb hull".split()
JOBS = [
    ("box", "bracket.stl beams.obj", {"corners": True, "transforms": True, "pad": 1}),
    ("box", "bracket.stl", {"all": True}),
    ("box", "street.csv", {"by": "object", "up": "z", "objective": "length"}),
    ("box", "scan.xyz", {"drop_strays": True, "split": "clusters"}),
    ("box", "bracket.stl", {"stream": True, "reference": (0, 0, 0, 1), "work_limit": 9}),
    ("fit", "inches.3mf", {"size": "250x210x220mm", "any_pose": True}),
    ("fit", "beams.obj", {"cartons": "stock.csv", "split": "bodies", "clearance": 0.01}),
    ("align", "bracket.stl out.ply", {"rest": True, "force": True}),
    ("align", "beams.obj", {"split": "objects", "output_dir": "parts", "force": True}),
    ("measure", "grains.npy", {"voxel": (2, 1, 1), "file_unit": "cm", "unit": "mm"}),
    ("fit", "depth_frame.ply", {"floor": True, "size": (500, 400, 300)}),
    ("rect", "nest.dxf", {"split": "bodies", "pad": 2}),
    ("rect", "bracket.stl", {"dim": 2, "output": "plan.svg"}),
    ("parallelogram", "street.csv", {"columns": ["x", "y"]}),
    ("kdop", "shaft.obj", {"direction": (1, 2, 3)}),
    *((name, "beams.obj", {"split": "objects", "scale": 2}) for name in OTHER_SHAPES),
]


@pytest.fixture(autouse=True)
def examples(root, tmp_path, monkeypatch):
    shutil.copytree(root / "docs/examples", tmp_path, dirs_exist_ok=True)
    (tmp_path / "stock.csv").write_text("name,length,width,height\nS,4.6,1,1\nL,9,1,1\n")
    monkeypatch.chdir(tmp_path)


def command(*words):
    return subprocess.run([COMMAND, *words], capture_output=True, text=True)


def as_words(options):
    for name, value in options.items():
        yield "--" + name.replace("_", "-")
        if value is not True:
            yield ",".join(map(str, np.atleast_1d(value)))


def plain(value):
    if isinstance(value, dict):
        return {key: plain(each) for key, each in value.items()}
    return [plain(each) for each in value] if isinstance(value, list | np.ndarray) else value


@pytest.mark.parametrize(("name", "files", "options"), JOBS)
def test_run_gives_the_commands_records_and_notices(name, files, options):
    done = command(name, *files.split(), *as_words(options), "--json")
    with warnings.catch_warnings(record=True) as notices:
        warnings.simplefilter("always")
        records = minbox.run(name, *files.split(), **options)
    assert records
    assert plain(records) == [json.loads(line) for line in done.stdout.splitlines()]
    assert len(notices) == len(done.stderr.splitlines())
    assert all(records) == (done.returncode == 0)
    assert records[0].points == records[0]["points"]


def test_the_jobs_and_the_signatures_cover_the_table():
    listing = command("--help").stdout.split("Commands:")[1].split("\n\n")[0]
    names = set(re.findall(r"^  (\w+)", listing, re.M))
    assert names == {name for name, _, _ in JOBS} | {"points"}
    for name in names - {"align", "points"}:
        assert callable(getattr(minbox, name + ("es" if name == "box" else "s")))
        hints = typing.get_type_hints(getattr(minbox, name))
        text = command(name, "--help-all").stdout
        for keyword in hints.keys() - {"points", "options", "return", "directions", "triangles"}:
            assert f"--{keyword.replace('_', '-')}" in text
        methods = re.findall(r"^  ([a-z-]+)  ", text.partition("Methods:")[2], re.M)
        assert methods == re.findall(r"'([a-z-]+)'", str(hints.get("method")))


def test_points_come_as_one_record():
    with pytest.warns(minbox.Notice, match="strays|cluster"):
        [listed] = minbox.run("points", "scan.xyz", drop_strays=True, split="clusters", gap=None)
    expected = command("points", "scan.xyz", "--drop-strays").stdout.splitlines()
    np.testing.assert_array_equal(listed.coordinates, np.loadtxt(expected))
    assert listed.labels.count(None) == 3


def test_a_refusal_names_the_keyword():
    with pytest.raises(minbox.Error, match=r'method="pca" with dudley=$'):
        minbox.run("box", "bracket.stl", method="pca", improve=True, dudley=True)
    with pytest.raises(minbox.Error, match="ball does not take up="):
        minbox.run("ball", "bracket.stl", up="z")
    with pytest.raises(minbox.Error, match="only force= replaces"):
        minbox.run("align", "bracket.stl", "shaft.obj")
    with pytest.raises(minbox.Error, match="unknown command"):
        minbox.run("cube", "bracket.stl")
    with pytest.raises(TypeError, match="colour"):
        minbox.run("box", "bracket.stl", colour="red")


def test_one_bad_file_does_not_stop_the_others():
    with pytest.raises(OSError, match="absent") as caught:
        minbox.run("aabb", "absent.stl", Path("bracket.stl"))
    assert [record.file for record in caught.value.results] == ["bracket.stl"]
