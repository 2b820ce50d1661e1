"""The commands and warnings that the LibreNMS export prints."""

import pytest
import yaml
from typer.testing import CliRunner

from tests.export.regenerate import site_of
from translator.cli.main import app
from translator.export.librenms.commands import add_commands, site_warnings

COMMUNITY = "communities: [{name: community-secret}]"
USER = "users: [{name: nms, auth: sha256, auth_key: auth-secret, priv: aes128, priv_key: p-secret}]"


def text_of(*devices, clients=COMMUNITY):
    lines = [
        f"  ups{n}: {{id: {n}, mapping: sec-ups, link: /dev/ttyUSB{n}, {keys}}}"
        for n, keys in enumerate(devices, start=1)
    ]
    return "\n".join(["version: 1", f"snmp: {{listen: 0.0.0.0, {clients}}}", "devices:", *lines])


def sound(address):
    return f"snmp_listen: '{address}', snmp_offline: silent"


def test_the_recipe_gives_commands_and_no_warning():
    site = site_of(text_of(sound("192.0.2.21"), sound("[2001:db8::1]:1161")))
    assert add_commands(site) == [
        'lnms device:add --v2c -c "${COMMUNITY:?}" -r 161 "${GATEWAY:?}"',
        'lnms device:add --v2c -c "${COMMUNITY:?}" -r 161 -d ups1 192.0.2.21',
        'lnms device:add --v2c -c "${COMMUNITY:?}" -r 1161 -t udp6 -d ups2 2001:db8::1',
    ]
    assert list(site_warnings(site)) == []


def test_a_v3_user_reaches_only_a_device_with_its_own_port():
    site = site_of(text_of(sound("192.0.2.21"), "", clients=USER))
    keys = '-a SHA-256 -A "${AUTH_KEY:?}" -x AES -X "${PRIV_KEY:?}"'
    assert add_commands(site)[1:] == [
        f"lnms device:add --v3 -u nms {keys} -r 161 -d ups1 192.0.2.21"
    ]
    assert [warning[:32] for warning in site_warnings(site)] == ["ups2: no community or user reach"]


@pytest.mark.parametrize(
    "devices",
    [
        ["snmp_offline: silent"] * 2,
        [sound("192.0.2.21:1161"), sound("192.0.2.21:1162")],
        [sound("0.0.0.0:1161"), sound("0.0.0.0:1162")],
    ],
)
def test_a_shared_address_is_warned_of(devices):
    warnings = list(site_warnings(site_of(text_of(*devices))))
    assert len(warnings) == 2 and all("traps on another device" in at for at in warnings)


def test_a_silent_community_is_as_good_as_a_silent_device():
    device = "snmp_listen: 192.0.2.21"
    (warning,) = site_warnings(site_of(text_of(device)))
    assert "record zeros" in warning
    silent = "communities: [{name: a}, {name: b, offline: silent}]"
    assert list(site_warnings(site_of(text_of(device, clients=silent)))) == []


@pytest.mark.parametrize(("schema", "has_graph"), [(None, True), ('"graph"', True), ("{}", False)])
def test_the_command_prints_them_and_follows_the_installed_schema(tmp_path, schema, has_graph):
    (tmp_path / "site.yaml").write_text(text_of(""))
    definitions = tmp_path / "resources/definitions"
    if schema:
        (definitions / "schema").mkdir(parents=True)
        (definitions / "schema/discovery_schema.json").write_text(schema)
    arguments = ["export", "librenms", str(tmp_path / "site.yaml"), "--out", str(tmp_path)]
    result = CliRunner().invoke(app, arguments)
    assert 'lnms device:add --v2c -c "${COMMUNITY:?}@ups1" -r 161 -d ups1 ups1\n' in result.stderr
    assert "record zeros" in result.stderr and "-secret" not in result.output
    written = yaml.safe_load((definitions / "os_discovery/gateway-sec-ups.yaml").read_text())
    for sensor in written["modules"]["sensors"]["state"]["data"]:
        assert all(("graph" in state) == has_graph for state in sensor["states"])
        assert (sensor["states"][0]["descr"], sensor["states"][0]["generic"]) == ("", 3)
