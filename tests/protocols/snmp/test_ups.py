"""The `rfc1628` mapping against made-up cards with the oddities of real ones."""

import asyncio
import contextlib

import pytest

from tests.protocols.declared import DeclaredRig, history, mapping_of, simulator_of
from tests.protocols.snmp.contract import pdu_in, with_pdu
from tests.support.virtual_time import until
from translator.codecs.snmp import ber
from translator.codecs.snmp.pdu import GET_NEXT, Status
from translator.core.corrections import Correction
from translator.core.fields import Severity
from translator.protocols.snmp.codec import Varbind
from translator.protocols.snmp.ups_mib import OBJECTS

RFC1628 = mapping_of("rfc1628")
NULL = object()
PLAIN = {
    "1.1.0": "Acme",
    "2.1.0": 2,
    "2.3.0": 40,
    "2.4.0": 97,
    "2.5.0": 542,
    "2.6.0": 3,
    "3.3.1.2.1": 499,
    "3.3.1.3.1": 229,
    "3.3.1.4.1": 12,
    "4.1.0": 3,
    "4.2.0": 500,
    "4.4.1.2.1": 230,
    "4.4.1.4.1": 250,
    "6.1.0": 0,
}
pytestmark = pytest.mark.parametrize("version", ["v1", "v2c"])


def alarm(number):
    return (*OBJECTS, 6, 3, number)


def table(*alarms, count=None):
    rows = {f"6.2.1.2.{row}": each for row, each in enumerate(alarms, start=31)}
    return {**rows, "6.1.0": len(alarms) if count is None else count}


def change(rig, objects):
    """By the arcs below upsObjects. None takes an object away."""
    for arcs, raw in objects.items():
        oid = (*OBJECTS, *map(int, arcs.split(".")))
        if raw is None:
            rig.simulator.objects.pop(oid, None)
        elif raw is NULL:
            rig.simulator.objects[oid] = Varbind(ber.name_of(oid))
        else:
            rig.simulator.put(oid, raw)


@contextlib.asynccontextmanager
async def card(version, odd=None, online=True):
    async with DeclaredRig(RFC1628, simulator_of(RFC1628), link="snmp://127.0.0.1") as rig:
        rig.simulator.objects.clear()
        change(rig, PLAIN | (odd or {}))
        rig.state = state = rig.add(options={"version": version})
        rig.label = lambda name: state.catalog[name].label(state.get(name))
        await until(lambda: state.online or not online)
        yield rig


async def test_a_plain_card_appears_whole_and_fine(version):
    async with card(version) as rig:
        state = rig.state
        assert (state.get("battery.voltage"), state.get("input.L1.frequency")) == (54.2, 49.9)
        assert (rig.label("battery.status"), rig.label("output.source")) == ("ok", "normal")
        assert (state.get("ups.mfr"), state.get("output.lines")) == ("Acme", 1)
        await asyncio.sleep(400)
        assert (state.alarm_states.count, state.warning, state.has("bypass.lines")) == (
            0,
            None,
            False,
        )


def test_it_is_served_where_and_as_an_sec_ups_is(version):
    def served(mapping):
        return {
            name: [
                (point.field.labels, point.field.unit, point.field.alarm_labels, point.ups_alarm),
                *((b.oid, b.type, b.conversion.scale, b.conversion.values) for b in point.snmp),
                *((b.address, b.type, b.conversion.scale) for b in point.modbus),
            ]
            for name, point in mapping.points.items()
        }

    assert served(RFC1628) == served(mapping_of("sec-ups"))


async def test_markers_for_unknown_are_no_values_and_no_warnings(version):
    odd = {"2.6.0": -1, "2.3.0": -1, "3.3.1.4.1": NULL, "4.4.1.4.1": -9, "1.1.0": "Acme\0\0\0"}
    async with card(version, odd) as rig:
        names = ("battery.current", "battery.runtime", "input.L1.current", "output.L1.realpower")
        assert [rig.state.get(name) for name in names] == [None] * 4
        assert rig.state.get("ups.mfr") == "Acme" and not rig.state.warning


async def test_volts_in_tenths_are_unknown_until_they_are_corrected(version):
    async with card(version, {"3.3.1.3.1": 1187}) as rig:
        assert rig.state.get("input.L1.voltage") is None and "`correct`" in rig.state.warning
        rig.state.use_corrections({"input.L1.voltage": Correction(scale=0.1)})
        await until(lambda: rig.state.get("input.L1.voltage") == 118.7 and not rig.state.warning, 3)


