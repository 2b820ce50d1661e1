"""A RackLink's own keys in the site file."""

from typing import Annotated, Literal

from pydantic import ValidationInfo, field_validator

from translator.config.scalars import AnyCase
from translator.core.schema import Settings


class Options(Settings):
    connection: Annotated[Literal["persistent", "per-poll"], AnyCase] = "persistent"
    """`per-poll` connects, polls and closes, for a PDU shared with another controller."""

    @field_validator("connection")
    @classmethod
    def _only_over_tcp(cls, connection: str, info: ValidationInfo) -> str:
        link = (info.context or {}).get("link")
        if connection == "per-poll" and link is not None and link.scheme != "tcp":
            raise ValueError(
                "per-poll is for tcp:// links: on a serial line the PDU would log lost pings"
            )
        return connection
