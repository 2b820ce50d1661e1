"""How a serial line frames its bytes, and the levels of its control lines."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

Parity = Literal["none", "even", "odd"]


@dataclass(frozen=True, kw_only=True)
class LineSettings:
    """All of a serial port's settings but its speed. The default is 8N1."""

    parity: Parity = "none"
    data_bits: int = 8
    stop_bits: int = 1
    dtr: bool | None = None
    """None leaves the line as opening the port does, which is on."""
    rts: bool | None = None

    @cached_property
    def bits_per_byte(self) -> int:
        """With the start, parity and stop bits."""
        return 1 + self.data_bits + (self.parity != "none") + self.stop_bits

    def __str__(self) -> str:
        return f"{self.data_bits}{self.parity[0].upper()}{self.stop_bits}"
