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
    def card_id(self) -> str:
        return f"{self.design.training.scorecard}/{self.model}/{self.segment}"


def add_scorecard(artifacts: Artifacts, card: Scorecard) -> None:
    """Add the artifacts `cards`, `bins`, `cell_bins`, `baseline_terms` and `month_odds`."""
    training, baseline = card.design.training, card.fit.baseline
    artifacts.add(
        "cards",
        [
            {
                "card_id": card.card_id,
                "scorecard": training.scorecard,
                "population": training.population,
                "model": card.model,
                "segment": card.segment,
                "link": card.link,
                "baseline": baseline.name if baseline and card.link == "hazard" else None,
                "accounts": len(training.rows),
                "mean_target": whole_of(training).mean,
                "constant": card.points.constant,
                "zero_score": card.points.scale.zero_score,
                "points_per_unit": card.points.scale.points_per_unit,
                "significance": card.selection.significance if card.selection else None,
                "shrinkage": card.selection.shrinkage if card.selection else None,
            }
        ],
    )
    for term, (binning, points) in zip(card.design.terms, card.points.by_bin, strict=True):
        shared = {"card_id": card.card_id, "attribute": term.name}
        artifacts.add("bins", _bin_rows(term, points, card.fit), **shared)
        cell_bins = (
            {"cell_id": cell_id, "bin_number": number}
            for number, members in enumerate(binning.members, start=1)
            for cell_id in members
        )
        artifacts.add("cell_bins", cell_bins, **shared)
        add_problems(artifacts, _problems(card, term))

    names = [*baseline.terms, *card.fit.timing_terms] if baseline else ["intercept"]
    estimates = zip(names, card.fit.intercepts, card.fit.intercept_errors, strict=True)
    terms = ({"term": name, **estimate_row(value, error)} for name, value, error in estimates)
    artifacts.add("baseline_terms", terms, card_id=card.card_id)
    if card.month_odds is not None:
        slopes = np.ones(len(card.month_odds)) if card.month_slopes is None else card.month_slopes
        months = enumerate(zip(card.month_odds, slopes, strict=True), start=1)
        rows = (
            {"month_on_book": month, "odds": odds, "slope": slope}
            for month, (odds, slope) in months
        )
        artifacts.add("month_odds", rows, card_id=card.card_id)


def add_route(
    artifacts: Artifacts,
    card: Scorecard,
    model: str = "generic",
    segment: str = ALL,
    is_in_use: bool = True,
    percentile: int | None = None,
) -> None:
    """Say that under `model`, the accounts of `segment` are scored by this card."""
    route = {"model": model, "segment": segment, "is_in_use": is_in_use, "percentile": percentile}
    artifacts.add("routes", [route], card_id=card.card_id)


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


def _problems(card: Scorecard, term: Term) -> Iterator[Problem]:
    for label, column in zip(term.binning.labels, term.columns, strict=True):
        if note := card.fit.notes.get(column):
            example = f"{card.design.training.scorecard}: {label}"
            yield Problem("note", term.name, f"{note}_bin", _HANDLING[note], example)
