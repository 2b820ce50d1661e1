"""The client for one SNMP agent. A reply has its request's id, and a datagram is one frame."""

from collections.abc import Hashable, Sequence
from typing import Any

from translator.codecs.snmp import ber
from translator.codecs.snmp.pdu import GET, GET_NEXT, REPORT, RESPONSE, Status
from translator.core.capture.recorder import What
from translator.core.conversion import Oid
from translator.core.errors import BadReply, DeviceError, NoReply, Refused
from translator.core.sources import Raw
from translator.protocols.base.blocks import Missing
from translator.protocols.base.login import LoginBackoff
from translator.protocols.base.numbered import NO_NUMBER, NumberedClient
from translator.protocols.base.transaction import NotReply, Request
from translator.protocols.snmp.capture import as_recorded, unreadable_as_recorded
from translator.protocols.snmp.codec import Pdu, Varbind
from translator.protocols.snmp.options import Options
from translator.protocols.snmp.security import COMPLAINTS, Community, User
from translator.protocols.snmp.values import END_OF_VIEW, NO_SUCH, raw_of

SYS_UP_TIME = ber.name_of((1, 3, 6, 1, 2, 1, 1, 3, 0))
MAX_REPORTS = 3
"""For one read: a device tells its engine id, and then perhaps its time."""
REJECTIONS_DOUBTED = 2
"""Of a user that has just been let in. Nothing authenticates such a report."""
READ_TRIES = 2
"""A network may lose a datagram, and nothing below sends it again."""

_NOT_ALLOWED = "the device does not let this community or user read: check its access rules"


def status_words(status: int) -> str:
    """An error-status by its name in the standard, such as noSuchName."""
    if status not in set(Status):
        return f"error {status}"
    first, *rest = Status(status).name.lower().split("_")
    return first + "".join(map(str.capitalize, rest))


