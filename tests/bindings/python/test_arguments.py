"""Layouts that are read in place, input that is converted, and input that is refused."""

import tracemalloc

import numpy as np
import pytest

import minbox


def unaligned(points):
    records = np.zeros(len(points), [("flag", "u1"), ("xyz", points.dtype, 3)])
    records["xyz"] = points
    return records["xyz"]


LAYOUTS = {
    "packed": lambda p: p,
    "by column": np.asfortranarray,
    "every other row": lambda p: p[::2],
    "some columns": lambda p: np.hstack([p, p])[:, 1:4],
    "reversed rows": lambda p: p[::-1],
    "reversed columns": lambda p: p[:, ::-1],
    "unaligned": unaligned,
}


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_any_strides_are_read_in_place(rng, layout, dtype):
    points = LAYOUTS[layout](rng.normal(size=(30000, 3)).astype(dtype))
    points.flags.writeable = False
    tracemalloc.start()
    box = minbox.box(points)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < points.nbytes / 10
    assert box.contains(points).all()
    packed = np.array(points, order="C")
    for function in minbox.box, minbox.ball, minbox.diameter, minbox.hull, minbox.strays:
        assert function(points) == function(packed)


def test_other_numbers_are_converted(rng):
    whole = rng.integers(0, 100, (50, 3))
    expected = minbox.box(whole.astype(float))
    for points in whole, whole.tolist(), whole.astype(">f8"), whole.astype(np.float16):
        assert minbox.box(points) == expected
    assert minbox.box(whole.astype(object)) == expected
    assert minbox.aabb([[0], [10**20]]).max.tolist() == [1e20]
    assert minbox.box(np.broadcast_to([1.0, 2, 3], (9, 3))).center.tolist() == [1, 2, 3]
    assert minbox.box(np.broadcast_to([[0.0], [1.0]], (2, 3))).length == pytest.approx(3**0.5)


def test_a_data_frame_is_not_read_against_its_names(cloud):
    pandas = pytest.importorskip("pandas")
    frame = pandas.DataFrame(cloud, columns=["X", "Y", "Z"])
    for points in frame, frame.convert_dtypes(), frame.rename(columns={"Z": "height"}):
        assert minbox.box(points) == minbox.box(cloud)
    assert minbox.rect(frame[["X", "Z"]]) == minbox.rect(cloud[:, ::2])
    others = [frame[["Z", "Y", "X"]], frame[["X", "Y"]].reset_index(), frame.assign(label=1)]
    for names in "x,y,intensity", "lon,lat,alt", "x (m),y (m),z (ft)":
        others.append(frame.set_axis(names.split(","), axis=1))
    for points in others:
        with pytest.raises(minbox.Error, match="in the order x, y, z"):
            minbox.ball(points)


def test_missing_points_are_an_error_unless_skipped(cloud):
    masked = np.ma.masked_array(cloud, np.arange(cloud.size).reshape(-1, 3) < 150)
    for points in masked, list(masked), masked.filled(np.inf):
        with pytest.raises(minbox.Error, match="skip_non_finite"):
            minbox.box(points)
        assert minbox.box(points, skip_non_finite=True) == minbox.box(cloud[50:])


@pytest.mark.parametrize("function", [minbox.box, minbox.ball, minbox.aabb, minbox.clusters])
def test_a_transposed_array_is_named(cloud, function):
    with pytest.raises(minbox.Error, match=r"not \(3, 300\); pass points\.T"):
        function(cloud.T)


