"""A corrected write can pass its field's range. It must then be sent whole, or not at all."""

import asyncio

import pytest

from tests.devices.remake import UNITS
from tests.support.rig import Rig
from tests.support.virtual_time import until
from translator.core.corrections import Correction
from translator.core.errors import Refused
from translator.core.gate import WriteError
from translator.core.writes.corrected import CorrectedCommands
from translator.protocols.registry import PROTOCOLS


@pytest.mark.parametrize("unit", ["sec", "sec-2.6", "racklink", "empower"])
async def test_a_number_beyond_the_range_is_sent_whole_or_not_at_all(unit):
    name, options, keys = UNITS[unit]
    protocol = PROTOCOLS[name]
    settings = {f.family: f for f in protocol.fields if f.writable and f.range and not f.action}
    assert settings
    own_keys = {key: keys[key] for key in protocol.options.model_fields.keys() & keys.keys()}
    async with Rig(protocol, protocol.simulator(protocol.simulator_options(**options))) as rig:
        state = rig.add(password=keys.get("password"), options=own_keys)
        commands = CorrectedCommands(rig.drivers["dev"], state.corrector)
        await until(lambda: state.online, 60, 0.1)
        for field in settings.values():
            for scale in (0.5, 0.1, 0.001):
                state.use_corrections({field.name: Correction(scale=scale)})
                await asyncio.sleep(0.1)
                try:
                    commands.check_write(field, true := int(field.range[1]))
                    await commands.write(field, true)
                except (WriteError, Refused):
                    continue
                assert state.get(field.name) == pytest.approx(true, abs=0.5), (field.name, scale)
