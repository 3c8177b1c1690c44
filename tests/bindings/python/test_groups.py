"""Batches, clusters, bodies, grains and the accumulator."""

import pickle

import numpy as np
import pytest

import minbox


@pytest.mark.parametrize("threads", [1, 2])
def test_a_batch_has_each_labels_own_box(rng, threads):
    points, labels = rng.normal(size=(2000, 3)), rng.integers(-5, 195, 2000)
    boxes = minbox.boxes(points, labels, up="z", threads=threads)
    assert boxes.label.tolist() == sorted(set(labels))
    assert list(boxes) == [minbox.box(points[labels == label], up="z") for label in boxes.label]
    assert boxes.points.sum() == 2000
    for key in "volume", "area", "length", "corners", "quaternion", "yaw", "to_world", "from_world":
        np.testing.assert_allclose(getattr(boxes, key)[7], getattr(boxes[7], key))
    assert pickle.loads(pickle.dumps(boxes)) == boxes


@pytest.mark.parametrize("threads", [1, 2])
def test_a_batch_names_the_label_that_fails(cloud, threads):
    cloud[151] = np.nan
    with pytest.raises(minbox.Error, match="label 'cup'"):
        minbox.boxes(cloud, np.repeat(["mug", "cup", "bowl"], 100), threads=threads)


@pytest.mark.parametrize("batch", [minbox.boxes, minbox.measures])
def test_a_batch_does_not_count_the_points_that_it_skips(brick, batch):
    points = np.vstack([brick, [[np.nan] * 3], brick + 20])
    expected = batch(np.delete(points, 125, axis=0), [0] * 125 + [1] * 125)
    assert batch(points, [0] * 126 + [1] * 125, skip_non_finite=True) == expected
    labels = minbox.clusters(points, 1.1, skip_non_finite=True).labels
    table = batch(points, labels, skip_non_finite=True)
    assert (table.label.tolist(), table.points.tolist()) == ([-1, 0, 1], [0, 125, 125])
    assert np.isnan(table.volume[0])
    assert table[1:] == expected
    assert batch(points[125:126], ["lost"], skip_non_finite=True).extents.shape == (1, 3)


PLURALS = """aabbs balls boxes capsules cylinders diameters ellipsoids fits hulls kdops measures
parallelepipeds parallelograms rects widths""".split()


@pytest.mark.parametrize("name", PLURALS)
def test_every_container_has_a_batch(rng, name):
    points = rng.normal(size=(120, 2 if name in ("rects", "parallelograms") else 3))
    labels = rng.permutation(np.repeat(["a", "b", "c"], 40))
    sizes = [(4, 4, 4)] if name == "fits" else []
    batch = getattr(minbox, name)(points, labels, *sizes)
    single = getattr(minbox, "box" if name == "boxes" else name[:-1])
    for label, row in zip(batch.label, batch, strict=True):
        own = labels == label
        assert row == single(np.where(own[:, None], points, np.nan), *sizes, skip_non_finite=True)
    for key in dir(batch):
        if getattr(batch[1], key, None) is not None and key[0] != "_" and key != "faces":
            np.testing.assert_array_equal(getattr(batch, key)[1], getattr(batch[1], key), key)
    assert list(batch[batch.label != "b"]) == list(batch[::2]) == [batch[0], batch[-1]]
    assert pickle.loads(pickle.dumps(batch)) == batch
    assert repr(batch[1]) in repr(batch)
    assert all(column.shape == (3,) for column in batch.columns().values())
    assert len(getattr(minbox, name)(points[:0], labels[:0], *sizes)) == 0


def test_a_data_frame_of_a_batch_loses_nothing(cloud):
    pandas = pytest.importorskip("pandas")
    batch = minbox.boxes(cloud, np.arange(300) % 4)
    for frame in pandas.DataFrame(batch), pandas.DataFrame(batch.columns()):
        assert frame.label.tolist() == [0, 1, 2, 3]
        assert frame.volume.tolist() == batch.volume.tolist()
        assert frame.axes_2_1.tolist() == batch.axes[:, 2, 1].tolist()


