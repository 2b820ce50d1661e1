"""Reading site files."""

import pytest

from translator.core.schema import Endpoint

DEVICE = "{id: 1, mapping: m.yaml, link: /dev/ttyS0"


def site(*devices, top=""):
    return f"version: 1\n{top}\ndevices:\n" + "".join(
        f"  d{number}: {keys}\n" for number, keys in enumerate(devices, 1)
    )


def test_a_whole_site(files, monkeypatch):
    monkeypatch.setenv("COMMUNITY", "no")
    files.write("rw.secret", "0123\r\n")
    loaded = files.load("""version: 1
state_dir: var
snmp:
  listen: [0.0.0.0:161, "[::]:161"]
  enterprise: 1.3.6.1.4.1.32473
  communities:
    - {name: !env COMMUNITY, from: [192.0.2.0/24]}
    - {name: !file rw.secret, access: write, device: b}
  users:
    - {name: nms, auth: SHA256, auth_key: 12345678, priv: aes128, priv_key: 12345678}
  notify: {to: 192.0.2.10:162, user: nms, inform: true}
modbus: {listen: 0.0.0.0:502, write_from: {address: 192.0.2.20, actions: edge}}
devices:
  a: &bus {id: 1, mapping: m.yaml, link: ./port, poll: 10s, password: 0123, patience: 1min}
  b: {<<: *bus, id: 300, modbus_unit: 7, address: 2, writable: ["*"]}
""")
    assert loaded.state_dir == files.folder / "var"
    assert loaded.snmp.listen == (Endpoint("0.0.0.0", 161), Endpoint("::", 161))
    assert [each.name.get_secret_value() for each in loaded.snmp.communities] == ["no", "0123"]
    a, b = loaded.devices.values()
    assert a.polling.password.get_secret_value() == "0123"
    assert str(a.polling.link.address) == str(files.folder / "port")
    assert (a.polling.stale_after, a.polling.options.patience, a.polling.link.baud) == (
        30,
        60,
        9600,
    )
    assert (a.modbus_unit, b.modbus_unit, a.mapping is b.mapping) == (1, 7, True)
    assert (a.writable, "cycle" in b.writable, "epo" in b.writable) == (set(), True, False)
    assert files.warnings == []


