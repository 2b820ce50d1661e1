"""The real server, store and gate, with made-up devices that the test drives."""

import asyncio
import itertools
import math
import tempfile
from pathlib import Path

import pytest

from tests.snmp import wire
from tests.snmp.made_up import KINDS, VALUES
from tests.support.programs import free_port
from translator.config.model import Device, Polling, Site, SnmpSettings
from translator.core.gateway import Gateway
from translator.links.address import LinkSettings, parse_link
from translator.links.udp import Sender
from translator.protocols import driver as real
from translator.snmp import backlog
from translator.snmp.server import SnmpServer
from translator.storage import StateFolder

COMMUNITIES = [
    {"name": "public"},
    {"name": "secret-rw", "access": "write"},
    {"name": "pdu-only", "access": "write", "device": "pdu"},
    {"name": "nearby", "from": ["192.0.2.0/24"]},
]


def device(name, device_id, kind=None, stale_after=86400.0, **keys):
    facts, mapping = KINDS[kind or name]
    link = LinkSettings(parse_link("tcp://127.0.0.1:1"), 9600)
    polling = Polling(link=link, address=None, poll=2, stale_after=stale_after, timeout=1)
    writable = frozenset(field.name for field in facts.fields if field.writable)
    keys = {"mapping": mapping, "writable": writable, **keys}
    return Device(name=name, id=device_id, protocol=facts, polling=polling, **keys)


class Driver:
    """Takes `delay` over each write, and raises `errors[field]` for it."""

    cuts, batch = real.Driver.cuts, real.Driver.batch

    def __init__(self, state):
        self.state, self.sent, self.delay, self.errors = state, [], 0.0, {}
        self.check_write = lambda field, value: None

    async def write(self, field, value):
        self.sent.append((field.name, value))
        await asyncio.sleep(self.delay)
        if field.name in self.errors:
            raise self.errors[field.name]
        if field.readable:
            self.state.report({field.name: value})


class Port:
    """In place of a socket."""

    def __init__(self):
        self.replies = []

    def reply(self, data, sender):
        self.replies.append(data)


class Harness:
    def __init__(self, *devices, state_dir=None, online=True, listening=False, **settings):
        self.gateway = Gateway()
        self.counters = self.gateway.counters
        self.port = free_port() if listening else None
        self.drivers = {}
        self._folder = None if state_dir else tempfile.TemporaryDirectory()
        self._state_dir = Path(state_dir or self._folder.name)
        self.server = SnmpServer(self.gateway, StateFolder(self._state_dir))
        self._devices = devices or (device("ups", 1), device("pdu", 300))
        self._settings = {"communities": COMMUNITIES, "name": "box", **settings}
        if listening:
            self._settings.setdefault("listen", f"127.0.0.1:{self.port}")
        self._online = online
        self._patch = pytest.MonkeyPatch()
        self._request_ids = itertools.count(1000)

    async def __aenter__(self):
        # Rests go by real processor time, which would make tests depend on the machine.
        self._patch.setattr(backlog, "COSTLY", math.inf)
        await self.reload()
        for name in self.drivers if self._online else ():
            self.bring_online(name)
        return self

    async def __aexit__(self, *exception):
        await self.server.close()
        self._patch.undo()
        if self._folder:
            self._folder.cleanup()

    def __getitem__(self, name):
        return self.gateway.store.devices[name]

    async def reload(self, *devices, restarting=(), **settings):
        self._devices = devices or self._devices
        self._settings.update(settings)
        site = self.site = Site(
            path=self._state_dir / "site.yaml",
            state_dir=self._state_dir,
            devices={entry.name: entry for entry in self._devices},
            snmp=SnmpSettings.model_validate(self._settings),
        )
        await self.server.listen(site)
        memories = {name: self[name].alarm_states.memory() for name in restarting}
        for name in [
            name for name in self.drivers if name in restarting or name not in site.devices
        ]:
            self.gateway.store.remove(name)
            del self.drivers[name]
        for name, entry in site.devices.items():
            if name not in self.drivers:
                fields, stale_after = entry.fields, entry.polling.stale_after
                self.drivers[name] = Driver(self.gateway.store.add(name, fields, stale_after))
            if name in memories:
                self[name].alarm_states.restore(memories[name])
            self.gateway.gate.attach(self[name], self.drivers[name], entry.writable)
        self.server.configure(site)

    def bring_online(self, name, **changes):
        self[name].link_up = True
        self[name].report({**VALUES[name[:3]], **changes})
        self[name].complete()

    def journal(self, kind):
        return [entry.text for entry in self.gateway.journal.entries if entry.kind == kind]

    def send(self, data, source=("127.0.0.1", 4000), listener=None, slow=False):
        """The list that the replies will appear in."""
        port, responder = Port(), self.server.responder
        (responder.hand_over if slow else responder.receive)(
            port, data, Sender(source, []), listener
        )
        return port.replies

    async def transact(self, data, **how):
        replies = self.send(data, **how)
        if not replies:
            await asyncio.sleep(0.001)
        for _ in range(20):
            if not replies:
                await asyncio.sleep(0.25)
        assert len(replies) <= 1
        return replies[0] if replies else None

    async def ask(self, kind, community, *names, version=wire.V2C, counts=(0, 0), **how):
        request_id = next(self._request_ids)
        data = wire.request(kind, names, community, version, request_id, counts)
        answer = await self.transact(data, **how)
        reply = answer and wire.reply(answer)
        assert not reply or reply.request_id == request_id
        return reply

    async def get(self, community, name, **how):
        reply = await self.ask("get", community, name, **how)
        return reply and reply.values[0]

    async def set(self, community, *pairs, **how):
        reply = await self.ask("set", community, *pairs, **how)
        return reply and reply.error

    async def walk(self, community, subtree="1.3"):
        """By the rest of each OID."""
        found, name = {}, subtree
        while True:
            for name, value in (await self.ask("bulk", community, name, counts=(0, 30))).varbinds:  # noqa: B020
                if value == "EndOfMibView" or not name.startswith(f"{subtree}."):
                    return found
                assert name not in found
                found[name.removeprefix(f"{subtree}.")] = value
