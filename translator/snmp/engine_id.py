"""The SNMPv3 engine's id and boot count, kept in the state folder."""

import asyncio
import logging
import re
import secrets
from dataclasses import dataclass, field
from typing import Any

from translator.core.clock import now
from translator.core.gateway import Gateway
from translator.storage import StateFolder, StorageError

STATE_FILE, STATE_VERSION = "snmp-engine", 1
PROBLEM = "snmp_engine"
SAVE_AGAIN_AFTER = 30.0
_LAST_BOOT = 2**31 - 2
_ID_PREFIX = bytes.fromhex("80001f8805")
"""RFC 3411's form: the enterprise of the default `private`, then octets of our own choosing."""

log = logging.getLogger("translator.snmp")


@dataclass(frozen=True)
class EngineIdentity:
    id: bytes = field(default_factory=lambda: _ID_PREFIX + secrets.token_bytes(12))
    boots: int = 1
    began: float = field(default_factory=now)

    @property
    def time(self) -> int:
        return int(now() - self.began)


class EngineFile:
    """Whatever is wrong with the folder, there is an identity to serve with."""

    def __init__(self, gateway: Gateway, storage: StateFolder) -> None:
        self.identity: EngineIdentity | None = None
        self._problems, self._storage = gateway.problems, storage
        self._saving: asyncio.Task[None] | None = None

    async def boot(self) -> None:
        """Counts one boot, however often it is called."""
        if self.identity:
            return
        try:
            identity = self._next(await self._storage.load(STATE_FILE, STATE_VERSION))
        except StorageError as error:
            # Under a new id, no client sees the boot count fall. The file may yet be mended.
            identity = EngineIdentity()
            self._report(f"{error}; SNMPv3 has a passing engine id until it is mended or removed")
        else:
            if not await self._save(identity):
                self._saving = asyncio.create_task(self._keep_saving(identity))
        self.identity = identity
        log.info("SNMPv3 engine id 0x%s, boot %d", identity.id.hex(), identity.boots)

    async def close(self) -> None:
        if self._saving:
            self._saving.cancel()
            await asyncio.gather(self._saving, return_exceptions=True)

    def _next(self, saved: dict[str, Any] | None) -> EngineIdentity:
        if saved is None:
            return EngineIdentity()
        written, boots = saved.get("engine_id"), saved.get("boots")
        is_id = isinstance(written, str) and re.fullmatch(r"(?:[0-9a-fA-F]{2}){5,32}", written)
        if not is_id or not isinstance(boots, int) or boots < 0:
            path = self._storage.path / f"{STATE_FILE}.json"
            raise StorageError(f"{path} is damaged: it has no engine id and boot count")
        if boots >= _LAST_BOOT:
            return EngineIdentity()
        return EngineIdentity(bytes.fromhex(str(written)), boots + 1)

    async def _save(self, identity: EngineIdentity) -> bool:
        content = {"engine_id": identity.id.hex(), "boots": identity.boots}
        try:
            await self._storage.save(STATE_FILE, STATE_VERSION, content)
        except StorageError as error:
            self._report(f"{error}; after a restart, SNMPv3 clients may refuse this agent")
            return False
        if self._problems.pop(PROBLEM, None):
            log.info("the SNMPv3 engine id and boot count are saved now")
        return True

    async def _keep_saving(self, identity: EngineIdentity) -> None:
        await asyncio.sleep(SAVE_AGAIN_AFTER)
        while not await self._save(identity):
            await asyncio.sleep(SAVE_AGAIN_AFTER)

    def _report(self, problem: str) -> None:
        if self._problems.get(PROBLEM) != problem:
            log.error("%s", problem)
        self._problems[PROBLEM] = problem
