import pytest

from tpmc_designer.errors import InputError
from tpmc_designer.model.fields import HAZARD_FIELDS, RECORD_FIELDS, STOREY_FIELDS
from tpmc_designer.model.settings import SETTING_FIELDS
from tpmc_designer.workbook.values import parse_value

FIELDS = {field.name: field for field in (*STOREY_FIELDS, *HAZARD_FIELDS, *RECORD_FIELDS, *SETTING_FIELDS)}


@pytest.mark.parametrize(
    ("name", "typed", "value"),
    [
        ("height", 3, 3.0), ("height", " 3,2\u00a0m", 3.2), ("height", "3200mm", 3.2), ("height", "320 CM", 3.2),
        ("height", "10 ft", 3.048), ("height", "3.200", 3.2), ("gk", "1500 daN/m", 15), ("gk", "15 N/mm", 15),
        ("gk", "1000 kg/m", 9.81), ("force", "1,250.5", 1250.5), ("force", "1.250,5", 1250.5), ("force", "1 250", 1250),
        ("force", "1.2e3", 1200), ("force", "118.405", 118.405), ("force", "", None), ("force", "-", None),
        ("mass", "57980 kg", 57.98), ("ag", "0,250", 0.25), ("ag", "0.25g", 0.25), ("ag", "2.4525 m/s²", 0.25),
        ("f0", "2,412", 2.412), ("damping", "5%", 5), ("damping", 5, 5), ("damping", "0.3 %", 0.3), ("damping", 0, 0),
        ("hardening", "2%", 0.02), ("drift_limit", "0,75 %", 0.0075), ("drift_limit", "1/200", 0.005),
        ("second_order", "Y", True), ("second_order", "Sì", True), ("second_order", 1, True),
        ("second_order", False, False), ("second_order", "FALSE", False), ("second_order", 0, False),
        ("steel_grade", "s 355 JR", "S355"), ("steel_grade", 235, "S235"), ("code", "ntc 2018", "NTC2018"),
        ("design_rule", "Closed-Form", "closed form"), ("spectrum_type", "Type 2", 2), ("spectrum_type", 2.0, 2),
        ("importance_class", 3, "III"), ("limit_state", "slv", "LS"), ("limit_state", "SLO", "FO"),
        ("units", "m/s²", "m/s2"), ("column_family", "heb; HE-M", ("HEB", "HEM")), ("beam_family", ("IPE",), ("IPE",)),
        ("job_number", 1234, "1234"), ("engineer", "Zoe\u0308", "Zoë"), ("name", " Block\u00a0A ", "Block A"),
    ],
)  # fmt: skip
def test_accepted(name, typed, value):
    assert parse_value(FIELDS[name], typed) == value


@pytest.mark.parametrize(
    ("name", "typed", "words"),
    [
        ("height", "", "missing"), ("height", 3200, "in mm, it is 3.2 m"), ("height", -3, "from 1 to 30"),
        ("height", "3 kN", "given in 'kN'"), ("height", "3-4", "not a number"), ("height", "3 2", "not a number"),
        ("height", "3²", "not a number"), ("height", True, "not a number"), ("height", float("nan"), "nan"),
        ("height", 10**400, "inf"), ("height", "3.2.1", "not a number"), ("force", "1,250", "1.25 or 1250"),
        ("force", "1.250", "1.25 or 1250"), ("force", "#REF!", "error"), ("gk", "5 kN/m2", "width"),
        ("mass", "570 kN", "weight"), ("ag", 2.5, "m/s2"), ("damping", 0.05, "enter 5 for 5%"),
        ("hardening", 2, "0.02"), ("second_order", -1, "yes or no"), ("second_order", 0.1, "yes or no"),
        ("spectrum_type", -1, "one of 1, 2"), ("damping_model", "raleigh", "Did you mean rayleigh"),
        ("steel_grade", "S300", "S235"), ("beam_family", ",", "one family"), ("name", "#N/A", "error"),
    ],
)  # fmt: skip
def test_refused(name, typed, words):
    with pytest.raises(InputError) as refusal:
        parse_value(FIELDS[name], typed)
    assert words in str(refusal.value)
    assert refusal.value.problems[0].mend
