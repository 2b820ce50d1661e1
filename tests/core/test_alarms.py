"""When an alarm is active, normal or unknown, and what is announced."""

import asyncio
import random

import pytest

from tests.core.watched import FIELDS, LIMIT, STALE_AFTER, TEMPERATURE, Watched, limited
from translator.core import device_warnings

RAISED, CLEARED = "alarm raised: On battery", "alarm cleared: On battery"


async def lose_by_outage(rig):
    await asyncio.sleep(2 * STALE_AFTER)


async def lose_by_expiry(rig):
    await rig.keep_polling(2 * STALE_AFTER)


async def lose_by_withdrawal(rig):
    rig.state.withdraw(["source"])


async def lose_by_refusal(rig):
    rig.state.unreadable(["source"], "refused")


async def lose_by_odd_code(rig):
    rig.state.report({"source": 9})


LOSSES = [lose_by_outage, lose_by_expiry, lose_by_withdrawal, lose_by_refusal, lose_by_odd_code]


@pytest.mark.parametrize("lose", LOSSES)
async def test_only_a_reading_clears_an_alarm(lose):
    rig = Watched()
    rig.poll(source=1)
    assert (rig.alarms.state("source"), rig.alarms.count, rig.said()) == ("active", 1, [RAISED])
    del rig.values["source"]
    await lose(rig)
    assert (rig.alarms.state("source"), rig.alarms.count) == ("unknown", None)
    assert (rig.alarms.unknown_count, rig.state.last_active("source")) == (1, 1)
    assert [alarm.text for alarm in rig.alarms.listed()] == ["On battery"]
    rig.poll(source=1)
    assert rig.said() == []
    rig.poll(source=0)
    assert (rig.alarms.state("source"), rig.alarms.count, rig.said()) == ("normal", 0, [CLEARED])
    assert rig.state.last_active("source") is None


@pytest.mark.parametrize("lose", LOSSES)
async def test_a_normal_alarm_that_cannot_be_read_is_not_normal(lose):
    rig = Watched()
    rig.poll(source=0)
    del rig.values["source"]
    await lose(rig)
    assert (rig.alarms.state("source"), rig.alarms.count, rig.said()) == ("unknown", None, [])


async def test_an_alarm_that_never_had_a_reading_can_be_unsupported():
    rig = Watched()
    rig.poll(source=None)
    assert rig.alarms.count is None
    rig.state.withdraw(["source"])
    assert (rig.alarms.state("source"), rig.alarms.count) == (None, 0)


@pytest.mark.parametrize(
    ("call", "reason"),
    [("replaced", "another unit has taken its place"), ("ignore", "it is now ignored")],
)
async def test_a_replaced_or_ignored_part_ends_its_alarms_and_limits_aloud(call, reason):
    rig = Watched(limited(high=-15))
    rig.poll({TEMPERATURE: 3.2, "sensor.7.door": 1}, source=1)
    rig.said()
    for _ in range(2):
        getattr(rig.state, call)([TEMPERATURE, "sensor.7.door"])
    assert rig.said() == [
        f"alarm cleared: Sensor 7: the door is open ({reason})",
        f"alarm cleared: Sensor 7: temperature 3.2 °C is above -15 °C ({reason})",
    ]
    assert rig.news[-1].label == "" and not rig.state.has(LIMIT)
    assert (rig.alarms.count, rig.alarms.unknown_count) == (1, 0)


async def test_a_sensor_ignored_during_a_restart_ends_its_limit_alarm():
    rig = Watched(limited(high=-15))
    rig.poll({TEMPERATURE: 3.2})
    rig = rig.restarted()
    rig.state.ignore([TEMPERATURE])
    rig.poll()
    assert "it is now ignored" in rig.said()[0] and rig.alarms.count == 0


@pytest.mark.parametrize(("source", "said"), [(0, CLEARED), (1, RAISED)])
async def test_after_a_restart_the_first_reading_confirms_or_clears(source, said):
    before = Watched()
    before.poll(source=1)
    rig = before.restarted()
    rig.poll()
    await rig.keep_polling(60)
    assert (rig.said(), rig.alarms.count, rig.state.last_active("source")) == ([], None, 1)
    rig.poll(source=source)
    assert rig.said() == [said]
    assert rig.alarms.listed() == (before.alarms.listed() if source else [])


