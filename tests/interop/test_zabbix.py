"""A real Zabbix server, given one host for each gateway."""

import asyncio
import time
from collections import Counter
from functools import partial

import pytest

from tests.export.full_agent import TEXT, USER, export_to, full_agent, ietf_mibs
from tests.export.odd_mappings import ENTERPRISE, odd_mappings
from tests.interop.zabbix_server import PATIENCE, zabbix
from tests.support.programs import REPOSITORY, TRANSLATOR, background, free_port, snmp
from translator.cli.demo import simulated_site
from translator.core.mapping import dotted
from translator.export.zabbix.gateway_templates import APPLIANCE_TEMPLATE
from translator.export.zabbix.parts import HOST_GROUP

pytestmark = [pytest.mark.real_time, pytest.mark.timeout(1200)]

QUICKLY = {
    "{$TRANSLATOR.INTERVAL}": "5s",
    "{$TRANSLATOR.ALARM.INTERVAL}": "3s",
    "{$TRANSLATOR.DISCOVERY.INTERVAL}": "8s",
}
COMMUNITY, PREFIX = "{$SNMP_COMMUNITY}", "{$TRANSLATOR.HOST.PREFIX}"
DEFAULT_INTERFACE = {"version": 2, "community": COMMUNITY}
SECRET_INTERFACE = {"version": 2, "community": "{$SECRET}{$TRANSLATOR.AT.DEVICE}"}
PERL_RECEIVERS_TRAP = """\
12:00:00 2026/01/01 ZBXTRAP 127.0.0.1
VARBINDS:
  SNMPv2-SMI::enterprises.32473.7.1.4.1.0 type=4  value=STRING: "{device}"
  SNMPv2-SMI::enterprises.32473.7.1.4.6.0 type=4  value=STRING: "{text}"
"""
V3_INTERFACE = {
    "version": 3,
    "contextname": "{$TRANSLATOR.DEVICE}",
    "securityname": USER["name"],
    "securitylevel": 1,  # authNoPriv
    "authprotocol": 3,  # SHA-256
    "authpassphrase": USER["auth_key"],
}


class Watched:
    """Gateways' hosts in Zabbix, and the hosts that they have made."""

    def __init__(self, api):
        self.api, self.ids = api, []

    async def add(self, name, port, details, macros):
        call = self.api.call
        interface = {"type": 2, "main": 1, "useip": 1, "ip": "127.0.0.1", "dns": "", "port": port}
        created = await call(
            "host.create",
            host=name,
            groups=await call("hostgroup.get", filter={"name": HOST_GROUP}, output=["groupid"]),
            templates=await call(
                "template.get", filter={"host": APPLIANCE_TEMPLATE}, output=["templateid"]
            ),
            interfaces=[interface | {"details": details}],
            macros=[
                {"macro": macro, "value": value, "type": int("SECRET" in macro)}
                for macro, value in (QUICKLY | macros).items()
            ],
        )
        self.ids += created["hostids"]

    async def templates(self):
        """By host."""
        hosts = await self._get("host", output=["host"], selectParentTemplates=["host"])
        return {at["host"]: [one["host"] for one in at["parentTemplates"]] for at in hosts}

    async def items(self):
        """By host and name."""
        output = ["name", "lastvalue", "lastclock", "state", "error", "units", "key_"]
        items = await self._get("item", output=output, selectHosts=["host"])
        return {(item["hosts"][0]["host"], item["name"]): item for item in items}

    async def values(self, *names):
        items = await self.items()
        return [items[name]["lastvalue"] if name in items else None for name in names]

    async def hosts_with_values(self):
        return {
            host for (host, _), item in (await self.items()).items() if item["lastclock"] != "0"
        }

    async def faults(self):
        """Items with no value, and whatever is unsupported or in error."""
        rules = await self._get("discoveryrule", output=["name", "error"])
        triggers = await self._get("trigger", output=["description", "error"])
        items = await self.items()
        return [
            *(entry for entry in (*rules, *triggers) if entry["error"]),
            *((name, at["error"]) for name, at in items.items() if at["state"] != "0"),
            *((name, "no value") for name, at in items.items() if at["lastclock"] == "0"),
        ]

    async def triggers(self, **which):
        found = await self._get("trigger", output=["description"], selectHosts=["host"], **which)
        return {(trigger["hosts"][0]["host"], trigger["description"]) for trigger in found}

    async def problems(self, host):
        return {name for at, name in await self.triggers(filter={"value": 1}) if at == host}

    async def graphs(self):
        hosts = [host["hostid"] for host in await self._get("host", output=["hostid"])]
        return {
            at["name"] for at in await self.api.call("graph.get", hostids=hosts, output=["name"])
        }

    async def _get(self, kind, **params):
        only = {"monitored_hosts" if kind == "host" else "monitored": True}
        return await self.api.call(f"{kind}.get", **only, **params)


