"""`fields`, and the device keys of the protocols that take them."""

import pytest

from translator.agent.local_socket import describe
from translator.config.mapping import MappingLoader, load_mapping, named_alone
from translator.config.mapping_text import mapping_text, resolved
from translator.config.problems import ConfigError
from translator.config.site import load_site
from translator.core.fields import Kind
from translator.core.mapping import DEFAULT_ENTERPRISE
from translator.protocols.registry import PROTOCOLS

MODBUS = "protocol: modbus\nfields:\n  ok: {coil: 0}\n"
SNMP = "protocol: snmp\nfields:\n  ok: {oid: sysName}\n"
AS_UPS = "extends: sec-ups\nprotocol: snmp\nfields:\n"
WORD = "register: 1, type: uint16"


def load(folder, text, name="device.yaml"):
    (folder / name).write_text(f"version: 1\n{text}\n")
    return load_mapping(folder / name, PROTOCOLS)


def site(folder, *devices):
    lines = "".join(f"  d{n}: {{id: {n}, {keys}}}\n" for n, keys in enumerate(devices, start=1))
    (folder / "site.yaml").write_text(f"version: 1\ndevices:\n{lines}")
    return load_site(folder / "site.yaml", PROTOCOLS)[0]


@pytest.mark.parametrize(
    ("head", "entry", "words"),
    [
        (MODBUS, "x: {type: uint16}", "give a 'register'"),
        (MODBUS, "x: {register: 1}", "needs a 'type'"),
        (MODBUS, "x: {register: 65535, type: int32}", "outside 0 to 65535"),
        (MODBUS, "x: {regster: 1, type: int16}", "did you mean 'register'"),
        (MODBUS, "x: {oid: sysName}", "unknown key 'oid'"),
        (MODBUS, f"x: {{{WORD}, scale: 0}}", "cannot be 0"),
        (MODBUS, f"x: {{{WORD}, unit: furlong}}", "no unit is called"),
        (MODBUS, f"x: {{{WORD}, unknown: 6553.5}}", "unscaled"),
        (MODBUS, f"x: {{{WORD}, alarm: [on]}}", "has no labels"),
        (MODBUS, f"x: {{{WORD}, labels: {{open: 0}}}}", "the code goes first"),
        (MODBUS, f"x: {{{WORD}, labels: {{0: a, 1: A}}}}", "twice"),
        (MODBUS, f"x: {{{WORD}, labels: {{0: a}}, scale: 10}}", "takes no 'scale'"),
        (MODBUS, f"x: {{{WORD}, labels: {{0: a, 1: b}}, values: {{a: 3, b: 3}}}}", "another label"),
        (MODBUS, f"x: {{{WORD}, table: input, access: rw}}", "an input cannot be written"),
        (MODBUS, f"x: {{{WORD}, guarded: true}}", "give 'access' too"),
        (MODBUS, f"x: {{{WORD}, access: rw, range: [5, 1]}}", "[lowest, highest]"),
        (MODBUS, f"x: {{{WORD}, every: 5}}", "needs a unit"),
        (MODBUS, "x: {coil: 1, labels: {1: a, 2: b}}", "never reads 2"),
        (MODBUS, "x: {coil: 1, alarm: [opn], labels: {0: open, 1: shut}}", "did you mean 'open'"),
        (MODBUS, "x: {coil: 1, severity: critical}", "goes with 'alarm'"),
        (MODBUS, "x.limit: {coil: 1}", "are for limits"),
        (MODBUS, "a/b: {coil: 1}", "a field's name"),
        (MODBUS, "x<n>: {coil: 1}", "'for' must give"),
        (MODBUS, "x<n>: {for: {n: 1..3}, coil: 1}", "needs a step"),
        (MODBUS, "x<n>: {for: {n: 1..9000}, coil: 1, step: 1}", "limit of 5000"),
        (MODBUS + "  x<n>: {for: {n: 1..3}, coil: 1, step: 1}\n", "x2: {coil: 9}", "declared at"),
        (MODBUS, "OK: {coil: 9}", "declared at"),
        (MODBUS, "x:", "expected keys"),
        (SNMP, "x: {unit: V}", "give an 'oid'"),
        (SNMP, "x: {oid: ACME-MIB::acmeAmps.1}", "is in no file under 'mibs'"),
        (SNMP, "x: {oid: upsInputVoltage}", "add the row"),
        (SNMP, "x: {oid: 1.3.6.1.4.1.32473.1.0, access: rw}", "its 'type'"),
        (SNMP, "x<n>: {for: {n: 1..2}, oid: sysName}", "must have <n>"),
        (AS_UPS, "battery.status: {oid: upsBatteryStatus}", "give 'values'"),
        (AS_UPS, "battery.voltage: {oid: upsBatteryVoltage, unit: mV}", "give 'scale'"),
        (AS_UPS, "ups.mfr: {oid: upsBatteryVoltage}", "is a text"),
        ("protocol: sec\n", "fields: {x: {coil: 1}}", "has fields of its own"),
        ("extends: sdm630\n", "protocol: snmp", "is a mapping for modbus"),
        ("protocol: modbus\n", "fields: {x: {coil: 1, access: write}}", "one that can be read"),
    ],
)
def test_a_bad_declaration_gets_its_file_and_line(tmp_path, head, entry, words):
    indent = "  " if "fields:" in head else ""
    with pytest.raises(ConfigError) as failure:
        load(tmp_path, head + indent + entry)
    found = [each for each in failure.value.problems if words in each.message]
    assert [(each.file, each.line) for each in found] == [
        (str(tmp_path / "device.yaml"), head.count("\n") + 2)
    ], failure.value


