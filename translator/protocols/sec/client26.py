"""The client for a unit of revision 2.6.

This revision has no Query. In its place the client finds a *resync request*: a poll whose reply is
always the same, and looks like that of no other. The version is best, as it is short. It is kept
until the unit stops giving that reply, as another unit in its place would.
"""

import asyncio
import re
from collections.abc import Callable, Hashable, Sequence

from translator.core.clock import now
from translator.core.errors import BadReply, NoReply
from translator.protocols.base.timing import MAX_TIMEOUT_S
from translator.protocols.base.transaction import Request
from translator.protocols.sec import codec26
from translator.protocols.sec.client import MAX_REPLY_BYTES, SecClient
from translator.protocols.sec.frames import Frame, Type

RESYNC = "resync"
"""The kind of the resync request's reply."""
MAX_FAILURES = 8
"""Of a resync request, while nothing is heard: another unit may be there, and ignore it."""

_is_name = re.compile(rb" *[^\d, ].*[A-Za-z]|[^,]*[A-Za-z]").match
_is_version = re.compile(rb"(?=.*\d)[^,]*[A-Za-z.]").match
_CANDIDATES: Sequence[tuple[bytes, Callable[[bytes], object] | None]] = (
    (b"AP1", None),  # only for a sign of life: a unit may wake between two requests
    (b"VER", _is_version),
    (b"VER", _is_version),  # the first reply may have been lost, or a late or foreign one
    (b"AP1", codec26.is_first_list),
    (b"MAN", _is_name),
    (b"MOD", _is_name),
    (b"AP2", lambda data: len(codec26.parameter_numbers(data) or ()) > 2),
)


class Client26(SecClient):
    """Resyncs with a poll whose reply never changes."""

    decoder = codec26.Decoder
    address_keys = "`revision`"
    first_gets = (b"ST3", b"ST1")

    has_the_link = False
    """Its driver has made this the link's one unit of this revision."""
    _mark: Frame | None = None
    """The resync request's reply."""
    _failures = _heard = 0
    _is_searching = True
    _late_until = 0.0
    """Replies to an earlier search may come until then."""

    async def probe(self) -> None:
        async with self.turn():
            heard, self._failures = self._heard, self._failures + 1
            try:
                await (self._search() if self._is_searching else super().probe())
            except (NoReply, BadReply):
                answers_otherwise = self._heard > heard and self._failures > 1
                if self._is_searching or not (answers_otherwise or self._failures > MAX_FAILURES):
                    raise
                await self._search()
            self._failures = 0

    async def get(self, asked: bytes) -> bytes | None:
        if asked == self.resync_request.frame.data:
            return (await self.read(self.resync_request)).data
        data = await super().get(asked)
        if asked == b"VER" and _is_version(data or b""):
            async with self.turn():  # noise made the search take a longer one
                await self._search()
        return data

    async def _search(self) -> None:
        heard, began = self._heard, now()
        try:
            await self._find_resync_request()
            failure = None
        except (NoReply, BadReply) as error:
            failure = error
        may_be_slow = began < self._late_until and not self.response_time.was_prompt
        if may_be_slow and self._heard > heard:
            # What came may have been a slow unit's replies to earlier requests. Let it finish.
            self.response_time.be_patient()
            await asyncio.sleep(2 * MAX_TIMEOUT_S)
            self._shared_until = 0.0  # nor were they a sign of another client
            await self._find_resync_request()
        elif failure:
            raise failure

    async def _find_resync_request(self) -> None:
        heard, self._is_searching = self._heard, True
        candidates = list(_CANDIDATES)
        if self.resync_request.frame.data == b"VER":
            candidates[1:1] = candidates[1:3] * 2  # noise is likelier than another unit
        for asked, will_do in candidates:
            try:
                reply = await self.transact(self.request(asked))
            except (NoReply, BadReply):
                self._late_until = now() + MAX_TIMEOUT_S
                if self._heard == heard and will_do:
                    raise
            else:
                if will_do and will_do(reply.data):
                    break
        else:
            raise BadReply("it answers, but gives neither a name nor a list of parameters")
        self._mark, self._is_searching = reply, False
        self.resync_request = Request(
            Frame(Type.GET, None, asked), {RESYNC}, reply_size=MAX_REPLY_BYTES
        )
        self.backlog.entries.clear()
        try:
            await self.resync(force=True)
        except BaseException:
            self._is_searching = True
            raise

    def explain(self, heard: bytes) -> str | None:
        is_30 = re.search(rb">\d\d[02A]", heard)
        return "frames came that start with >: set `revision: 3.0`" if is_30 else None

    def encode(self, frame: Frame) -> bytes:
        return codec26.encode(frame)

    def kind_of(self, frame: Frame) -> Hashable:
        self._heard += frame.type is Type.DATA or frame.type is Type.NAK
        return RESYNC if frame == self._mark and not self._is_searching else super().kind_of(frame)
