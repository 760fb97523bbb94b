"""The earlier names of `payback.scorecards.scorecard`, which programs may still import."""

from payback.scorecards.scorecard import ALL, Scorecard, add_route, add_status, estimate_row
from payback.scorecards.scorecard import add_scorecard as add_card

Card = Scorecard

__all__ = ["ALL", "Card", "add_card", "add_route", "add_status", "estimate_row"]
