"""Corrections on the way into the store, and values that cannot be true."""

import asyncio
import math
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from translator.core.corrections import Correction
from translator.core.fields import Catalog, Field, Kind
from translator.core.store import Store


def number(name, **facts):
    return Field(name=name, kind=Kind.NUMBER, description=name, **facts)


VOLTS = number("volts", unit="V", decimals=1, range=(0, 999.9))
TIMER = number("timer", unit="s", range=(-1, 99999))
SOURCE = Field(
    name="source",
    kind=Kind.LABEL,
    description="Source",
    labels={0: "mains", 1: "battery", 8: "other"},
    alarm_labels=frozenset({"battery"}),
)
FIELDS = Catalog(
    [
        VOLTS,
        TIMER,
        SOURCE,
        number("line", unit="V", copy_of=("neutral", "volts")),
        Field(name="mode", kind=Kind.LABEL, description="Mode", labels={0: "auto"}),
        number("neutral", unit="V"),
        number("charge", unit="%", possible=(0, 100)),
        number("heat", unit="degC", decimals=1),
        number("heat_f", unit="degF"),
        number("damp", unit="%RH"),
        Field(name="model", kind=Kind.TEXT, description="Model"),
    ]
)


def online(values, **corrections):
    state = Store().add("dev", FIELDS, 15)
    state.use_corrections({name: Correction(**keys) for name, keys in corrections.items()})
    state.report(values)
    state.complete()
    return state


@pytest.mark.parametrize(
    ("field", "keys", "reported", "true"),
    [
        ("volts", {"scale": 0.1}, 2301, 230.1),
        ("heat", {"offset": -0.3}, 4.1, 3.8),
        ("heat", {"scale": 2, "offset": 1}, 10, 21),
        ("charge", {"scale": 0.1}, 999, 99.9),
        ("timer", {"scale": 60}, -1, -1),
        ("source", {"codes": {9: 8}}, 9, 8),
        ("source", {"codes": {0: 1, 1: 0}}, 0, 1),
        ("volts", {"scale": 0.1, "unknown": {999}}, 9990, 999),
        ("volts", {"scale": 0.1, "unknown": {999}}, 999.0, None),
        ("charge", {"unknown": {999}}, 999, None),
        ("heat", {"unknown": {537.2}}, (999 - 32) / 1.8, None),
        ("source", {"unknown": {9}}, 9, None),
        ("model", {"unknown": {"N/A"}}, "N/A", None),
    ],
)
async def test_the_store_holds_the_true_value_and_warns_of_nothing(field, keys, reported, true):
    state = online({field: reported}, **{field: keys})
    assert (state.get(field), state.has(field), state.warning) == (true, True, None)
    assert state.as_reported(field) == (None if true is None else reported)


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("charge", 999),
        ("charge", -1),
        ("heat", -273.2),
        ("heat_f", -460),
        ("damp", 255),
        ("volts", math.nan),
        ("volts", math.inf),
    ],
)
async def test_what_cannot_be_true_is_unknown_until_it_can(field, value):
    state = online({field: 50})
    state.report({field: value, "timer": 3})
    assert (dict(state.values), state.has(field)) == ({"timer": 3}, True)
    assert state.warning.startswith(f"cannot read {field}: the device sends")
    state.report({field: 50})
    assert (state.get(field), state.warning) == (50, None)


async def test_what_can_be_true_stays_whatever_the_range_for_writes():
    values = {"volts": -5000, "heat": -273.15, "heat_f": -400, "damp": 102, "charge": 100}
    assert dict(online(values).values) == values


async def test_a_correction_that_makes_nonsense_is_blamed():
    state = online({"charge": 50}, charge={"scale": 10})
    assert (
        state.warning == "cannot read charge: `correct` turns 50 into 500 %, which cannot be true"
    )


async def test_a_code_with_no_label_is_warned_of_and_is_no_alarm_state():
    state = online({"source": 1})
    for _ in range(2):
        state.report({"source": 9, "mode": 7})
        assert "code 7, whose meaning is not known: see `codes` under `correct`" in state.warning
        await asyncio.sleep(10)
    state.report({"mode": 0})
    assert state.warning.startswith("cannot read source: the device sends code 9")
    assert state.alarm_states.unknown_count == 1
    assert state.get("source") == 9
    state.use_corrections({"source": Correction(codes={9: 1})})
    assert (state.warning, list(state.alarms)) == (None, ["source"])


async def test_a_copy_follows_the_correction_of_its_source():
    state = online({"volts": 2300, "line": 2300}, volts={"scale": 0.1})
    assert state.get("line") == 230
    state.report({"neutral": 120, "volts": 2080, "line": 120})
    assert (state.get("line"), state.as_reported("line")) == (120, 120)


async def test_a_reload_corrects_what_is_held_and_makes_it_no_fresher():
    state = online({"volts": 2300, "heat": 5}, heat={"offset": 1})
    await asyncio.sleep(10)
    state.report({"timer": 1})
    state.use_corrections({"volts": Correction(scale=0.1)})
    assert dict(state.values) == {"volts": 230, "heat": 5, "timer": 1}
    await asyncio.sleep(6)
    assert dict(state.values) == {"timer": 1}


@pytest.mark.parametrize(
    ("field", "keys", "true", "sent"),
    [
        (VOLTS, {"scale": 0.1}, 230, 2300),
        (VOLTS, {"offset": 0.42}, 230, 229.6),
        (VOLTS, {"unknown": {999}}, 230.04, 230.04),
        (TIMER, {"scale": 60}, 120, 2),
        (TIMER, {"scale": 0.1}, -1, -1),
        (SOURCE, {"codes": {9: 8}}, 8, 8),
        (SOURCE, {"codes": {0: 8}}, 8, 8),
        (SOURCE, {"codes": {9: 8}}, 1, 1),
        (SOURCE, {"codes": {0: 1, 1: 0}}, 1, 0),
    ],
)
def test_a_write_is_turned_back(field, keys, true, sent):
    assert Correction(**keys).reported_value(field, true) == sent


@pytest.mark.parametrize(
    ("field", "keys", "true", "why"),
    [
        (TIMER, {"scale": 60}, 20, "only steps of 60"),
        (TIMER, {"offset": 1}, 0, "out of range"),
        (TIMER, {"scale": 0.1, "offset": 1}, 0, "out of range"),
        (VOLTS, {"offset": 5}, 2, "out of range"),
        (VOLTS, {"offset": -5}, 999, "out of range"),
        (VOLTS, {"unknown": {999}}, 999, "means unknown"),
        (SOURCE, {"codes": {0: 1}}, 0, "no code to send for mains"),
        (SOURCE, {"codes": {0: 1, 9: 0}}, 0, "no code to send for mains"),
        (replace(TIMER, action=True), {"scale": 0.1}, 20000, "out of range"),
    ],
)
def test_a_write_that_would_mean_something_else_is_refused(field, keys, true, why):
    with pytest.raises(ValueError, match=why):
        Correction(**keys).reported_value(field, true)


@given(
    st.integers(0, 9999), st.sampled_from([0.01, 0.1, 0.98, 1, 1.03, 10, -1]), st.integers(-50, 50)
)
def test_what_was_read_can_be_written_back(tenths, scale, offset):
    correction = Correction(scale=scale, offset=offset / 10)
    true = correction.true_value(VOLTS, tenths / 10)
    assert correction.reported_value(VOLTS, true) == pytest.approx(tenths / 10)


async def test_a_value_in_tenths_is_pointed_to_its_cure():
    assert online({"charge": 995}).warning.endswith("see `scale` and `unknown` under `correct`")
