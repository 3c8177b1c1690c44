"""The GIL, signals and other processes."""

import _thread
import math
import multiprocessing
import sys
import threading
from functools import partial

import numpy as np
import pytest

import minbox


@pytest.mark.parametrize("batch", [False, True])
def test_another_thread_can_run_and_interrupt_a_call(rng, batch):
    """The search would take days, so this ends only if the GIL is free and the signal is seen."""
    points = rng.normal(size=(20000, 3))
    points /= np.linalg.norm(points, axis=1, keepdims=True)
    call = partial(minbox.boxes, labels=np.zeros(len(points))) if batch else minbox.box
    threading.Timer(0.3, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        call(points, method="orourke", work_limit=math.inf)


@pytest.mark.parametrize("start", multiprocessing.get_all_start_methods())
def test_workers_after_a_call_with_threads(rng, start):
    clouds = rng.normal(size=(2, 200000, 3))
    find = partial(minbox.box, threads=2)
    expected = [find(cloud) for cloud in clouds]
    with multiprocessing.get_context(start).Pool(1) as pool:
        assert pool.map_async(find, clouds).get(timeout=120) == expected
        with pytest.raises(minbox.Error):
            pool.apply(find, [clouds])


def test_calls_keep_no_reference(cloud):
    before = sys.getrefcount(cloud)
    minbox.hull(cloud).contains(cloud)
    minbox.boxes(cloud, np.zeros(len(cloud)))
    minbox.Accumulator().add(cloud)
    with pytest.raises(minbox.Error):
        minbox.box(cloud, method="pca", up="z")
    assert sys.getrefcount(cloud) == before