@pytest.mark.parametrize(
    ("odd", "lines", "volts"),
    [
        ({"3.3.1.3.2": 0, "3.3.1.3.3": 0, "3.3.1.2.2": 500}, 1, [229]),
        ({"3.3.1.3.2": NULL, "3.3.1.3.3": NULL}, 1, [229]),
        ({"3.3.1.3.2": 231, "3.3.1.3.3": 0}, 3, [229, 231, 0]),
        ({"3.2.0": 3, "3.3.1.3.2": 0, "3.3.1.3.3": 0}, 3, [229, 0, 0]),
        ({"3.2.0": 1, "3.3.1.3.2": 231}, 1, [229]),
        ({"3.2.0": 0}, 1, [229]),
        ({"3.3.1.3.1": 0, "3.3.1.3.2": 0, "3.3.1.3.3": 0}, None, [0]),
        ({"3.3.1.3.1": None, "3.3.1.3.1.0": 228, "3.3.1.3.2.0": 227}, 2, [228, 227]),
        (dict.fromkeys(["3.3.1.2.1", "3.3.1.3.1", "3.3.1.4.1"]) | {"3.3.1.3.0": 228}, 1, [228]),
        ({"3.3.1.3.0": 228, "3.3.1.3.2": 227}, 3, [228, 229, 227]),
    ],
)
async def test_only_the_lines_that_exist_are_served(version, odd, lines, volts):
    async with card(version, odd) as rig:
        names = [name for n in (1, 2, 3) if rig.state.has(name := f"input.L{n}.voltage")]
        assert (rig.state.get("input.lines"), list(map(rig.state.get, names))) == (lines, volts)


async def test_phases_that_fail_stay_served_as_0(version):
    async with card(version, {"3.3.1.3.2": 231, "3.3.1.3.3": 232}) as rig:
        change(rig, {"3.3.1.3.2": 0, "3.3.1.3.3": 0})
        await asyncio.sleep(3)
        assert (rig.state.get("input.lines"), rig.state.get("input.L3.voltage")) == (3, 0)


@pytest.mark.parametrize("number", [*range(1, 20), 21, 22, 23])
async def test_each_well_known_alarm_is_raised_once_and_cleared(version, number):
    async with card(version, table(alarm(number), alarm(number))) as rig:
        (name,) = rig.state.alarms
        rows = RFC1628.points[name].ups_rows(rig.label(name))
        assert alarm({11: 14}.get(number, number)) in rows
        rig.simulator.list_alarms([])
        await until(lambda: rig.state.alarm_states.count == 0, 3)


@pytest.mark.parametrize("row", [(*alarm(8), 0), ".1.3.6.1.2.1.33.1.6.3.8"])
async def test_an_alarm_is_known_in_other_spellings(version, row):
    async with card(version, {"6.1.0": 1, "6.2.1.2.5.0": row, "6.2.1.2.6.0": (0, 0)}) as rig:
        assert list(rig.state.alarms) == ["alarm.overload"] and not rig.state.warning
        assert rig.state.catalog["alarm.overload"].severity is Severity.CRITICAL


async def test_a_maker_s_own_alarm_is_an_alarm_and_a_running_test_is_none(version):
    async with card(version, table((1, 3, 6, 1, 4, 1, 32473, 9), alarm(24))) as rig:
        assert list(rig.state.alarms) == ["alarm.vendor.1"]
        assert rig.label("test.result") == "in_progress"


@pytest.mark.parametrize(
    "odd",
    [
        {"6.1.0": None},
        table(count=1),
        table(alarm(16), count=2),
        table(alarm(16), count=0),
        table(alarm(16), NULL),
        table(alarm(16), 8),
        table(*[alarm(16)] * 200),
    ],
    ids=["no table", "no row", "a row short", "not counted", "NULL", "a number", "endless"],
)
async def test_a_table_that_is_not_whole_never_reads_as_fine(version, odd):
    async with card(version, odd) as rig:
        state = rig.state
        assert state.get("alarm.overload") is None and state.has("alarm.overload")
        assert list(state.alarms) == (["alarm.fan_failure"] if len(odd) > 1 else [])
        assert state.alarm_states.count != 0 and "alarm" in state.warning
        assert state.get("battery.charge") == 97


@pytest.mark.parametrize("harm", ["silence", "genErr", "circle", "vanish"])
async def test_an_alarm_is_not_cleared_by_a_walk_that_breaks_off(version, harm):
    async with card(version, table(alarm(3), alarm(16))) as rig:

        def broken(data):
            asked, reply = pdu_in(rig.cable.sent[-1]), pdu_in(data)
            if asked.kind != GET_NEXT:
                return [(0, data)]
            how = {"status": Status.GEN_ERR} if harm == "genErr" else {"varbinds": asked.varbinds}
            return [] if harm == "silence" else [(0, with_pdu(data, reply._replace(**how)))]

        fan, battery = history(rig, "alarm.fan_failure"), history(rig, "battery.status")
        if harm == "vanish":
            change(rig, dict.fromkeys(table(1, 2)))
        else:
            rig.cable.to_host = broken
        await asyncio.sleep(90)
        assert (fan, battery) == ([None], [None])
        assert rig.state.get("battery.charge") == 97


