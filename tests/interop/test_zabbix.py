"""A real Zabbix server, given one host for each gateway: directly, and behind real proxies."""

import asyncio
import contextlib
import re
import signal
import time
from collections import Counter
from functools import partial

import pytest
import yaml

from tests.export.full_agent import TEXT, USER, export_to, full_agent, ietf_mibs
from tests.export.odd_mappings import ENTERPRISE, odd_mappings
from tests.interop.zabbix_server import PATIENCE, PROXY, zabbix, zabbix_proxy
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
PERL_RECEIVERS_ALARMS = """\
12:00:00 2026/01/01 ZBXTRAP 127.0.0.1
VARBINDS:
  SNMPv2-SMI::enterprises.32473.7.1.4.1.0 type=4  value=STRING: "d1"
  SNMPv2-SMI::enterprises.32473.7.1.4.3.0 type=4  value=STRING: "sensor.1.online"
  SNMPv2-SMI::enterprises.32473.7.1.4.4.0 type=4  value=STRING: "no"
  SNMPv2-SMI::enterprises.32473.7.1.4.5.0 type=2  value=INTEGER: 2
  SNMPv2-SMI::enterprises.32473.7.1.4.6.0 type=4  value=STRING: "alarm raised: silent"
12:00:00 2026/01/01 ZBXTRAP 127.0.0.1
VARBINDS:
  SNMPv2-MIB::snmpTrapOID.0 type=6  value=OID: SNMPv2-SMI::enterprises.32473.7.0.1
  SNMPv2-SMI::enterprises.32473.7.1.4.1.0 type=4  value=STRING: "d3"
  SNMPv2-SMI::enterprises.32473.7.1.4.6.0 type=4  value=STRING: "offline: no reply"
"""
ON_BATTERY = "Output source is battery"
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

    def __init__(self, api, proxy="0"):
        self.api, self.ids = api, []
        self._proxy = {"proxy_hostid" if api.version < 7 else "proxyid": proxy}
        self._route = self._proxy | (
            {"monitored_by": int(proxy != "0")} if api.version >= 7 else {}
        )

    async def add(self, name, port, details, macros):
        call = self.api.call
        interface = {"type": 2, "main": 1, "useip": 1, "ip": "127.0.0.1", "dns": "", "port": port}
        created = await call(
            "host.create",
            host=name,
            **self._route,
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

    async def set_macro(self, macro, value):
        """On the gateway's host. It returns when the devices' hosts have it too."""
        which = {"filter": {"macro": macro}, "output": ["hostmacroid", "value"]}
        (own,) = await self.api.call("usermacro.get", hostids=self.ids, **which)
        await self.api.call("usermacro.update", hostmacroid=own["hostmacroid"], value=value)

        async def values():
            return {at["value"] for at in await self._get("usermacro", **which)}

        await comes_to(values, {value})

    async def history(self, host, name):
        item = (await self.items())[host, name]
        which = {"itemids": item["itemid"], "history": item["value_type"], "sortfield": "clock"}
        return await self.api.call("history.get", **which)

    async def events(self, host):
        """The problems that it has ever had, oldest first."""
        more = {"selectHosts": ["host"], "selectTags": "extend", "sortfield": "eventid"}
        events = await self._get("event", value=1, output="extend", **more)
        return [event for event in events if event["hosts"][0]["host"] == host]

    async def templates(self):
        """By host."""
        hosts = await self._get("host", output=["host"], selectParentTemplates=["host"])
        return {at["host"]: [one["host"] for one in at["parentTemplates"]] for at in hosts}

    async def items(self):
        """By host and name."""
        output = ["name", "lastvalue", "lastclock", "state", "error", "units", "key_", "value_type"]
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
            *((name, "no value") for name, at in items.items() if _lacks_a_value(at)),
        ]

    async def triggers(self, **which):
        found = await self._get("trigger", output=["description"], selectHosts=["host"], **which)
        return {(trigger["hosts"][0]["host"], trigger["description"]) for trigger in found}

    async def problems(self, host):
        return {name for at, name in await self.triggers(filter={"value": 1}) if at == host}

    async def graphs(self):
        return {at["name"] for at in await self._get("graph", output=["name"])}

    async def inventory(self):
        hosts = await self._get("host", output=["host"], selectInventory=["model", "serialno_a"])
        return {host["host"]: host["inventory"] for host in hosts}

    async def _get(self, kind, **params):
        hosts = await self.api.call("host.get", monitored_hosts=True, filter=self._proxy, output=[])
        return await self.api.call(f"{kind}.get", hostids=[at["hostid"] for at in hosts], **params)


def _lacks_a_value(item):
    """A device need not have a serial number, nor an alarm to send."""
    is_optional = item["key_"].startswith(("translator.inventory.", "translator.alarms.trap"))
    return item["lastclock"] == "0" and not is_optional


