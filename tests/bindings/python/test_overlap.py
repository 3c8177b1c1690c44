"""iou(), against SciPy's intersection of half-spaces."""

import numpy as np
import pytest

import minbox


def by_half_spaces(a, b):
    from scipy.optimize import linprog
    from scipy.spatial import ConvexHull, HalfspaceIntersection

    normals = np.vstack([sign * box.axes for box in (a, b) for sign in (1, -1)])
    offsets = np.hstack(
        [sign * box.axes @ box.center + box.extents / 2 for box in (a, b) for sign in (1, -1)]
    )
    dimension = normals.shape[1]
    deepest = linprog(
        [0] * dimension + [-1], np.c_[normals, np.ones(len(normals))], offsets, bounds=(None, None)
    )
    if deepest.x[-1] < 1e-9:
        return 0
    corners = HalfspaceIntersection(np.c_[normals, -offsets], deepest.x[:-1]).intersections
    shared = ConvexHull(corners).volume
    return shared / (a.extents.prod() + b.extents.prod() - shared)


@pytest.mark.parametrize(("batch", "dimension"), [(minbox.boxes, 3), (minbox.rects, 2)])
def test_batches_give_a_matrix(rng, batch, dimension):
    pytest.importorskip("scipy")
    points = rng.normal(size=(9, 6, dimension)) + rng.normal(size=(9, 1, dimension))
    shapes = batch(points.reshape(-1, dimension), np.repeat(range(9), 6))
    found, truth = shapes[:4], shapes[4:]
    scores = minbox.iou(found, truth)
    expected = [[by_half_spaces(a, b) for b in truth] for a in found]
    np.testing.assert_allclose(scores, expected, atol=1e-9)
    assert scores.any()
    np.testing.assert_array_equal(minbox.iou(list(truth), found), scores.T)
    np.testing.assert_array_equal(minbox.iou(found[1], truth), scores[1])
    np.testing.assert_array_equal(minbox.iou(found, truth[:4], paired=True), scores.diagonal())
    assert minbox.iou([], truth).shape == (0, 5)


def test_boxes_of_your_own():
    far = [4e5, 5e6, 100]
    own = minbox.OrientedBox(center=far, axes=np.eye(3), extents=[1, 2, 3])
    assert minbox.iou(own, own) == 1
    assert minbox.iou(own, minbox.OrientedBox(far, np.eye(3), [1, 1, 3])) == pytest.approx(0.5)
    assert (own.volume, own.contains(far)) == (6, True)
    with pytest.raises(minbox.Error, match="unit vectors"):
        minbox.OrientedBox(far, 2 * np.eye(3), [1, 2, 3])
    with pytest.raises(minbox.Error, match="rectangle"):
        minbox.iou(own, minbox.rect(np.eye(2)))
    with pytest.raises(TypeError, match="boxes or rectangles"):
        minbox.iou(own, minbox.ball(np.eye(3)))
