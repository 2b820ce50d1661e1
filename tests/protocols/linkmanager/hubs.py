"""What the Link Manager tests share."""

import contextlib

from tests.support.rig import Rig
from tests.support.virtual_time import until
from translator.protocols.linkmanager import PROTOCOL
from translator.protocols.linkmanager.codec import Decoder, Frame
from translator.protocols.linkmanager.fields import Status
from translator.protocols.linkmanager.simulator import LinkManagerSimulator, SimulatorOptions
from translator.protocols.simulation import Session, Simulator

SERIAL = "/dev/ttyHUB"
TCP = "tcp://127.0.0.1:1"


def make_hub(**options):
    return LinkManagerSimulator(SimulatorOptions(**{"lively": False, **options}))


@contextlib.asynccontextmanager
async def polled(hub, *, name="dev", keys=None, options=None, **rig_options):
    """(rig, state) once the device is online."""
    async with Rig(PROTOCOL, hub, **rig_options) as rig:
        state = rig.add(name, options=options, **(keys or {}))
        await until(lambda: state.online, within=300, step=0.1)
        yield rig, state


def sensor(state, number):
    """Its known values, by the last part of their names."""
    prefix = f"sensor.{number}."
    return {k.removeprefix(prefix): v for k, v in state.values.items() if k.startswith(prefix)}


def serials(state):
    """By number, those of the sensors that are not missing."""
    found = {n: state.get(f"sensor.{n}.serial") for n in range(1, 101)}
    gone = missing(state)
    return {n: serial for n, serial in found.items() if serial and n not in gone}


def missing(state):
    return [n for n in range(1, 101) if state.get(f"sensor.{n}.status") == Status.MISSING]


def sent(rig):
    return [frame.text for data in rig.cable.sent for frame in Decoder().feed(data)]


def watch(rig):
    """Every (field, value) that is served from now on."""
    seen = []
    rig.gateway.store.on_change.append(
        lambda state, names: seen.extend((name, state.get(name)) for name in names)
    )
    return seen


def announcements(rig):
    """The text of each alarm that is raised or cleared from now on."""
    texts = []
    rig.gateway.store.on_alarm.append(lambda state, news: texts.append(news.text))
    return texts


class ScriptedHub(Simulator, Session):
    """Gives the replies that it is told to, and error 1 for the rest."""

    def __init__(self, replies):
        self.replies = {"IV": 'IV,2.1|Serial|Radio|TCP/IP,Link Manager,"Copyright"', **replies}

    def connect(self, wire):
        self._wire = wire
        return self

    def receive(self, data):
        (frame,) = Decoder().feed(data)
        reply = self.replies.get(frame.text)
        self._wire.send((Frame(reply) if reply else Frame(frame.text, error=1)).encode())
