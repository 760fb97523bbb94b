"""The array types that the library passes around, and how it computes with them."""

import numpy as np
from numpy.typing import NDArray
from threadpoolctl import threadpool_limits

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]


def use_one_blas_thread() -> None:
    """Call before a fit. Its matrices are small, and BLAS threads that compete with the
    warehouse's for the cores make it several times slower and its last digits vary."""
    threadpool_limits(1, user_api="blas")