async def comes_to(ask, expected):
    deadline = time.monotonic() + PATIENCE
    while (answer := await ask()) != expected and time.monotonic() < deadline:
        await asyncio.sleep(1)
    assert answer == expected


def trap_receiver(folder, port, trap_file):
    """As the manual sets it up."""
    manual = (REPOSITORY / "docs/zabbix.md").read_text().replace("192.0.2.5", "127.0.0.1")
    lines = re.findall(r"^ +((?:authCommunity|format2) .*\n)", manual, re.MULTILINE)
    (folder / "snmptrapd.conf").write_text("".join(lines))
    options = ["-f", "-n", "-On", "-C", "-c", folder / "snmptrapd.conf", "-A", "-Lf", trap_file]
    options.append(f"udp:127.0.0.1:{port}")
    return background("snmptrapd", *options, env={"SNMP_PERSISTENT_DIR": str(folder / "trapd")})


async def test_one_host_shows_every_device(tmp_path):
    """One test, since starting the server takes most of the time."""
    # Zabbix walks differently where it has the MIB: it has those of the demo, and not the others.
    async with zabbix([*(REPOSITORY / "mibs").glob("*.txt"), *ietf_mibs().iterdir()]) as api:
        await api.import_templates((REPOSITORY / "tests/export/released/zabbix.yaml").read_text())
        upgraded = asyncio.Event()
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(watch_the_demo(api, tmp_path, upgraded))
            if PROXY.exists():
                tasks.create_task(watch_behind_proxies(api, tmp_path, upgraded))
        await watch_a_users_own_mappings(api, tmp_path)
    if not PROXY.exists():
        pytest.skip("all passed but the proxies, as zabbix_proxy is missing: run .ci/install")


@contextlib.asynccontextmanager
async def trapping_site(folder, trap_file, only=None):
    """The demo's site, or some of its devices, with a trap receiver for Zabbix."""
    folder.mkdir(exist_ok=True)
    trap_port, ports = free_port(), [free_port() for _ in range(3)]
    async with (
        trap_receiver(folder, trap_port, trap_file),
        simulated_site(folder, *ports, outage={}) as (site, simulators),
    ):
        with edited(site) as keys:
            keys["snmp"]["notify"] = [{"to": f"127.0.0.1:{trap_port}", "community": "traps"}]
            keys["devices"] = {name: keys["devices"][name] for name in only or site.devices}
        yield site, simulators


@contextlib.contextmanager
def edited(site):
    keys = yaml.safe_load(site.path.read_text())
    yield keys
    site.path.write_text(yaml.safe_dump(keys))


async def watch_the_demo(api, folder, upgraded):
    watched = Watched(api)
    async with trapping_site(folder, api.trap_file) as (site, simulators):
        port = site.snmp.listen[0].port
        await watched.add("gateway", port, DEFAULT_INTERFACE, {COMMUNITY: "public"})
        devices = {
            name: [f"Translator device {d.mapping.name}"] for name, d in site.devices.items()
        }

        whole = site.path.read_text()
        with edited(site) as keys:
            keys["devices"] = {"ups1": keys["devices"]["ups1"]}
        async with background(TRANSLATOR, "run", site.path) as gateway:

            def after_import():
                site.path.write_text(whole)
                gateway.process.send_signal(signal.SIGHUP)
                upgraded.set()

            await see_an_upgrade(watched, simulators["sec"].ups, after_import)
            await comes_to(watched.templates, {"gateway": [APPLIANCE_TEMPLATE], **devices})
            await comes_to(watched.hosts_with_values, {"gateway", *devices})
            await comes_to(partial(has_values, watched, devices, "Alarm list"), True)
        # Now that the hosts exist, a fresh start gives each of them a trap.
        async with background(TRANSLATOR, "run", site.path) as gateway:
            for name in devices:
                await gateway.prints(f"{name}: online")
            await see_every_value(watched, site)
            await comes_to(
                partial(watched.triggers, filter={"value": 1}),
                {("gateway", "Gateway has restarted")},
            )
            await see_inventory_and_dashboards(watched, site)
            await asyncio.gather(
                see_a_long_outage(watched, simulators["sec"].ups),
                see_limits(watched, site, gateway),
                see_thresholds(watched),
            )
    await api.call("host.delete", *watched.ids)


async def has_values(watched, hosts, name):
    return all(await watched.values(*((host, name) for host in hosts)))