async def comes_to(ask, expected):
    deadline = time.monotonic() + PATIENCE
    while (answer := await ask()) != expected and time.monotonic() < deadline:
        await asyncio.sleep(1)
    assert answer == expected


def trap_receiver(folder, port, trap_file):
    (folder / "snmptrapd.conf").write_text("authCommunity log traps\n")
    options = ["-f", "-n", "-On", "-C", "-c", folder / "snmptrapd.conf", "-A", "-Lf", trap_file]
    options += ["-F", "%H:%J:%K %Y/%M/%L ZBXTRAP 127.0.0.1\n%v\n", f"udp:127.0.0.1:{port}"]
    return background("snmptrapd", *options, env={"SNMP_PERSISTENT_DIR": str(folder / "trapd")})


async def test_one_host_shows_every_device(tmp_path):
    """One test, since starting the server takes most of the time."""
    # Zabbix walks differently where it has the MIB: it has those of the demo, and not the others.
    async with zabbix([*(REPOSITORY / "mibs").glob("*.txt"), *ietf_mibs().iterdir()]) as api:
        await watch_the_demo(api, tmp_path)
        await watch_a_users_own_mappings(api, tmp_path)


async def watch_the_demo(api, folder):
    await api.import_templates((REPOSITORY / "deploy/zabbix/translator.yaml").read_text())
    watched, port, trap_port = Watched(api), free_port(), free_port()
    async with (
        trap_receiver(folder, trap_port, api.trap_file),
        simulated_site(folder, port, free_port(), free_port(), outage={}) as (site, simulators),
    ):
        notify = f"snmp:\n  notify: [{{to: '127.0.0.1:{trap_port}', community: traps}}]\n"
        site.path.write_text(site.path.read_text().replace("snmp:\n", notify, 1))
        await watched.add("gateway", port, DEFAULT_INTERFACE, {COMMUNITY: "public"})
        devices = {
            name: [f"Translator device {d.mapping.name}"] for name, d in site.devices.items()
        }

        async with background(TRANSLATOR, "run", site.path):
            await comes_to(watched.templates, {"gateway": [APPLIANCE_TEMPLATE], **devices})
            await comes_to(watched.hosts_with_values, {"gateway", *devices})
        # Now that the hosts exist, a fresh start gives each of them a trap.
        async with background(TRANSLATOR, "run", site.path) as gateway:
            for name in devices:
                await gateway.prints(f"{name}: online")
            await see_every_value(watched, site)
            await see_an_outage(watched, simulators["sec"])
    await api.call("host.delete", *watched.ids)


