"""The driver for one module."""

import math
from collections.abc import Iterable
from functools import partial
from typing import Annotated, cast

import pydantic

from translator.core.errors import BadReply, NoReply, Refused, Unsupported
from translator.core.fields import Field, Value
from translator.core.gate import Cut, Reason, WriteError
from translator.core.schema import Settings
from translator.protocols.base.command import Command, in_steps
from translator.protocols.base.driver import PolledDriver
from translator.protocols.base.polling import PollGroup, Values
from translator.protocols.driver import DriverContext
from translator.protocols.empower.client import EmpowerClient, check_accepted
from translator.protocols.empower.codec import Code, Frame
from translator.protocols.empower.replies import (
    ALARMS,
    ATTENUATION,
    CURRENT,
    IDENTITY,
    LOG,
    REPLIES,
    RF_POWER,
    STATUS,
    Reply,
)

PERIODS_S = {LOG: 10.0, IDENTITY: 60.0}
STORE_TIMEOUT_S = 6.0
MAX_RESPONSE_S = 2.2
"""The document allows a module 2 s."""
DEAF_AFTER_RESET_S = 5.1
_COMMANDS: dict[str, tuple[Code, tuple[Reply, ...]]] = {
    "bias": (Code.ENABLE, (ALARMS, CURRENT, *RF_POWER, LOG)),
    "attenuation": (Code.SET_ATTENUATION, (ATTENUATION, CURRENT, *RF_POWER, LOG)),
    "alarm.clear": (Code.CLEAR_ALARMS, (ALARMS, LOG)),
    "emergency_override": (Code.EMERGENCY_OVERRIDE, (ALARMS, LOG)),
    "power_up_bias": (Code.SET_POWER_UP, ()),
    "reset": (Code.SOFT_RESET, (*STATUS, *RF_POWER, LOG)),
    "set_address": (Code.SET_ADDRESS, REPLIES),
}
"""Each field that can be written, its command, and the replies that this changes."""


class Options(Settings):
    """The device keys of this protocol."""

    master: Annotated[int, pydantic.Field(ge=0, le=31)] = 0
    """The gateway's own address in each frame."""
    slow_replies: bool = False
    """Wait the whole `timeout` for each read, also on a shared bus."""


class EmpowerDriver(PolledDriver[Frame]):
    """The driver for one module. Each read command is a poll group."""

    client: EmpowerClient

    def __init__(self, context: DriverContext) -> None:
        settings, options = context.settings, cast(Options, context.settings.options)
        client = EmpowerClient.of(context, master=options.master, address=settings.address or 0)
        if options.slow_replies:
            client.bus_timeout = math.inf
        super().__init__(context, client)
        self._groups = [
            PollGroup(
                name=Code.words(reply.code).replace("get", "the", 1),
                read=partial(self._get, reply),
                fields=reply.fields,
                period=max(settings.poll, PERIODS_S.get(reply, 0)),
                urgent=reply not in (*PERIODS_S, *RF_POWER),
                optional=reply in RF_POWER,
                identity=reply is IDENTITY,
            )
            for reply in REPLIES
        ]

    async def survey(self) -> Iterable[PollGroup]:
        return self._groups

    def cuts(self, field: Field, value: Value) -> Cut:
        if field.name in ("reset", "set_address"):
            return Cut.LINK
        return Cut.LOAD if field.name == "bias" and not value else Cut.NOTHING

    def command_for(self, field: Field, value: Value) -> Command[Frame]:
        (code, changes), data = _COMMANDS[field.name], b""
        if code is Code.ENABLE and not value:
            code = Code.DISABLE
        elif code is Code.SET_ATTENUATION:
            data = bytes(divmod(in_steps(value, 1), 10))
        moves, stores = code is Code.SET_ADDRESS, code in (Code.SET_ADDRESS, Code.SET_POWER_UP)
        if stores:
            data = in_steps(value).to_bytes(2)
        return Command(
            request=self.client.request(code, data, timeout=STORE_TIMEOUT_S if stores else None),
            check=check_accepted,
            changes=[name for reply in changes for name in reply.fields],
            read_back=self.cuts(field, value) is not Cut.LINK,
            before=partial(self._check_vacant, int(value)) if moves else None,
            after=partial(self._after, code, int(value)),
            slow=stores,
        )

    async def _get(self, reply: Reply) -> Values:
        try:
            return reply.values(await self.client.get(reply.code))
        except Refused as error:
            # How a module without RF detectors answers is not documented.
            raise (Unsupported(str(error)) if reply in RF_POWER else error) from None

    async def _check_vacant(self, address: int) -> None:
        """Two modules at one address cannot be told apart again without unplugging one."""
        client = self.client
        if address == client.address:
            return
        taken = WriteError(Reason.WRONG_VALUE, f"another module has address {address}")
        if any(n.address == address and n.state and n.state.online for n in client.neighbours):
            raise taken
        for timeout in (None, MAX_RESPONSE_S):
            try:
                await client.transact(client.request(Code.GET_STATUS, to=address, timeout=timeout))
            except NoReply:
                continue
            except BadReply:
                pass
            raise taken

    def _after(self, code: Code, value: int, is_done: bool) -> None:
        if code is Code.SOFT_RESET:
            self.client.pause(DEAF_AFTER_RESET_S)
        elif code is Code.SET_ADDRESS and is_done and value != self.client.address:
            self.state.event(f"the module now has address {value}: change it in the site file")
