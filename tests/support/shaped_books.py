"""Tiny books in the other shapes. Each account is one rule, and the tests work out its figures."""

import numpy as np

# 100,000 at 6% over 360 months: the instalment is 599.55, and the schedule leaves these.
SCHEDULE = ["99900.45", "99800.40", "99699.85", "99598.80", "99497.24", "99395.18", "99292.61"]
FIRST = SCHEDULE[0]
# Each loan's opening, its first month of 2017, and "balance arrears code proceeds" for each month.
MORTGAGES = {
    "HIDDEN": ("012017", 2, ["0.00 00", " 00", "0.00 00", *(f"{b} 00" for b in SCHEDULE[3:])]),
    "PREPAYS": ("012017", 2, ["0.00 00", "99800.40 00", "0.00 XX 01"]),
    "PREPAYS_UNSEEN": ("012017", 2, ["0.00 00", "0.00 XX 01"]),
    "PREPAYS_OWING": ("012017", 2, [f"{FIRST} 00", "99800.40 00 01"]),
    "FORECLOSED": (
        "012017",
        2,
        [*(f"{FIRST} 0{late}" for late in range(4)), f"{FIRST} RA", " XX 09 70000"],
    ),
    "SOLD_SHORT": ("012017", 2, [f"{FIRST} 00", "0.00 XX 03"]),
    "FAILS_UNSEEN": ("012017", 2, ["0.00 00", "0.00 01", "0.00 XX 03"]),
    "CURES": (
        "012017",
        2,
        [f"{FIRST} 00", f"{FIRST} 01", f"{FIRST} 02", *(f"{b} 00" for b in SCHEDULE[3:])],
    ),
    "YOUNG": ("062017", 7, ["0.00 00", "0.00 00"]),
    "OLD": ("012015", 7, ["90000.00 00", "89800.00 00"]),
}
MORTGAGE_SETTINGS = {
    "columns": {
        "tape": {"account_id": 2, "month": 3, "seller": 4, "annual_rate": 5, "amount": 6}
        | {"balance": 7, "term_months": 8, "opened_on": 9, "fico": 10, "loan_age": 11}
        | {"months_past_due": 12, "status": 13, "recovered": 14}
    },
    "codes": {
        "months_past_due": {"XX": None, "RA": None},
        "status": {1: "paid", "03": "default", "09": "written_off"},
        "fico": {9999: None},
    },
}


def mortgage_tape():
    """As the agencies publish: pipes, an empty first field, no header, and rates in percent."""
    lines = []
    for number, (loan, (opened, first, months)) in enumerate(MORTGAGES.items()):
        for age, month in enumerate(months):
            balance, late, code, proceeds = [*month.split(" "), "", ""][:4]
            seller, fico = ("", "") if code else ("Bank, N.A.", 700 + number if number else 9999)
            cells = ["", loan, f"{first + age:02}2017", seller, "6.000", "100000.00", balance, 360]
            lines.append("|".join(map(str, [*cells, opened, fico, age, late, code, proceeds, ""])))
    return {"tape.txt": "\n".join(lines) + "\n"}


# 1,200 at 12% over 12 months has an instalment of 106.62, and at 0% one of 100.
SERVICER_TAPE = {
    "tape.csv": """\
id,opened,amount,term,instalment,status,grade,B1,P1,B2,P2,B3,P3,B4,P4,B5,P5,X1,X2,X3,X4,X5,outcome
PAYS,2024-01-09,1200,12,106.62,Current,A,1200,0,1105.38,106.62,1009.81,106.62,913.29,106.62,815.80,106.62,1,1,1,1,1,0
STOPS,2024-01-09,1200,12,100,Late,B,1200,0,1100,100,1100,0,1100,0,1100,0,1,1,1,1,1,1
HALF,2024-01-09,1200,12,100,Late,B,1200,0,1150,50,1110,40,1050,60,800,250,1,1,1,1,1,0
VANISHES,2023-06-09,1200,12,100,,C,500,100,400,100,0,150,0,30,,,1,1,1,1,1,1
REPAYS,2023-06-09,1200,12,100,Paid off,A,500,100,0,500,NA,NA,NA,NA,NA,NA,1,1,1,1,1,0
CHARGED_OFF,2024-02-09,1200,12,100,Charged Off,C,0,0,1200,0,1100,100,1100,0,,,1,1,1,1,1,1
"""
}
SERVICER_SETTINGS = {
    "columns": {"tape": {"account_id": "id", "balance": "B{n}", "payments": "P{n}"}},
    "formats": {"tape": {"first_month": "2024-01"}},
}

POSTING_SETTINGS = {
    "codes": {"type": {"REP": "payment", "ADV": "purchase", "WO": "write_off", "other": "ignore"}}
}


