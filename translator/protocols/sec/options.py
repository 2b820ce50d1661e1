"""The device keys of this protocol."""

from typing import Annotated, Literal

from pydantic import BeforeValidator

from translator.core.schema import Settings


def _as_revision(written: object) -> str:
    text = str(written).strip()
    return "3.0" if text == "3" else text


Revision = Annotated[Literal["3.0", "2.6"], BeforeValidator(_as_revision)]


class Options(Settings):
    """The keys that an SEC device may have."""

    revision: Revision = "3.0"
    """The protocol's revision: frames of 3.0 start with `>`, those of 2.6 with `^`."""
    group_reads: bool = True
    """False reads each XID by itself, for a unit of 3.0 that orders its groups differently."""
