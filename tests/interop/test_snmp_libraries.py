"""SNMP libraries in other languages: Go's gosnmp, npm's net-snmp and Perl's Net::SNMP."""

import asyncio

import aiohttp
import pytest
import yaml

from tests.snmp.harness import Harness, device
from tests.snmp.made_up import PRIVATE, STRIP
from tests.support.programs import REPOSITORY, TOOLS, background, free_port, need, run
from tests.support.virtual_time import until
from translator.snmp import statistics

pytestmark = pytest.mark.real_time

NMS = {"name": "nms", "auth": "sha256", "auth_key": "auth-secret"}
NMS |= {"priv": "aes128", "priv_key": "priv-secret"}
NODE = {"NODE_PATH": str(TOOLS / "node_modules")}


def need_npm_package():
    if not (TOOLS / "node_modules/net-snmp").exists():
        pytest.skip("npm's net-snmp is missing: run .ci/install")


def exporter_module(user, auth, priv):
    keys = {"password": "auth-secret", "priv_password": "priv-secret", "context_name": "pdu"}
    keys |= {"username": user, "auth_protocol": auth, "priv_protocol": priv}
    state = {"name": "state", "oid": f"{STRIP}.2.1.2", "type": "gauge", "help": "state"}
    return {
        "version": 3,
        "auth": {"security_level": "authPriv", **keys},
        "walk": [state["oid"]],
        "metrics": [state | {"indexes": [{"labelname": "outlet", "type": "gauge"}]}],
        "max_repetitions": 10,
        "retries": 2,
        "timeout": "5s",
    }


async def test_gosnmp_reads_with_each_cipher_and_follows_a_new_engine_id(tmp_path, monkeypatch):
    program = need(str(TOOLS / "usr/bin/prometheus-snmp-exporter"), "prometheus-snmp-exporter")
    ciphers = {"des": "DES", "aes128": "AES"} | {
        name: name.upper() for name in ("aes192", "aes256", "aes192c", "aes256c")
    }
    users = [NMS | {"name": name, "auth": "sha1", "priv": name} for name in ciphers]
    modules = {name: exporter_module(name, "SHA", theirs) for name, theirs in ciphers.items()}
    (tmp_path / "snmp.yml").write_text(yaml.safe_dump(modules))
    address = f"127.0.0.1:{free_port()}"
    options = [f"--config.file={tmp_path}/snmp.yml", f"--web.listen-address={address}"]
    async with (
        Harness(listening=True, users=users) as rig,
        background(program, *options) as exporter,
        aiohttp.ClientSession(f"http://{address}") as web,
    ):

        async def outlets(module):
            async with web.get(f"/snmp?module={module}&target=127.0.0.1:{rig.port}") as response:
                text = await response.text()
                assert response.status == 200, text
                return sum(line.startswith("state{") for line in text.splitlines())

        await exporter.prints("Listening on")
        rig["pdu"].report({f"outlet.{n}.state": 1 for n in range(1, 201)})
        assert [await outlets(name) for name in ciphers] == [200] * len(ciphers)

        # The exporter's session lasts one scrape, so the engine must change within one.
        old = rig.server.responder.usm
        await rig.reload(engine_id="80001f8805aabbccdd")
        new, rig.server.responder.usm = rig.server.responder.usm, old
        view, rig.counters["snmp_requests"] = rig.server._devices["pdu"], 0
        current = view.current

        def change_at_the_fifth_request(*settings):
            if rig.counters["snmp_requests"] == 5:
                rig.server.responder.usm = new
            return current(*settings)

        monkeypatch.setattr(view, "current", change_at_the_fifth_request)
        before = rig.server.statistics[statistics.UNKNOWN_ENGINE_IDS]
        assert await outlets("aes128") == 200
        assert rig.server.statistics[statistics.UNKNOWN_ENGINE_IDS] == before + 2
        assert not rig.counters["snmp_auth_failures"]


async def test_npms_receiver_gets_informs_with_the_devices_name_after_it_was_away():
    need_npm_package()
    port, program = free_port(), REPOSITORY / "tests/interop/receiver.js"
    senders = [{"user": "nms"}, {"community": "traps", "device_context": True}]
    notify = [{"to": f"127.0.0.1:{port}", "inform": True, "kinds": "ups", **s} for s in senders]
    async with Harness(device("ups", 9), users=[NMS], notify=notify) as rig:
        rig["ups"].report({"source": 1})
        await asyncio.sleep(0.2)
        async with background("node", program, port, "8000b98380aabbccdd", env=NODE) as receiver:
            await until(lambda: rig.counters["snmp_notifications_sent"] == 2)
            for sender in ("nms/ups", "traps@ups/"):
                await receiver.prints(f"InformRequest {sender}|")
            await receiver.prints("|1.3.6.1.2.1.33.2.1|42|null|null|ups|9\n", times=2)


async def test_npms_client_reads_a_devices_context():
    need_npm_package()
    program = """
        const snmp = require("net-snmp"), [port, oid] = process.argv.slice(1);
        const user = {name: "nms", level: 3, authKey: "auth-secret", privKey: "priv-secret",
            authProtocol: snmp.AuthProtocols.sha256, privProtocol: snmp.PrivProtocols.aes};
        const session = snmp.createV3Session("127.0.0.1", user, {port: +port, context: "pdu"});
        session.get([oid], (error, found) => {
            console.log(String(error ?? found[0].value));
            session.close();
        });"""
    async with Harness(listening=True, users=[NMS]) as rig:
        result = await run("node", "-e", program, rig.port, f"{STRIP}.1.1.0", env=NODE)
        assert result.out == "Strip 3\n", result.err


async def test_perl_walks_many_devices_once_answers_are_held_to_its_size():
    if (await run("perl", "-MNet::SNMP", "-e", "1")).code:
        pytest.skip("Net::SNMP is missing: install the package libnet-snmp-perl")
    program = """
        my $s = Net::SNMP->session(
            -hostname => "127.0.0.1", -port => shift, -version => 2, -timeout => 2, -retries => 0);
        my $table = $s->get_table(-baseoid => shift, -maxrepetitions => 60);
        print $table ? scalar(keys %$table) : $s->error;"""
    devices = [device(f"ups{n}", n, "ups") for n in range(1, 28)]
    async with Harness(*devices, listening=True) as rig:
        arguments = ("-MNet::SNMP", "-e", program, rig.port, f"{PRIVATE}.1.2")
        assert not (await run("perl", *arguments)).out.isdigit()
        await rig.reload(max_message_size=1472)
        rows = await rig.walk("public", f"{PRIVATE}.1.2")
        assert (await run("perl", *arguments)).out == str(len(rows))