def test_every_error_at_once(files):
    files.write("m.yaml", "version: 1\nprotocol: toy\npoints:\n  voltge: {}\n")
    assert files.errors("""version: 1
snmp:
  lisen: 0.0.0.0:161
devices:
  a:
    id: 1
    mapping: m.yaml
    link: /dev/ttyS0
    poll: 2
  b:
    id: 1
    mapping: m.yaml
    link: /dev/ttyS1
    patiense: 1s
    writable: [voltage]
    link: /dev/ttyS2
""") == [
        "m.yaml:4: error: unknown field 'voltge'; did you mean 'voltage'?",
        "site.yaml:3: error: unknown key 'lisen'; did you mean 'listen'?",
        "site.yaml:9: error: poll: a duration needs a unit: write 2ms, 2s or 2min",
        "site.yaml:11: error: id 1 already belongs to a",
        "site.yaml:14: error: unknown key 'patiense'; did you mean 'patience'?",
        "site.yaml:15: error: voltage can only be read",
        "site.yaml:16: error: 'link' is given twice, first on line 13",
    ]
    assert "\n    poll: 2\n" in files.report


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (site(DEVICE + "}", "{id: 2, mapping: m.yaml, link: /dev/ttyS0}"), "d1 has address 1"),
        (
            site(DEVICE + "}", "{id: 2, mapping: m.yaml, link: /dev/ttyS0, address: 2, baud: 300}"),
            "at 9600 baud and not 300",
        ),
        (site(DEVICE + "}", "{id: 2, mapping: solo.yaml, link: /dev/ttyS0}"), "one protocol"),
        (
            site(*(f"{{id: {n}, mapping: solo.yaml, link: /dev/ttyS0}}" for n in (1, 2))),
            "neither has a bus address",
        ),
        (
            site(
                DEVICE + "}",
                "{id: 2, mapping: m.yaml, link: /dev/ttyS1, modbus_unit: 1}",
                top="modbus: {listen: 127.0.0.1:502}",
            ),
            "unit 1 on 127.0.0.1:502 already belongs to d1",
        ),
        (
            site(DEVICE + ", snmp_listen: 0.0.0.0:161}", top="snmp: {listen: 127.0.0.2:161}"),
            "127.0.0.2:161 is already used",
        ),
        *(
            (
                site(DEVICE + "}", f"{{id: {one}, mapping: m.yaml, link: /dev/ttyS1}}"),
                "id 1 already",
            )
            for one in ("1.0", "+1", "0_1")
        ),
        *(
            (site(f"{{id: 1, mapping: m.yaml, link: '{link}'}}"), words)
            for link, words in {
                "tcp://192.0.2.010:1": "no leading 0",
                "tcp://192.0.2:1": "four numbers",
                "tcp:/192.0.2.1:1": "or tcp://HOST:PORT",
                "pty:/tmp/port": "the path alone",
            }.items()
        ),
        (site(DEVICE + ", writable: [*]}"), "quote text that holds : # *"),
        (site(DEVICE + ", address: 33}"), "must be 1 to 32"),
        (site(DEVICE + ", poll: '1,5s'}"), "decimal comma"),
        (site(DEVICE + ", poll: 20s, stale_after: 15s}"), "longer than poll"),
        (site(DEVICE + ", username: me}"), "no use for a username"),
        (site(DEVICE + ", password: !env TRANSLATOR_UNSET}"), "TRANSLATOR_UNSET is not set"),
        (site(DEVICE + ", password: !file absent}"), "no such file"),
        (site(DEVICE + ", writable: [limt]}"), "did you mean 'limit'?"),
        (site("{id: 1, mapping: m.yaml, link: ttyS0}"), "such as /dev/ttyUSB0"),
        (site("{id: 1, mapping: m.yaml, link: 'udp://127.0.0.1:1'}"), "not run over UDP"),
        (site("{id: 1, mapping: absent.yaml, link: /dev/ttyS0}"), "cannot read the mapping"),
        (site("{mapping: m.yaml, link: /dev/ttyS0}"), "'id' is missing"),
        (site(top="http: {listen: 0.0.0.0:80}"), "give http a 'password'"),
        (site(top="modbus:\n  read_from:"), "'read_from' has no value"),
        (site(top="snmp:\n  communities:\n  - name: a\n    from:"), "'from' has no value"),
        (site(top="modbus: {write_from: 192.0.2.7/24}"), "192.0.2.0/24 for the network"),
        (site(top="snmp: {communities: [{name: a, device: x}]}"), "no device is called 'x'"),
        (site(top="snmp: {communities: [{name: a}, {name: a}]}"), "two of the communities"),
        (site(top="snmp: {notify: [{to: 192.0.2.1:162}]}"), "'community' or a 'user'"),
        (site(top="snmp: {users: {name: a, auth: sha1, auth_key: short}}"), "8 to 255"),
        (site(top="snmp:\n\tlisten: 0.0.0.0:161"), "a tab"),
        ("devices: {}", "version: 1"),
        ("version: 2", "reads 'version: 1' only"),
        ("", "version: 1"),
    ],
)
def test_errors(files, text, words):
    (error,) = [line for line in files.errors(text) if ": error: " in line]
    assert words in error


def test_an_id_above_247_is_not_on_modbus(files):
    text = site("{id: 248, mapping: m.yaml, link: /dev/ttyS0}", top="modbus: {listen: 0.0.0.0:502}")
    assert files.load(text).modbus_listeners() == {Endpoint("0.0.0.0", 502): []}
    assert "give it a modbus_unit" in files.warnings[0].message


def test_a_guarded_field_opens_by_name_alone(files):
    assert files.load(site(DEVICE + ", writable: ['ep*']}")).devices["d1"].writable == set()
    assert "such as epo must be named" in files.warnings[0].message
    assert files.load(site(DEVICE + ", writable: epo}")).devices["d1"].writable == {"epo"}


@pytest.mark.parametrize(
    "text",
    [
        site(DEVICE + ", poll: 2, password: hunter22}"),
        site(DEVICE + ", pasword: hunter22}"),
        site(DEVICE + ", password:hunter22}"),
        site(DEVICE + ", password: a,hunter22}"),
        site(DEVICE + ", password: !hunter22 }"),
        site(DEVICE + ", password: *hunter22}"),
        site(DEVICE + ", password: [hunter22]}"),
        site(DEVICE + ", password: 'hunter22}"),
        site("{id: 1, mapping: m.yaml, link: 'tcp://me:hunter22@192.0.2.1:1'}"),
        site(top="snmp:\n  communities:\n  - hunter22"),
        site(top="snmp:\n  communities:\n  - hunter22: read"),
        site(top="snmp:\n  communities:\n  - hunter22:\n      access: read"),
        site(top="snmp:\n  communities:\n    hunter22: {access: read}"),
        site(top="snmp:\n  communities:\n  - {name: hunter22, access: all}"),
        site(top="snmp:\n  notify:\n  - {to: 'nowhere:0', community: hunter22}"),
    ],
)
def test_errors_show_no_secret(files, text):
    assert files.errors(text)
    assert "hunter22" not in files.report