def test_strays_are_dropped_for_each_label(brick):
    points = np.vstack([brick, [brick[0] + 20], brick + 20])
    batch = minbox.boxes(points, [0] * 126 + [1] * 125, drop_strays=True)
    assert batch.strays.tolist() == [1, 0]
    np.testing.assert_allclose(batch.volume, 8)


def test_a_mask_is_one_grain_whatever_its_bytes():
    grains = minbox.grains(np.array([[255, 1, 0]], np.uint8).view(bool))
    assert (grains.label.tolist(), grains.cells.tolist()) == ([1], [2])


def test_grains_measure_their_whole_cells():
    cells = np.zeros((5, 8, 12), ">u2")
    cells[1:4, 1:7, 2:] = 300
    cells[0, 0, 0] = 4
    grains = minbox.grains(cells[:, ::-1], voxel=(1, 1, 2))
    table = minbox.measures(grains.points, grains.labels)
    assert table.label.tolist() == grains.label.tolist() == [4, 300]
    assert grains.cells.tolist() == [1, 180]
    assert table.extents.tolist() == [[2, 1, 1], [20, 6, 3]]
    assert table[1] == minbox.measure(grains.points[grains.labels == 300])
    assert minbox.rect(minbox.grains(cells[1] > 0).points).extents.tolist() == [10, 6]


def test_an_empty_image_gives_an_empty_table():
    grains = minbox.grains(np.zeros((4, 4), int))
    table = minbox.measures(grains.points, grains.labels)
    assert len(table) == 0
    assert table.corners.shape == (0, 8, 3)


def test_clusters_and_strays(brick):
    points = np.vstack([brick, [[np.nan] * 3, [90, 0, 0]], brick + 20])
    groups = minbox.clusters(points, 1.1, skip_non_finite=True)
    assert groups.labels.tolist() == [0] * 125 + [-1, 1] + [2] * 125
    assert (groups.sizes.tolist(), groups.gap) == ([125, 1, 125], 1.1)
    assert minbox.strays(points, skip_non_finite=True).indices.tolist() == [126]


def test_a_large_triangle_is_no_stray():
    fine = np.random.default_rng(1).uniform(size=(900, 3))
    points = np.vstack([fine, [[50, 0, 0], [90, 0, 0], [50, 40, 0], [-70, 0, 0]]])
    triangles = np.arange(903).reshape(-1, 3)
    assert minbox.strays(points).indices.tolist() == [900, 901, 902, 903]
    assert minbox.strays(points, triangles=triangles).indices.tolist() == [903]


def test_bodies_and_rest_of_a_mesh(root):
    part = minbox.read(root / "docs/examples/bracket.stl")
    count = len(part.points)
    plate = np.vstack([part.points, part.points + 500])
    found = minbox.bodies(plate, np.vstack([part.triangles, part.triangles + count]))
    alone = minbox.bodies(part.points, part.triangles)
    assert found.sizes.tolist() == 2 * alone.sizes.tolist()
    rest = minbox.rest(part.points, part.triangles)
    assert 0 < rest.contact_area <= minbox.rest(part.points).contact_area
    assert rest.contains(part.points).all()


def test_an_accumulator_keeps_the_hull_with_its_indices(rng):
    points = rng.normal(size=(30000, 3))
    first, second = minbox.Accumulator(), minbox.Accumulator()
    assert first.points.shape == (0, 3)
    first.add(points[:10000])
    with pytest.raises(minbox.Error):
        first.add([[np.nan] * 3])
    first = pickle.loads(pickle.dumps(first))
    first.add(points[10000:20000])
    second.add(points[20000:], indices=np.arange(20000, 30000))
    first.merge(second)
    first.merge(first)
    assert len(first.points) < 3000
    np.testing.assert_array_equal(points[first.indices], first.points)
    box = minbox.certify(first.points, indices=first.indices, tolerance=1e-2)
    whole = minbox.box(points)
    assert minbox.check(box.certificate, points) <= whole.volume
    assert whole.lower_bound <= box.volume <= 1.01 * whole.volume
