"""Polls a device of a site file against a simulator in memory, on the virtual clock."""

import asyncio
import contextlib
import itertools
import json
import tempfile
from pathlib import Path

from tests.support.rig import Cable
from translator.agent.fleet import Fleet
from translator.agent.snapshot import snapshot
from translator.config.site import load_site
from translator.core.capture.recorder import What
from translator.core.gateway import Gateway
from translator.links.pool import LinkPool
from translator.links.udp import Sender
from translator.protocols.registry import PROTOCOLS
from translator.protocols.replay import Replay, replay_datagrams
from translator.storage import StateFolder

LINKS = {
    "snmp": "snmp://127.0.0.1:1",
    "serial": "/dev/ttyS0",
    "udp": "udp://127.0.0.1:6767",
    "rfc2217": "rfc2217://127.0.0.1:1",
}
AFTER_REPLAY_S = 10


class Datagrams:
    """Stands in for the UDP ports."""

    def __init__(self):
        self.receivers = []

    def subscribe(self, endpoint, receiver):
        self.receivers.append(receiver)

    def unsubscribe(self, endpoint, receiver):
        self.receivers.remove(receiver)

    def deliver(self, data):
        for receiver in self.receivers:
            receiver(self, data, Sender(("127.0.0.1", 6767), []))

    def reply(self, data, sender):
        pass


@contextlib.asynccontextmanager
async def polled(keys, simulator, protocols=PROTOCOLS, datagrams=None, **cable):
    """Gives the device and its state."""
    with tempfile.TemporaryDirectory() as folder, contextlib.closing(simulator):
        path = Path(folder) / "site.yaml"
        path.write_text(f"version: 1\ndevices:\n  unit: {json.dumps({'id': 1, **keys})}\n")
        site, gateway = load_site(path, protocols)[0], Gateway()
        pool = LinkPool(Cable(simulator, **cable))
        pool.udp = datagrams or Datagrams()
        fleet = Fleet(gateway, StateFolder(site.state_dir), pool)
        fleet.start(site.devices)
        try:
            yield site.devices["unit"], gateway.store.devices["unit"]
        finally:
            await fleet.close()


async def replayed(capture, mapping=None, protocols=PROTOCOLS, **other_keys):
    """What `read` shows once the whole capture has been played."""
    facts, events = capture.facts, capture.events
    protocol, datagrams = protocols[facts["protocol"]], Datagrams()
    keys = {"mapping": str(mapping or facts["mapping"]), **facts["keys"], **other_keys}
    keys["link"] = LINKS.get(facts["link"], "tcp://127.0.0.1:1")
    rules, requests = protocol.capture_rules, [at.data for at in events if at.what is What.REQUEST]
    if "password" in protocol.credentials and any(b"*" in request for request in requests):
        keys["password"] = "any"
    if any(event.what is What.DATAGRAM for event in events):
        keys["accept_from"] = "127.0.0.1"
        keys |= {} if facts["link"] == "udp" else {"push": LINKS["udp"]}
    async with polled(keys, Replay(events, rules), protocols, datagrams) as (_, state):
        await asyncio.sleep(0.1)
        # A download has hours between what was asked once and the rest.
        lasts = sum(min(later.time - at.time, 5) for at, later in itertools.pairwise(events))
        await asyncio.gather(replay_datagrams(events, datagrams.deliver), asyncio.sleep(lasts))
        await asyncio.sleep(AFTER_REPLAY_S)
        return snapshot(state)