async def test_an_alarm_is_not_cleared_by_rows_that_are_renumbered_during_a_walk(version):
    async with card(version) as rig:
        rig.simulator.list_alarms([alarm(5), alarm(8)])
        await until(lambda: rig.state.get("alarm.overload"))

        def renumber(data):
            if pdu_in(data).varbinds[0].oid == (*OBJECTS, 6, 2, 1, 2, 1):
                rig.simulator.list_alarms([alarm(8), alarm(16)])
            return [(0, data)]

        seen, rig.cable.to_device = history(rig, "alarm.overload"), renumber
        await until(lambda: rig.state.get("alarm.fan_failure"))
        assert not seen


LOST = {
    "its alarm": table(alarm(20)),
    "unknown states": {"2.1.0": 1, "4.1.0": 1},
    "no output": {"2.1.0": 1, "4.1.0": 2},
    "no objects": dict.fromkeys(PLAIN),
    "zeros": {"2.3.0": 0, "2.5.0": 0, "4.2.0": 0},
}


@pytest.mark.parametrize("sign", LOST)
async def test_a_card_that_has_lost_its_ups_is_offline_and_its_zeros_are_never_served(
    version, sign
):
    for moment in range(7):
        async with card(version) as rig:
            seen, left = history(rig, "battery.charge"), [moment]

            def lose_contact(data, rig=rig, left=left):
                left[0] -= 1
                if left[0] == -1:
                    change(rig, {"2.4.0": 0} | LOST[sign])
                return [(0, data)]

            await asyncio.sleep(1)
            rig.cable.to_device = lose_contact
            await until(lambda rig=rig: not rig.state.online, 6)
            await asyncio.sleep(20)
            assert seen == [None] and "no contact with its UPS" in rig.state.last_error
            change(rig, dict.fromkeys(LOST[sign]) | PLAIN)
            await until(lambda rig=rig: rig.state.get("battery.charge") == 97, 5)


async def test_contact_is_not_back_while_the_table_that_said_so_cannot_be_read(version):
    async with card(version, table(alarm(20)), online=False) as rig:
        await asyncio.sleep(5)
        change(rig, {"6.2.1.2.31": None})
        await asyncio.sleep(30)
        assert not rig.state.online


@pytest.mark.parametrize(
    "odd", [{"2.1.0": 1}, {"2.1.0": None}, {"2.1.0": 0}, {"4.1.0": 0}, {"4.1.0": None}]
)
async def test_a_card_that_knows_only_one_state_is_not_fine(version, odd):
    async with card(version, odd) as rig:
        await asyncio.sleep(20)
        assert rig.state.alarm_states.count is None and rig.state.warning


async def test_an_empty_battery_is_served_and_not_taken_for_lost_contact(version):
    odd = {"2.1.0": 4, "4.1.0": 2, "2.3.0": 0, "2.4.0": 0, "2.5.0": 0, "4.2.0": 0}
    async with card(version, odd) as rig:
        assert (rig.label("battery.status"), rig.label("output.source")) == ("depleted", "none")


async def test_a_card_that_drops_long_requests_comes_online(version):
    async with card(version, online=False) as rig:
        rig.cable.to_device = lambda data: [(0, data)] if len(pdu_in(data).varbinds) < 5 else []
        await until(lambda: rig.state.get("battery.charge") == 97, 60)


@pytest.mark.parametrize(
    ("field", "value", "arcs", "raw"),
    [
        ("ups.timer.shutdown", 30, (8, 2, 0), b"\x1e"),
        ("ups.start.auto", "manual", (8, 5, 0), b"\x02"),
        ("test.type", "quick_battery", (7, 1, 0), ber.name_of((*OBJECTS, 7, 7, 4))),
    ],
)
async def test_a_command_is_one_set_and_is_served_at_once(version, field, value, arcs, raw):
    async with DeclaredRig(RFC1628, simulator_of(RFC1628), link="snmp://127.0.0.1") as rig:
        state = rig.add(options={"version": version})
        await until(lambda: state.online)
        await rig.write(field, value)
        assert state.catalog[field].display(state.get(field)) == str(value)
        ((bound,),) = (pdu.varbinds for pdu in rig.simulator.commands)
        assert (bound.oid, bound.content) == ((*OBJECTS, *arcs), raw)
