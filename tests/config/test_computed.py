"""Computed and gathered fields, from their YAML to the store."""

import asyncio

import pytest

from translator.agent.gathering import Gathering
from translator.core.gateway import Gateway

UNSUPPORTED = "unsupported"
POWERS = [f"output.L{n}.realpower" for n in (1, 2, 3)]
STATUS = """{cases: [
    {when: {output.source: battery, test.result: in_progress}, then: testing},
    {when: {output.source: [battery]}, then: on_battery},
    {then: on_line}]}"""


def shown(state, name):
    value = state.get(name)
    return (state.catalog[name].label(value) or value) if state.has(name) else UNSUPPORTED


def online(store, name, fields, values):
    state = store.add(name, fields, 15)
    state.report(values)
    state.complete()
    return state


def powers(*values):
    return dict(zip(POWERS, values, strict=False))


@pytest.mark.parametrize(
    ("entry", "values", "result"),
    [
        ("{constant: 42}", {}, 42),
        ("{constant: 0}", {}, 0),
        ("{constant: '42'}", {}, 42),
        ("{constant: 2.50}", {}, 2.5),
        ("{constant: '1.10'}", {}, "1.10"),
        ("{constant: 0123}", {}, "0123"),
        ("{constant: Hall B}", {}, "Hall B"),
        ("{sum: 'output.L*.realpower'}", powers(1, 2, 3), 6),
        ("{sum: output.L<n>.realpower}", powers(1), 1),
        ("{sum: 'output.L*.realpower'}", powers(1, None, 3), None),
        ("{sum: 'output.L*.realpower'}", {}, UNSUPPORTED),
        (f"{{sum: {POWERS}}}", powers(1), None),
        ("{sum: ['output.L*.realpower', output.L1.realpower], unit: kw}", powers(100, 200), 0.3),
        ("{sum: [battery.runtime, battery.time_on]}", {"xid.205": 1, "xid.204": 30}, 1.5),
        ("{min: 'output.L*.realpower'}", powers(2, 1, 3), 1),
        ("{max: 'output.L*.realpower'}", powers(2, None), None),
        ("{mean: 'output.L*.realpower'}", powers(1, 2), 1.5),
        ("{any: 'alarm.*'}", {"alarm.epo": 0, "alarm.overload": 0}, "no"),
        ("{any: 'alarm.*'}", {"alarm.epo": 0, "alarm.overload": None}, None),
        ("{any: 'alarm.*'}", {"alarm.epo": 1, "alarm.overload": None}, "yes"),
        ("{any: test.result}", {"test.result": 1}, "no"),
        ("{any: battery.current}", {"battery.current": 0.1}, "yes"),
        ("{all: 'alarm.*'}", {"alarm.epo": 0, "alarm.overload": None}, "no"),
        ("{all: 'alarm.*'}", {"alarm.epo": 1, "alarm.overload": None}, None),
        ("{all: 'alarm.*'}", {"alarm.epo": 1}, "yes"),
        (STATUS, {"output.source": 1, "test.result": 2}, "testing"),
        (STATUS, {"output.source": 1, "test.result": 1}, "on_battery"),
        (STATUS, {"output.source": 1}, "on_battery"),
        (STATUS, {"output.source": 1, "test.result": None}, None),
        (STATUS, {"output.source": 0, "test.result": None}, "on_line"),
        (STATUS, {"output.source": None, "test.result": 1}, None),
        (STATUS, {"test.result": 1}, None),
        ("{cases: {when: {output.lines: 3}, then: three}}", {"output.lines": 1}, None),
        ("{cases: [{when: {alarm.epo: ok}, then: a}, {then: a}]}", {"alarm.epo": None}, "a"),
    ],
)
async def test_values(folder, entry, values, result):
    fields = folder.mapping(f"protocol: sec\ncomputed:\n  alarm.x: {entry}").fields
    values = {fields[name].name: value for name, value in values.items()}
    assert shown(online(Gateway().store, "u", fields, values), "alarm.x") == result


async def test_a_chain_of_fields_with_a_limit_an_alarm_and_an_expiry(folder):
    folder.write(
        "base.yaml",
        "protocol: sec\ncomputed:\n"
        "  state: {cases: [{when: {output.all.realpower.limit: high}, then: heavy}, {then: ok}],"
        " alarm: heavy}\n"
        "  output.all.realpower: {constant: 1}\n"
        "  output.top.realpower: {max: 'output.*.realpower'}",
    )
    folder.write(
        "m.yaml",
        "extends: base.yaml\ncomputed: {output.all.realpower: {sum: 'output.*.realpower'}}",
    )
    keys = "id: 1, mapping: m.yaml, link: /dev/ttyS0, limits: {output.all.realpower: {high: 5}}"
    fields = folder.site(f"devices: {{u: {{{keys}}}}}").devices["u"].fields
    state = online(Gateway().store, "u", fields, powers(2, 3))
    assert [shown(state, name) for name in ("output.top.realpower", "state")] == [3, "ok"]
    await asyncio.sleep(10)
    state.report(powers(4))
    assert shown(state, "state") == "heavy" and "state" in state.alarms
    await asyncio.sleep(6)
    assert state.online and shown(state, "state") is None


