"""Keeps the actions that clients hold in the state folder, so that a restart fires none again."""

import asyncio
import logging

from translator.core.gateway import Gateway
from translator.storage import StateFolder, StorageError

STATE_FILE, STATE_VERSION = "held-actions", 1
AFTER_RESTORE = {"version": STATE_VERSION, "devices": [], "restored": True}
"""The file on a replacement box, which cannot know what clients hold by now."""
PROBLEM = "hold_file"
MAX_SAVE_WAIT_S = 3.0
"""A disk that hangs must not hold a command up for longer."""
RETRY_INTERVAL_S = 10.0


class HoldFile:
    """Keeps held actions in `held-actions.json`. Whatever is wrong with it, the gateway runs."""

    def __init__(self, gateway: Gateway, storage: StateFolder) -> None:
        self._gateway, self._storage, self._repeats = gateway, storage, gateway.gate.repeats
        self._saved_revision = 0
        self._tried = asyncio.Condition()
        self._tried_revision = 0
        self._hurry = asyncio.Event()
        self._saving: asyncio.Task[None] | None = None
        self._repeats.save, self._repeats.save_soon = self.save, self._save_soon

    async def load(self) -> None:
        """Read what clients held when the gateway last ran."""
        try:
            content = await self._storage.load(STATE_FILE, STATE_VERSION)
            self._repeats.holds.restore(content["devices"] if content else ())
            if content and content.get("restored"):
                self._repeats.were_restored()
                advice = "restored from a backup: a client that holds actions must write 0 first"
                self._gateway.journal.add("write", None, advice)
        except (StorageError, KeyError, TypeError, ValueError) as error:
            cause = error if isinstance(error, StorageError) else f"{STATE_FILE}.json is damaged"
            outcome = "a client must now write 0 to an action before it can fire it"
            self._gateway.journal.add("write", None, f"{cause}; {outcome}", logging.ERROR)
            self._repeats.were_lost()

    async def save(self) -> bool:
        """Whether the holds, as they are now, have reached the disk."""
        revision = self._repeats.revision
        if self._saved_revision < revision:
            self._tried_revision = min(self._tried_revision, revision - 1)
            self._save_soon()
            try:
                async with asyncio.timeout(MAX_SAVE_WAIT_S), self._tried:
                    await self._tried.wait_for(lambda: self._tried_revision >= revision)
            except TimeoutError:
                self._report(f"saving {STATE_FILE}.json takes more than {MAX_SAVE_WAIT_S:g} s")
        return self._saved_revision >= revision

    async def close(self) -> None:
        """Save what is not saved yet."""
        self._repeats.close()
        if self._saving:
            await self.save()
            self._saving.cancel()
            await asyncio.gather(self._saving, return_exceptions=True)

    def _save_soon(self) -> None:
        self._hurry.set()
        if self._saving is None or self._saving.done():
            self._saving = asyncio.create_task(self._keep_saving())

    async def _keep_saving(self) -> None:
        while (revision := self._repeats.revision) > self._saved_revision:
            self._hurry.clear()
            content: dict[str, object] = {"devices": self._repeats.holds.encoded()}
            if self._repeats.is_wary_after_restore:
                content["restored"] = True
            try:
                await self._storage.save(STATE_FILE, STATE_VERSION, content)
            except StorageError as error:
                self._report(str(error))
            else:
                self._saved_revision = revision
                self._gateway.problems.pop(PROBLEM, None)
            async with self._tried:
                self._tried_revision = revision
                self._tried.notify_all()
            if self._saved_revision < revision:
                timer = asyncio.get_running_loop().call_later(RETRY_INTERVAL_S, self._hurry.set)
                try:
                    await self._hurry.wait()
                finally:
                    timer.cancel()

    def _report(self, cause: str) -> None:
        problem = f"{cause}; actions under `edge` are refused, and a restart may repeat others"
        if self._gateway.problems.get(PROBLEM) != problem:
            self._gateway.journal.add("write", None, problem, logging.ERROR)
        self._gateway.problems[PROBLEM] = problem
