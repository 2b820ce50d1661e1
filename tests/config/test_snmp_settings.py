"""What `check` says of the `snmp` section."""

import pytest

from translator.config.problems import ConfigError
from translator.config.site import load_site
from translator.protocols.registry import PROTOCOLS

USER = "name: nms, auth_key: a-long-secret, priv_key: a-long-secret"
TO = "to: 127.0.0.1:162, community: traps"


def problems(folder, snmp, device=""):
    path = folder / "site.yaml"
    ups = f"{{id: 1, mapping: sec-ups, link: /dev/ttyS0{device}}}"
    path.write_text(f"version: 1\nsnmp: {{{snmp}}}\ndevices: {{ups1: {ups}}}\n")
    try:
        return load_site(path, PROTOCOLS)[1]
    except ConfigError as error:
        return error.problems


@pytest.mark.parametrize(
    ("snmp", "is_warning", "text"),
    [
        (f"users: [{{{USER}, auth: MD5, priv: aes192}}]", True, "MD5 is weak"),
        (f"users: [{{{USER}, auth: sha1, priv: DES}}]", True, "DES can be broken"),
        ("engine_id: 0x80001f8805aabb", True, "no user is given"),
        ("engine_id: box", False, "5 to 32 bytes in hex"),
        ("authentication_traps: true", True, "no receiver"),
        ("max_message_size: 100", False, "484"),
        (f"notify: [{{{TO}, devices: [ups1, usp1]}}]", False, "no device is called 'usp1'"),
        (f"notify: [{{{TO}, kinds: [status, allarm]}}]", False, "alarm"),
        (f"notify: [{{{TO}, kinds: []}}]", True, "lets none through"),
        (f"notify: [{{{TO}, heartbeat: 10ms}}]", False, "1s is the shortest"),
    ],
)
def test_one_problem_is_named(tmp_path, snmp, is_warning, text):
    (problem,) = problems(tmp_path, snmp)
    assert problem.is_warning == is_warning and text in str(problem)


@pytest.mark.parametrize("priv", ["AES-192", "AES-256-C", "AES256C", "aes192c"])
def test_ciphers_are_spelt_as_managers_spell_them(tmp_path, priv):
    assert problems(tmp_path, f"users: [{{{USER}, auth: sha1, priv: {priv}}}]") == []


@pytest.mark.parametrize(("wildcard", "own"), [("0.0.0.0", "127.0.0.2"), ("[::]", "[::1]")])
def test_a_device_may_share_the_port_of_a_wildcard(tmp_path, wildcard, own):
    snmp = f'listen: "{wildcard}:161", communities: [{{name: public}}]'
    assert problems(tmp_path, snmp, f', snmp_listen: "{own}:161"') == []
    assert problems(tmp_path, snmp, f', snmp_listen: "{wildcard}:161"')
