"""Every function's result: against the command's JSON, and as a Python object."""

import dataclasses
import json
import math
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import minbox

COMMAND = Path(sys.executable).with_name("minbox")
CALLS = [
    ("box", 3, {}, "--corners --transforms"),
    ("box", 2, {}, ""),
    ("box", 3, {"objective": "area"}, "--objective area"),
    ("box", 3, {"objective": "length", "up": "y"}, "--objective length --up y"),
    ("box", 3, {"up": (1, 2, 3)}, "--up 1,2,3"),
    ("box", 3, {"tolerance": 0.1}, "--tolerance 0.1"),
    ("box", 3, {"work_limit": 50}, "--work-limit 50"),
    ("box", 3, {"method": "pca", "improve": True}, "--method pca --improve"),
    ("box", 3, {"method": "jylanki", "extrude": True}, "--method jylanki --extrude"),
    ("box", 3, {"method": "jylanki", "approx": True}, "--method jylanki --approx"),
    ("box", 3, {"method": "coreset", "dudley": True}, "--method coreset --dudley"),
    ("box", 3, {"method": "grid", "xyz_grid": True}, "--method grid --xyz-grid"),
    ("box", 3, {"method": "grid", "grid_size": 2}, "--method grid --grid-size 2"),
    *(
        ("box", 3, {"method": name}, f"--method {name}")
        for name in ("orourke", "face-flush", "all-pairs", "diameter", "constant")
    ),
    ("box", 5, {"method": "constant"}, "--method constant"),
    ("fit", 3, {"size": (20, 9, 14)}, "--size 20,9,14 --corners"),
    ("fit", 3, {"size": (9, 9, math.inf), "clearance": 1}, "--size 9,9,inf --clearance 1"),
    ("fit", 3, {"size": (40, 40, 40), "any_pose": True}, "--size 40,40,40 --any-pose"),
    ("fit", 2, {"size": (20, 15)}, "--size 20,15"),
    ("rect", 2, {}, "--corners"),
    ("rect", 2, {"objective": "width"}, "--objective width"),
    ("parallelogram", 2, {}, ""),
    ("parallelepiped", 3, {}, ""),
    ("cylinder", 3, {}, ""),
    ("cylinder", 3, {"objective": "radius"}, "--objective radius"),
    ("cylinder", 3, {"pad": 1}, "--pad 1 --transforms"),
    ("capsule", 3, {"pad": 1}, "--pad 1 --transforms"),
    ("ball", 3, {"pad": 1}, "--pad 1 --transforms"),
    ("ball", 5, {"method": "fischer"}, "--method fischer"),
    ("ball", 2, {"method": "ritter"}, "--method ritter"),
    ("ellipsoid", 3, {}, "--transforms"),
    ("aabb", 5, {}, ""),
    ("kdop", 3, {"k": 14}, "--k 14"),
    ("kdop", 2, {}, ""),
    ("kdop", 2, {"directions": [[1, 2], [0, 3]]}, "--direction 1,2 --direction 0,3"),
    ("hull", 3, {}, ""),
    ("hull", 2, {}, ""),
    ("width", 3, {}, ""),
    ("width", 2, {}, ""),
    ("diameter", 5, {}, ""),
    *(
        ("diameter", 3, {"method": name}, f"--method {name}")
        for name in ("heap", "projection", "chan-tree", "axis-extremes", "pca")
    ),
    ("measure", 3, {}, ""),
]


@pytest.fixture(params=CALLS, ids=lambda call: f"{call[0]} {call[1]}d {call[3]}")
def case(request, cloud):
    name, dim, options, flags = request.param
    points = np.hstack([cloud, cloud**2])[:, :dim]
    return points, getattr(minbox, name)(points, **options), [name, *flags.split()]


def test_attributes_are_the_commands_keys(case, tmp_path):
    points, result, words = case
    np.save(tmp_path / "points.npy", points)
    words += [tmp_path / "points.npy", "--json", "--dim", str(points.shape[1])]
    answer = json.loads(subprocess.run([COMMAND, *words], capture_output=True).stdout)
    for key in answer.keys() - {"file", "points"}:
        np.testing.assert_array_equal(getattr(result, key), answer[key], err_msg=key)


def test_results_pickle_print_and_enclose(case):
    points, result, _ = case
    copy = pickle.loads(pickle.dumps(result))
    assert copy == result == pickle.loads(pickle.dumps(result, protocol=0))
    assert type(result)(**dataclasses.asdict(result)) == result
    assert repr(copy).startswith(type(result).__name__ + "(")
    assert len(repr(copy)) < 400
    if isinstance(result, minbox.Container):
        for shape in result, copy:
            assert shape.contains(points).all()
            assert not shape.contains(points + 1000).any()