def test_a_faulty_field_is_not_reported_again_at_its_point(tmp_path):
    with pytest.raises(ConfigError) as failure:
        load(tmp_path, MODBUS + "  x: {register: 1}\npoints:\n  x: {modbus: {coil: 1}}")
    assert len(failure.value.problems) == 1


def test_a_vendor_s_mib_gives_names_types_and_labels(tmp_path):
    (tmp_path / "ACME-MIB").write_text("""ACME-MIB DEFINITIONS ::= BEGIN
        IMPORTS OBJECT-TYPE, enterprises FROM SNMPv2-SMI;
        acmeState OBJECT-TYPE SYNTAX INTEGER { running(1), failed(2) } MAX-ACCESS read-write
            STATUS current DESCRIPTION "" ::= { enterprises 32473 1 }
        acmeAmps OBJECT-TYPE SYNTAX INTEGER UNITS "0.1 A" MAX-ACCESS read-only
            STATUS current DESCRIPTION "" ::= { enterprises 32473 2 }
        END""")
    text = """  state: {oid: "ACME-MIB::acmeState", alarm: failed, access: rw}
  amps: {oid: acmeAmps.0, unit: A}
mibs: [ACME-MIB]"""
    mapping, (warning,) = load(tmp_path, SNMP + text)
    state = mapping.fields["state"]
    assert (state.labels, state.alarm_labels) == ({1: "running", 2: "failed"}, {"failed"})
    assert mapping.sources[1].oid == (1, 3, 6, 1, 4, 1, 32473, 1, 0)
    assert mapping.fields["ok"].kind is Kind.TEXT and "counts in 0.1 A" in warning.message


def test_an_extending_mapping_replaces_adds_and_removes_fields(tmp_path):
    text = """extends: sdm630
fields:
  L2.voltage: {register: 900, type: uint16, unit: V}
  frequency: null
  L3.voltage: null
  demand: {reference: 30085, type: float32, unit: W}
computed:
  current: {sum: "L*.current"}
points:
  demand: {modbus: {register: 84, type: float32}}"""
    mapping, _ = load(tmp_path, text)
    addresses = {source.field: source.address for source in mapping.sources}
    assert [addresses.get(name) for name in ("L1.voltage", "L2.voltage", "demand")] == [0, 900, 84]
    assert (
        not {"frequency", "L3.voltage"} & set(addresses) and mapping.fields["current"].unit == "A"
    )


