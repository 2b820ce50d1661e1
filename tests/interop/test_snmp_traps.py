"""Traps and informs, as a real snmptrapd receives them."""

import contextlib
import json

import pytest

from tests.snmp import wire
from tests.snmp.harness import Harness, device
from tests.snmp.made_up import PRIVATE, SYS_NAME, UPS
from tests.support.programs import TRANSLATOR, agent, background, free_port, run
from tests.support.virtual_time import until
from translator.core.schema import Endpoint
from translator.snmp.notify import transmitter

pytestmark = pytest.mark.real_time

ENGINE_ID = "80001f88050102030405060708090a0b0c"
USERS = {
    "SHA AES-256": {"name": "one", "auth": "sha1", "priv": "aes256"},
    "SHA-512 AES": {"name": "two", "auth": "sha512", "priv": "aes128"},
    "SHA-256": {"name": "three", "auth": "sha256"},
    "MD5 DES": {"name": "four", "auth": "md5", "priv": "des"},
    "SHA AES-256-C": {"name": "five", "auth": "sha1", "priv": "aes256c"},
}
SITE_USERS = [
    {**user, "auth_key": "auth-secret", "priv_key": "priv-secret" if "priv" in user else None}
    for user in USERS.values()
]


@contextlib.asynccontextmanager
async def snmptrapd(folder, port, engine_id="receiver"):
    lines = [f"engineID {engine_id}", "authCommunity log traps"]
    for protocols, user in USERS.items():
        auth, _, priv = protocols.partition(" ")
        keys = f"{user['name']} {auth} auth-secret {priv and f'{priv} priv-secret'}"
        lines += [f"createUser {keys}", f"createUser -e 0x{ENGINE_ID} {keys}"]
        lines.append(f"authUser log {user['name']} {'priv' if priv else 'auth'}")
    (folder / "snmptrapd.conf").write_text("\n".join(lines) + "\n")
    options = ["-f", "-Lo", "-n", "-On", "-C", "-c", folder / "snmptrapd.conf"]
    options += ["-F", "%P|%b|%a %N %w %q|%v\n", f"udp:127.0.0.1:{port}"]
    env = {"SNMP_PERSISTENT_DIR": str(folder / engine_id)}
    async with background("snmptrapd", *options, env=env) as running:
        await running.prints("NET-SNMP version")
        yield running


def site(folder, port, *receivers, **keys):
    (folder / "snmp-engine.json").write_text(f'{{"version":1,"engine_id":"{ENGINE_ID}","boots":4}}')
    notify = [{"to": f"127.0.0.1:{port}", **receiver} for receiver in receivers]
    return Harness(device("ups", 9, **keys), state_dir=folder, users=SITE_USERS, notify=notify)


async def test_every_version_as_trap_and_inform(tmp_path):
    port = free_port()
    senders = [{"community": "traps"}, *({"user": user["name"]} for user in SITE_USERS)]
    receivers = [{**sender, "inform": inform} for sender in senders for inform in (False, True)]
    async with snmptrapd(tmp_path, port) as trapd, site(tmp_path, port, *receivers) as rig:
        rig["ups"].report({"source": 1})
        await until(lambda: rig.counters["snmp_notifications_sent"] == 4 * len(receivers))
        for kind in ("TRAP2", "INFORM"):
            for sender in (
                "v2c, community traps",
                *(f"v3, user {user['name']}" for user in SITE_USERS),
            ):
                await trapd.prints(f"{kind}, SNMP {sender}", 4)
            for user in SITE_USERS:
                await trapd.prints(f"{kind}, SNMP v3, user {user['name']}, context ups|", 3)
        for text in (
            "OID: .1.3.6.1.6.3.1.1.5.1\n",
            f'OID: .{PRIVATE}.0.2\t.{PRIVATE}.1.4.1.0 = STRING: "ups"',
            f"OID: .1.3.6.1.2.1.33.2.1\t.{UPS}.2.3.0 = INTEGER: 42",
            '"alarm raised: source is battery"',
        ):
            await trapd.prints(text, len(receivers))