def test_a_known_box(brick):
    box = minbox.box(brick)
    np.testing.assert_allclose(box.extents, [4, 2, 1])
    assert box.converged is True
    assert box.lower_bound == pytest.approx(8) == box.volume
    assert box != minbox.box(brick * 2)
    local = np.c_[box.corners, np.ones(8)] @ box.from_world.T
    np.testing.assert_allclose(abs(local), [[2, 1, 0.5, 1]] * 8)
    np.testing.assert_allclose(box.padded(0.5).extents, [5, 3, 2])
    turned = minbox.box(np.eye(3) * [1, 2, 4], up="z").nearest_frame([0, 0, 1, 1], keep_up=True)
    assert 45 <= turned.yaw <= 135


def test_contains_keeps_the_leading_axes(brick):
    box = minbox.box(brick)
    assert box.contains(box.center).shape == ()
    assert box.contains(box.center)
    assert not box.contains([np.nan, 0, 0])
    assert box.contains(brick.reshape(5, 25, 3)).shape == (5, 25)
    assert box.contains(np.empty((0, 3))).shape == (0,)
    with pytest.raises(minbox.Error, match=r"points\.T"):
        box.contains(brick.T)


def test_a_hull_has_its_faces(brick):
    hull = minbox.hull(brick)
    assert [len(face) for face in hull.faces] == [4] * 6
    sides = np.array([np.diff(hull.vertices[face[:3]], axis=0) for face in hull.faces])
    areas = np.cross(sides[:, 0], sides[:, 1])
    outward = [hull.vertices[face[0]] - brick.mean(axis=0) for face in hull.faces]
    assert (areas * outward).sum() / 3 == pytest.approx(8)
    flat = minbox.hull([[1, 1], [4, 4], [0, 0], [0, 4], [4, 0]])
    assert [face.tolist() for face in flat.faces] == [[0, 1, 2, 3]]
    assert hull.contains(brick).all()
    assert minbox.hull([[0, 0], [1, 1]]).faces == []


def test_all_boxes_of_a_tetrahedron():
    boxes = minbox.all_boxes([[0, 0, 0], [1, 1, 0], [1, 0, 1], [0, 1, 1]])
    assert [box.volume for box in boxes] == pytest.approx([1])


def test_the_least_carton_that_fits(brick):
    cartons = {"large": (9, 9, 9), "snug": (2.1, 4.1, 1.1), "small": (1, 1, 1)}
    assert minbox.fit(brick, cartons=cartons).carton == "snug"
    assert minbox.fit(brick, cartons=cartons, clearance=0.6).carton == "large"
    missed = minbox.fit(brick * 10, cartons=cartons)
    assert (missed.carton, missed.fits, bool(missed)) == (None, False, False)
    assert minbox.fit(brick, (4.1, 2.1, 1.1))


def test_a_certificate_proves_its_bound_for_these_points_alone(brick):
    box = minbox.certify(brick)
    assert minbox.check(box.certificate, brick, box) == box.lower_bound == pytest.approx(8)
    with pytest.raises(minbox.Error, match="not proved"):
        minbox.check(box.certificate, brick * 0.999)
    with pytest.raises(minbox.Error, match="outside"):
        minbox.check(box.certificate, brick, box.padded(-1e-6))


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
@pytest.mark.parametrize("sides", [(4, 2, 1), (4, 2, 0), (4, 0, 0), (0, 0, 0), (4, 2), (4, 0)])
def test_a_pickled_hull_holds_the_points_on_its_faces(rng, sides, dtype):
    dimension = len(sides)
    grid = np.indices([5] * dimension).reshape(dimension, -1).T * sides
    for offset in 0, 1, 10, 1e3, 1e6:
        turn = np.linalg.qr(rng.normal(size=(dimension, dimension)))[0]
        points = (grid @ turn + offset * rng.normal(size=dimension)).astype(dtype)
        copy = pickle.loads(pickle.dumps(minbox.hull(points)))
        assert copy.contains(points).all()
        assert not copy.contains(points.max(axis=0).astype(float) + 1e-12 * (offset + 10))


def test_a_hulls_triangles_close_it(brick, cloud):
    for hull in minbox.hull(brick), minbox.hull(cloud):
        assert hull.triangles.shape == (2 * hull.vertex_count - 4, 3)
        assert np.linalg.det(hull.vertices[hull.triangles]).sum() / 6 == pytest.approx(hull.volume)
    assert minbox.hull([[0, 0], [1, 1]]).triangles.shape == (0, 3)


def test_a_floor_and_the_material_come_from_arrays_too(root):
    frame = minbox.read(root / "docs/examples/depth_frame.ply").points
    parcel = minbox.box(frame, floor=True)
    np.testing.assert_allclose(parcel.extents, [400, 300, 200], atol=8)
    np.testing.assert_array_equal(parcel.floor, minbox.run("box", frame, floor=True)[0].floor)
    assert not minbox.fit(frame, (500, 500, 100), floor=True)
    part = minbox.read(root / "docs/examples/shaft.obj")
    assert minbox.measure(part.points).part_volume is None
    measured = minbox.measure(part.points, part.triangles)
    assert 0 < measured.part_volume < measured.hull_volume
    assert minbox.fit(part.points, (90, 90, 90), rest=True, triangles=part.triangles).contact_area