async def see_an_upgrade(watched, ups, after_import):
    """A problem from the released templates stays open, and is closed by the new ones."""
    ups.fail_mains()
    await comes_to(partial(watched.problems, "ups1"), {ON_BATTERY})
    history = await watched.history("ups1", "Output source")
    (event,) = [at for at in await watched.events("ups1") if at["name"] == ON_BATTERY]
    await watched.api.import_templates((REPOSITORY / "deploy/zabbix/translator.yaml").read_text())
    after_import()

    async def is_upgraded():
        return ("ups1", ON_BATTERY) in await watched.triggers(filter={"recovery_mode": 1})

    await comes_to(is_upgraded, True)
    assert (await watched.history("ups1", "Output source"))[: len(history)] == history != []
    (kept,) = [at for at in await watched.events("ups1") if at["name"] == ON_BATTERY]
    assert (kept["eventid"], kept["r_eventid"]) == (event["eventid"], "0")
    ups.restore_mains()
    await comes_to(partial(watched.problems, "ups1"), set())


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
    assert await watched.graphs() >= {
        *("Battery charge", "Input L1 voltage", "Temperature"),
        *("Battery charge and runtime", "L1 voltage and current"),
    }
    triggers = {(host, name.partition(" (")[0]) for host, name in await watched.triggers()}
    assert triggers >= {
        ("ups1", "Battery status is low"),
        ("ups1", "Alarm overload"),
        ("hub1", "Sensor 1 is not online"),
        ("hub1", "Sensor 1 battery low"),
        ("amp1", "Alarm current limit"),
        *((name, "Device is offline") for name in site.devices),
    }


async def see_inventory_and_dashboards(watched, site):
    (serial,) = await watched.values(("amp1", "Serial"))
    (model,) = await watched.values(("ups1", "UPS model"))

    async def inventory():
        found = await watched.inventory()
        return found["amp1"]["serialno_a"], found["ups1"]["model"]

    assert serial and model
    await comes_to(inventory, (serial, model))
    for name in {device.mapping.name for device in site.devices.values()}:
        which = {"filter": {"host": f"Translator device {name}"}, "output": []}
        (template,) = await watched.api.call("template.get", **which)
        (dashboard,) = await watched.api.call(
            "templatedashboard.get", templateids=template["templateid"], selectPages="extend"
        )
        kinds = {widget["type"] for widget in dashboard["pages"][0]["widgets"]}
        assert len(kinds) == 3 and "graphprototype" in kinds


async def see_a_long_outage(watched, ups):
    async def polls_of_a_bad_input():
        history = await watched.history("ups1", "Alarm input bad")
        return sum(at["value"] == "1" and int(at["clock"]) > began for at in history) > 4

    async def new_problems():
        return [at["name"] for at in (await watched.events("ups1"))[before:]]

    before, began = len(await watched.events("ups1")), time.time()
    ups.fail_mains()
    await comes_to(polls_of_a_bad_input, True)
    assert await new_problems() == [ON_BATTERY]
    ups.restore_mains()
    await comes_to(partial(watched.problems, "ups1"), set())
    assert await new_problems() == [ON_BATTERY]


async def see_limits(watched, site, gateway):
    """The receiver has no MIB, so it prints the text with ° as hex."""

    def reload(**limits):
        with edited(site) as keys:
            for name, limit in limits.items():
                keys["devices"][name]["limits"] = limit
        gateway.process.send_signal(signal.SIGHUP)

    async def problems():
        found = await watched.triggers(filter={"value": 1})
        return {(host, name.partition(" (")[0]) for host, name in found if host in ("hub1", "pdu1")}

    freezer = {"sensor.1.temperature": {"high": -60, "severity": "critical"}}
    reload(hub1=freezer, pdu1={"temperature": {"high": 0}, "power_factor": {"low": 2}})
    expected = {
        ("hub1", "Sensor 1 temperature is outside its critical limits"),
        ("pdu1", "Temperature is outside its limits"),
        ("pdu1", "Device has an alarm"),
    }
    await comes_to(problems, expected)
    event = (await watched.events("hub1"))[-1]
    assert event["severity"] == "4"

    async def texts():
        values = await watched.values(("hub1", "Alarm notifications"), ("hub1", "Alarm list"))
        return [value.endswith("°C is above -60 °C") for value in values]

    await comes_to(texts, [True, True])
    reload(hub1={}, pdu1={})
    await comes_to(problems, set())


async def see_thresholds(watched):
    which = {"filter": {"host": "Translator device empower"}, "output": []}
    (template,) = await watched.api.call("template.get", **which)
    (macro,) = await watched.api.call(
        "usermacro.get",
        hostids=template["templateid"],
        filter={"macro": "{$TRANSLATOR.TEMPERATURE.MAX}"},
    )
    await watched.api.call("usermacro.update", hostmacroid=macro["hostmacroid"], value="5")
    await comes_to(partial(watched.problems, "amp1"), {"Temperature is high"})


