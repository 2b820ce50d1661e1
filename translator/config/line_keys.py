"""The keys that set a serial line, for every entry of a site file that names a port."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from translator.config.scalars import AnyCase
from translator.core.schema import Settings
from translator.links.line import LineSettings, Parity

_SYNONYMS = {"n": "none", "e": "even", "o": "odd"}
_LEVELS = {"true": "on", "high": "on", "false": "off", "low": "off"}


def _spelled(synonyms: dict[str, str]) -> BeforeValidator:
    return BeforeValidator(lambda word: synonyms.get(word, word) if isinstance(word, str) else word)


Level = Annotated[Literal["on", "off"], _spelled(_LEVELS), AnyCase]


class LineKeys(Settings):
    """A serial line's framing and control lines."""

    parity: Annotated[Parity, _spelled(_SYNONYMS), AnyCase] = "none"
    data_bits: Annotated[int, Field(ge=7, le=8)] = 8
    stop_bits: Annotated[int, Field(ge=1, le=2)] = 1
    dtr: Level | None = None
    """Hold DTR at this level, for a port that draws its power from it. Default: on."""
    rts: Level | None = None
    """Hold RTS at this level. Default: on."""

    @property
    def line(self) -> LineSettings:
        """The settings that these keys give."""
        return LineSettings(
            parity=self.parity,
            data_bits=self.data_bits,
            stop_bits=self.stop_bits,
            dtr=None if self.dtr is None else self.dtr == "on",
            rts=None if self.rts is None else self.rts == "on",
        )
