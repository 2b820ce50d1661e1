"""What the SEC tests share."""

from tests.support.rig import Rig
from tests.support.virtual_time import until
from translator.protocols.sec import PROTOCOL
from translator.protocols.sec.fields import ITEMS_BY_NAME
from translator.protocols.sec.simulator import SecSimulator, SimulatorOptions

REVISIONS = ("3.0", "2.6")


class Bench(Rig):
    """A rig with a simulator of these options, whose measurements hold still."""

    def __init__(self, *, baud=None, echo=False, **options):
        self.sim = SecSimulator(SimulatorOptions(**{"lively": False, **options}))
        super().__init__(PROTOCOL, self.sim, baud=baud, echo=echo)

    async def online(self, name="dev", *, options=None, **polling):
        options = {"revision": self.sim.options.revision, **(options or {})}
        state = self.add(name, options=options, **polling)
        await until(lambda: state.online, within=60)
        return state

    def watch(self, state):
        """A list that gathers each (field, value) served from now on."""
        seen = []

        def note(device, fields):
            if device is state:
                seen.extend((name, device.get(name)) for name in fields)

        self.gateway.store.on_change.append(note)
        self.gateway.store.on_status.append(lambda device: note(device, list(device.values)))
        return seen

    def asked(self, request):
        return sum(request in sent for sent in self.cable.sent)

    def harm_reply(self, request, harm):
        """Do `harm(bytes) -> [(delay, bytes)]` to the next reply to this request."""

        def once(data):
            if request not in self.cable.sent[-1]:
                return [(0, data)]
            self.cable.restore()
            return harm(data)

        self.cable.to_host = once


def measured(values):
    """Without the clock, and without the fields that the driver works out."""
    return {
        name: value
        for name, value in values.items()
        if name in ITEMS_BY_NAME and not name.startswith(("device.time", "device.date"))
        if ITEMS_BY_NAME[name].field.readable
    }
