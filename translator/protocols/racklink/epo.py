"""Emergency power off, also on a PDU that cannot be asked for it.

Rev G has no Get for it. Such a PDU shows that it began by a push, a log entry, its reply to our
Set, or by denying a request. It is then on, across reconnects and restarts, until a push, a log
entry or a reply says that it has ended, or an outlet that it had cut is on again.
"""

import math
from collections.abc import Awaitable, Callable

from translator.core.errors import Refused, Unsupported
from translator.core.store import DeviceState
from translator.protocols.base.polling import PollGroup, Values
from translator.protocols.racklink.client import DeniedInEpo
from translator.protocols.racklink.fields import OUTLETS


class Epo:
    """What one PDU has shown of its emergency power off."""

    def __init__(self, state: DeviceState, get: Callable[[], Awaitable[Values]]) -> None:
        self.group = PollGroup(
            name="emergency power off",
            read=self._read,
            fields=["epo"],
            urgent=True,
            optional=True,
            refused_backoff=[math.inf],
        )
        self._state, self._get = state, get
        self._is_refused = False
        self._is_on: bool | None = None
        """None until the PDU has shown either."""
        self._cut: set[int] = set()
        self._live: set[int] = set()
        if state.last_active("epo") is not None:
            self.was(True)

    def told(self, is_on: bool) -> None:
        """The PDU has just shown this."""
        if is_on != self._is_on:
            self._is_on, self._cut = is_on, set()
        self._serve(is_on)

    def was(self, is_on: bool) -> None:
        """The last that is known from before the gateway started."""
        if is_on and self._is_on is None and not self._live:
            self._is_on, self._cut = True, set(OUTLETS)
        elif not is_on and self._is_on and self._cut == set(OUTLETS):
            self.told(False)

    def outlet_is(self, number: int, *, on: bool) -> None:
        """A controllable outlet was read. One that the PDU denies counts as off."""
        if not on:
            self._cut.add(number)
            self._live.discard(number)
            return
        self._live.add(number)
        if self._is_on is False or (self._is_on and number in self._cut):
            self.told(False)

    def hold(self) -> None:
        """Serve it for another poll if it is on."""
        if self._is_on:
            self._serve(True)

    def _serve(self, is_on: bool) -> None:
        if not self.group.has_worked:
            self.group.fields = ()  # or each failure of the Get would make it unknown
            self._state.update({"epo": int(is_on)})

    async def _read(self) -> Values:
        if self._is_refused:
            raise Unsupported("the PDU has refused this Get")
        try:
            values = await self._get()
        except Refused as error:
            if self.group.has_worked and isinstance(error, DeniedInEpo):
                return {"epo": 1}
            if self.group.has_worked or error.retry_after:
                raise
            self._is_refused = True  # for good: Rev G defines the command only as a Set
            raise Unsupported(str(error)) from None
        self.group.fields = ["epo"]
        return values
