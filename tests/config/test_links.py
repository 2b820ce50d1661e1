"""Links and line settings in a site file."""

import pytest

from translator.core.schema import parse_network
from translator.links.line import LineSettings


def site(*devices):
    entries = (
        f"  d{n}: {{id: {n}, mapping: m.yaml, address: {n}, {keys}}}\n"
        for n, keys in enumerate(devices, 1)
    )
    return "version: 1\ndevices:\n" + "".join(entries)


def test_line_settings_and_gap_are_read(files):
    keys = "link: /dev/ttyS0, parity: E, data_bits: 7, stop_bits: 2, dtr: off, rts: true, gap: 20ms"
    polling = files.load(site(keys)).devices["d1"].polling
    line = LineSettings(parity="even", data_bits=7, stop_bits=2, dtr=False, rts=True)
    assert (polling.link.line, str(line), polling.gap) == (line, "7E2", 0.02)


def test_a_link_that_is_dialled_has_its_callers(files):
    keys = "link: 'listen://0.0.0.0:4001', accept_from: 192.0.2.7"
    link = files.load(site(keys, keys)).devices["d2"].polling.link
    assert (str(link.address), link.accept_from) == (
        "listen://0.0.0.0:4001",
        (parse_network("192.0.2.7"),),
    )


@pytest.mark.parametrize(
    ("devices", "error"),
    [
        (["link: /dev/ttyS0, parity: evn"], "site.yaml:3: error: parity: not one of the choices"),
        (["link: /dev/ttyS0, data_bits: 9"], "site.yaml:3: error: data_bits"),
        (["link: /dev/ttyS0, gap: 20s"], "gap: 2s is the longest"),
        (["link: /dev/ttyS0, rs485: true, rts: off"], "leave 'rts' out"),
        (["link: 'tcp://h:1', dtr: on"], "dtr needs a local port or rfc2217://"),
        (["link: 'tcp://h:1', accept_from: 192.0.2.7"], "goes with a listen:// link"),
        (["link: 'listen://0.0.0.0:4001'"], "needs 'accept_from'"),
        (["link: 'listen://server:4001', accept_from: 192.0.2.7"], "listen on an IP address"),
        (
            ["link: /dev/ttyS0", "link: /dev/ttyS0, parity: odd"],
            "site.yaml:4: error: d1 is on this link too: give both the same 'parity'",
        ),
        (
            [f"link: 'listen://0.0.0.0:4001', accept_from: 192.0.2.{n}" for n in (7, 8)],
            "the same 'accept_from'",
        ),
    ],
)
def test_a_mistake_is_named(files, devices, error):
    (found,) = files.errors(site(*devices))
    assert error in found


def test_a_dial_in_port_cannot_be_a_servers(files):
    text = site("link: 'listen://0.0.0.0:502', accept_from: 192.0.2.7")
    (found,) = files.errors(text + "modbus: {listen: '127.0.0.1:502'}\n")
    assert "already used for Modbus" in found


def test_localhost_beside_its_address_is_warned_of(files):
    files.load(
        site("link: 'tcp://127.0.0.1:1'", "link: 'tcp://localhost:1'", "link: 'tcp://localhost:2'")
    )
    (warning,) = files.warnings
    assert "site.yaml:4" in warning.headline
    assert "d1 is on this link too, as tcp://127.0.0.1:1" in warning.headline
