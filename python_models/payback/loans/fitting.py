"""Fits every loan model on the earlier loans, and returns all that SQL needs to score a loan."""

from dataclasses import replace

import pandas as pd

from payback.arrays import fitting_alone
from payback.loans.card_features import CardFeatures
from payback.loans.components import find_components
from payback.loans.publishing import add_dropped, add_model
from payback.loans.risk_model import Candidates, Dropped, RiskModel
from payback.loans.risk_sets import EVENTS
from payback.loans.tables import baseline_rows
from payback.progress import PROGRESS
from payback.scorecards.control import Control
from payback.scorecards.scorecard import add_status
from payback.scorecards.training import LEAST_OF_EACH_CLASS, Training
from payback.settings import Settings
from payback.warehouse import Artifacts


@fitting_alone()
def fit_loan_models(
    loans: pd.DataFrame, cells: pd.DataFrame, card_features: CardFeatures, settings: Settings
) -> Artifacts:
    """`loans` has one row per training loan."""
    artifacts = Artifacts()
    trainings = {risk: _read(loans, cells, f"loan_{risk}", settings) for risk in EVENTS}
    training = trainings["default"]
    candidates = {risk: Candidates.of(each, risk) for risk, each in trainings.items()}
    _add_pair(artifacts, "application", training, candidates, None, settings)
    _add_statuses(artifacts, "application", candidates, "earlier loans")

    flags = card_features.flags()
    has_cards = training.rows.index.isin(flags.index)
    if not has_cards.any():
        for risk in EVENTS:
            reason = "no earlier loan has twelve months of its holder's card statements before it"
            add_status(artifacts, f"loan_{risk}_card_behaviour", reason)
        return artifacts

    rows, own_cells = training.rows[has_cards], training.cells[has_cards]
    trainings = {
        risk: replace(each, rows=rows, cells=own_cells) for risk, each in trainings.items()
    }
    holders = trainings["default"]
    candidates = {risk: Candidates.of(each, risk) for risk, each in trainings.items()}
    _add_statuses(artifacts, "card_behaviour", candidates, "earlier loans with twelve card months")
    if any(each.has_enough_events for each in candidates.values()):
        order = holders.rows.index
        behaviour = flags.loc[order].join(_components(artifacts, card_features.amounts(order)))
        _add_pair(artifacts, "application_card_holders", holders, candidates, None, settings)
        _add_pair(artifacts, "card_behaviour", holders, candidates, behaviour, settings)
    return artifacts


def _read(loans: pd.DataFrame, cells: pd.DataFrame, name: str, settings: Settings) -> Training:
    """The counts wait for a target, which differs by risk and by set of loans."""
    rows = loans.assign(scorecard=name).set_axis(pd.Index(loans["account_id"].tolist()))
    counts = pd.DataFrame(columns=["scorecard", "cell_id", "fold", "segment"])
    return Training.read(name, rows, counts, cells, False, Control.of(settings.scorecards, name))


def _components(artifacts: Artifacts, amounts: pd.DataFrame) -> pd.DataFrame:
    components = find_components(amounts)
    artifacts.add("components", components.to_rows())
    constant = [Dropped(name, "constant") for name in components.constant]
    add_dropped(artifacts, constant, "card_behaviour", input="statements")
    return components.apply(amounts)


def _add_pair(
    artifacts: Artifacts,
    name: str,
    training: Training,
    candidates: dict[str, Candidates],
    card_behaviour: pd.DataFrame | None,
    settings: Settings,
) -> None:
    """Both risks at once, since each one's incidence depends on the other's hazard."""
    if not any(each.has_enough_events for each in candidates.values()):
        return
    PROGRESS.tell(f"fitting the {name} models of {len(training.rows):,} loans")
    models = {risk: RiskModel.of(each, card_behaviour) for risk, each in candidates.items()}
    for (risk, model), rival in zip(models.items(), reversed(models.values()), strict=True):
        artifacts.add("baselines", baseline_rows(model.baseline), risk=risk, model=name)
        if candidates[risk].has_enough_events:
            add_model(artifacts, risk, name, model, rival, training.rows, settings.outcome_months)


def _add_statuses(
    artifacts: Artifacts, name: str, candidates: dict[str, Candidates], loans: str
) -> None:
    for risk, each in candidates.items():
        found = f"{each.spells.event.sum()} of {len(each.spells.event)} {loans} {EVENTS[risk]}"
        reason = None if each.has_enough_events else f"{found}; a model needs {LEAST_OF_EACH_CLASS}"
        add_status(artifacts, f"loan_{risk}_{name}", reason)
