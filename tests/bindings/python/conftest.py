from pathlib import Path

import numpy as np
import pytest


@pytest.fixture
def root():
    return Path(__file__).parents[3]


@pytest.fixture
def rng():
    return np.random.default_rng(1)


@pytest.fixture
def cloud(rng):
    return rng.normal(size=(300, 3)) * [3, 2, 1] @ np.linalg.qr(rng.normal(size=(3, 3)))[0]


@pytest.fixture
def brick(rng):
    """A grid of points through a 4 x 2 x 1 brick, turned and moved."""
    grid = np.mgrid[0:4:5j, 0:2:5j, 0:1:5j].reshape(3, -1).T
    return grid @ np.linalg.qr(rng.normal(size=(3, 3)))[0] + [5, -3, 8]
