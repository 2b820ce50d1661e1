"""Alarm limits, with their delay and hysteresis."""

import asyncio

import pytest

from tests.core.watched import FIELDS, LIMIT, STALE_AFTER, TEMPERATURE, Watched, limited
from translator.core.derived import Rule
from translator.core.fields import Field, Kind, Severity


def reads(rig, *temperatures):
    found = []
    for temperature in temperatures:
        rig.poll({TEMPERATURE: temperature})
        found.append(rig.state.catalog[LIMIT].label(rig.state.get(LIMIT)))
    return found


async def test_a_freezer_that_thaws_is_named():
    rig = Watched(limited(high=-15))
    rig.poll({"sensor.7.name": "Freezer 7"})
    assert reads(rig, -20, -15, 3.2, 15) == ["normal", "normal", "high", "high"]
    assert rig.alarms.listed()[0].text == "Freezer 7: temperature 15.0 °C is above -15 °C"
    reads(rig, -18)
    assert rig.said() == [
        "alarm raised: Freezer 7: temperature 3.2 °C is above -15 °C",
        "alarm cleared: Freezer 7: temperature -18.0 °C is back within its limits",
    ]
    assert [(news.field, news.label) for news in rig.news] == [(LIMIT, "high"), (LIMIT, "normal")]


@pytest.mark.parametrize(
    ("name", "keys", "value", "text"),
    [
        ("load", {"high": 80}, 85, "Load 85 % is above 80 %"),
        ("load", {"low": 80}, 79.5, "Load 79.5 % is below 80 %"),
        (TEMPERATURE, {"high": 8}, 8.04, "Sensor 7: temperature 8.04 °C is above 8 °C"),
        (
            TEMPERATURE,
            {"high": 5, "unit": "degF"},
            0,
            "Sensor 7: temperature 32.0 °F is above 5 °F",
        ),
    ],
)
async def test_the_text(name, keys, value, text):
    rig = Watched(limited(name, **keys))
    rig.poll({name: value})
    assert rig.said() == [f"alarm raised: {text}"]


async def test_hysteresis_applies_to_clearing_and_outlasts_a_gap():
    rig = Watched(limited(low=2, high=8, hysteresis=1))
    assert reads(rig, 7.9, 8.1, None, 7.1) == ["normal", "high", None, "high"]
    assert rig.alarms.listed()[0].text.endswith("7.1 °C has not yet fallen to 7 °C")
    assert reads(rig, 7, 7.9, 1.9, 2.9, 3, 2) == ["normal"] * 2 + ["low"] * 2 + ["normal"] * 2


async def test_a_limit_in_another_unit_is_exact():
    rig = Watched(limited(low=-0.4, high=5, hysteresis=1.8, unit="degF"))
    assert reads(rig, -18, -15, -14.9, -15.9, -16) == ["normal", "normal", "high", "high", "normal"]


async def test_delay_applies_to_raising_and_only_a_good_reading_starts_it_anew():
    rig = Watched(limited(low=2, high=8, delay=600))
    for _ in range(2):
        reads(rig, 9)
        await rig.keep_polling(599)
        reads(rig, 8)
    reads(rig, 9)
    await rig.keep_polling(100)
    await asyncio.sleep(400)
    await rig.keep_polling(99)
    assert (rig.state.get(LIMIT), rig.said()) == (0, [])
    await asyncio.sleep(1.1)
    assert (rig.state.get(LIMIT), len(rig.said())) == (2, 1)
    assert reads(rig, 1, 5) == ["low", "normal"]


async def test_a_delay_that_ends_while_the_value_is_unknown_raises_on_the_next_reading():
    rig = Watched(limited(high=8, delay=60))
    reads(rig, 9, None)
    await rig.keep_polling(100)
    assert (rig.state.get(LIMIT), rig.said(), reads(rig, 9)) == (None, [], ["high"])


@pytest.mark.parametrize("temperature", [9, 7.5])
async def test_a_restart_neither_waits_again_nor_forgets_hysteresis(temperature):
    rig = Watched(limited(high=8, delay=600, hysteresis=1))
    reads(rig, 9)
    await rig.keep_polling(601)
    rig = rig.restarted()
    assert reads(rig, temperature) == ["high"]
    assert [news.raised for news in rig.news] == [True]


async def test_a_limit_expires_with_its_field_before_listeners_are_told():
    rig, seen = Watched(limited(high=8)), []
    reads(rig, 5)
    rig.gateway.store.on_change.append(lambda at, names: seen.append((names, at.get(LIMIT))))
    del rig.values[TEMPERATURE]
    await rig.keep_polling(STALE_AFTER + 1)
    assert seen == [([TEMPERATURE, LIMIT], None)]
    rig.state.withdraw([TEMPERATURE])
    assert rig.alarms.state(LIMIT) == "unknown"


@pytest.mark.parametrize("required", [False, True])
async def test_a_named_field_that_the_device_lacks_is_warned_of(required):
    rig = Watched(limited(high=8, required=required))
    await rig.keep_polling(STALE_AFTER + 2)
    warning = f"cannot read {LIMIT}: the device has no {TEMPERATURE}"
    assert (rig.alarms.count, rig.state.warning) == ((None, warning) if required else (0, None))


async def test_new_limits_apply_at_once_and_the_device_stays_online():
    rig = Watched()
    rig.poll({TEMPERATURE: 9})
    rig.gateway.store.on_status.append(pytest.fail)
    critical = limited(high=8.5, severity=Severity.CRITICAL)
    for catalog in (
        limited(high=8),
        limited(high=8.5),
        critical,
        limited(high=9),
        critical,
        FIELDS,
    ):
        rig.state.use_catalog(catalog)
        await rig.keep_polling(6)
    assert [(news.label, news.severity) for news in rig.news] == [
        ("high", "warning"),
        ("high", "critical"),
        ("normal", "critical"),
        ("high", "critical"),
        ("", "critical"),
    ]
    assert rig.news[-1].text.endswith("(the site no longer defines it)")
    assert rig.alarms.count == 0 and not rig.state.has(LIMIT)


async def test_a_reload_reaches_the_servers_before_the_alarm_of_its_new_limit():
    rig = Watched()
    rig.poll({TEMPERATURE: 9})
    rig.state.use_catalog(limited(high=8))
    assert (rig.alarms.count, rig.news) == (1, [])
    await asyncio.sleep(0)
    assert [news.label for news in rig.news] == ["high"]


async def test_a_limit_that_was_removed_during_a_restart_is_cleared():
    rig = Watched(limited(high=8))
    reads(rig, 9)
    rig = rig.restarted(FIELDS)
    await rig.keep_polling(1)
    assert [(news.raised, news.field) for news in rig.news] == [(False, LIMIT)]
    assert rig.alarms.count == 0


async def test_a_rule_follows_the_rules_that_it_takes_inputs_from():
    class Doubled(Rule):
        field, inputs = "doubled", (LIMIT,)

        def evaluate(self, state):
            return None if state.get(LIMIT) is None else 2 * state.get(LIMIT)

    doubled = Field(name="doubled", kind=Kind.NUMBER, description="")
    limits = limited(high=8)
    rig = Watched(FIELDS.extended([doubled, limits[LIMIT]], [Doubled(), *limits.rules]))
    for temperature, expected in ((9, 4), (None, None), (5, 0)):
        rig.poll({TEMPERATURE: temperature})
        assert rig.state.get("doubled") == expected
