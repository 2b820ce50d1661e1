"""Finding a hub, for `translator discover`."""

import contextlib

from translator.core.errors import BadReply, LoginRefused, NoReply, Refused
from translator.core.schema import Endpoint
from translator.core.text import printable
from translator.links.link import Channel
from translator.protocols.base.datagrams import ask_host
from translator.protocols.linkmanager.client import HubClient
from translator.protocols.linkmanager.packets import DISCOVERY_REQUEST, parse_discovery
from translator.protocols.linkmanager.queries import IDENTITY, VERSION
from translator.protocols.linkmanager.replies import parse_status
from translator.protocols.protocol import Found

MAPPING = "linkmanager"
USUAL_UDP_PORT = 6767


async def identify(channel: Channel, address: int | None, timeout: float) -> Found | None:
    """The hub on this link, if there is one."""
    on_tcp = channel.link.settings.address.scheme == "tcp"
    # The hub's own TCP port takes no CRC, so one that does leads to its serial port.
    for checked in (True, False) if on_tcp else (True,):
        client = HubClient(channel, timeout, checked=checked)
        with contextlib.suppress(NoReply, BadReply, Refused):
            return await _describe(client, {"framing": "crc"} if on_tcp and checked else {})
    return None


async def _describe(client: HubClient, keys: dict[str, str]) -> Found:
    version = VERSION.parse((await client.ask(VERSION.command)).data).get("hub.version")
    if not version:
        raise BadReply("an empty reply does not show that it is a hub")
    label, sensors, needs_password = "", "", False
    try:
        label = str(IDENTITY.parse((await client.ask(IDENTITY.command)).data)["hub.label"])
        sensors = str(parse_status((await client.ask("S")).data).rows)
    except (Refused, NoReply, BadReply) as error:
        needs_password = isinstance(error, LoginRefused)
    description = _description(label, str(version), sensors)
    return Found(mapping=MAPPING, description=description, keys=keys, needs_password=needs_password)


def _description(label: str, version: str, sensors: str) -> str:
    parts = [
        f'Point Six Link Manager "{label}"' if label else "Point Six Link Manager",
        version and f"firmware {version}",
        sensors and f"{sensors} sensor{'' if sensors == '1' else 's'}",
    ]
    return printable(", ".join(filter(None, parts)))[:200]


async def identify_udp(endpoint: Endpoint, timeout: float) -> list[Found]:
    """Ask one host for its command port."""
    elements = await ask_host(endpoint, DISCOVERY_REQUEST, _hub_elements, timeout)
    return [_found(endpoint.host, elements)] if elements else []


def _hub_elements(data: bytes) -> dict[str, str] | None:
    elements = parse_discovery(data) or {}
    return elements if "CmdP" in elements and elements.get("Type") != "APP" else None


def _found(host: str, elements: dict[str, str]) -> Found:
    port = elements["CmdP"].strip()
    keys: dict[str, object]
    if port.isdecimal() and 0 < int(port) < 65536:
        # The address that answered, not the one that the reply names: there may be NAT between.
        keys = {"link": f"tcp://{Endpoint(host, int(port))}"}
    else:
        everywhere = Endpoint("::" if ":" in host else "0.0.0.0", USUAL_UDP_PORT)
        keys = {"link": f"udp://{everywhere}", "accept_from": host}
    label, version, sensors = (elements.get(name, "") for name in ("ID", "Ver", "NoSens"))
    return Found(mapping=MAPPING, description=_description(label, version, sensors), keys=keys)