async def test_v1_traps_come_from_a_devices_own_address(tmp_path):
    port, own = free_port(), (Endpoint("127.0.0.3", free_port()),)
    v1 = {"community": "traps", "version": "v1"}
    async with snmptrapd(tmp_path, port) as trapd, site(tmp_path, port, v1, snmp_listen=own) as rig:
        rig["ups"].report({"source": 1})
        await trapd.prints("|127.0.0.1 .1.3.6.1.6.3.1.1.5 0 0|")
        await trapd.prints(f"|127.0.0.3 .1.3.6.1.2.1.33.2 6 .1|.{UPS}.2.3.0 = INTEGER: 42")
        await trapd.prints(f'|127.0.0.3 .{PRIVATE} 6 .3|.{PRIVATE}.1.4.1.0 = STRING: "ups"')
        assert trapd.output.count("TRAP, SNMP v1, community traps|UDP: [127.0.0.3]") == 3


async def test_v3_informs_follow_a_receiver_that_restarts_under_a_new_id(tmp_path, monkeypatch):
    monkeypatch.setattr(transmitter, "WAITS", (0.5,) * 100)
    port = free_port()
    async with site(tmp_path, port, {"user": "one", "inform": True}) as rig:
        for sent, engine_id in enumerate(("first", "second", "first"), 3):
            rig["ups"].event(f"news {sent}")
            async with snmptrapd(tmp_path, port, engine_id) as trapd:
                await trapd.prints(f"news {sent}")
                await until(lambda sent=sent: rig.counters["snmp_notifications_sent"] == sent)


async def test_a_receiver_accepts_a_replacement_gateway_and_its_authentication_traps(tmp_path):
    port = free_port()
    notify = [{"to": f"127.0.0.1:{port}", "user": "two", "kinds": "authentication"}]
    keys = {"users": SITE_USERS, "notify": notify, "authentication_traps": True}
    (tmp_path / "old").mkdir()
    saved = f'{{"version": 1, "engine_id": "{ENGINE_ID}", "boots": 900}}'
    (tmp_path / "old/snmp-engine.json").write_text(saved)
    async with snmptrapd(tmp_path, port) as trapd:
        for count, (box, given) in enumerate((("old", None), ("new", ENGINE_ID)), 1):
            async with Harness(state_dir=tmp_path / box, engine_id=given, **keys) as rig:
                rig.send(wire.request("get", [SYS_NAME], "guess"))
                await trapd.prints("OID: .1.3.6.1.6.3.1.1.5.5\n", count, within=10)


async def test_translator_notify_reaches_each_receiver_and_upsets_none(tmp_path):
    port = free_port()
    senders = [{"community": "traps", "version": "v1"}, {"community": "traps", "inform": True}]
    senders += [{"user": "two", "heartbeat": "1s"}, {"user": "one", "inform": True}]
    notify = [{"to": f"127.0.0.1:{port}", "kinds": "event", **sender} for sender in senders]
    notify.append({"to": f"127.0.0.1:{port}", "user": "stranger", "inform": True, "kinds": "event"})
    users = [*SITE_USERS[:2], {**SITE_USERS[0], "name": "stranger"}]
    keys = f"  engine_id: {ENGINE_ID}\n  users: {json.dumps(users)}\n  notify: {json.dumps(notify)}"
    devices = f'  amp: {{id: 1, mapping: empower, link: "tcp://127.0.0.1:{free_port()}"}}'
    async with snmptrapd(tmp_path, port) as trapd, agent(tmp_path, devices, snmp_keys=keys) as box:
        await trapd.prints("heartbeat: 0 of 1 devices online")
        result = await run(TRANSLATOR, "notify", box.site)
        assert result.code == 1 and "secret" not in result.out + result.err
        sent = "sent; a trap is not acknowledged, so look at the receiver"
        assert [line.split(" ", 1)[1] for line in result.out.splitlines()] == [
            f"(v1 trap): {sent}",
            "(v2c inform): acknowledged",
            f"(v3 trap): {sent}. Engine id 0x{ENGINE_ID}",
            "(v3 inform): acknowledged",
            "(v3 inform): failed: the receiver reports: unknown user",
        ]
        assert trapd.output.count("test notification") == 4
        await trapd.prints("heartbeat", trapd.output.count("heartbeat") + 1)