@pytest.mark.parametrize(("unit", "count"), [("A1", None), ("B2", 0)])
async def test_another_unit_is_noticed_over_a_restart(unit, count):
    rig = Watched()
    rig.state.identify("A1")
    rig.poll(source=1)
    rig = rig.restarted()
    rig.state.identify(unit)
    rig.poll()
    assert rig.alarms.count == count
    assert rig.said() == ([f"{CLEARED} (another unit has taken its place)"] if count == 0 else [])


async def test_a_clearing_that_was_held_back_is_announced_after_a_restart():
    rig = Watched()
    for source in (2, 1, 0):
        rig.poll(source=source)
    assert [(news.raised, news.severity) for news in rig.news] == [
        (True, "critical"),
        (True, "warning"),
    ]
    rig = rig.restarted()
    rig.poll(source=0)
    assert rig.said() == [CLEARED]


@pytest.mark.parametrize("seed", range(20))
async def test_whatever_happens_the_news_ends_in_step_with_the_last_reading(seed, caplog):
    dice, rig, heard, last_read = random.Random(seed), Watched(), [], 0
    for _ in range(150):
        step = dice.choice([0, 0, 1, 1, 2, "wait", "restart", *LOSSES])
        if isinstance(step, int):
            rig.poll(source=step)
            del rig.values["source"]
            last_read = step
        elif step == "wait":
            await asyncio.sleep(dice.uniform(0, 6))
        elif step == "restart":
            rig = rig.restarted()
        else:
            await step(rig)
        assert not last_read or all(news.raised for news in rig.news)
        assert not last_read or rig.alarms.count != 0
        heard += rig.news
        rig.news.clear()
    rig.poll(source=last_read)
    await rig.keep_polling(6)
    last = [*heard, *rig.news][-1]
    assert (last.raised, last.label) == (bool(last_read), FIELDS["source"].labels[last_read])
    assert "internal error" not in caplog.text


async def test_an_alarm_that_stays_unknown_is_warned_of_once():
    rig = Watched()
    rig.poll({"sensor.7.name": "Freezer 7", "sensor.7.door": None}, source=9)
    await rig.keep_polling(STALE_AFTER - 1)
    assert rig.state.warning is None
    await rig.keep_polling(600)
    texts = [
        "cannot read source: the device sends code 9, whose meaning is not known: "
        "see `codes` under `correct`",
        "cannot read sensor.7.door (Freezer 7): no reading comes from the device",
    ]
    assert rig.state.warning == "; ".join(texts)
    assert rig.said("warning") == [f"warning: {text}" for text in texts]
    await asyncio.sleep(600)
    await rig.keep_polling(60)
    assert rig.said("warning") == []
    rig.poll({"sensor.7.door": 0}, source=0)
    assert rig.state.warning is None
    await rig.keep_polling(60)
    assert sorted(rig.said("warning")) == sorted(f"warning ended: {text}" for text in texts)


async def test_an_unreadable_value_is_warned_of_at_once_and_its_limit_shares_the_cause():
    rig = Watched(limited(high=-15))
    rig.poll()
    rig.state.unreadable([TEMPERATURE], "unit code 77 is not known")
    assert rig.said("warning") == [f"warning: cannot read {TEMPERATURE}: unit code 77 is not known"]
    await rig.keep_polling(STALE_AFTER + 1)
    assert rig.state.warning == f"cannot read {TEMPERATURE}, {LIMIT}: unit code 77 is not known"
    rig.poll({TEMPERATURE: -20})
    assert rig.state.warning is None


async def test_a_warning_that_comes_and_goes_or_counts_is_announced_once():
    rig = Watched()
    for number in range(1000):
        rig.state.warn("line", f"{number} bad replies" if number % 2 else None)
        await asyncio.sleep(2)
    assert rig.said("warning") == ["warning: 1 bad replies"]


async def test_a_storm_of_warnings_is_paced_and_bounded():
    rig = Watched()
    for number in range(1000):
        rig.state.warn(str(number), "trouble")
    assert len(rig.said("warning")) == device_warnings.NEWS_AT_ONCE
    await asyncio.sleep(86400)
    assert len(rig.state.warnings) == device_warnings.MAX_WARNINGS
    assert len(rig.said("warning")) == device_warnings.MAX_WARNINGS - device_warnings.NEWS_AT_ONCE
