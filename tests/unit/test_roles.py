"""Which attributes are protected, and which are the terms of the loan."""

import pytest

from payback.attributes.protected import protected_as
from payback.attributes.roles import assign_roles

DEFAULT = [
    "sex",
    "marital_status",
    "race",
    "colour",
    "ethnicity",
    "national_origin",
    "religion",
    "disability",
    "age",
    "public_assistance",
]
NAMES = {
    "sex": "sex CODE_GENDER sexo Género sexe Geschlecht Kundengeschlecht sesso geslacht is_female",
    "marital_status": "MaritalStatus maritalstatus NAME_FAMILY_STATUS estado_civil état_civil "
    "situation_de_famille Familienstand stato_civile burgerlijke_staat",
    "race": "applicant_race_1 raza Rasse raça razza ras",
    "colour": "color Colour skin_color color_de_piel couleur_de_peau Hautfarbe cor huidskleur",
    "ethnicity": "ethnic_group etnia origine_ethnique Ethnizität etniciteit",
    "national_origin": "national_origin nationality country_of_origin país_de_origen nationalité "
    "Staatsangehörigkeit staatsangehoerigkeit nacionalidade cittadinanza nationaliteit",
    "religion": "religion Konfession religião religione godsdienst",
    "disability": "is_disabled discapacidad handicap Schwerbehinderung deficiência disabilità",
    "age": "age Age_Band applicant_age age_at_application age_in_years edad tranche_d'âge Alter "
    "Altersgruppe Kundenalter idade faixa_etária età leeftijd dob DAYS_BIRTH year_of_birth "
    "fecha_de_nacimiento année_de_naissance Geburtsjahr data_di_nascita geboortedatum",
    "public_assistance": "public_assistance on_benefits ayuda_social aide_sociale Sozialhilfe "
    "bolsa_família assistenza_sociale bijstandsuitkering",
}
ORDINARY = [
    "vehicle_age",
    "age_of_account",
    "credit_age",
    "Fahrzeugalter",
    "edad_del_vehiculo",
    "usage",
    "mortgage",
    "wage",
    "stage",
    "average_balance",
    "grace_days",
    "vehicle_color",
    "autopay_disabled",
    "music_genre",
    "middlesex_branch",
    "title",
    "num_installment_accounts",
    "total_credit_limit",
    "revolving_rate",
    "long_term_debt",
    "payment_to_income",
    "grade",
    "bureau_score",
]


def roles(names, approved=(), **given):
    settings = {"attributes": "all", "lender_terms": None, "current_score": None}
    settings |= {"protected_attributes": DEFAULT} | given
    rows = assign_roles(dict.fromkeys(names, ()), approved, settings)
    return {row["attribute"]: row["role"] for row in rows}


@pytest.mark.parametrize("ground", NAMES)
def test_a_protected_attribute_is_known_by_its_name_in_seven_languages(ground):
    names = NAMES[ground].split()
    assert {name: protected_as(name, (), DEFAULT) for name in names} == dict.fromkeys(names, ground)


def test_a_word_inside_a_longer_name_gives_no_role():
    assert roles(ORDINARY, current_score="bureau_score") == dict.fromkeys(ORDINARY, "own")


@pytest.mark.parametrize(
    ("values", "ground"),
    [
        ("Male|Female|Company", "sex"),
        ("Mr|Mrs.|Dr", "sex"),
        ("Mr|Ms", "sex"),
        ("M|F|XNA", "sex"),
        ("männlich|weiblich", "sex"),
        ("Hombre|Mujer|Empresa", "sex"),
        ("male : single|A92", "sex"),
        ("Casado/a|Soltero/a", "marital_status"),
        ("Married-civ-spouse|Other", "marital_status"),
        ("White|Black|Asian|Other", "race"),
        ("Catholic|None", "religion"),
        ("Salary|Pension|Public assistance", "public_assistance"),
        ("White|Black|Red", None),
        ("Single|Joint", None),
        ("S|M|L", None),
        ("A|B|C|D|E|F|G", None),
        ("MS|MO|TX", None),
        ("Enabled|Disabled", None),
        ("MAN|Volvo", None),
        ("ropa de mujer|muebles", None),
    ],
)
def test_a_protected_attribute_is_known_by_its_values(values, ground):
    assert protected_as("applicant_type", values.split("|"), DEFAULT) == ground


def test_listing_an_attribute_overrules_letters_but_no_word():
    assert protected_as("frequency", ["M", "W"], DEFAULT, is_listed=True) is None
    assert protected_as("kind", ["Male", "Female"], DEFAULT, is_listed=True) == "sex"


def test_the_lenders_list_replaces_the_default_and_may_name_its_own_columns():
    found = roles(["age", "sexo", "home_postcode"], protected_attributes=["Gender", "postcode"])
    assert found == {"age": "own", "home_postcode": "protected", "sexo": "protected"}


def test_a_frozen_file_keeps_the_attributes_that_it_was_approved_with():
    assert roles(["age", "sexo"], approved=["age"]) == {"age": "own", "sexo": "protected"}


def test_only_the_terms_of_the_loan_applied_for_are_kept_from_the_reasons():
    terms = [
        "amount",
        "loan_amnt",
        "annual_rate",
        "int_rate",
        "APR",
        "term_months",
        "credit_limit",
        "installment",
        "monthly_instalment",
        "instalment_share",
        "first_purchase_share_of_limit",
    ]
    assert roles(terms) == dict.fromkeys(terms, "lender_term")
    assert roles(["grade", "amount"], lender_terms=["Grade"]) == {
        "amount": "own",
        "grade": "lender_term",
    }