def test_three_points_in_many_dimensions_need_dim():
    assert minbox.diameter(np.eye(3, 10), dim=10).diameter == pytest.approx(2**0.5)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda p: minbox.box(p.ravel()), "shape"),
        (lambda p: minbox.box(p[:, [0, 1, 2, 0]]), r"points\[:, :3\]"),
        (lambda p: minbox.fit(p, "9x9x9in"), "unit= says"),
        (lambda p: minbox.box(p[:0]), "no .*points"),
        (lambda p: minbox.box(p * 1e200), "large|limit"),
        (lambda p: minbox.rect(p), "dim=2 takes x and y"),
        (lambda p: minbox.box(p, objective="width"), "volume, area or length"),
        (lambda p: minbox.box(p, up="w"), "x, y, z"),
        (lambda p: minbox.box(p, up=(0, 0, 0)), "not zero"),
        (lambda p: minbox.box(p, tolerance=-1), "tolerance"),
        (lambda p: minbox.box(p, threads=0), "threads"),
        (lambda p: minbox.box(p, work_limit=0), "work_limit"),
        (lambda p: minbox.box(p, method="pca", up="z"), 'up="z" with method="pca"'),
        (lambda p: minbox.ball(p, improve=True), "ball does not take improve="),
        (lambda p: minbox.kdop(p, 4), "6, 8, 14"),
        (lambda p: minbox.fit(p, (1, 2)), "third side"),
        (lambda p: minbox.fit(p, (1, 2, -3)), "positive"),
        (lambda p: minbox.fit(p, (1, 2, 3), clearance=0.5), "room"),
        (lambda p: minbox.strays(p, gap=0), "gap"),
        (lambda p: minbox.bodies(p, [[0, 1, 300]]), "0 to 299"),
        (lambda p: minbox.rest(p, [[0, 1, -1]]), "0 to 299"),
        (lambda p: minbox.boxes(p, [1, 2]), "one for each point"),
        (lambda p: minbox.boxes(p, np.full(300, np.nan)), "NaN"),
        (lambda p: minbox.boxes(p, [1, "1"] * 150), "all strings"),
        (lambda p: minbox.boxes(p, [2**63, 2**63 + 1, -1] * 100), "one type"),
        (lambda p: minbox.ball(p[:, :0]), "1 to 4096"),
        (lambda p: minbox.ball(np.zeros((3, 5000))), r"points\.T$"),
        (lambda p: minbox.grains(p), "integers"),
    ],
)
def test_bad_input_says_what_is_wrong(cloud, call, message):
    with pytest.raises(minbox.Error, match=message):
        call(cloud)


def test_wrong_types_and_keywords(cloud):
    for points in cloud * 1j, np.ma.array(cloud * 1j), "part.stl", None, np.array([["1"]], object):
        with pytest.raises(TypeError, match="real numbers"):
            minbox.box(points)
    with pytest.raises(TypeError, match=r"records of x, y, z.*column_stack"):
        minbox.box(np.rec.fromarrays(cloud.T, names="x,y,z"))
    with pytest.raises(TypeError, match=r"minbox\.read\(path\)"):
        minbox.box("part.stl")
    with pytest.raises(TypeError, match=r"pass its \.vertices"):
        minbox.box(minbox.hull(cloud))
    with pytest.raises(TypeError, match="dictionary"):
        minbox.fit(cloud, cartons=[(1, 2, 3)])
    with pytest.raises(TypeError, match="objectve"):
        minbox.box(cloud, objectve="area")


def test_a_sheet_does_not_hold_a_carton_upright():
    strip = [[0, 0], [10, 0], [0, 1]]
    assert minbox.fit(strip, cartons={"tube": (2, 2, 20)}).carton == "tube"
    mixed = {"tube": (2, 2, 20), "sheet": (20, 20)}
    with pytest.raises(minbox.Error, match="give up="):
        minbox.fit(strip, cartons=mixed)
    assert minbox.fit(strip, cartons=mixed, up="z").carton == "sheet"


def test_an_index_that_int64_cannot_hold_is_refused():
    kept = minbox.Accumulator()
    kept.add([[0, 0, 0]], np.array([2**63 - 1], np.uint64))
    with pytest.raises(minbox.Error, match="at most"):
        kept.add([[1, 0, 0]], np.array([2**63], np.uint64))
    assert kept.indices.tolist() == [2**63 - 1]
