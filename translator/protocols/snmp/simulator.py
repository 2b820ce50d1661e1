"""An SNMP agent that has exactly a mapping's fields, or the objects of a recorded walk."""

import asyncio
import bisect
import contextlib
from collections import deque
from pathlib import Path
from typing import Annotated, Any, cast

import pydantic

from translator.codecs.snmp import ber, message
from translator.codecs.snmp.keys import AUTH, PRIV, Keys, salts
from translator.codecs.snmp.pdu import (
    GET,
    GET_BULK,
    GET_NEXT,
    REPORT,
    RESPONSE,
    SET,
    V1,
    Status,
    community_message,
)
from translator.config.scalars import parse_oid
from translator.config.text_file import Unreadable, read_text
from translator.core.conversion import Oid
from translator.core.fields import Value
from translator.core.mapping import DeviceMapping, SnmpType
from translator.core.schema import Duration
from translator.core.sources import Raw, SnmpSource
from translator.protocols.base.samples import Played, SampleOptions, check_protocol
from translator.protocols.simulation import Session, Simulator, Wire
from translator.protocols.snmp import security
from translator.protocols.snmp import ups_mib as mib
from translator.protocols.snmp.codec import CommunityMessage, Pdu, UsmMessage, Varbind, decode
from translator.protocols.snmp.options import Credentials
from translator.protocols.snmp.values import END_OF_VIEW, varbind_for

MAX_COMMANDS_KEPT = 1000
MAX_WALK_BYTES = 4 << 20
TIME_WINDOW_S = 150
OTHER_ALARM: Oid = (1, 3, 6, 1, 4, 1, 32473, 1)
"""Under the enterprise number for examples."""

_TYPES = {tag: kind for kind, tag in ber.TAGS.items()}
_USUAL_TYPES: dict[type, SnmpType] = {str: SnmpType.OCTET_STRING, tuple: SnmpType.OBJECT_IDENTIFIER}
_SYS_DESCR = (1, 3, 6, 1, 2, 1, 1, 1, 0)


def read_walk(path: Any) -> dict[Oid, Varbind]:
    """A file with a line `OID|TAG|VALUE` for each object. A tag that ends in x has hex."""
    try:
        lines = read_text(Path(path), MAX_WALK_BYTES).text.splitlines()
    except Unreadable as error:
        raise ValueError(f"cannot read {path}: {error}") from None
    objects = {}
    for number, line in enumerate(lines, start=1):
        if line.strip() and not line.startswith("#"):
            try:
                written, tag, value = line.split("|", 2)
                oid = parse_oid(written)
                objects[oid] = _walked(ber.name_of(oid), tag, value)
            except ValueError:
                raise ValueError(f"{path}:{number}: expected OID|TAG|VALUE") from None
    return objects


def _walked(name: bytes, tag: str, value: str) -> Varbind:
    kind = _TYPES.get(number := int(tag.removesuffix("x")))
    if tag.endswith("x") or kind is None:
        return Varbind(name, bytes([number])[0], bytes.fromhex(value))
    is_text = kind in (SnmpType.OCTET_STRING, SnmpType.IP_ADDRESS, SnmpType.OBJECT_IDENTIFIER)
    return varbind_for(name, kind, value if is_text else int(value))


class SimulatorOptions(Credentials, SampleOptions):
    """What `translator simulate snmp` takes. With `version: v1`, it ignores v2c."""

    mapping: Played = cast(DeviceMapping, "rfc1628")
    """The mapping whose fields it has: a shipped one's name, or a path."""
    walk: Annotated[dict[Oid, Varbind], pydantic.PlainValidator(read_walk)] | None = None
    """A file of OID|TAG|VALUE lines to serve in place of the mapping's fields."""
    max_oids: Annotated[int, pydantic.Field(ge=1)] = 100
    """A longer request gets tooBig."""
    delay: Duration | None = None
    """How long each reply takes."""

    @pydantic.field_validator("mapping")
    @classmethod
    def _is_snmp(cls, mapping: DeviceMapping) -> DeviceMapping:
        return check_protocol(mapping, "snmp")


