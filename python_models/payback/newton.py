"""Newton's method, for every likelihood that Payback maximises itself."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from payback.arrays import Flags, Floats

_MOST_HALVINGS = 40


class NotConvergedError(ArithmeticError):
    """The likelihood has no maximum: it keeps rising as some parameters run away."""

    def __init__(self, is_runaway: Flags) -> None:
        super().__init__(f"parameters {np.flatnonzero(is_runaway).tolist()} separate the outcome")
        self.is_runaway = is_runaway


@dataclass(frozen=True)
class Peak:
    params: Floats
    covariance: Floats
    height: float
    """The function's value at `params`."""
    unsettled_step: Floats | None
    """The last step, if the steps ran out while it was still above the tolerance."""


def _largest(step: Floats) -> float:
    return float(np.abs(step).max())


def maximise(
    height: Callable[[Floats], float],
    slopes: Callable[[Floats], tuple[Floats, Floats]],
    start: Floats,
    *,
    tolerance: float,
    most_steps: int = 100,
    longest_step: float = np.inf,
    length: Callable[[Floats], float] = _largest,
    after_step: Callable[[Floats, Floats], None] | None = None,
) -> Peak:
    """Climbs a concave function, halving any step that would lower it.

    `slopes` gives its gradient and its information matrix. The first step whose `length` is under
    `tolerance` is the last. `after_step` is given the parameters and their covariance, for a fit
    that learns its prior on the way.
    """
    params = start
    for _ in range(most_steps):
        gradient, information = slopes(params)
        before, covariance = height(params), _inverse(information)
        step = covariance @ gradient
        if length(step) < tolerance:
            return Peak(params + step, covariance, float(before + gradient @ step / 2), None)
        taken = step / max(1, length(step) / longest_step)
        for _ in range(_MOST_HALVINGS):
            if height(params + taken) >= before - 1e-9 * (1 + abs(before)):
                params = params + taken
                break
            taken = taken / 2
        if after_step:
            after_step(params, covariance)
    return Peak(params, covariance, height(params), step)


def _inverse(information: Floats) -> Floats:
    """Scaled to a unit diagonal first, since t and t³ differ by orders of magnitude."""
    scale = np.sqrt(np.diag(information))
    if not (scale > 0).all():
        raise NotConvergedError(~(scale > 0))
    values, vectors = np.linalg.eigh(information / np.outer(scale, scale))
    if values[0] < 1e-13:
        raise NotConvergedError(np.abs(vectors[:, 0]) > np.abs(vectors[:, 0]).max() / 100)
    inverse: Floats = (vectors / values) @ vectors.T / np.outer(scale, scale)
    return inverse
