"""The array types that the library passes around, and how it computes with them."""

import gc
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from numpy.typing import NDArray
from threadpoolctl import threadpool_limits

from payback.progress import PROGRESS

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]

_FITTING = threading.Lock()


def use_one_blas_thread() -> None:
    """Call before a fit. Its matrices are small, and BLAS threads that compete with the
    warehouse's for the cores make it several times slower and its last digits vary."""
    threadpool_limits(1, user_api="blas")


@contextmanager
def fitting_alone() -> Iterator[None]:
    """Around a large fit. Two at once would need the memory of both, and share one interpreter."""
    with _FITTING:
        use_one_blas_thread()
        PROGRESS.start()
        began = time.monotonic()
        yield
        # A large fit may leave arrays in cycles. After a small one, the search is not worth it.
        if time.monotonic() - began > 3:
            gc.collect()