class SnmpSimulator(Simulator):
    """A simulated SNMP device. `simulator[FIELD] = VALUE` sets a field."""

    def __init__(self, options: SimulatorOptions) -> None:
        self.options = options
        self.objects: dict[Oid, Varbind] = {}
        self.commands: deque[Pdu] = deque(maxlen=MAX_COMMANDS_KEPT)
        """The SETs that arrived."""
        self.engine_id, self._boots = bytes.fromhex("80007ed904") + b"simulated", 0
        self._sources = {s.field: cast(SnmpSource, s) for s in options.mapping.sources}
        fields = options.mapping.fields
        self._writable = {s.oid for s in self._sources.values() if fields[s.field].writable}
        self._alarms: dict[str, Oid] = {}
        self._started_at = 0.0
        self._keys: Keys | None = None
        self.restart()
        self.put(_SYS_DESCR, "Simulated SNMP device")
        if options.walk is not None:
            self.objects.update(options.walk)
            return
        for source, value in options.samples():
            try:
                self[source.field] = value
            except ValueError:  # its type cannot hold that
                self[source.field] = "1.3.6.1" if isinstance(value, str) else 0

    def __setitem__(self, field: str, value: Value) -> None:
        source = self._sources[field]
        if source.oid:
            self.put(source.oid, source.raw(value), source.type)
        if source.ups_alarms:
            self._alarms.pop(field, None)
            for oid, code in reversed(source.ups_alarms):
                if code == value:
                    self._alarms[field] = oid or OTHER_ALARM
            self.list_alarms(list(self._alarms.values()))

    def put(self, oid: Oid, raw: Raw, kind: SnmpType | None = None) -> None:
        """Give an object this raw value."""
        kind = kind or _USUAL_TYPES.get(type(raw), SnmpType.INTEGER32)
        self.objects[oid] = varbind_for(ber.name_of(oid), kind, raw)

    def list_alarms(self, alarms: list[Oid]) -> None:
        """Make these the rows of upsAlarmTable."""
        for oid in [oid for oid in self.objects if oid[:-1] == mib.ALARM_DESCR]:
            del self.objects[oid]
        for row, alarm in enumerate(alarms, start=1):
            self.put((*mib.ALARM_DESCR, row), alarm)
        self.put(mib.ALARMS_PRESENT, len(alarms), SnmpType.GAUGE32)

    def restart(self) -> None:
        """Count a boot, and start the engine's time again."""
        user = self.options.keyed_user
        self._keys = Keys(user, self.engine_id) if user else None
        self._boots += 1
        self._salts = salts(self._boots)
        with contextlib.suppress(RuntimeError):  # made ahead of the loop
            self._started_at = asyncio.get_running_loop().time()

    def connect(self, wire: Wire) -> Session:
        return _Session(self, wire)

    def reply_to(self, data: bytes) -> bytes | None:
        """The datagram that answers this one, if any."""
        options = self.options
        try:
            request = decode(data)
            if not isinstance(request, CommunityMessage):
                return self._reply_to_user(request, data) if options.user else None
        except ValueError:
            return None
        is_spoken = request.version == V1 or options.version != "v1"
        if options.user or not is_spoken or request.community != options.community_bytes:
            return None
        reply = self.answer(request.pdu, is_v1=request.version == V1)
        return reply and community_message(request.version, request.community, reply.encode())

    def answer(self, request: Pdu, *, is_v1: bool) -> Pdu | None:
        """The response to a request that has been let in."""
        response = request._replace(kind=RESPONSE, status=0, error_index=0)
        if request.kind not in (GET, GET_NEXT, GET_BULK, SET):
            return None
        if len(request.varbinds) > self.options.max_oids:
            return response._replace(status=Status.TOO_BIG, varbinds=())
        if request.kind == SET:
            self.commands.append(request)
        found = [self._find(request.kind, asked) for asked in request.varbinds]
        for index, (asked, held) in enumerate(zip(request.varbinds, found, strict=True), start=1):
            if status := self._error(request.kind, asked, held, is_v1):
                return response._replace(status=status, error_index=index)
        if request.kind == SET:
            self.objects.update((bound.oid, bound) for bound in request.varbinds)
            return response
        return response._replace(varbinds=tuple(found))

    def _find(self, kind: int, asked: Varbind) -> Varbind:
        if kind in (GET, SET):
            return self.objects.get(asked.oid) or Varbind(asked.name, ber.NO_SUCH_OBJECT[0])
        ordered = sorted(self.objects)
        later = ordered[bisect.bisect_right(ordered, asked.oid) :]
        return self.objects[later[0]] if later else Varbind(asked.name, END_OF_VIEW)

    def _error(self, kind: int, asked: Varbind, held: Varbind, is_v1: bool) -> Status | None:
        if kind == SET and asked.oid not in self._writable:
            return Status.NO_SUCH_NAME if is_v1 else Status.NOT_WRITABLE
        if kind == SET and asked.tag != held.tag:
            return Status.BAD_VALUE if is_v1 else Status.WRONG_TYPE
        return Status.NO_SUCH_NAME if is_v1 and held.tag >= ber.NO_SUCH_OBJECT[0] else None

    def _reply_to_user(self, request: UsmMessage, data: bytes) -> bytes | None:
        keys, level = self._keys, request.flags & (AUTH | PRIV)
        time = int(asyncio.get_running_loop().time() - self._started_at)
        is_timely = request.boots == self._boots and abs(request.time - time) <= TIME_WINDOW_S
        faults = {
            security.UNKNOWN_ENGINE: request.engine_id != self.engine_id,
            security.UNKNOWN_USER: request.user != (self.options.user or "").encode(),
            security.UNSUPPORTED_LEVEL: level != (keys.level if keys else 0),
            security.WRONG_DIGEST: keys and not request.is_authentic(keys, data),
            security.NOT_IN_TIME: keys and not is_timely,
        }
        context = b""
        if counter := next((counter for counter, is_so in faults.items() if is_so), None):
            level = AUTH if counter == security.NOT_IN_TIME else 0
            reply: Pdu | None = Pdu(REPORT, (varbind_for(counter, SnmpType.COUNTER32, 1),))
        else:
            context, pdu = request.scoped(keys)
            reply = (
                self.answer(pdu, is_v1=False) if context == self.options.context.encode() else None
            )
        if reply is None:
            return None
        number, engine = (
            ber.integer(request.number),
            message.authority(self.engine_id, self._boots, time),
        )
        body = message.scope(self.engine_id, context) + reply.encode()
        if keys and level:
            return message.secured(number, level, engine, keys, self._salts, body)
        return message.unsecured(number, 0, engine, request.user, body)


class _Session(Session):
    def __init__(self, simulator: SnmpSimulator, wire: Wire) -> None:
        self._simulator, self._wire = simulator, wire

    def receive(self, data: bytes) -> None:
        if delay := self._simulator.options.delay:
            asyncio.get_running_loop().call_later(delay, self._answer, data)
        else:
            self._answer(data)

    def _answer(self, data: bytes) -> None:
        if reply := self._simulator.reply_to(data):
            self._wire.send(reply)
