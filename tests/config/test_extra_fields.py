"""A mapping names an SEC XID that our table lacks."""

import pytest

from translator.config.problems import ConfigError
from translator.config.site import load_site
from translator.core.fields import Kind
from translator.protocols.registry import PROTOCOLS


@pytest.fixture
def load(tmp_path):
    def load(mapping, keys=""):
        (tmp_path / "m.yaml").write_text(f"version: 1\nprotocol: sec\n{mapping}\n")
        device = f"{{id: 1, mapping: m.yaml, link: /dev/ttyS0, {keys}}}"
        (tmp_path / "site.yaml").write_text(f"version: 1\ndevices:\n  ups: {device}\n")
        return load_site(tmp_path / "site.yaml", PROTOCOLS)[0].devices["ups"]

    return load


def test_it_is_a_field_like_any_other_and_its_driver_is_told(load):
    device = load(
        """points:
  XID.0950: {modbus: {register: 1, type: int16}}
  xid.951.text: {snmp: {oid: private.100.1.0, type: OctetString}}
  xid.32<n>: {for: {n: 11..12}, modbus: {register: 10, step: 1, type: int16}}
  xid.207: {modbus: {register: 2, type: int16}}
computed:
  both: {sum: [xid.950, xid.952]}""",
        "correct: {xid.0950: {scale: 0.1}}, limits: {xid.950: {high: 5}}",
    )
    names = {"xid.950", "xid.951.text", "xid.952", "xid.3211", "xid.3212"}
    assert set(device.polling.extra_fields) == names
    assert [device.fields[name].kind for name in ("xid.950", "xid.951.text")] == [
        Kind.NUMBER,
        Kind.TEXT,
    ]
    assert not any(device.fields[name].writable for name in names)
    assert list(device.corrections) == ["xid.950"]
    assert "xid.950.limit" in device.fields.alarms


def test_a_mapping_without_one_shares_the_protocols_catalog(load):
    device = load("points:\n  xid.207: {modbus: {register: 2, type: int16}}")
    assert (device.fields, device.polling.extra_fields) == (PROTOCOLS["sec"].fields, ())


@pytest.mark.parametrize("name", ["xid.900", "xid.99", "xid.10001", "xid.3102", "xid.207.text"])
def test_what_is_no_xid_to_poll_is_unknown(load, name):
    with pytest.raises(ConfigError, match=f"m.yaml:4: error: unknown field '{name}'"):
        load(f"points:\n  {name}: {{modbus: {{register: 1, type: int16}}}}")


def test_there_is_a_limit(load):
    with pytest.raises(ConfigError, match="limit of 200 fields"):
        load(
            "points:\n  xid.<n>: {for: {n: 4001..4400}, modbus: {register: 1, step: 1, type: bit}}"
        )
