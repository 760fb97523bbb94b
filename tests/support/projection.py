"""An account's coming months by a plain loop, to hold the engine's closed forms against."""

import pandas as pd


def project_by_loop(months):
    """`months` has a row for each step, with the engine's inputs and the opening debts."""
    first = months.iloc[0]
    is_open, owed = first.starting_open, first.starting_balance
    in_default, to_recover, rows = first.starting_default, 0, []
    for month in months.itertuples():
        opening = is_open * owed + in_default
        defaults, closes = is_open * month.default_chance, is_open * month.closing_chance
        performs, stays = is_open - defaults, is_open - defaults - closes
        is_last = month.step == len(months)

        in_default += defaults * month.exposure
        settled = in_default if is_last else in_default / (1 + month.months_to_write_off)
        in_default -= settled
        to_recover += settled * month.write_off_share * month.recovery_share
        recovered = to_recover if is_last else to_recover / (1 + month.months_to_recovery)
        to_recover -= recovered

        row = {
            "still_open": is_open,
            "defaulting": defaults,
            "opening_balance": opening,
            "purchases": is_open * month.purchases,
            "interest": performs * month.interest + defaults * month.default_interest,
            "fees": performs * month.fees,
            "written_off": settled * month.write_off_share,
            "closing_balance": stays * month.balance + in_default,
            "recovered": recovered,
            "commission": is_open * month.commission,
            "costs": is_open * month.costs + settled * month.collection_cost_share,
        }
        grown = opening + row["purchases"] + row["interest"] + row["fees"] - row["written_off"]
        rows.append(row | {"payments": grown - row["closing_balance"]})
        is_open, owed = stays, month.balance
    return pd.DataFrame(rows)
