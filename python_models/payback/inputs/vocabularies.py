"""The columns that hold one of a few meanings, and the usual words and codes for each."""

from dataclasses import dataclass

from payback.inputs.categories import ANSWERS, FALSE, TRUE


@dataclass(frozen=True)
class Vocabulary:
    words: dict[str, str]
    """Each meaning's spellings, parted by spaces. An underscore stands for any joint, or none."""
    allowed: str
    """What a message asks for."""

    def spellings(self) -> dict[str, str]:
        return {
            word.replace("_", joint): meaning
            for meaning, words in self.words.items()
            for word in words.split()
            for joint in ("_", " ", "-", "")
        }


_YES, _NO = ([word for word in ANSWERS if ANSWERS[word] == each] for each in ("true", "false"))

VOCABULARIES = {
    "product": Vocabulary(
        {
            "revolving": "revolving revolver revolving_credit card cards credit_card credit_cards "
            "store_card credit_line line_of_credit overdraft",
            "instalment": "instalment installment instalments installments instalment_loan "
            "installment_loan loan loans term_loan personal_loan auto_loan car_loan mortgage",
        },
        "revolving or instalment",
    ),
    "repayment": Vocabulary(
        {
            "level": "level level_payment annuity annuities emi french amortising amortizing "
            "amortised amortized fully_amortising fully_amortizing equal_instalment "
            "equal_instalments equal_installment equal_installments equal_payment equal_payments "
            "repayment capital_and_interest principal_and_interest p&i reducing reducing_balance "
            "declining declining_balance balloon",
            "equal_principal": "equal_principal constant_principal fixed_principal linear "
            "straight_line serial german sac equal_capital",
            "flat": "flat flat_rate flat_interest add_on add_on_interest",
            "bullet": "bullet interest_only io american at_maturity lump_sum",
        },
        "level, equal_principal, flat or bullet",
    ),
    "frequency": Vocabulary(
        {
            "1": "1 monthly month m weekly w fortnightly bi_weekly semi_monthly daily",
            "2": "2 two_monthly",
            "3": "3 quarterly quarter q",
            "6": "6 half_yearly semi_annual semi_annually six_monthly",
            "12": "12 yearly annual annually a y",
        }
        | {str(months): str(months) for months in range(4, 61) if months not in (6, 12)},
        "the months between payments, or a word such as monthly or quarterly",
    ),
    "flag": Vocabulary(
        {"true": " ".join([*TRUE, *_YES]), "false": " ".join([*FALSE, *_NO])}, "true or false"
    ),
}