@pytest.mark.parametrize(
    ("entries", "line", "words"),
    [
        ("x: {sum: y}\n  y: {max: z}\n  z: {min: x}", 6, "circle: x -> y -> z -> x"),
        ("x: {any: x}", 4, "circle: x -> x"),
        ("x: {sum: [battery.voltage, ups.model]}", 4, "takes numbers, and ups.model is a text"),
        ("x: {sum: 'alarm.*'}", 4, "takes numbers"),
        ("x: {any: ups.model}", 4, "takes labels and numbers"),
        ("x: {sum: [battery.voltage, battery.current]}", 4, "do not go together: V and A"),
        ("x: {sum: battery.voltag}", 4, "did you mean 'battery.voltage'"),
        ("x: {sum: 'nothing.*'}", 4, "matches no field"),
        ("x: {sum: []}", 4, "at least 1"),
        ("x: {constant: 1, sum: battery.voltage}", 4, "exactly one of"),
        ("x: {constant: 1, unit: feet}", 4, "no unit is called"),
        ("x:\n    cases:\n      - {when: {output.source: batery}, then: a}", 6, "mean 'battery'"),
        ("x:\n    cases:\n      - {then: a}\n      - {then: b}", 7, "never reached"),
        ("x: {cases: [{when: {battery.charge: '<20'}, then: a}]}", 4, "give it a limit"),
        ("x: {any: alarm.epo, alarm: maybe}", 4, "has no label 'maybe'"),
        ("Battery.Voltage: {constant: 1}\n  x: {constant: 1}", 4, "is a field already"),
    ],
)
def test_one_fault_is_one_error_at_its_line(folder, entries, line, words):
    error = folder.error(
        folder.mapping, f"protocol: sec\ncomputed:\n  {entries}\npoints: {{x: {{}}}}"
    )
    assert error.startswith(f"m.yaml:{line}: error: ") and words in error


def gathering_site(folder, mapping, keys=""):
    folder.write("all.yaml", f"protocol: site\n{mapping}")
    ups = "".join(f"  u{n}: {{id: {n}, mapping: sec-ups, link: /dev/ttyS{n}}}\n" for n in (1, 2))
    return folder.site(f"devices:\n  all: {{id: 9, mapping: all.yaml, {keys}}}\n{ups}")


async def test_gathered_values_follow_their_devices(folder, monkeypatch):
    mapping = (
        "computed: {trouble: {any: '*/output.source'}}\npoints: {U1/XID.206: {}, u2/online: {}}"
    )
    devices = gathering_site(folder, mapping).devices
    assert list(devices) == ["all", "u1", "u2"] and len(devices["all"].fields) == 5
    store = Gateway().store
    one, two = (store.add(name, devices[name].fields, 15) for name in ("u1", "u2"))
    gathering = Gathering(store)
    gathering.start(devices)
    state = store.devices["all"]

    def seen():
        state.refresh()
        return [shown(state, name) for name in ("u1/battery.charge", "u2/online", "trouble")]

    assert state.online and seen() == [None, "no", None]
    one.report({"output.source": 4})
    one.complete()
    assert seen() == [UNSUPPORTED, "no", None]
    two.report({"output.source": 0})
    two.complete()
    one.report({"battery.charge": 90})
    assert seen() == [90, "yes", "no"]
    two.report({"output.source": 1})
    assert seen() == [90, "yes", "yes"] and not state.alarms
    devices = gathering_site(folder, mapping).devices
    gathering.retire(devices)
    gathering.start(devices)
    assert seen() == [90, "yes", "yes"]
    # The loop is held up, and gets to a request before it gets to the timers.
    loop = asyncio.get_running_loop()
    later = loop.time() + 16
    monkeypatch.setattr(loop, "time", lambda: later)
    assert seen() == [None, "no", None] and state.online
    gathering.retire({})
    assert "all" not in store.devices


@pytest.mark.parametrize(
    ("point", "keys", "words"),
    [
        (
            "u1/battery.chrge: {}",
            "",
            "all.yaml:4: error: unknown field 'u1/battery.chrge'; did you",
        ),
        ("up1/battery.charge: {}", "", "did you mean 'u1/battery.charge'"),
        ("u<n>/online: {for: {n: 1..3}}", "", "unknown field 'u3/online'"),
        ("all/online: {}", "", "unknown field"),
        ("battery.charge: {}", "", "DEVICE/FIELD"),
        ("u1/online: {}", "link: /dev/ttyS9", "leave 'link' out"),
        ("u1/test.type: {}", "writable: []", "leave 'writable' out"),
    ],
)
def test_faults_in_gathering(folder, point, keys, words):
    assert words in folder.error(gathering_site, folder, f"points:\n  {point}", keys)


async def test_a_gathered_count_has_every_kind_of_alarm_and_is_no_0_in_doubt(folder):
    mapping = "computed: {trouble: {any: '*/alarms'}}\npoints: {u1/alarms: {}}"
    devices, store = gathering_site(folder, mapping).devices, Gateway().store
    one, two = (store.add(name, devices[name].fields, 15) for name in ("u1", "u2"))
    Gathering(store).start(devices)

    def after(device, values):
        device.report(values)
        device.complete()
        return [shown(store.devices["all"], name) for name in ("u1/alarms", "trouble")]

    assert after(one, {"output.source": 0, "battery.status": 0}) == [0, None]
    assert after(two, {"output.source": 0}) == [0, "no"]
    assert after(one, {"output.source": 1, "battery.status": 1}) == [2, "yes"]
    assert after(one, {"output.source": 0, "battery.status": None}) == [None, None]
    assert after(one, {"battery.status": 0}) == [0, "no"]
    one.lose("gone")
    assert after(two, {}) == [None, None]


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ("any: output.source, alarm: yes, description: Hall B is at risk", "Hall B is at risk"),
        (f"{STATUS[1:-1]}, alarm: on_battery, description: Hall B", "Hall B: on battery"),
        ("any: output.source, alarm: yes", "x is yes"),
    ],
)
async def test_a_computed_alarm_speaks_in_its_description(folder, keys, text):
    fields = folder.mapping(f"protocol: sec\ncomputed:\n  x: {{{keys}}}").fields
    state = online(Gateway().store, "u", fields, {"output.source": 1})
    assert state.alarm_states.standing["x"].text == text
