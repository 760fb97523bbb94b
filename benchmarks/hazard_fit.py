"""One hazard fit at paper 1's size, beside statsmodels and glum on the expanded table.

uv run --group benchmarks python benchmarks/hazard_fit.py
"""

import resource
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import numpy as np

from payback.arrays import Flags, Floats, Integers

CUSTOMERS, HORIZON, ATTRIBUTES, BINS = 35_530, 30, 12, 4
Book = tuple[Flags, Integers, Floats]


def simulate() -> Book:
    """As in the paper, the hazard rises steeply, so most customers stay 25 to 30 months."""
    random = np.random.default_rng(0)
    bins = random.choice(BINS, (CUSTOMERS, ATTRIBUTES), p=[0.4, 0.3, 0.2, 0.1])
    exog = np.eye(BINS)[bins][:, :, 1:].reshape(CUSTOMERS, -1)
    effects = exog @ random.normal(0, 0.4, exog.shape[1])
    log_odds = -13 + 0.35 * np.arange(1, HORIZON + 1) + (effects - effects.mean())[:, None]
    hits = random.logistic(size=log_odds.shape) < log_odds
    is_event = np.asarray(hits.any(axis=1))
    return is_event, np.where(is_event, hits.argmax(axis=1) + 1, HORIZON), exog


def expand(is_event: Flags, months: Integers, exog: Floats) -> tuple[Floats, Floats]:
    customer = np.repeat(np.arange(len(months)), months)
    month = np.arange(len(customer)) - (months.cumsum() - months)[customer] + 1
    outcome = is_event[customer] & (month == months[customer])
    return outcome.astype(float), np.column_stack([np.ones(len(month)), month, exog[customer]])


def payback(book: Book) -> Callable[[], Floats]:
    from payback.arrays import use_one_blas_thread
    from payback.scorecards.baselines import make_baseline
    from payback.scorecards.regression import Columns

    use_one_blas_thread()
    is_event, months, exog = book

    def fit() -> Floats:
        baseline = make_baseline("linear", is_event, months, HORIZON)
        found = Columns(exog).fit_hazard(is_event, months, baseline)
        return np.concatenate([found.intercepts, found.coefficients])

    return fit


def statsmodels(book: Book) -> Callable[[], Floats]:
    from statsmodels.discrete.discrete_model import Logit

    outcome, table = expand(*book)
    return lambda: Logit(outcome, table).fit(disp=0).params


def glum(book: Book) -> Callable[[], Floats]:
    from glum import GeneralizedLinearRegressor

    outcome, table = expand(*book)
    model = GeneralizedLinearRegressor(family="binomial", alpha=0, fit_intercept=False)
    return lambda: model.fit(table, outcome).coef_


def measure(prepare: Callable[[Book], Callable[[], Floats]]) -> tuple[float, float, Floats]:
    """The best time of three, the process's peak memory in MB, and the estimates."""
    fit, times = prepare(simulate()), []
    for _ in range(3):
        start = time.perf_counter()
        estimates = fit()
        times.append(time.perf_counter() - start)
    return min(times), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024, estimates


def main() -> None:
    _, months, exog = simulate()
    print(f"{CUSTOMERS:,} customers, {months.sum():,} customer-months, {exog.shape[1]} dummies")
    results = {}
    for contender in (payback, statsmodels, glum):
        # A process each, so that peak memory is its own.
        with ProcessPoolExecutor(1, get_context("spawn")) as pool:
            results[contender.__name__] = pool.submit(measure, contender).result()
    own_seconds, _, own_estimates = results["payback"]
    print(f"{'fit':<12}{'seconds':>9}{'× ours':>8}{'peak MB':>9}{'largest difference':>20}")
    for name, (seconds, memory, estimates) in results.items():
        difference = np.abs(estimates - own_estimates).max()
        print(
            f"{name:<12}{seconds:9.3f}{seconds / own_seconds:8.1f}{memory:9.0f}{difference:20.1e}"
        )


if __name__ == "__main__":
    main()