def postings():
    """Signed as a ledger signs them, without interest, and with twenty loans drawn by lot."""
    accounts = [
        "account_id,opened_on,amount,term_months,annual_rate,instalment",
        "LEVEL,2024-01-15,1000,3,,340.02",
        "ROUNDED,2024-01-15,1000,3,0,333",
        "BOUNCES,2024-01-15,600,6,0,",
        "SILENT,2024-02-15,600,6,0.12,",
        "LOST,2024-01-15,600,6,0.12,",
        "CARD,2024-01-15,,,0.24,",
    ]
    rows = [
        *(f"LEVEL,2024-0{month}-15,REP,-340.02" for month in (2, 3, 4)),
        *(f"ROUNDED,2024-0{month}-15,REP,-333" for month in (2, 3, 4)),
        *("BOUNCES,2024-02-15,REP,-100", "BOUNCES,2024-03-15,REP,-100"),
        *("BOUNCES,2024-03-18,REP,100", "BOUNCES,2024-05-15,REP,-300"),
        *("BOUNCES,2024-06-15,REP,-50", "BOUNCES,2025-06-01,,9"),
        *("LOST,2024-01-15,ADV,600", "LOST,2024-05-31,WO,-600"),
        *("CARD,2024-02-03,ADV,80", "CARD,2024-03-03,REP,-80", "NOBODY,2024-03-03,REP,-7"),
    ]
    lot = np.random.default_rng(14)
    for loan in range(20):
        accounts.append(f"R{loan},2024-01-15,{lot.integers(2, 9)}000,24,0.{lot.integers(10, 40)},")
        months = lot.integers(2, 7, size=lot.integers(1, 9))
        rows += [f"R{loan},2024-0{month}-20,REP,-{lot.uniform(50, 200):.2f}" for month in months]
    rows = ["account_id,booked_on,type,amount", *lot.permutation(rows)]
    return {"accounts.csv": "\n".join(accounts), "transactions.csv": "\n".join(rows)}


TOTALS_SETTINGS = {
    "columns": {"loan_totals": {"costs": "service_fees"}},
    "formats": {"loan_totals": {"costs": {"unit": "negative"}}},
    "codes": {"status": {"Completed": "paid"}},
    "attributes": ["grade"],
}


def loan_totals():
    """1,000 at 12% over three months pays 340.02, with interest of 10, 6.70 and 3.37."""
    rows = [
        "loan_id,opened_on,amount,term,annual_rate,status,last_payment_on,principal_paid,"
        "interest_paid,fees_paid,recovered,service_fees,days_past_due,grade,last_score",
        "LEVEL,2024-01-15,1000,3,12,Completed,2024-04-15,1000,20.07,,,,,A,1",
        "EARLY,2024-01-15,1000,3,12,Fully Paid,2024-03-15,1000,16.70,5,,,,A,2",
        "UNDATED,2024-01-15,1000,3,12,Repaid,,1000,16.70,,,,,A,2",
        "LOST,2024-01-15,1000,3,12,Chargedoff,2024-02-15,330.02,10,,200,-40,,C,3",
        "JUST_LOST,2024-09-15,1000,3,12,Charged Off,2024-10-15,330.02,10,,200,,,C,4",
        "NEVER_PAID,2024-01-15,1000,3,12,Charged Off,,0,0,,,,,C,5",
        "DEFAULTED,2024-09-15,1000,3,12,Defaulted,2024-11-15,663.34,16.70,,,,,C,6",
        "CURRENT,2024-10-15,1000,3,12,Current,2024-11-15,330.02,10,,,,,B,7",
        "LATE,2024-09-15,1000,3,12,Past Due (31-60 days),,330.02,10,,,,65,B,8",
        "STOPPED,2024-09-15,1000,3,12,Current,2024-10-15,330.02,10,,,,,B,8",
        "NEW,2024-12-15,1000,3,12,Current,,0,0,,,,,B,9",
        "SHORT,2024-01-15,1000,3,12,Paid,2024-02-15,960,10,,,,,A,1",
        "SETTLED,2024-01-15,1000,3,12,Paid,2024-02-15,300,10,,,,,A,1",
        "NEARLY,2024-01-15,1000,3,12,Paid,2024-04-15,750,20.07,,,-3,,A,1",
        "BEHIND,2024-01-15,1000,3,12,Current,2024-02-15,330.02,10,,,,,B,8",
        "OVERDUE,2024-01-15,1000,3,12,Current,,,,,,,,B,8",
        "UNTOLD,2024-01-15,1000,3,12,Paid,2024-04-15,,,,,,,A,1",
    ]
    lot = np.random.default_rng(14)
    for loan in range(40):
        status = lot.choice(["Current", "Paid", "Default", "Written off"])
        opened, amount = lot.integers(1, 13), lot.integers(1_000, 9_000)
        principal = amount if status == "Paid" else round(lot.uniform(0, amount), 2)
        interest, fees, recovered, costs = lot.uniform(0, 300, size=4).round(2)
        term, rate = lot.choice([1, 6, 36]), lot.choice([0, 9, 60])
        rows.append(
            f"R{loan},2023-{opened:02}-01,{amount},{term},{rate},"
            f"{status},2024-{lot.integers(1, 13):02}-01,{principal},{interest},{fees},{recovered},"
            f"-{costs},,B,0"
        )
    return {"loan_totals.csv": "\n".join(rows)}


def save(folder, files):
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (folder / name).write_text(text)
    return folder
