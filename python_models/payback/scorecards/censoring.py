"""How much an account that is too young to have a target still says of it."""

import numpy as np

from payback.arrays import Flags, Floats, Integers
from payback.scorecards.hazard import at_risk_by_month


def share_with_event(is_event: Flags, months_at_risk: Integers) -> Floats:
    """Kaplan-Meier's chance of the event by each month, from month 0 to the last one seen."""
    last = int(months_at_risk.max(initial=1))
    events = np.bincount(months_at_risk - 1, is_event, last)
    hazard = events / np.maximum(at_risk_by_month(months_at_risk, last), 1)
    return np.append(0, 1 - np.cumprod(1 - hazard))
