"""GET, GETNEXT and GETBULK (RFC 3416), and their v1 forms (RFC 3584), for both read paths."""

from collections.abc import Iterator, Sequence
from typing import Any

from translator.snmp import ber
from translator.snmp.messages import GET, GET_BULK, V1, Answer, Status
from translator.snmp.tree import View

MAX_BULK_BYTES = 16384
"""Bytes of varbinds, which bounds what one small request can cost and draw."""
_USUAL_REPETITIONS = 128


def read(
    view: View[Any],
    version: int,
    kind: int,
    names: Sequence[bytes],
    non_repeaters: int,
    repetitions: int,
    room: int,
) -> Answer:
    """Answer a read. `room` is the most bytes of varbinds."""
    if kind == GET_BULK:
        return _bulk(
            view,
            names,
            non_repeaters,
            repetitions,
            room if room < MAX_BULK_BYTES else MAX_BULK_BYTES,
        )
    if version == V1:
        return _read_v1(view, kind, names, room)
    if kind == GET:
        varbinds = view.get(names[0]) if len(names) == 1 else b"".join(map(view.get, names))
    else:
        varbinds = b"".join([next(_endless(view, name)) for name in names])
    return (0, 0, varbinds) if len(varbinds) <= room else (Status.TOO_BIG, 0, b"")


def _unanswered(names: Sequence[bytes]) -> bytes:
    """The request's own varbinds, for an error."""
    return b"".join([ber.varbind(name, ber.NULL) for name in names])


def _read_v1(view: View[Any], kind: int, names: Sequence[bytes], room: int) -> Answer:
    found = []
    for index, name in enumerate(names, 1):
        bound = next(
            filter(ber.fits_v1, [view.get(name)] if kind == GET else view.after(name)), b""
        )
        if not bound:
            return Status.NO_SUCH_NAME, index, _unanswered(names)
        found.append(bound)
    varbinds = b"".join(found)
    return (0, 0, varbinds) if len(varbinds) <= room else (Status.TOO_BIG, 0, _unanswered(names))


def _endless(view: View[Any], name: bytes) -> Iterator[bytes]:
    bound = b""
    for bound in view.after(name):
        yield bound
    end = _end_after(bound, name)
    while True:
        yield end


def _end_after(last: bytes, asked: bytes) -> bytes:
    return ber.varbind(ber.split(last)[0] if last else asked, ber.END_OF_MIB_VIEW)


def _bulk(
    view: View[Any], names: Sequence[bytes], non_repeaters: int, repetitions: int, room: int
) -> Answer:
    if len(names) == 1 and not non_repeaters and repetitions <= _USUAL_REPETITIONS:
        # A walk's usual request, taken in one piece.
        found = view.first_after(names[0], repetitions)
        if len(found) < repetitions:
            found.append(_end_after(found[-1] if found else b"", names[0]))
        if len(varbinds := b"".join(found)) <= room:
            return 0, 0, varbinds
    found = []
    for bound in _bulk_varbinds(view, names, non_repeaters, repetitions):
        room -= len(bound)
        if room < 0:
            # An empty answer would have a walking client ask the same again for ever.
            return (0 if found else Status.TOO_BIG), 0, b"".join(found)
        found.append(bound)
    return 0, 0, b"".join(found)


def _bulk_varbinds(
    view: View[Any], names: Sequence[bytes], non_repeaters: int, repetitions: int
) -> Iterator[bytes]:
    for name in names[:non_repeaters]:
        yield next(_endless(view, name))
    walks = [_endless(view, name) for name in names[non_repeaters:]]
    for _ in range(repetitions):
        ended = True
        for walk in walks:
            bound = next(walk)
            ended = ended and ber.split(bound)[1] == ber.END_OF_MIB_VIEW
            yield bound
        if ended:
            return
