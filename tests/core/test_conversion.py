"""Between a field's value and the number that is served."""

from decimal import ROUND_HALF_UP, Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.toy import FIELDS
from translator.core.conversion import Conversion
from translator.core.units import convert

VOLTAGE, TEMPERATURE, STATE = FIELDS["voltage"], FIELDS["temperature"], FIELDS["outlet.1.state"]


@given(st.integers(-(10**8), 10**8), st.sampled_from([1, 10, 100]))
def test_rounds_as_decimal_arithmetic_does(thousandths, scale):
    exact = (Decimal(thousandths) / 1000 * scale).quantize(1, ROUND_HALF_UP)
    assert Conversion(VOLTAGE, scale=scale).integer(thousandths / 1000) == exact


@pytest.mark.parametrize(("value", "served"), [(13.45, 135), (-13.45, -135), (1.005, 10)])
def test_halves_round_away_from_zero(value, served):
    assert Conversion(VOLTAGE, scale=10).integer(value) == served


@given(st.integers(-400, 2000))
def test_fahrenheit_comes_back_as_the_device_gave_it(tenths):
    celsius = convert(tenths / 10, "degF", "degC")
    assert Conversion(TEMPERATURE, unit="degF", scale=10).integer(celsius) == tenths


def test_unit_then_scale_then_offset_and_back():
    conversion = Conversion(TEMPERATURE, unit="degF", scale=10, offset=5)
    assert conversion.number(100) == 2125
    assert conversion.written(2125) == 100


def test_wide_integers_stay_exact():
    assert Conversion(VOLTAGE, scale=2).integer(2**62 + 1) == 2**63 + 2
    assert Conversion(VOLTAGE).written(2**62 + 1) == 2**62 + 1


def test_labels():
    assert Conversion(STATE).number(1) == 1
    assert Conversion(STATE).text(1) == "on"
    assert Conversion(STATE).written("off") == 0
    mapped = Conversion(STATE, values={"on": 1, "off": 2})
    assert (mapped.number(0), mapped.written(2), mapped.written(0)) == (2, 0, None)


def test_a_code_without_a_label_is_never_given_another_meaning():
    assert Conversion(STATE, values={"on": 1, "off": 2}).number(2) is None
    assert Conversion(STATE).text(7) is None


@pytest.mark.parametrize("written", [float("nan"), float("inf"), "volts", (1, 3)])
def test_nonsense_is_no_value_to_write(written):
    assert Conversion(VOLTAGE).written(written) is None