class SnmpClient(NumberedClient[Pdu]):
    """The client for one SNMP device.

    Its reads hide what a device cannot do: long requests, and missing objects in v1.
    """

    line_keys = "`version`"
    numbers = range(2**24, 2**31)  # all of one length

    def __init__(self, *usual: Any, options: Options) -> None:
        super().__init__(*usual)
        self.security = User(options) if options.user else Community(options)
        self.max_oids = options.max_oids
        self._most_answered = 1
        self._awaited: int | None = None
        self._logins = LoginBackoff("")
        self._doubts_left = 0
        self._probe = self.request(GET, [Varbind(SYS_UP_TIME)])

    def request(self, kind: int, varbinds: Sequence[Varbind]) -> Request[Pdu]:
        return Request(Pdu(kind, tuple(varbinds)), {NO_NUMBER})

    async def get(self, names: Sequence[bytes], *, insist: bool = False) -> list[Raw | Missing]:
        """The value of each of these objects.

        `insist` is for what cannot be done without: silence is met by asking again, then for less.
        """
        found: dict[bytes, Raw | Missing] = {}
        left, most = list(dict.fromkeys(names)), self.max_oids
        async with self.turn():
            while asked := left[: min(most, self.max_oids)]:
                if (reply := await self._get_or_halve(asked, insist)) is None:
                    continue
                bound = reply.varbinds
                if not reply.status and [each.name for each in bound] == asked:
                    found.update(zip(asked, map(raw_of, bound), strict=True))
                    del left[: len(asked)]
                elif len(asked) == 1 or (reply.status and 0 < reply.error_index <= len(asked)):
                    spoiler = left.pop(reply.error_index - 1 if len(asked) > 1 else 0)
                    found[spoiler] = _why_not(reply)
                else:  # it does not say which, so halves must show
                    most = (len(asked) + 1) // 2
        return [found[name] for name in names]

    async def walk(self, column: Oid, most: int) -> tuple[list[Raw | Missing], bool]:
        """The values in a column, and whether those are all."""
        rows, last = list[Raw | Missing](), column
        async with self.turn():
            while len(rows) < most:
                reply = await self._ask(self.request(GET_NEXT, [Varbind(ber.name_of(last))]))
                if reply.status or len(reply.varbinds) != 1:
                    return rows, reply.status == Status.NO_SUCH_NAME  # the end of all, in v1
                oid = (bound := reply.varbinds[0]).oid
                if bound.tag == END_OF_VIEW:
                    return rows, True
                if oid <= last or oid[: len(column)] != column:
                    return rows, oid > last
                rows.append(raw_of(bound))
                last = oid
        return rows, False

    async def probe(self) -> None:
        self._logins.check()
        try:
            await self._ask(self._probe, tries=1)
        except NoReply:
            self.security.forget_engine()
            where, keys = self.channel.link.settings.address, self.security.keys_to_check
            raise NoReply(
                f"no usable answer from {where}: check its power and address, {keys}, "
                "and that it lets this machine ask"
            ) from None

    async def prepare(self, command: Request[Pdu]) -> None:
        await self.probe()

    def encode(self, frame: Pdu) -> bytes:
        self._awaited = frame.number
        self.trace.raw(What.REQUEST, as_recorded(self.security.version, frame))
        return self.security.wrap(frame)

    def decoder(self) -> "SnmpClient":
        return self

    def feed(self, data: bytes) -> list[Pdu]:
        try:
            pdu = self.security.unwrap(data, self._awaited)
        except ValueError:
            self.trace.raw(What.RECEIVED, unreadable_as_recorded(data))
            return []
        self.trace.raw(What.RECEIVED, as_recorded(self.security.version, pdu))
        if pdu.number == self._awaited and pdu.kind in (RESPONSE, REPORT):
            self._awaited = None
        return [pdu]

    def with_number(self, frame: Pdu, number: int) -> Pdu:
        return frame._replace(number=number)

    def kind_of(self, frame: Pdu) -> Hashable:
        return frame.number if frame.kind in (RESPONSE, REPORT) else NotReply.IGNORED

    def resync_requests(self) -> Sequence[Request[Pdu]]:
        return [self._probe]

    async def _get_or_halve(self, names: Sequence[bytes], insist: bool) -> Pdu | None:
        """None if the device cannot take so many, which is remembered."""
        try:
            request = self.request(GET, list(map(Varbind, names)))
            reply = await self._ask(request, READ_TRIES if insist else 1)
        except NoReply:
            if len(names) <= self._most_answered or not insist:
                raise
            await self.probe()  # it is there, so it may have dropped the request for its size
            self.max_oids = max(len(names) // 2, self._most_answered)
            return None
        if reply.status == Status.TOO_BIG and len(names) > 1:
            self.max_oids = (len(names) + 1) // 2
            return None
        if not reply.status:
            self._most_answered = max(self._most_answered, len(names))
        return reply

    async def _ask(self, request: Request[Pdu], tries: int = READ_TRIES) -> Pdu:
        """The response to a read."""
        reports = 0
        while reports < MAX_REPORTS:
            try:
                reply = await self.read(request)
            except NoReply:
                if (tries := tries - 1) <= 0:
                    raise
                continue
            if reply.kind == RESPONSE:
                if reply.status == Status.AUTHORIZATION_ERROR:
                    raise Refused(_NOT_ALLOWED)
                self._logins.accepted()
                self._doubts_left = REJECTIONS_DOUBTED
                return reply
            if reply.varbinds:
                raise self._rejection(reply.varbinds[0])
            reports += 1
        raise BadReply("the device keeps changing its SNMPv3 engine id or time")

    def _rejection(self, counter: Varbind) -> DeviceError:
        other = f"the device rejects the request with a {Pdu(REPORT, (counter,))}"
        self._logins.complaint = COMPLAINTS.get(counter.name, other)
        self.security.forget_engine()
        self._doubts_left -= 1
        return (
            self._logins.rejected() if self._doubts_left < 0 else BadReply(self._logins.complaint)
        )


def _why_not(reply: Pdu) -> Missing:
    if reply.status == Status.NO_SUCH_NAME:
        return Missing(NO_SUCH.cause)
    answer = status_words(reply.status) if reply.status else "with another object"
    return Missing(f"the device answers {answer}", is_absent=False)
