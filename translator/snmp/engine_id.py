"""The SNMPv3 engine's id and boot count, kept in the state folder.

Clients refuse an engine whose boot count has fallen. A replacement gateway that is given the old
one's `engine_id` does not know the old count, so under a given id the count is at least the seconds
since 2025: every later start, on any machine, then has a higher one.
"""

import asyncio
import logging
import re
import secrets
import time
from dataclasses import dataclass, field
from typing import Any

from translator.codecs.snmp import keys, message
from translator.core.clock import now
from translator.core.gateway import Gateway
from translator.storage import StateFolder, StorageError

STATE_FILE, STATE_VERSION = "snmp-engine", 1
PROBLEM = "snmp_engine"
SAVE_AGAIN_AFTER = 30.0
_MAX_BOOTS = 2**31 - 2
_BOOTS_SKIPPED_BY_RESTORE = 100_000
_START_OF_2025 = 1_735_689_600
_CLOCK_STEP_SECONDS = 600
_ID_PREFIX = bytes.fromhex("80001f8805")
"""RFC 3411's form: the enterprise of the default `private`, then octets of our own choosing."""

log = logging.getLogger("translator.snmp")


@dataclass(eq=False)
class EngineIdentity:
    """An engine's id, boot count and time, and the salts of what it encrypts."""

    id: bytes = field(default_factory=lambda: _ID_PREFIX + secrets.token_bytes(12))
    boots: int = 1
    began: float = field(default_factory=now)

    def __post_init__(self) -> None:
        self.salts = keys.salts(self.boots)

    @property
    def time(self) -> int:
        """snmpEngineTime."""
        return int(now() - self.began)

    @property
    def authority(self) -> message.Authority:
        """The id, boot count and time, as a message that is sent now carries them."""
        return message.authority(self.id, self.boots, self.time)


async def load_identity(storage: StateFolder) -> EngineIdentity | None:
    """The identity of the last start, if there was one. Raises StorageError."""
    saved: dict[str, Any] | None = await storage.load(STATE_FILE, STATE_VERSION)
    if saved is None:
        return None
    written, boots = saved.get("engine_id"), saved.get("boots")
    is_id = isinstance(written, str) and re.fullmatch(r"(?:[0-9a-fA-F]{2}){5,32}", written)
    if not is_id or not isinstance(boots, int) or boots < 0:
        path = storage.path / f"{STATE_FILE}.json"
        raise StorageError(f"{path} is damaged: it has no engine id and boot count")
    return EngineIdentity(bytes.fromhex(str(written)), boots)


def _boots_by_clock() -> int:
    """0 if the clock is plainly wrong."""
    seconds = int(time.time()) - _START_OF_2025
    return seconds if 0 < seconds < _MAX_BOOTS else 0


def boots_after_restore(saved: int) -> int:
    """A count above any that the old box has reached since it had this one."""
    return min(max(saved + _BOOTS_SKIPPED_BY_RESTORE, _boots_by_clock()), _MAX_BOOTS)


def _next_identity(last: EngineIdentity | None, given_id: bytes | None) -> EngineIdentity:
    if last and last.boots >= _MAX_BOOTS:
        last = None
    if given_id is None:
        return EngineIdentity(last.id, last.boots + 1) if last else EngineIdentity()
    return EngineIdentity(given_id, max(last.boots + 1 if last else 1, _boots_by_clock()))


class EngineFile:
    """Gives an identity to serve with, whatever is wrong with the state folder."""

    def __init__(self, gateway: Gateway, storage: StateFolder) -> None:
        self.identity: EngineIdentity | None = None
        self._problems, self._storage = gateway.problems, storage
        self._given_id: bytes | None = None
        self._is_saved = self._is_readable = False
        self._upkeep: asyncio.Task[None] | None = None

    async def boot(self, given_id: bytes | None, serving: EngineIdentity | None) -> None:
        """Count a boot, unless the present identity suits. `serving` is the one that clients know.

        `given_id` is the site's `engine_id`.
        """
        # After a refused reload, `identity` has an id that was never served.
        wanted = given_id or (serving and serving.id)
        self._given_id = given_id
        if self.identity and wanted in (None, self.identity.id):
            return
        await self.close()
        try:
            last, self._is_readable = await load_identity(self._storage), True
        except StorageError as error:
            # Under a new id, no client sees the boot count fall. The file may yet be repaired.
            last, self._is_readable = None, False
            effect = "the boot count is not saved" if given_id else "the engine id is temporary"
            self._report(f"{error}; for SNMPv3, {effect} until the file is repaired or removed")
        is_back = serving and serving.id == wanted
        identity = serving if serving and is_back else _next_identity(last, given_id)
        await self._save(identity)
        self.identity = identity
        self._upkeep = asyncio.create_task(self._keep_up(identity))
        log.info("SNMPv3 engine id 0x%s, boot %d", identity.id.hex(), identity.boots)

    async def close(self) -> None:
        """Stop trying to save."""
        if self._upkeep:
            self._upkeep.cancel()
            await asyncio.gather(self._upkeep, return_exceptions=True)

    async def _keep_up(self, identity: EngineIdentity) -> None:
        while True:
            await asyncio.sleep(SAVE_AGAIN_AFTER)
            # A machine with no clock battery learns the time only after the gateway has started.
            by_clock = _boots_by_clock() if self._given_id else 0
            if by_clock - identity.time > identity.boots + _CLOCK_STEP_SECONDS:
                identity.boots, identity.began, self._is_saved = by_clock, now(), False
                log.info("the SNMPv3 boot count follows the clock to %d", identity.boots)
            if not self._is_saved:
                await self._save(identity)

    async def _save(self, identity: EngineIdentity) -> None:
        if not self._is_readable:
            return
        self._is_saved = False
        content = {"engine_id": identity.id.hex(), "boots": identity.boots}
        try:
            await self._storage.save(STATE_FILE, STATE_VERSION, content)
        except StorageError as error:
            self._report(f"{error}; after a restart, SNMPv3 clients may refuse the gateway")
            return
        self._is_saved = True
        if self._problems.pop(PROBLEM, None):
            log.info("the SNMPv3 engine id and boot count are saved now")

    def _report(self, problem: str) -> None:
        if self._problems.get(PROBLEM) != problem:
            log.error("%s", problem)
        self._problems[PROBLEM] = problem
