"""A device is added to a site file of any layout, and nothing else changes."""

from ipaddress import ip_network

import pytest
from pydantic import SecretStr

from translator.appliance import environment
from translator.appliance.new_site import STANDARD_PORTS, new_site
from translator.appliance.site_text import Entry, with_device, with_state_dir
from translator.config.site import load_site
from translator.protocols.registry import PROTOCOLS

OLD = "{id: 1, mapping: sec-ups, link: /dev/old}"
KEYS = {"id": 2, "mapping": "racklink", "link": "tcp://[::1]:9", "password": SecretStr('é: "#}')}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "version: 1 # kühl",
        "---\nversion: 1\nstate_dir: x # kühl\n...\n",
        "version: 1\ndevices: # kühl\nhttp: {}\n",
        "version: 1\nDevices: {} # kühl\n",
        "version: 1\ndevices: ~\n# kühl\n",
        f"version: 1\r\n# kühl\r\ndevices:\r\n    old: {OLD}\r\n    #\r\n\r\n# page\r\nhttp:\r\n",
        f"  version: 1 # kühl\n  devices:\n   old: &old {OLD}",
        f"version: 1 # kühl\ndevices: {{\n  old: {OLD}\n}}\n",
        f'{{"version": 1, "devices": {{"old": {OLD}}}}} # kühl',
        "{version: 1} # kühl",
    ],
)
def test_any_layout(tmp_path, text, encoding):
    data = with_device(text.encode(encoding), Entry("new", KEYS, "line\nbreak"))
    (path := tmp_path / "site.yaml").write_bytes(data := with_state_dir(data, "/new state"))
    site, _ = load_site(path, PROTOCOLS)
    assert set(site.devices) == ({"old", "new"} if "old" in text else {"new"})
    assert site.devices["new"].polling.password == KEYS["password"]
    assert str(site.state_dir) == "/new state" and "# kühl".encode() in data
    assert ("# page\r\nhttp:" in data.decode()) == ("# page" in text)


def test_a_new_site_serves_the_network_only_to_its_readers(tmp_path):
    readers = [ip_network("192.0.2.0/24"), ip_network("2001:db8::7")]
    (path := tmp_path / "site.yaml").write_bytes(new_site("state", readers, STANDARD_PORTS, True))
    site, warnings = load_site(path, PROTOCOLS)
    assert list(map(str, site.snmp.listen)) == ["0.0.0.0:161", "[::]:161"] and warnings == []
    allowed = (ip_network("127.0.0.1"), *readers)
    assert site.snmp.communities[0].sources == site.modbus.read_from == allowed
    assert site.http.password and not site.modbus.write_from and not site.snmp.users


def test_the_environment_file_is_read_as_systemd_reads_it():
    odd = 'a "b" \\ $c\n# d'
    text = b"# X=1\n A = one # two \nB='x\\y'\nC=\nD=a\\\nb\n" + environment.assignment("E", odd)
    assert environment.parse(text) == {"A": "one # two", "B": "x\\y", "C": "", "D": "ab", "E": odd}
