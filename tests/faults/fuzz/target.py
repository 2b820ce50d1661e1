"""What a fuzz target is, and the mutations that need no fuzzer."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

_TOKEN = re.compile(rb"[\w.<>*-]+|.", re.DOTALL)
AWKWARD = [
    *b"0 -1 -0 +-1 255 256 65535 65536 4294967296 1e999 1e-320 nan .inf 0x10 1_0 1..0".split(),
    *b". - ~ null [] {} [[1]] *a &a <n> ?? %s {0} \\ \" ' , | ( ) ^ > ! na".split(),
    *(text.encode() for text in ("²", "٣", "\u2028", "\0", "\r", "\n", " ", "")),
    b"9" * 400,
    b"9" * 5000,
    b"\xff",
]


@dataclass(frozen=True, kw_only=True)
class Target:
    run: Callable[[bytes], None]
    """Raises on a finding."""
    seeds: Sequence[bytes]
    longest: int = 600
    quick_runs: int = 1500


def mutate(data, others, chance):
    """Change a bit, or change, drop or repeat whole words."""
    for _ in range(chance.choice([1, 1, 2, 3])):
        tokens = _TOKEN.findall(data) or [b""]
        words = [at for at, token in enumerate(tokens) if token[:1].isalnum()]
        at = chance.choice(words) if words and chance.random() < 0.7 else None
        at = chance.randrange(len(tokens)) if at is None else at
        match chance.randrange(5):
            case 0:
                word = bytearray(tokens[at] or b"\0")
                word[chance.randrange(len(word))] ^= 1 << chance.randrange(8)
                tokens[at] = bytes(word)
            case 1:
                tokens[at] = chance.choice(AWKWARD)
            case 2:
                tokens[at] = chance.choice(_TOKEN.findall(chance.choice(others)) or [b""])
            case 3:
                parts = tokens[at].split(b".")
                parts[chance.randrange(len(parts))] = chance.choice(AWKWARD)
                tokens[at] = b".".join(parts)
            case _:
                run = slice(at, at + chance.randint(1, 8))
                tokens[run] = tokens[run] * chance.choice([0, 2])
        data = b"".join(tokens)
    return data
