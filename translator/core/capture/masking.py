"""Takes the secrets out of recorded bytes.

Each direction is searched as one stream, so it does not matter where the reads were split. The
protocol finds its login frames, and gives sound frames with a stand-in, so that they replay. That
misses an echo that was damaged or cut, so pieces of each secret are starred too: short pieces in
the answer to a login, and long ones anywhere. Short ones are not starred elsewhere, as a password
of `0000` would spoil the readings, and show itself by where the stars are.
"""

import json
import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate

from translator.core.capture.recorder import Event, What
from translator.core.capture.rules import CaptureRules

MIN_TELLING_BYTES = 6
"""A shorter secret, or one of few different characters, may well turn up by chance."""
LONG_PIECE_BYTES = 8

_SENT, _RECEIVED = (What.REQUEST, What.TOLD), (What.RECEIVED, What.DATAGRAM)
_SEVEN_BITS = bytes(byte & 0x7F for byte in range(256))
"""Under the wrong parity, an echo has its top bits changed."""


@dataclass(frozen=True)
class Masker:
    """Masks one device's secrets."""

    secrets: Collection[str] = field(default=(), repr=False)
    rules: CaptureRules = field(default_factory=CaptureRules)

    def events(self, events: Sequence[Event]) -> list[Event]:
        """The same events, without secrets. Some may be left with no bytes."""
        masked = list(events)
        forms = {form for secret in self.secrets if secret for form in _forms(secret)}
        in_login = self._in_login(events, forms)
        for direction in (_SENT, _RECEIVED):
            places = [at for at, event in enumerate(events) if event.what in direction]
            stream = b"".join(events[at].data for at in places)
            starts = [0, *accumulate(len(events[at].data) for at in places)]
            plain, result = stream.translate(_SEVEN_BITS), bytearray(stream)
            for form in forms:
                for start, end in self._pieces(form, plain, places, starts, in_login, direction):
                    result[start:end] = b"*" * (end - start)
            logins = list(self.rules.logins(stream))[::-1]
            done = 0
            for at, end in zip(places, starts[1:], strict=True):
                data = b""
                while logins and logins[-1].start < end:
                    login = logins.pop()
                    data += result[done : login.start] + login.masked
                    done = login.end
                masked[at] = events[at]._replace(data=bytes(data + result[done:end]))
                done = max(done, end)
        return masked

    def text(self, text: str) -> str:
        """A message, without any secret that it might quote."""
        for secret in self.secrets:
            if _is_telling(secret.encode()):
                text = text.replace(secret, "***")
        return text

    def _in_login(self, events: Sequence[Event], forms: Collection[bytes]) -> list[bool]:
        """For each event, whether the latest request held a secret."""
        result, is_login = [], False
        for event in events:
            if event.what in _SENT:
                if self.rules.knows_logins:
                    has_secret = any(True for _ in self.rules.logins(event.data))
                else:
                    has_secret = any(form in event.data.translate(_SEVEN_BITS) for form in forms)
                is_login = has_secret or (is_login and event.what is What.TOLD)
            result.append(is_login)
        return result

    def _pieces(
        self,
        form: bytes,
        stream: bytes,
        places: Sequence[int],
        starts: Sequence[int],
        in_login: Sequence[bool],
        direction: Collection[What],
    ) -> Iterator[tuple[int, int]]:
        if _is_telling(form):
            yield from _find(form, LONG_PIECE_BYTES, stream, 0, len(stream))
        # Replies outside login frames are binary where the protocol knows its logins.
        short = len(form) if direction is _SENT else 2 if self.rules.knows_logins else 4
        runs: list[tuple[int, int, bool]] = []
        for number, at in enumerate(places):
            is_same_run = number and at == places[number - 1] + 1 and direction is _RECEIVED
            start = runs.pop()[0] if is_same_run else starts[number]
            runs.append((start, starts[number + 1], in_login[at]))
        for start, end, is_login in runs:
            if is_login:
                yield from _find(form, short, stream, start, end)
            if direction is _SENT:
                continue
            # An echo that the next request, or either end of the capture, has cut in two.
            for size in range(1, min(len(form), end - start + 1)):
                if is_login and stream.endswith(form[:size], start, end):
                    yield end - size, end
                if size > 1 and stream.startswith(form[-size:], start, end):
                    yield start, start + size


def _forms(secret: str) -> Iterator[bytes]:
    """The ways in which a framing may write a secret."""
    raw = secret.encode()
    texts = [json.dumps(secret)[1:-1], secret.replace('"', '""')]
    if _is_telling(raw):
        texts += [raw.hex(), raw.hex().upper()]
    for form in (raw, secret.encode("latin-1", "replace"), *(text.encode() for text in texts)):
        yield form.translate(_SEVEN_BITS)


def _is_telling(secret: bytes) -> bool:
    return len(secret) >= MIN_TELLING_BYTES and len(set(secret)) > 3


def _find(form: bytes, size: int, stream: bytes, start: int, end: int) -> Iterator[tuple[int, int]]:
    """Where the stream has `size` bytes of the secret in a row, or all of a shorter one."""
    size = min(size, len(form))
    pieces = {form[at : at + size] for at in range(len(form) - size + 1)}
    pattern = re.compile(b"(?=%s)" % b"|".join(map(re.escape, sorted(pieces))))
    for match in pattern.finditer(stream, start, end):
        yield match.start(), match.start() + size
