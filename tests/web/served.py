"""The made-up device of the Modbus tests, behind the real HTTP server."""

import base64
import contextlib
import dataclasses
from pathlib import Path

import aiohttp

from tests.modbus.plant import FIELDS, MAPPING, VALUES, device
from tests.support.programs import free_port
from translator.config.model import HttpSettings, ModbusSettings, Site, SnmpSettings
from translator.core.conversion import Conversion
from translator.core.gateway import Gateway
from translator.core.mapping import SnmpBinding, SnmpType
from translator.web.server import WebServer

HOSTILE = "<img src=x onerror=\"document.title='owned'\"></td><script>alert(1)</script>"
OID = (1, 3, 6, 1, 2, 1, 33, 1, 2, 5, 0)

_binding = SnmpBinding(
    oid=OID, column=OID[:-1], type=SnmpType.INTEGER32, conversion=Conversion(FIELDS["voltage"])
)
_voltage = dataclasses.replace(MAPPING.points["voltage"], snmp=(_binding,))
_MAPPING = dataclasses.replace(MAPPING, points={**MAPPING.points, "voltage": _voltage})


def basic(credentials):
    return f"Basic {base64.b64encode(credentials.encode()).decode()}"


class Served:
    def __init__(self, names):
        self.gateway = Gateway()
        self.server = WebServer(self.gateway)
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.devices = {name: device(name, n, mapping=_MAPPING) for n, name in enumerate(names, 1)}
        self.states = {name: self.gateway.store.add(name, FIELDS, 1000) for name in names}

    def site(self, **http):
        return Site(
            path=Path("site.yaml"),
            state_dir=Path("state"),
            devices=self.devices,
            snmp=SnmpSettings(listen="127.0.0.1:161", name="hall"),
            modbus=ModbusSettings(listen="127.0.0.1:502"),
            http=HttpSettings(**{"listen": f"127.0.0.1:{self.port}", **http}),
        )

    async def load(self, **http):
        await self.server.listen(self.site(**http))
        self.server.configure(self.site(**http))

    def poll(self, device="box", **changes):
        self.states[device].report({**VALUES, **changes})
        self.states[device].complete()

    async def ask(self, path, method="GET", **headers):
        async with aiohttp.request(method, self.url + path, headers=headers) as response:
            response.data = await response.read()
            return response

    async def status(self, path, method="GET", **headers):
        return (await self.ask(path, method, **headers)).status

    async def json(self, path):
        return await (await self.ask(path)).json()


@contextlib.asynccontextmanager
async def served(names=("box", "dead"), **http):
    made = Served(names)
    made.poll(names[0])
    await made.load(**http)
    try:
        yield made
    finally:
        await made.server.close()
