"""Warns while another gateway has the same state folder."""

import asyncio
import logging
from pathlib import Path

from translator.agent.local_socket import LocalSocket
from translator.core.gateway import Gateway

PROBLEM = "shared_folder"
CHECK_INTERVAL_S = 30.0

log = logging.getLogger("translator")


class SharedFolderWatch:
    """Keeps the warning among the gateway's problems for as long as it is true."""

    def __init__(self, gateway: Gateway, local_socket: LocalSocket, folder: Path) -> None:
        self._problems, self._local_socket = gateway.problems, local_socket
        self._warning = (
            f"another gateway uses the state folder {folder}: the two overwrite each other's "
            "SNMPv3 identity, alarms and held actions, so give each a state_dir of its own"
        )
        self._watching: asyncio.Task[None] | None = None

    def start(self) -> None:
        """Once the gateway's own socket is open."""
        self._watching = asyncio.create_task(self._watch())

    async def close(self) -> None:
        """Stop looking."""
        if self._watching:
            self._watching.cancel()
            await asyncio.gather(self._watching, return_exceptions=True)

    async def _watch(self) -> None:
        while True:
            if not await asyncio.to_thread(self._local_socket.others):
                self._problems.pop(PROBLEM, None)
            elif PROBLEM not in self._problems:
                self._problems[PROBLEM] = self._warning
                log.warning("%s", self._warning)
            await asyncio.sleep(CHECK_INTERVAL_S)
