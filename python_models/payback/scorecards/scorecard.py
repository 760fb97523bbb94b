"""A finished scorecard, and the artifacts from which SQL scores and reports it."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from payback.arrays import Floats
from payback.problems import Problem, add_problems
from payback.scorecards.binning import whole_of
from payback.scorecards.design import Design, Term
from payback.scorecards.points import Points
from payback.scorecards.regression import Fit
from payback.scorecards.selection import Selection
from payback.warehouse import Artifacts, Row

ALL = "all"
_HANDLING = {
    "constant": "The bin adds nothing to the fit, so it has the reference bin's points.",
    "collinear": "Other bins already hold the same accounts, so they carry its points.",
    "separating": "Its accounts all had one outcome, so its points are smoothed to stay finite.",
    "thin": "Few accounts fall in it, so its points are smoothed toward the reference bin's.",
}


@dataclass(frozen=True)
class Scorecard:
    """One printed scorecard. `link` is `hazard`, `logit` or `linear`."""

    link: str
    design: Design
    fit: Fit
    points: Points
    model: str = "generic"
    segment: str = ALL
    month_odds: Floats | None = None
    """For a hazard, each month's odds at a score of `Scale.zero_score`."""
    month_slopes: Floats | None = None
    """How much the score counts in each month, if not 1 throughout."""
    selection: Selection | None = None

    @property
    def scorecard_id(self) -> str:
        return f"{self.design.training.scorecard}/{self.model}/{self.segment}"


def add_scorecard(artifacts: Artifacts, scorecard: Scorecard) -> None:
    """Add the tables `scorecards`, `bins`, `cell_bins`, `baseline_terms` and `month_odds`."""
    training, baseline = scorecard.design.training, scorecard.fit.baseline
    artifacts.add(
        "scorecards",
        [
            {
                "scorecard_id": scorecard.scorecard_id,
                "scorecard": training.scorecard,
                "population": training.population,
                "model": scorecard.model,
                "segment": scorecard.segment,
                "link": scorecard.link,
                "baseline": baseline.name if baseline and scorecard.link == "hazard" else None,
                "accounts": len(training.rows),
                "mean_target": whole_of(training).mean,
                "constant": scorecard.points.constant,
                "zero_score": scorecard.points.scale.zero_score,
                "points_per_unit": scorecard.points.scale.points_per_unit,
                "significance": scorecard.selection.significance if scorecard.selection else None,
                "shrinkage": scorecard.selection.shrinkage if scorecard.selection else None,
            }
        ],
    )
    for term, (binning, points) in zip(
        scorecard.design.terms, scorecard.points.by_bin, strict=True
    ):
        shared = {"scorecard_id": scorecard.scorecard_id, "attribute": term.name}
        artifacts.add("bins", _bin_rows(term, points, scorecard.fit), **shared)
        cell_bins = (
            {"cell_id": cell_id, "bin_number": number}
            for number, members in enumerate(binning.members, start=1)
            for cell_id in members
        )
        artifacts.add("cell_bins", cell_bins, **shared)
        add_problems(artifacts, _problems(scorecard, term))

    names = [*baseline.terms, *scorecard.fit.timing_terms] if baseline else ["intercept"]
    estimates = zip(names, scorecard.fit.intercepts, scorecard.fit.intercept_errors, strict=True)
    terms = ({"term": name, **estimate_row(value, error)} for name, value, error in estimates)
    artifacts.add("baseline_terms", terms, scorecard_id=scorecard.scorecard_id)
    if scorecard.month_odds is not None:
        slopes = (
            np.ones(len(scorecard.month_odds))
            if scorecard.month_slopes is None
            else scorecard.month_slopes
        )
        months = enumerate(zip(scorecard.month_odds, slopes, strict=True), start=1)
        rows = (
            {"month_on_book": month, "odds": odds, "slope": slope}
            for month, (odds, slope) in months
        )
        artifacts.add("month_odds", rows, scorecard_id=scorecard.scorecard_id)


def add_route(
    artifacts: Artifacts,
    scorecard: Scorecard,
    model: str = "generic",
    segment: str = ALL,
    is_in_use: bool = True,
    percentile: int | None = None,
) -> None:
    """Say that under `model`, the accounts of `segment` are scored by this scorecard."""
    route = {"model": model, "segment": segment, "is_in_use": is_in_use, "percentile": percentile}
    artifacts.add("routes", [route], scorecard_id=scorecard.scorecard_id)


def add_status(artifacts: Artifacts, analysis: str, reason_skipped: str | None = None) -> None:
    """Add a row of the mart `analyses`."""
    artifacts.add("analyses", [{"analysis": analysis, "reason_skipped": reason_skipped}])


def _bin_rows(term: Term, points: Floats, fit: Fit) -> Iterator[Row]:
    binning = term.binning
    errors = np.append(fit.standard_errors, np.nan)[term.columns] * np.abs(term.values)
    vifs = np.append(fit.vifs, np.nan)[term.columns]
    for index, effect in enumerate(term.effects(fit)):
        yield {
            "bin_number": index + 1,
            "bin": binning.labels[index],
            "points": int(points[index]),
            "accounts": term.accounts[index],
            "mean_target": binning.means[index],
            "vif": vifs[index],
            **estimate_row(effect, errors[index]),
        }


def estimate_row(value: float, error: float) -> Row:
    p_value = 2 * ndtr(-abs(value) / error) if error > 0 else None
    return {"coefficient": value, "standard_error": error, "p_value": p_value}


def _problems(scorecard: Scorecard, term: Term) -> Iterator[Problem]:
    for label, column in zip(term.binning.labels, term.columns, strict=True):
        if note := scorecard.fit.notes.get(column):
            example = f"{scorecard.design.training.scorecard}: {label}"
            yield Problem("note", term.name, f"{note}_bin", _HANDLING[note], example)
