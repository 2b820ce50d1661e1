"""The real driver on a simulated bus at the real baud rate."""

import contextlib

from tests.support.rig import Rig
from tests.support.virtual_time import until
from translator.protocols.empower import PROTOCOL
from translator.protocols.empower.simulator import EmpowerSimulator, SimulatorOptions


def bus(*, echo=False, **options):
    simulator = EmpowerSimulator(SimulatorOptions(**options))
    return Rig(PROTOCOL, simulator, link="/dev/ttyUSB0", baud=115200, echo=echo)


@contextlib.asynccontextmanager
async def one_module(**options):
    """Gives the rig, with `state` and `module`, once the module at address 0 is online."""
    async with bus(**options) as rig:
        rig.state, rig.module = rig.add(), rig.cable.simulator.modules[0]
        await until(lambda: rig.state.online)
        yield rig


def request_in(data):
    """Sent bytes without the preamble."""
    return data.lstrip(b"\xff\xfe")


def requests(rig):
    return [request_in(data) for data in rig.cable.sent]


def commands(rig):
    return [(frame.command, frame.data) for frame in rig.cable.simulator.commands]


def watch(rig, field):
    """Each value that the field of `rig.state` takes from now on."""
    seen = []
    rig.gateway.store.on_change.append(
        lambda state, names: state is rig.state and field in names and seen.append(state.get(field))
    )
    return seen


def first_reply_to(command, harm):
    """For `cable.to_host`: harms the first frame of this command, and no other."""
    pending = [harm]

    def carry(data):
        if pending and data[4:5] == bytes([command]):
            return pending.pop()(data)
        return [(0, data)]

    return carry