async def see_every_value(watched, site):
    async def item_counts():
        keys = {(host, item["key_"]) for (host, _), item in (await watched.items()).items()}
        return Counter(host for host, key in keys if host in site.devices and key.endswith("]"))

    async def served_counts():
        counts = Counter(dict.fromkeys(site.devices, 1))  # the trap item
        for name, device in site.devices.items():
            port, community = site.snmp.listen[0].port, f"public@{name}"
            served = await snmp("snmpbulkwalk", port, "1.3", community=community)
            for point in device.mapping.points.values():
                counts[name] += any(dotted(binding.oid) in served for binding in point.snmp)
        return counts

    async def missing():
        served, items = await served_counts(), await item_counts()
        return {name: served[name] - items[name] for name in site.devices}

    await comes_to(missing, dict.fromkeys(site.devices, 0))
    await comes_to(watched.faults, [])
    items = await watched.items()
    voltage, runtime = items["ups1", "Battery voltage"], items["ups1", "Battery runtime"]
    assert (round(float(voltage["lastvalue"]), -1), voltage["units"]) == (50, "V")
    assert (float(runtime["lastvalue"]) > 600, runtime["units"]) == (True, "s")
    for name in site.devices:
        assert f'"{name}"' in items[name, "Notifications"]["lastvalue"]
    assert {"Battery charge", "Input L1 voltage", "Temperature"} <= await watched.graphs()
    triggers = {(host, name.partition(" (")[0]) for host, name in await watched.triggers()}
    assert triggers >= {
        ("ups1", "Battery status is low"),
        ("ups1", "Alarm overload"),
        ("hub1", "Sensor 1 is not online"),
        ("hub1", "Sensor 1 battery low"),
        ("amp1", "Alarm current limit"),
        *((name, "Device is offline") for name in site.devices),
    }


async def see_an_outage(watched, simulator):
    async def on_battery():
        return "Output source is battery" in await watched.problems("ups1")

    await comes_to(partial(watched.problems, "ups1"), set())
    simulator.ups.fail_mains()
    await comes_to(on_battery, True)
    simulator.ups.restore_mains()
    await comes_to(on_battery, False)


async def watch_a_users_own_mappings(api, folder):
    watched = Watched(api)
    async with full_agent(folder, odd_mappings(folder), ENTERPRISE) as agent:
        await api.import_templates(export_to(folder, "zabbix", agent.site)[0].read_text())
        macros = {"{$SECRET}": "public", COMMUNITY: "no \"code' + 1", PREFIX: "Hall B "}
        await watched.add("by v2c", agent.port, SECRET_INTERFACE, macros)
        await watched.add("by v3", agent.port, V3_INTERFACE, {PREFIX: "Hall C "})
        expected = {
            "Hub label": TEXT,
            "Hub log used": "20",
            "Hub log usage": "20",
            "Sensor 2 temperature (Kühl $1)": "68",
            "Sensor 2 age (Kühl $1)": "20",
            "Sensor 2 battery (Kühl $1)": "20",
            "Sensor 3 battery": "20",
            "Sensor 1 IO 4 value": "20",
            "Sensor 2 status (Kühl $1)": "0",
            "Sensor 3 battery (Kühl $1)": None,
        }
        names = [("Hall B d1", name) for name in expected]
        await comes_to(partial(watched.values, *names), list(expected.values()))
        await comes_to(partial(watched.values, ("Hall C d2", "Temperature")), ["274"])

        async def faults_but_for_traps():
            return [fault for fault in await watched.faults() if "Notifications" not in str(fault)]

        await comes_to(faults_but_for_traps, [])
        with api.trap_file.open("a") as traps:
            for device, text in (("d1", "first"), ("d2", "second"), ("d11", "third")):
                traps.write(PERL_RECEIVERS_TRAP.format(device=device, text=text))

        async def last_traps():
            items = await watched.items()
            logs = (items[f"Hall B d{n}", "Notifications"]["lastvalue"] for n in (1, 2, 3))
            return [log.rpartition(" ")[2].strip() for log in logs]

        await comes_to(last_traps, ['"first"', '"second"', ""])
        hub = agent.states["d1"]
        hub.report({"sensor.2.online": hub.catalog["sensor.2.online"].code("no")})
        agent.states["d2"].close()
        problems = {"Sensor 2 is not online (Kühl $1)", "Device has an alarm"}
        await comes_to(partial(watched.problems, "Hall B d1"), problems)
        await comes_to(partial(watched.problems, "Hall B d2"), {"Device is offline"})
