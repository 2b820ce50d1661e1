"""What has one meaning is taken, what has two gets both, and the schemas agree."""

import jsonschema
import pytest
import yaml

from translator.config.addresses import format_reference, parse_reference
from translator.config.json_schema import mapping_schema, site_schema
from translator.config.problems import did_you_mean
from translator.protocols.registry import PROTOCOLS

SITE_SCHEMA = jsonschema.Draft202012Validator(site_schema(PROTOCOLS))
MAPPING_SCHEMA = jsonschema.Draft202012Validator(mapping_schema())
USER = "snmp:\n  users:\n    - name: me\n      auth_key: long-enough\n      priv_key: long-enough\n"


def ups(keys="", mapping="sec-ups", link="/dev/ttyS0"):
    return f"devices:\n  u: {{id: 1, mapping: {mapping}, link: '{link}', {keys}}}"


def in_schema(schema, path):
    schema.validate(yaml.safe_load(path.read_text()))


@pytest.mark.parametrize(
    ("auth", "priv", "meant"),
    [
        ("SHA", "AES", ("sha1", "aes128")),
        ("SHA-256", "AES-256", ("sha256", "aes256")),
        ("sha_512", "AES-192-C", ("sha512", "aes192c")),
        ("SHA-1", "AES128", ("sha1", "aes128")),
    ],
)
def test_snmpv3_as_in_net_snmp(folder, auth, priv, meant):
    (user,) = folder.site(f"{USER}      auth: {auth}\n      priv: {priv}").snmp.users
    assert (user.auth, user.priv) == meant
    in_schema(SITE_SCHEMA, folder.path / "site.yaml")


@pytest.mark.parametrize(
    "keys",
    [
        "auth: sha1\n      priv: hunter22",
        "auth: hunter22\n      priv: aes",
        "auth: sha1\n      Priv:\n        hunter22",
        "auth: sha1\n      priv: [hunter22]",
    ],
)
def test_a_passphrase_under_the_wrong_key_is_never_shown(folder, keys):
    assert "hunter" not in folder.error(folder.site, f"{USER}      {keys}")


def test_default_ports(folder):
    site = folder.site(
        "snmp:\n  listen: [127.0.0.1, '::1', 'udp:127.0.0.2:1161']\n"
        "  communities: {name: a, access: RW}\n"
        "  notify: [{to: nms.example, community: a, version: 2c}, {to: '[::1]', community: a}]\n"
        "modbus: {listen: 127.0.0.1}\nhttp: {listen: localhost}\n"
        + ups("snmp_listen: 127.0.0.3, modbus_listen: 127.0.0.3")
    )
    device = site.devices["u"]
    ends = [*site.snmp.listen, *(each.to for each in site.snmp.notify), *site.modbus.listen]
    ends += [*site.http.listen, *device.snmp_listen, *device.modbus_listen]
    assert " ".join(map(str, ends)) == (
        "127.0.0.1:161 [::1]:161 127.0.0.2:1161 nms.example:162 [::1]:162 127.0.0.1:502 "
        "127.0.0.1:8080 127.0.0.3:161 127.0.0.3:502"
    )
    assert (site.snmp.communities[0].access, site.snmp.notify[0].version) == ("write", "v2c")
    in_schema(SITE_SCHEMA, folder.path / "site.yaml")


def test_a_devices_keys(folder):
    keys = "poll: 2sec, Stale-After: 1 Minute, password: x, writable: Outlet.01.State, "
    keys += "modbus_unit: 0xFF, modbus_order: word swap"
    device = folder.site(ups(keys, "RACKLINK", "socket://127.0.0.1:1")).devices["u"]
    assert (device.mapping.name, str(device.polling.link.address)) == (
        "racklink",
        "tcp://127.0.0.1:1",
    )
    assert (device.polling.poll, device.polling.stale_after) == (2, 60)
    assert (device.modbus_unit, device.modbus_order) == (255, "CDAB")
    assert device.writable == {"outlet.1.state"}


def test_a_released_pattern_that_opened_nothing_still_opens_nothing(folder):
    site = folder.site(ups("password: x, writable: 'Outlet.*'", "racklink"))
    assert (site.devices["u"].writable, len(folder.warnings)) == (set(), 1)


def test_a_file_of_that_very_name_is_no_spelling_of_a_shipped_mapping(folder):
    folder.write("RACKLINK", "protocol: sec")
    assert folder.site(ups(mapping="RACKLINK")).devices["u"].protocol.name == "sec"


@pytest.mark.parametrize("name", ["Battery.Voltage", "xid.0207", "XID.207"])
def test_field_names(folder, name):
    assert folder.point(name, "{}", "Protocol: SEC").field.name == "battery.voltage"


