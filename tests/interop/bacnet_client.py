"""npm's @bacnet-js/client, which shares no code with bacpypes3."""

import asyncio
import contextlib
import json
import os
from pathlib import Path

import pytest

from tests.support.programs import TOOLS, need

FOLDERS = [str(TOOLS / "node_modules"), *filter(None, [os.environ.get("NODE_PATH")])]


def need_client():
    need("node", "nodejs")
    if not any(Path(folder, "@bacnet-js/client").exists() for folder in FOLDERS):
        pytest.skip("npm's @bacnet-js/client is missing: run .ci/install")


def object_id(what):
    return {"type": what[0], "instance": what[1]}


class Client:
    def __init__(self, process):
        self.events = []
        self.results = asyncio.Queue()
        self._process = process

    async def listen(self):
        async for line in self._process.stdout:
            said = json.loads(line)
            (self.events.append if "event" in said else self.results.put_nowait)(said)

    async def call(self, *method_and_arguments):
        self._process.stdin.write(json.dumps(method_and_arguments).encode() + b"\n")
        return (await asyncio.wait_for(self.results.get(), 30))["result"]

    async def read(self, device, what, name=85):
        result = await self.call("readProperty", device, object_id(what), name)
        return result if isinstance(result, str) else result["values"][0]["value"]

    async def read_all(self, device, *objects, name=8):
        """For each object, {property: values}."""
        properties = [{"id": name, "index": 0xFFFFFFFF}]
        asked = [{"objectId": object_id(what), "properties": properties} for what in objects]
        result = await self.call("readPropertyMultiple", device, asked)
        return [
            {each["id"]: [at["value"] for at in each["value"]] for each in found["values"]}
            for found in result["values"]
        ]

    async def write(self, device, what, tag, value, **options):
        values = [{"type": tag, "value": value}]
        return await self.call("writeProperty", device, object_id(what), 85, values, options)

    def devices(self):
        """The address of each that has sent an I-Am, by instance."""
        found = (each for each in self.events if each["event"] == "iAm")
        return {each["payload"]["deviceId"]: each["sender"] for each in found}

    def told(self, process):
        """The value and the flags, as bits from in-alarm up, that a subscription has had."""
        notices = (each["payload"] for each in self.events if each["event"].startswith("cov"))
        values = (at["values"] for at in notices if at["subscriberProcessId"] == process)
        return [
            (one["value"][0]["value"], two["value"][0]["value"]["value"][0]) for one, two in values
        ]


@contextlib.asynccontextmanager
async def bacnet_client(port, interface="127.0.0.1", broadcast="127.0.0.1"):
    need_client()
    options = {"port": port, "interface": interface, "broadcastAddress": broadcast}
    process = await asyncio.create_subprocess_exec(
        *("node", Path(__file__).with_suffix(".js"), json.dumps(options)),
        stdin=asyncio.subprocess.PIPE,
        stdout=asyncio.subprocess.PIPE,
        env={**os.environ, "NODE_PATH": os.pathsep.join(FOLDERS)},
        limit=2**24,
    )
    client = Client(process)
    listening = asyncio.create_task(client.listen())
    try:
        await asyncio.wait_for(client.results.get(), 30)
        yield client
    finally:
        process.kill()
        await process.wait()
        await listening