async def watch_behind_proxies(api, folder, upgraded):
    """Two gateways, whose UPSes have the same name and address."""
    async with contextlib.AsyncExitStack() as stack:
        halls = []
        for name in "AB":
            proxy, traps = await stack.enter_async_context(zabbix_proxy(api, f"proxy {name}"))
            site, simulators = await stack.enter_async_context(
                trapping_site(folder / name, traps, only=["ups1"])
            )
            running = await stack.enter_async_context(contextlib.AsyncExitStack())
            await running.enter_async_context(background(TRANSLATOR, "run", site.path))
            halls.append((Watched(api, proxy), site, simulators["sec"].ups, running))
        await upgraded.wait()
        for name, (watched, site, _, _) in zip("AB", halls, strict=True):
            macros = {COMMUNITY: "public", PREFIX: f"{name} ", "{$TRANSLATOR.SILENCE}": "5m"}
            macros["{$TRANSLATOR.CHARGE.MIN}"] = "50"
            await watched.add(name, site.snmp.listen[0].port, DEFAULT_INTERFACE, macros)
        (a, _, ups_a, _), (b, _, _, running_b) = halls
        for watched, host in ((a, "A ups1"), (b, "B ups1")):
            for item in ("Battery charge", "Output source", "Alarm list"):
                await comes_to(partial(has_history, watched, host, item), True)
        await a.set_macro("{$TRANSLATOR.ALARM.INTERVAL}", "1d")
        await b.set_macro("{$TRANSLATOR.SILENCE}", "30s")
        await running_b.aclose()
        await see_an_outage_between_polls(a, ups_a)
        lost = {("B", "Gateway does not answer"), ("B ups1", "Device status is unknown")}
        await a.set_macro("{$TRANSLATOR.CHARGE.MIN}", "101")
        await comes_to(partial(b.triggers, filter={"value": 1}), lost)
        await comes_to(
            partial(a.triggers, filter={"value": 1}), {("A ups1", "Battery charge is low")}
        )
        assert ON_BATTERY not in [event["name"] for event in await b.events("B ups1")]
        await api.call("host.delete", *a.ids, *b.ids)


async def has_history(watched, host, name):
    return (await watched.items()).get((host, name), {"lastclock": "0"})["lastclock"] != "0"


async def see_an_outage_between_polls(watched, ups):
    async def polls_have_stopped():
        return (
            time.time() - int((await watched.history("A ups1", "Output source"))[-1]["clock"]) > 8
        )

    await comes_to(polls_have_stopped, True)
    began = time.time()
    ups.fail_mains()
    await comes_to(partial(watched.problems, "A ups1"), {ON_BATTERY})
    ups.restore_mains()
    await comes_to(partial(watched.problems, "A ups1"), set())
    (event,) = [at for at in await watched.events("A ups1") if at["name"] == ON_BATTERY]
    assert (event["severity"], event["opdata"]) == ("3", "Last polled: normal (0)")
    assert {"tag": "scope", "value": "availability"} in event["tags"]
    assert int((await watched.history("A ups1", "Output source"))[-1]["clock"]) < began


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
        await see_polled_alarms(watched, agent)


async def see_polled_alarms(watched, agent):
    """This agent sends no traps."""
    hub, problems = agent.states["d1"], partial(watched.problems, "Hall B d1")
    online, battery = hub.catalog["sensor.2.online"], hub.catalog["sensor.2.battery_low"]
    with watched.api.trap_file.open("a") as traps:
        traps.write(PERL_RECEIVERS_ALARMS)
    hub.report({online.name: online.code("no"), battery.name: battery.code("low")})
    agent.states["d2"].close()
    # The mapping serves `low` and `ok` alike, so that alarm has no trigger of its own.
    standing = {"Sensor 2 is not online (Kühl $1)", "Device has an alarm"}
    await comes_to(problems, standing | {"Sensor 1 is not online (Kühl $1)"})
    await comes_to(partial(watched.problems, "Hall B d2"), {"Device is offline"})
    await comes_to(partial(watched.problems, "Hall B d3"), {"Device is offline"})
    hub.report({online.name: None, battery.name: None})
    # The trap that would clear sensor 1 is lost, so a poll does it. Unknown clears nothing.
    await comes_to(problems, standing)
    await comes_to(partial(watched.problems, "Hall B d3"), set())

    async def unknown_alarms():
        (listed,) = await watched.values(("Hall B d1", "Alarm list"))
        state = (await watched.items())["Hall B d1", "Sensor 2 online (Kühl $1)"]["state"]
        return listed.count("(now unknown)"), state

    await comes_to(unknown_alarms, (2, "1"))
    assert await problems() == standing
    hub.report({online.name: online.code("yes"), battery.name: battery.code("ok")})
    await comes_to(problems, set())
