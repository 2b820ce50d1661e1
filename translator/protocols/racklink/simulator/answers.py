"""How a simulated PDU answers the Gets and Sets of a client that is logged in."""

import re

from translator.protocols.racklink.codec import Command, Frame, Nack, Sub, Switch
from translator.protocols.racklink.simulator.pdu import SimulatedPdu

_SWITCHES = (Command.OUTLET, Command.CONTACT)
_NAMES = (Command.OUTLET_NAME, Command.CONTACT_NAME)
_COUNTS = (Command.OUTLET_COUNT, Command.CONTACT_COUNT)
_BASIC = (*_SWITCHES, *_NAMES, *_COUNTS, Command.SEQUENCE)
_KNOWN = frozenset(Command)
_THRESHOLDS: dict[int, tuple[bytes, int, int]] = {
    Command.LOW_VOLTAGE: (rb"\d{3}", 105, 110),
    Command.HIGH_VOLTAGE: (rb"\d{3}", 123, 128),
    Command.LOW_CURRENT: (rb"\d\d\.\d", 0, 15),
    Command.HIGH_CURRENT: (rb"\d\d\.\d", 0, 15),
    Command.LOW_TEMPERATURE: (rb"\d{3}", 0, 250),
    Command.HIGH_TEMPERATURE: (rb"\d{3}", 0, 250),
}
_AT_230V: dict[int, tuple[bytes, int, int]] = {
    Command.LOW_VOLTAGE: (rb"\d{3}", 180, 220),
    Command.HIGH_VOLTAGE: (rb"\d{3}", 235, 265),
    Command.LOW_CURRENT: (rb"\d\d\.\d", 0, 32),
    Command.HIGH_CURRENT: (rb"\d\d\.\d", 0, 32),
}


class Rejection(Exception):
    """The request is answered with this NACK."""

    def __init__(self, code: Nack) -> None:
        self.code = code


def require(condition: object, code: Nack = Nack.DATA_VALUE) -> None:
    """Reject the request unless the condition holds."""
    if not condition:
        raise Rejection(code)


def answer(pdu: SimulatedPdu, request: Frame) -> list[Frame]:
    """Carry out a request, and give its replies."""
    command, data, options = request.command, request.data, pdu.options
    require(command in (_BASIC if options.model == "select" else _KNOWN), Nack.COMMAND)
    require(request.sub in (Sub.GET, Sub.SET), Nack.SUBCOMMAND)
    if request.sub == Sub.GET:
        require(command not in options.set_only, Nack.SUBCOMMAND)
        require(not (pdu.epo and command in options.epo_denies), Nack.EPO)
        if command == Command.SEQUENCE and options.lax_sequence:
            pdu.start_sequence(up=False, delay=0)
    if (command, request.sub) == (Command.LOG_ENTRY, Sub.GET):
        return [Frame(command, Sub.RESPONSE, entry) for entry in _log_entries(pdu, data)]
    reply = _get(pdu, command, data) if request.sub == Sub.GET else _set(pdu, command, data)
    if request.sub == Sub.GET and command in options.garbles:
        reply = reply[:-1] + b"-"
    as_rev_g_prints_it = command == Command.SEQUENCE and not pdu.is_2011
    return [Frame(command, Sub.SET if as_rev_g_prints_it else Sub.RESPONSE, reply)]


def _number(pdu: SimulatedPdu, command: int, data: bytes, sizes: range) -> int:
    require(len(data) in sizes, Nack.DATA_COUNT)
    require(data[0] in pdu.relays(command))
    return data[0]


