"""The hub's own fields: reading them, and the three that can be written."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from translator.core.clock import now
from translator.core.errors import BadReply, DeviceError, Refused
from translator.core.fields import Field, Value
from translator.core.gate import Reason, WriteError
from translator.links.connection import Connection
from translator.protocols.linkmanager.port import CommandPort
from translator.protocols.linkmanager.replies import (
    expect,
    format_time,
    parse_time,
    parse_version,
    readable_time,
)
from translator.protocols.linkmanager.session import HubError, can_carry

SLOW_PERIOD = 30.0
_AUTO_ADD = "FTS"
"""The hub's letter for each code of `hub.auto_add`."""


class Query(NamedTuple):
    command: str
    fields: tuple[str, ...]
    parse: Callable[[str], tuple[Value | None, ...]]
    slow: bool = True


def _identity(text: str) -> tuple[str, str]:
    match = expect(r"((?:[0-9A-Fa-f]{2}[:-]){5}[0-9A-Fa-f]{2}),(.*)", text, "label")
    return match[1].upper(), match[2]


def _address(text: str) -> tuple[str]:
    return (expect(r"[TF],[TF],((?:\d{1,3}\.){3}\d{1,3})(?:,.*)?", text, "address")[1],)


def _counts(text: str) -> tuple[int, ...]:
    match = expect(r"[^,]*,[^,]*" + r",(\d{1,10})" * 4 + r"(?:,.*)?", text, "reset counts")
    return tuple(map(int, match.groups()))


def _log_usage(text: str) -> tuple[int, int, float | None]:
    used, size = map(int, expect(r" ?(\d{1,10})/ ?(\d{1,10})(?:,.*)?", text, "log usage").groups())
    return used, size, round(100 * used / size, 1) if size else None


def _clock(text: str) -> tuple[int, str, int | None]:
    match = expect(r"(\d{12})(?:,([TF])(?:,.*)?)?", text, "clock")
    seconds = parse_time(match[1])
    return seconds, readable_time(seconds), int(match[2] == "T") if match[2] else None


def _auto_add(text: str) -> tuple[int]:
    return (_AUTO_ADD.index(expect(r"([FTS])U?(?:,.*)?", text, "auto-add mode")[1]),)


IDENTITY = Query(command="CDR", fields=("hub.mac", "hub.label"), parse=_identity)
CLOCK = Query(
    command="CCR",
    fields=("hub.clock", "hub.clock.text", "hub.clock.synchronized"),
    parse=_clock,
    slow=False,
)
AUTO_ADD = Query(command="AR", fields=("hub.auto_add",), parse=_auto_add, slow=False)
QUERIES = (
    IDENTITY,
    Query(command="IV", fields=("hub.version",), parse=lambda text: (parse_version(text),)),
    Query(command="IP", fields=("hub.address",), parse=_address),
    Query(
        command="IC",
        fields=(
            "hub.power_ups",
            "hub.resets.hardware",
            "hub.resets.software",
            "hub.resets.watchdog",
        ),
        parse=_counts,
    ),
    Query(command="EU", fields=("hub.log.used", "hub.log.size", "hub.log.usage"), parse=_log_usage),
    AUTO_ADD,
    CLOCK,
)


class Hub:
    def __init__(self, port: CommandPort) -> None:
        self._port = port
        self.latest: dict[str, Value | None] = {}
        """As last read, whether or not the device is online yet."""

    async def read(self, query: Query) -> None:
        try:
            reply = await self._port.ask(query.command)
        except HubError:
            self._port.state.withdraw(query.fields)
        else:
            self._report(query, query.parse(reply.data))

    def check_write(self, field: Field, value: Value) -> None:
        if field.name == "hub.label" and not can_carry(str(value)):
            raise WriteError(Reason.WRONG_VALUE, "a label is ASCII without commas, bars or colons")
        if field.name == "hub.clock" and value != int(value):
            raise WriteError(Reason.WRONG_VALUE, "the clock takes whole seconds")

    async def write(self, field: Field, value: Value) -> None:
        # CCS, and never CCSF, which erases the activity log.
        match field.name:
            case "hub.label":
                command, query = f"CDS{value}", IDENTITY
            case "hub.clock":
                command, query = f"CCS{format_time(int(value))}", CLOCK
            case _:
                command, query = f"A{_AUTO_ADD[int(value)]}", AUTO_ADD
        session = self._port.session
        async with self._port.channel.turn(write=True) as connection:
            # The command is sent once only, so it must not meet a login that has expired.
            await session.log_in(connection)
            began = now()
            try:
                await session.send(connection, command, returns_data=False)
                # An acknowledgement is the command itself, as an echo or a repeat would be.
                await self._read_back(connection, query)
            except DeviceError as error:
                if not isinstance(error, Refused):
                    self._report(query, (None,) * len(query.fields))
                raise
        if not _took_effect(field, value, self.latest, now() - began):
            raise BadReply(f"the hub acknowledged {command}, but has not carried it out")

    async def _read_back(self, connection: Connection, query: Query) -> None:
        try:
            reply = await self._port.session.ask(connection, query.command)
        except Refused as error:
            raise BadReply(f"cannot read the new value back: {error}") from None
        self._port.state.heard()
        self._report(query, query.parse(reply.data))

    def _report(self, query: Query, parsed: tuple[Value | None, ...]) -> None:
        values = dict(zip(query.fields, parsed, strict=True))
        self.latest |= values
        lasts = self._port.lasts + (SLOW_PERIOD if query.slow else 0)
        self._port.state.update(values, lasts=lasts)


def _took_effect(
    field: Field, value: Value, latest: Mapping[str, Value | None], elapsed: float
) -> bool:
    result = latest[field.name]
    if field.name == "hub.clock":
        return isinstance(result, int) and -1 <= result - int(value) <= elapsed + 2
    return str(result).strip() == str(value).strip()
