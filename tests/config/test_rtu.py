"""What `check` says of `modbus.rtu`."""

import pytest

from translator.config.problems import ConfigError
from translator.config.site import load_site
from translator.protocols.registry import PROTOCOLS

UPS = "  ups: {id: 1, mapping: sec-ups, link: ./ups}\n"


def load(folder, modbus, devices=UPS):
    (folder / "site.yaml").write_text(f"version: 1\nmodbus: {{{modbus}}}\ndevices:\n{devices}")
    return load_site(folder / "site.yaml", PROTOCOLS)


def test_a_port_takes_every_line_setting(tmp_path):
    keys = "link: ./bus, baud: 19200, parity: E, stop_bits: 2, rs485: true, actions: Edge"
    site, warnings = load(tmp_path, f"rtu: [{{{keys}}}, {{listen: 127.0.0.1:503}}]")
    link = site.modbus.rtu[0].link_settings(tmp_path)
    assert (link.address.location, link.baud) == (f"{tmp_path}/bus", 19200)
    assert (str(link.line), link.rs485, warnings) == ("8E2", True, [])


@pytest.mark.parametrize(
    ("modbus", "words"),
    [
        ("rtu: [{baud: 9600}]", "either a 'link' or a 'listen'"),
        ("rtu: {link: ./bus, listen: 127.0.0.1:503}", "either a 'link' or a 'listen'"),
        ("rtu: [{link: ./ups}]", "ups is on this link too"),
        ("rtu: [{link: ./bus}, {link: ././bus}]", "another entry is on this link"),
        ("rtu: [{link: ./bus, data_bits: 7}]", "8 data bits"),
        ("rtu: [{link: ./bus, buad: 7}]", "baud"),
        ("rtu: [{link: 'udp://127.0.0.1:9'}]", "expected a serial port"),
        ("rtu: [{link: 'tcp://127.0.0.1:9', rs485: true}]", "local serial port"),
        ("rtu: [{listen: 127.0.0.1:503, baud: 9600}]", "goes with a 'link'"),
        ("rtu: [{listen: 127.0.0.1:503, actions: edge}]", "write_from"),
        ("listen: 127.0.0.1:502, rtu: [{listen: 127.0.0.1}]", "already used for Modbus"),
        ("rtu: [{listen: 127.0.0.1:503}, {listen: 127.0.0.1:503}]", "another entry listens"),
    ],
)
def test_a_faulty_entry(tmp_path, modbus, words):
    with pytest.raises(ConfigError) as refusal:
        load(tmp_path, modbus)
    (problem,) = refusal.value.problems
    assert words in problem.message and problem.line == 2


def test_units_are_checked_with_no_tcp_listener(tmp_path):
    twin = "  twin: {id: 2, modbus_unit: 1, mapping: sec-ups, link: ./twin}\n"
    with pytest.raises(ConfigError) as refusal:
        load(tmp_path, "rtu: {link: ./bus}", UPS + twin)
    assert "unit 1 on RTU already belongs to ups" in refusal.value.problems[0].message
    (warning,) = load(tmp_path, "rtu: {link: ./bus, units: [1, 4]}")[1]
    assert "no device on RTU has unit 4" in warning.message
