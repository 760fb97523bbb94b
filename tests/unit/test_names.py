import pytest

from payback.inputs.names import attribute_name


@pytest.mark.parametrize(
    ("header", "name"),
    [
        (" Annual  Income ", "annual_income"),
        ("AnnualIncome", "annual_income"),
        ("ANNUAL-INCOME", "annual_income"),
        ("Delinquencies 2Y", "delinquencies_2y"),
        ("Año Alta", "año_alta"),
        (" Income (€) ", "Income (€)"),
        ("{{ Select }}; --", "{{ Select }}; --"),
        ("__", "__"),
    ],
)
def test_plain_headers_become_snake_case_and_others_stay(header, name):
    assert attribute_name(header) == name
    assert attribute_name(name) == name
