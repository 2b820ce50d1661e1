"""The driver for an SNMP device whose mapping declares its fields."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import cast

from translator.codecs.snmp import ber
from translator.codecs.snmp.pdu import REPORT, SET, V1, Status
from translator.core.clock import now
from translator.core.conversion import Oid
from translator.core.errors import BadReply, NotSent, Refused
from translator.core.fields import Kind
from translator.core.sources import Raw, SnmpSource
from translator.protocols.base.blocks import Block, BlockDriver, Item, Missing, SourceValue
from translator.protocols.base.command import Command
from translator.protocols.base.polling import PollGroup
from translator.protocols.driver import DriverContext
from translator.protocols.snmp.client import SnmpClient, status_words
from translator.protocols.snmp.codec import Pdu, Varbind
from translator.protocols.snmp.options import Options
from translator.protocols.snmp.values import NO_SUCH, as_number, varbind_for

OTHER_NAME_PERIOD_S = 300.0
"""Between looks for a missing object under its name with `.0` added."""


class SnmpDriver(BlockDriver[Pdu, SnmpSource]):
    """Objects that are read equally often are a block."""

    client: SnmpClient

    def __init__(self, context: DriverContext, polled: Iterable[SnmpSource]) -> None:
        self._options = cast(Options, context.settings.options)
        super().__init__(context, SnmpClient.of(context, options=self._options), polled)
        self.channel.trace = None  # the client records messages without their secrets
        self.names = {item.location: ber.name_of(item.location) for item in self.items}
        """For each declared OID, the name that the device has it under."""
        self._look_at: dict[Oid, float] = {}

    async def survey(self) -> Iterable[PollGroup]:
        self._look_at.clear()
        return await super().survey()

    def location_of(self, source: SnmpSource) -> Oid:
        return source.oid or ()

    def fits(self, block: Sequence[Item[SnmpSource]], item: Item[SnmpSource]) -> bool:
        return len(block) < self._options.max_oids

    async def read_block(self, block: Block[SnmpSource]) -> list[SourceValue[SnmpSource]]:
        async with self.client.turn():
            raws = await self.client.get([self.names[item.location] for item in block])
            found = dict(zip(block, raws, strict=True))
            if sought := [item for item, raw in found.items() if self._may_be_elsewhere(item, raw)]:
                found.update(await self._look_elsewhere(sought))
        return [reading(source, raw) for item, raw in found.items() for source in item.sources]

    def command_with(self, source: SnmpSource, raw: Raw) -> Command[Pdu]:
        assert source.oid and source.type
        bound = varbind_for(self.names.get(source.oid) or ber.name_of(source.oid), source.type, raw)
        sources = cast(Sequence[SnmpSource], self.settings.sources)
        return Command(
            request=self.client.request(SET, [bound]),
            check=partial(self._check_set, bound),
            changes=[each.field for each in sources if each.oid == source.oid and each.readable],
        )

    def _may_be_elsewhere(self, item: Item[SnmpSource], raw: Raw | Missing) -> bool:
        is_absent = isinstance(raw, Missing) and raw.cause == NO_SUCH.cause
        return is_absent and item.location[-1] != 0 and now() >= self._look_at.get(item.location, 0)

    async def _look_elsewhere(
        self, items: Sequence[Item[SnmpSource]]
    ) -> dict[Item[SnmpSource], Raw | Missing]:
        """Some devices end each row of a table in `.0`, as if it were a scalar."""
        others = [
            own if self.names[item.location] == own + b"\0" else own + b"\0"
            for item in items
            for own in [ber.name_of(item.location)]
        ]
        found: dict[Item[SnmpSource], Raw | Missing] = {}
        for item, name, raw in zip(items, others, await self.client.get(others), strict=True):
            self._look_at[item.location] = now() + OTHER_NAME_PERIOD_S
            if not isinstance(raw, Missing):
                self.names[item.location], found[item] = name, raw
        return found

    def _check_set(self, written: Varbind, reply: Pdu) -> None:
        if reply.kind == REPORT:
            raise NotSent("the device did not accept the SNMPv3 message")
        if reply.status:
            # v1 has only genErr for a SET that failed halfway.
            is_v1 = self.client.security.version == V1
            is_open = reply.status == (Status.GEN_ERR if is_v1 else Status.UNDO_FAILED)
            advice = ": check that the community or user may write" if _is_denied(reply) else ""
            text = f"the device answers {status_words(reply.status)}{advice}"
            raise BadReply(text) if is_open else Refused(text)
        if [bound.name for bound in reply.varbinds] != [written.name]:
            raise BadReply(f"the device confirms something else than was written ({reply})")


def reading(source: SnmpSource, raw: Raw | Missing) -> SourceValue[SnmpSource]:
    """The source with its raw value, as a number if that is what it needs."""
    if isinstance(raw, str) and source.kind is not Kind.TEXT and raw not in source.unknown:
        return source, as_number(raw)
    return source, raw


def _is_denied(reply: Pdu) -> bool:
    return reply.status in (Status.NO_SUCH_NAME, Status.NO_ACCESS, Status.AUTHORIZATION_ERROR)
