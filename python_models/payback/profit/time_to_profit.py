"""The whole time-to-profit study: attributes, baseline and segments."""

from dataclasses import dataclass, replace

from payback.profit.fold_study import BaselineStudy, held_out_log_likelihood
from payback.profit.hazards import Hazard, HazardScorecard
from payback.profit.predicted_month import PERCENTILES, percentile_errors
from payback.scorecards.binning import within_its_means
from payback.scorecards.design import Design
from payback.scorecards.explaining import add_selection
from payback.scorecards.scorecard import ALL, add_route, add_scorecard, add_status
from payback.scorecards.selection import (
    LEVELS,
    NOTHING_SIGNIFICANT,
    PAPERS_LEVEL,
    Selection,
    select_attributes,
)
from payback.scorecards.training import Training
from payback.settings import Settings
from payback.warehouse import Artifacts


@dataclass(frozen=True)
class _Band:
    """A segment's accounts, and the scorecard that scores them."""

    segment: str
    accounts: Training
    scorecard: HazardScorecard


def study_time_to_profit(artifacts: Artifacts, training: Training, settings: Settings) -> None:
    """A baseline that is named gives the paper's own model: unshrunk, and timed by that alone."""
    horizon, is_auto = settings.horizon_months, settings.baseline == "auto"
    # The spline follows any smooth hazard, so the baseline's shape does not sway the selection.
    hazard = Hazard("spline", horizon, is_auto and training.schedule is not None)
    reason = _shortfall(training, horizon)
    if reason is None:
        selection = _select(artifacts, training, hazard, is_auto, "generic", ALL)
        design = Design(training, selection.names)
        reason = None if design.terms else NOTHING_SIGNIFICANT
    add_status(artifacts, "time_to_profit", reason)
    if reason is not None:
        add_status(artifacts, "segmented_models", "there is no time_to_profit scorecard")
        return

    hazard = hazard.if_schedule_helps(design)
    study = BaselineStudy(training, selection.names, horizon, hazard.is_scheduled)
    hazard = replace(hazard, baseline=study.best if is_auto else settings.baseline)
    comparison = study.table.assign(is_chosen=study.table.index == hazard.baseline)
    artifacts.add("baselines", comparison.reset_index())
    generic = hazard.scorecard(design, selection=selection if is_auto else None)
    _add(artifacts, generic)
    _compare_segments(artifacts, generic, study, hazard)


def _add(artifacts: Artifacts, scorecard: HazardScorecard) -> None:
    add_scorecard(artifacts, scorecard)
    if scorecard.schedule:
        scorecard.schedule.add_to(artifacts, scorecard.scorecard_id)


def _shortfall(training: Training, horizon: int) -> str | None:
    if training.rows.empty:
        return "no training customer has used its credit and has a complete history"
    if training.rows["target"].isna().all():
        return f"no cohort is {horizon} months old; lower payback_horizon_months"
    by_then = f"by month {horizon}"
    return training.shortfall(
        f"customers profitable {by_then}", f"customers not profitable {by_then}"
    )


def _select(
    artifacts: Artifacts,
    training: Training,
    hazard: Hazard,
    is_auto: bool,
    model: str,
    segment: str,
) -> Selection:
    fit = replace(hazard, baseline="spline").fit
    selection = select_attributes(training, fit, LEVELS if is_auto else PAPERS_LEVEL)
    add_selection(artifacts, training, selection.rows, model, segment, selection.rule)
    return selection


def _compare_segments(
    artifacts: Artifacts, generic: HazardScorecard, study: BaselineStudy, hazard: Hazard
) -> None:
    """Route each segment under both models; its own scorecard is used if it wins over the folds."""
    training = generic.design.training
    own_scorecards, is_auto = 0, generic.selection is not None
    routes = []
    for segment in training.segments or [ALL]:
        accounts = training.within(segment)
        own, gain = generic, None
        if segment != ALL and accounts.shortfall() is None:
            accounts = within_its_means(accounts) if is_auto else accounts
            selection = _select(artifacts, accounts, hazard, is_auto, "segmented", segment)
            design = Design(accounts, selection.names)
            own_hazard = hazard.if_schedule_helps(design)
            own = own_hazard.scorecard(design, "segmented", segment, selection if is_auto else None)
            _add(artifacts, own)
            own_scorecards += 1
            gain = held_out_log_likelihood(accounts, selection.names, own_hazard)
            gain -= study.held_out[hazard.baseline, segment]
            artifacts.add(
                "segment_gains", [{"scorecard_id": own.scorecard_id, "log_likelihood_gain": gain}]
            )
        is_better = gain is not None and gain > 0
        routes.append((_Band(segment, accounts, generic), "generic", not is_better))
        routes.append((_Band(segment, accounts, own), "segmented", is_better))

    for band, model, is_in_use in routes:
        if own_scorecards or model == "generic":
            _add_route(artifacts, band, model, is_in_use)
    reason = "no segment has enough training customers for a scorecard of its own"
    if not training.segments:
        reason = "payback_segment_by names no usable attribute with two or more bands"
    add_status(artifacts, "segmented_models", None if own_scorecards else reason)


def _add_route(artifacts: Artifacts, band: _Band, model: str, is_in_use: bool) -> None:
    """A segment too small to choose its own percentile takes that of the whole scorecard."""
    is_enough = band.accounts.shortfall() is None
    errors = percentile_errors(
        band.scorecard, band.accounts if is_enough else band.scorecard.design.training
    )
    best = int(PERCENTILES[errors.round(9).argmin()])
    rows = (
        {"percentile": each, "mean_absolute_error": error, "is_chosen": each == best}
        for each, error in zip(PERCENTILES, errors, strict=True)
    )
    artifacts.add("percentiles", rows, model=model, segment=band.segment)
    add_route(artifacts, band.scorecard, model, band.segment, is_in_use, best)