@pytest.mark.parametrize(
    ("keys", "meant"),
    [
        ("register: 0x0C, type: float", (12, "float32", None)),
        ("register: 16#0C, type: REAL, unit: °F", (12, "float32", "degF")),
        ("register: 000Ch, type: LREAL, unit: k", (12, "float64", "K")),
        ("register: 012, type: INT, unit: Celsius", (12, "int16", "degC")),
        ("reference: 40013, type: DINT", (12, "int32", None)),
        ("reference: 400013, type: Integer32, order: big-endian", (12, "int32", None)),
    ],
)
def test_modbus_bindings(folder, keys, meant):
    (binding,) = folder.point("battery.temperature", f"{{modbus: {{{keys}}}}}").modbus
    assert (binding.address, binding.type, binding.conversion.unit) == meant
    assert folder.warnings == []
    in_schema(MAPPING_SCHEMA, folder.path / "m.yaml")


@pytest.mark.parametrize(
    ("oid", "kind", "meant"),
    [
        ("iso.3.6.1.4.1.318.1.0", "INTEGER", "Integer32"),
        ("enterprises.318.1.0", "Unsigned32", "Gauge32"),
        ("SNMPv2-SMI::enterprises.318.1.0", "OCTET STRING", "OctetString"),
        (".iso.org.dod.internet.private.enterprises.318.1.0", "Counter", "Counter32"),
        ("private.enterprises.318.1.0", "DisplayString", "OctetString"),
        ("iso(1).org(3).6.1.4.1.318.1.0", "Timeticks", "TimeTicks"),
    ],
)
def test_snmp_bindings(folder, oid, kind, meant):
    (binding,) = folder.point("ups.power.nominal", f"{{snmp: {{oid: '{oid}', type: {kind}}}}}").snmp
    assert (binding.oid, binding.type) == ((1, 3, 6, 1, 4, 1, 318, 1, 0), meant)
    in_schema(MAPPING_SCHEMA, folder.path / "m.yaml")


def test_labels_and_keys_in_any_case(folder):
    entry = "{Modbus: {Register: 1, TYPE: word, Values: {OK: 0x10, Low: 1, depleted: 2}}}"
    assert folder.point("battery.status", entry).modbus[0].conversion.integer(0) == 16


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("40013", "400013"),
        ("4x13", "400013"),
        ("465536", "465536"),
        ("30013", "300013"),
        ("00020", "000020"),
        ("10020", "100020"),
    ],
)
def test_references(written, meant):
    assert format_reference(parse_reference(written)) == meant
    assert parse_reference(written).number == int(meant[1:]) - 1


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("register: 1, type: long", "int32 or int64"),
        ("register: 1, type: INTEGER", "int16 or int32"),
        ("register: 1, type: int8", "choose from int16"),
        ("register: 1, type: int32, order: little endian", "CDAB (low word first) or DCBA"),
        ("register: 1, type: int32, unit: MV", "mV for milli, or a 'scale' of 0.000001 for mega"),
        ("register: 1, type: int32, scale: '1,000'", "write 1000, or 1.000 if"),
        ("reference: 20, type: int16", "coil 00020 or register 40020"),
        ("reference: 40000, type: int16", "counts from 1"),
        ("reference: 465537, type: int16", "counts from 1"),
        ("reference: 0x20", "expected 00001"),
        ("reference: 40013, table: input, type: int16", "not in the input table"),
        ("reference: 40013, register: 12, type: int16", "only one of"),
        ("register: 400013, type: int16", "write 12, or 'reference: 400013'"),
    ],
)
def test_two_meanings_or_none(folder, keys, words):
    assert words in folder.error(folder.point, "battery.voltage", f"{{modbus: {{{keys}}}}}")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("modbus: {listen: 502}", "127.0.0.1:502 is this machine alone, and 0.0.0.0:502"),
        ("modbus: {listen: '::1:502'}", "in brackets"),
        (ups("modbus_unit: 250"), "1 to 247, or 255"),
        (ups(mapping="sec"), "'sec-aux' or 'sec-ups'"),
        (f"{USER}      auth: sha2\n      priv: aes", "sha224, sha256, sha384 or sha512"),
        (f"{USER}      auth: sha\n      priv: aes512", "choose from"),
    ],
)
def test_two_meanings_in_a_site(folder, text, words):
    assert words in folder.error(folder.site, text)


@pytest.mark.parametrize(("coil", "address"), [("000020", 20), ("00020", 20), ("10020", 10020)])
def test_a_reference_under_coil_keeps_its_meaning_with_a_warning(folder, coil, address):
    assert folder.point("alarm.epo", f"{{modbus: {{coil: {coil}}}}}").modbus[0].address == address
    (warning,) = folder.warnings
    assert f"'reference: {coil}'" in warning


def test_another_number_is_never_advised():
    names = [f"outlet.{n}.state" for n in range(1, 17)] * 2
    assert "mean" not in did_you_mean("outlet.17.state", names)
    assert did_you_mean("outlet.7.stat", names) == "; did you mean 'outlet.7.state'?"
