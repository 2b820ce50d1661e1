"""A simulated RackLink's control port: logins, pings and registrations."""

import asyncio
from collections import deque

from translator.protocols.base.transaction import Damaged
from translator.protocols.racklink.codec import (
    PING,
    PONG,
    Command,
    Decoder,
    Frame,
    Nack,
    Sub,
)
from translator.protocols.racklink.simulator.answers import Rejection, answer, require
from translator.protocols.racklink.simulator.pdu import PING_FAULT, SimulatedPdu, SimulatorOptions
from translator.protocols.simulation import Session, Simulator, Wire

COMMANDS_KEPT = 1000
MISSED_PINGS = 3
_FAULTS = {"checksum": Nack.CHECKSUM, "length": Nack.LENGTH, "escaping": Nack.ESCAPING}
_MASK_SIZES: dict[int, int] = {Command.REGISTER_ALERTS: 2, Command.REGISTER_CHANGES: 6}
# Each bit's place, counted from the lowest of a registration's first byte.
_CHANGE_BITS: dict[int, int] = {
    Command.OUTLET: 0,
    Command.CONTACT: 8,
    Command.SEQUENCE: 10,
    Command.EPO: 11,
    Command.LOW_VOLTAGE: 16,
    Command.HIGH_VOLTAGE: 17,
    Command.HIGH_CURRENT: 19,
    Command.LOW_CURRENT: 20,
    Command.HIGH_TEMPERATURE: 22,
    Command.LOW_TEMPERATURE: 24,
    **{Command.ENERGY + index: 32 + index for index in range(7)},
    Command.POWER_FACTOR: 40,
    Command.THERMAL_LOAD: 41,
}
_ALERT_BITS = {0: 0, 1: 1, 2: 2, 5: 3, 6: 4, 7: 5, 8: 8, 9: 9, 3: 10, 4: 11, 10: 12, 11: 12}


class RackLinkSimulator(Simulator):
    """One PDU, with any number of clients."""

    def __init__(self, options: SimulatorOptions) -> None:
        self.options = options
        self.commands: deque[Frame] = deque(maxlen=COMMANDS_KEPT)
        """Every Set but logins, pings and registrations, carried out or not."""
        self.logins = 0
        """Attempts, accepted or not."""
        self.sets = 0
        self.clients: list[_Client] = []
        self.pdu = SimulatedPdu(options, self.announce)

    def connect(self, wire: Wire) -> Session:
        self.clients.append(_Client(self, wire))
        return self.clients[-1]

    def announce(self, news: Frame) -> None:
        for client in list(self.clients):
            client.tell(news)

    def restart(self) -> None:
        """Power cycle: sessions end, and so do running cycles and sequences."""
        for client in list(self.clients):
            client.drop()
        self.pdu.power_up()

    def close(self) -> None:
        for client in list(self.clients):
            client.close()
        self.pdu.power_down()


class _Client(Session):
    def __init__(self, simulator: RackLinkSimulator, wire: Wire) -> None:
        self._simulator, self._wire = simulator, wire
        self._decoder = Decoder()
        self._pinger: asyncio.TimerHandle | None = None
        self._serving: Frame | None = None
        self._log_out()

    def receive(self, data: bytes) -> None:
        for event in self._decoder.feed(data):
            try:
                if isinstance(event, Damaged):
                    raise Rejection(_FAULTS.get(event.fault, Nack.UNKNOWN))
                self._serving = event
                self._serve(event)
            except Rejection as rejection:
                is_unsupported = rejection.code in (Nack.COMMAND, Nack.SUBCOMMAND)
                if not (is_unsupported and self._simulator.options.ignores_unsupported):
                    self._send(Frame(Command.NACK, Sub.RESPONSE, bytes([rejection.code])))
            finally:
                self._serving = None

    def tell(self, news: Frame) -> None:
        if news.sub == Sub.LOG_ALERT:
            mask, bit = Command.REGISTER_ALERTS, _ALERT_BITS.get(int(news.data.split(b"|")[3]))
        else:
            mask, bit = Command.REGISTER_CHANGES, _CHANGE_BITS.get(news.command)
        is_own_doing = self._serving is not None and self._serving.topic == news.topic
        wanted = int.from_bytes(self._masks[mask], "little")
        # Rev G prints "sequence complete" as a second reply, which needs no registration.
        is_reply = news.sub == Sub.SET and self._ready
        if is_reply or (bit is not None and wanted >> bit & 1 and not is_own_doing):
            self._send(news)

    def drop(self) -> None:
        self._log_out()
        self._wire.hang_up()

    def close(self) -> None:
        self._log_out()
        if self in self._simulator.clients:
            self._simulator.clients.remove(self)

    def _serve(self, request: Frame) -> None:
        simulator, command = self._simulator, request.command
        if (command, request.sub) == (Command.LOGIN, Sub.SET):
            self._log_in(request.data)
            return
        if request == PONG and self._pinger:
            self._ready, self._missed = True, 0
            return
        # Noise that the checksum misses flips a top bit, and makes Clear Log of a login.
        is_login = command == Command.CLEAR_LOG and request.data
        is_housekeeping = is_login or command & 0x7F in (Command.PING, *_MASK_SIZES)
        if request.sub == Sub.SET and not is_housekeeping:
            simulator.sets += 1
            every = simulator.options.damaged_every
            require(not every or simulator.sets % every, Nack.CHECKSUM)
            simulator.commands.append(request)
        require(self._ready, Nack.CREDENTIALS)
        is_select = simulator.options.model == "select"
        if request == PING:
            if not is_select:
                self._send(PONG)
        elif command in _MASK_SIZES and not is_select:
            self._register(request)
        else:
            for reply in answer(simulator.pdu, request):
                self._send(reply)
            if request.sub == Sub.SET and Command.LOW_VOLTAGE <= command < Command.LOG_ENTRY:
                simulator.announce(Frame(command, Sub.STATUS_CHANGE, request.data))

    def _register(self, request: Frame) -> None:
        require(request.sub in (Sub.GET, Sub.SET), Nack.SUBCOMMAND)
        if request.sub == Sub.SET:
            require(len(request.data) == _MASK_SIZES[request.command], Nack.DATA_COUNT)
            self._masks[request.command] = request.data
        self._send(Frame(request.command, Sub.RESPONSE, self._masks[request.command]))

    def _log_in(self, credentials: bytes) -> None:
        options = self._simulator.options
        self._simulator.logins += 1
        self._log_out()
        accepted = credentials == f"{options.username}|{options.password}".encode()
        self._send(Frame(Command.LOGIN, Sub.RESPONSE, bytes([accepted])))
        if accepted:
            self._ping()

    def _log_out(self) -> None:
        if self._pinger:
            self._pinger.cancel()
        self._pinger, self._ready, self._missed = None, False, 0
        self._masks = {command: bytes(size) for command, size in _MASK_SIZES.items()}

    def _ping(self) -> None:
        if self._missed == MISSED_PINGS:
            self.drop()
            self._simulator.pdu.add_log_entry(PING_FAULT)
            return
        self._missed += 1
        loop = asyncio.get_running_loop()
        self._pinger = loop.call_later(self._simulator.options.ping_every, self._ping)
        self._send(PING)

    def _send(self, frame: Frame) -> None:
        self._wire.send(frame.encode())
