"""An entry of `modbus.rtu`: a port on which the gateway is a Modbus RTU slave."""

from os.path import abspath
from pathlib import Path
from typing import Annotated

from pydantic import Field, PlainValidator, WithJsonSchema

from translator.config.line_keys import LineKeys
from translator.config.write_access import ActionsSetting
from translator.core.schema import Duration, ModbusListen, OneOrMore
from translator.links.address import LinkAddress, LinkSettings, parse_link

_Link = Annotated[LinkAddress, PlainValidator(parse_link), WithJsonSchema({"type": "string"})]


class RtuPort(LineKeys):
    """A `link` to a bus, or an address to `listen` on for RTU frames over TCP."""

    link: _Link | None = None
    """A serial port's path, or a device server: tcp:// or rfc2217://HOST:PORT."""
    listen: ModbusListen | None = None
    """Take RTU frames over TCP here. `read_from` and `write_from` apply."""
    baud: Annotated[int, Field(ge=50, le=4_000_000)] = 9600
    rs485: bool = False
    """Switch the adapter's direction, for one that does not do so itself."""
    actions: ActionsSetting | None = None
    """Lets the master on a link write, and says when a write fires an action."""
    units: OneOrMore[Annotated[int, Field(ge=1, le=255)]] | None = None
    """Answer only these units. Default: all that `modbus.listen` serves."""
    reply_within: Duration = 0.8
    """A reply that is not ready by then is dropped. Keep it below the master's timeout."""
    echo: bool | None = None
    """Whether the port hears what it sends. Default: the gateway finds out."""

    def link_settings(self, folder: Path) -> LinkSettings:
        """What opening its `link` takes. A path is relative to the folder."""
        address = self.link
        assert address is not None
        if address.scheme == "serial":
            address = LinkAddress("serial", abspath(folder / address.location))
        return LinkSettings(address, self.baud, self.rs485, self.line)
