"""Sends acknowledgements, in segments where they are too long for one APDU."""

import asyncio
from dataclasses import dataclass
from typing import NamedTuple

from translator.bacnet import apdus, limits
from translator.bacnet.apdus import Apdu
from translator.bacnet.network import Network, Peer


class Transaction(NamedTuple):
    """What tells one confirmed request from another."""

    peer: Peer
    mac: bytes
    """Of our device."""
    invoke_id: int


@dataclass
class _Transfer:
    segments: list[bytes]
    acknowledged: int = 0
    """How many the client has."""
    sent: int = 0
    window: int = 1
    retries: int = 0
    timer: asyncio.TimerHandle | None = None


class Segmenter:
    """The segmented replies that are under way. Each is one snapshot."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self._transfers: dict[Transaction, _Transfer] = {}

    def acknowledge(self, transaction: Transaction, request: Apdu, data: bytes) -> bytes | None:
        """The APDU that answers the request, or None if segments are now being sent."""
        size, most = apdus.room_of(request)
        if len(data) + apdus.ACK_HEADER_BYTES <= size:
            return apdus.complex_ack(request, data)
        step = size - apdus.SEGMENT_HEADER_BYTES
        if len(data) > most * step:
            return apdus.abort(
                request, "bufferOverflow" if most > 1 else "segmentationNotSupported"
            )
        if len(self._transfers) >= limits.MAX_TRANSFERS:
            return apdus.abort(request, "outOfResources")
        self._transfers[transaction] = _Transfer(
            [
                apdus.complex_ack(request, data[at : at + step], number, at + step < len(data))
                for number, at in enumerate(range(0, len(data), step))
            ]
        )
        self._send_window(transaction)
        return None

    def take_ack(self, transaction: Transaction, ack: Apdu) -> None:
        """The client has all segments up to this one."""
        transfer = self._transfers.get(transaction)
        if transfer is None or not transfer.acknowledged <= ack.apduSeq < transfer.sent:
            return
        transfer.acknowledged, transfer.retries = ack.apduSeq + 1, 0
        transfer.window = min(max(ack.apduWin, 1), limits.WINDOW_SEGMENTS)
        if transfer.acknowledged == len(transfer.segments):
            self.end(transaction)
        else:
            self._send_window(transaction)

    def end(self, transaction: Transaction) -> None:
        """Send no more of it, if it is under way."""
        transfer = self._transfers.pop(transaction, None)
        if transfer and transfer.timer:
            transfer.timer.cancel()

    def close(self) -> None:
        for transaction in list(self._transfers):
            self.end(transaction)

    def _send_window(self, transaction: Transaction) -> None:
        transfer = self._transfers[transaction]
        window = transfer.segments[transfer.acknowledged :][: transfer.window]
        transfer.sent = max(transfer.sent, transfer.acknowledged + len(window))
        for segment in window:
            self._network.send(segment, transaction.mac, transaction.peer, expects_reply=True)
        if transfer.timer:
            transfer.timer.cancel()
        loop = asyncio.get_running_loop()
        transfer.timer = loop.call_later(limits.SEGMENT_TIMEOUT_S, self._time_out, transaction)

    def _time_out(self, transaction: Transaction) -> None:
        transfer = self._transfers[transaction]
        transfer.retries += 1
        if transfer.retries > limits.RETRIES:
            self.end(transaction)
        else:
            self._send_window(transaction)