@pytest.mark.parametrize("name", ["sdm630", "rfc1628"])
def test_what_show_prints_polls_the_same(tmp_path, name):
    loader, named_at = MappingLoader(PROTOCOLS, DEFAULT_ENTERPRISE), named_alone(name)
    mapping, points = loader.load_with_points(name, named_at)
    (tmp_path / "shown.yaml").write_text(
        mapping_text(resolved(loader.chain(name, named_at), points))
    )
    again, warnings = load_mapping(tmp_path / "shown.yaml", PROTOCOLS)
    assert (again.sources, list(again.points), warnings) == (
        mapping.sources,
        list(mapping.points),
        [],
    )


def test_a_reload_restarts_a_driver_only_if_its_fields_have_moved(tmp_path):
    def polling(text):
        load(tmp_path, text)
        return site(tmp_path, "mapping: device.yaml, link: ./port").devices["d1"].polling

    assert polling(MODBUS) == polling(MODBUS + "points: {ok: {modbus: {coil: 7}}}")
    assert polling(MODBUS) != polling(MODBUS.replace("coil: 0", "coil: 1"))


def test_links_have_their_usual_framing_and_port_and_an_agent_can_be_shared(tmp_path):
    devices = site(
        tmp_path,
        "mapping: sdm630, link: 'tcp://192.0.2.1:502', address: 255",
        "mapping: sdm630, link: 'rfc2217://192.0.2.1:4001'",
        "mapping: rfc1628, link: 'snmp://[2001:db8::1]', community: a@ups1, version: 1",
        "mapping: rfc1628, link: 'snmp://[2001:db8::1]:161', user: u, context: ups2",
    ).devices
    one, two, three, four = (device.polling for device in devices.values())
    assert (one.options.framing, two.options.framing, three.options.version) == ("tcp", "rtu", "v1")
    assert three.link == four.link


def test_devices_behind_one_agent_are_not_taken_for_each_other(tmp_path):
    keys = [
        "community: Zj7wXy9a@a",
        "community: Zj7wXy9a@b",
        "community: other",
        "user: u",
        "user: u, context: b",
    ]
    devices = site(
        tmp_path, *(f"mapping: rfc1628, link: 'snmp://h', {each}" for each in keys)
    ).devices
    for known_by in (lambda device: device.place, lambda device: str(describe(device)["unit"])):
        names = set(map(known_by, devices.values()))
        assert len(names) == len(keys) and "Zj7wXy9a" not in "".join(names)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("mapping: sdm630, link: ./port, address: 0", "must be 1 to 247"),
        ("mapping: sdm630, link: 'tcp://h:1', framing: rtu, address: 255", "must be 1 to 247"),
        ("mapping: sdm630, link: ./port, framing: tcp", "carries rtu"),
        ("mapping: sdm630, link: 'snmp://h'", "does not run over SNMP"),
        ("mapping: rfc1628, link: 'tcp://h:161'", "needs a link such as snmp://"),
        ("mapping: rfc1628, link: 'snmp://h', user: u, community: Zj7wXy9a", "leave 'community'"),
        ("mapping: rfc1628, link: 'snmp://h', user: u, auth_key: Zj7wXy9a", "go together"),
        (
            "mapping: rfc1628, link: 'snmp://h', user: u, priv: des, priv_key: Zj7wXy9a",
            "needs 'auth'",
        ),
        ("mapping: rfc1628, link: 'snmp://h', context: x", "goes with a 'user'"),
    ],
)
def test_wrong_device_keys_are_explained_without_their_secrets(tmp_path, keys, words):
    with pytest.raises(ConfigError, match=words) as failure:
        site(tmp_path, keys)
    assert "Zj7wXy9a" not in str(failure.value)


@pytest.mark.parametrize(
    ("keys", "is_warned"),
    [
        ("access: write", True),
        ("access: write, guarded: true", True),
        ("access: write, action: true", False),
        ("access: write, action: false", False),
        ("access: read-write", False),
    ],
)
def test_a_field_that_is_only_written_should_say_whether_it_is_an_action(tmp_path, keys, is_warned):
    load(tmp_path, f"{MODBUS}  start: {{{WORD}, {keys}}}")
    site(tmp_path, "mapping: device.yaml, link: 'tcp://192.0.2.1:502'")
    warnings = load_site(tmp_path / "site.yaml", PROTOCOLS)[1]
    assert [each.line for each in warnings if "'action: true'" in each.message] == [5] * is_warned