def _get(pdu: SimulatedPdu, command: int, data: bytes) -> bytes:
    if command in (*_SWITCHES, *_NAMES, Command.ENERGY_STATE):
        number = _number(pdu, command, data, range(1, 2))
        if command in _SWITCHES:
            return pdu.relay_data(command, number)
        is_name = command in _NAMES
        return data + (pdu.relays(command)[number].name if is_name else pdu.energy_state(number))
    # Other clients pad the Gets of sensors with a zero.
    is_sensor = Command.ENERGY <= command <= Command.OCCUPANCY
    require(not data or (is_sensor and data == b"\0"), Nack.DATA_COUNT)
    if command in _COUNTS:
        slots = 16 if command == Command.OUTLET_COUNT and not pdu.is_2011 else 8
        letters = (b"C" if relay.controllable else b"N" for relay in pdu.relays(command).values())
        return b"".join(letters).ljust(slots, b"X")
    occupancy = pdu.stored[Command.OCCUPANCY] if pdu.is_2011 else b""
    answers = {
        **pdu.stored,
        **pdu.sensors(),
        Command.SEQUENCE: pdu.sequence,
        Command.EPO: bytes([pdu.epo]),
        Command.ENERGY_STATES: occupancy + b"".join(pdu.energy_states()),
        Command.LOG_COUNT: b"%04d" % len(pdu.log),
    }
    require(command in answers, Nack.SUBCOMMAND)
    return answers[command]


def _set(pdu: SimulatedPdu, command: int, data: bytes) -> bytes:
    if command in _SWITCHES:
        return _switch(pdu, command, data)
    if command == Command.SEQUENCE:
        require(len(data) == 5, Nack.DATA_COUNT)
        require(re.fullmatch(rb"[\x01\x03]0\d{3}", data))
        require(pdu.options.model != "premium_plus" or data[1:] == b"0000")
        require(not pdu.epo, Nack.EPO)
        pdu.start_sequence(up=data[0] == 1, delay=int(data[1:]))
        return pdu.sequence
    if command in _NAMES:
        pdu.relays(command)[_number(pdu, command, data, range(2, 52))].name = data[1:]
    elif command == Command.ENERGY_STATE:
        number = _number(pdu, command, data, range(2, 3))
        require(data[1:] in b"DSIO0U")
        pdu.outlets[number].energy_state = data[1:]
    elif command == Command.EPO:
        require(data in (b"\x00", b"\x01"))
        pdu.set_epo(data == b"\x01")
    elif command == Command.CLEAR_LOG:
        require(not data, Nack.DATA_COUNT)
        pdu.log.clear()
    elif command == Command.OCCUPANCY:
        require(data in (b"U", b"O"))
        pdu.stored[command] = data
    else:
        require(command in _THRESHOLDS, Nack.SUBCOMMAND)
        form, lowest, highest = (_THRESHOLDS | (_AT_230V if pdu.is_230v else {}))[command]
        require(re.fullmatch(form, data) and lowest <= float(data) <= highest)
        pdu.stored[command] = data
    return data


def _switch(pdu: SimulatedPdu, command: int, data: bytes) -> bytes:
    number = _number(pdu, command, data, range(6, 7))
    require(data[1] <= Switch.CYCLE and data[2:].isdigit() and int(data[2:]) <= 3600)
    require(not pdu.epo, Nack.EPO)
    if not pdu.relays(command)[number].controllable:
        return bytes([number, Switch.NOT_CONTROLLABLE]) + b"0000"
    if data[1] == Switch.CYCLE:
        pdu.cycle(number, int(data[2:]), command)
        return pdu.relay_data(command, number)
    pdu.switch(number, data[1] == Switch.ON, command)
    return data


def _log_entries(pdu: SimulatedPdu, data: bytes) -> list[bytes]:
    require(len(data) == 7, Nack.DATA_COUNT)
    require(re.fullmatch(rb"\d{4}\|\d\d", data) and 1 <= int(data[:4]) <= len(pdu.log))
    first, log = int(data[:4]), list(pdu.log)[:: -1 if pdu.options.newest_first else 1]
    entries = log[first - 1 :][: int(data[5:])]
    return [
        b"%02d|%02d|%04d|" % (index + 1, len(entries), first + index) + entry
        for index, entry in enumerate(entries)
    ]
