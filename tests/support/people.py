"""The book of level loans, with attributes whose names and values could mislead."""

import numpy as np

from support.contract_books import level_book


def people_book(loans=2000):
    """Every new column follows the loans' risk, so that a model would use it if it could."""
    book, random = level_book(loans), np.random.default_rng(3)
    accounts = book["accounts"]

    def risk(noise=0.7):
        return (650 - accounts["bureau_score"]) / 40 + random.normal(0, noise, len(accounts))

    def either(risky, safe):
        return np.where(risk() > 0, risky, safe)

    accounts = accounts.assign(
        sexo=either(1, 2),
        applicant_type=either("Male", "Female"),
        Geburtsjahr=(1975 + 8 * risk()).round().astype(int),
        age=(45 - 8 * risk()).round().astype(int).clip(18),
        national_origin=either("here", "there"),
        color=either("one", "another"),
        public_assistance=either("yes", "no"),
        vehicle_age=(8 + 2 * risk(0.3)).round().clip(0),
        num_installment_accounts=(4 + risk(0.3)).round().clip(0),
        occupation=either("étudiant", "chef d'équipe"),
    )
    applications = accounts.head(len(book["applications"])).drop(columns="opened_on")
    applications = applications.rename(columns={"account_id": "application_id"})
    return book | {"accounts": accounts, "applications": applications}
