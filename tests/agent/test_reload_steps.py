"""A large site is reloaded in steps, and the servers agree with the store after each."""

import asyncio
import contextlib
import gc
import weakref

import pytest

from tests.support.programs import free_port
from tests.support.virtual_time import until
from translator.agent import reload_steps
from translator.agent.agent import Agent
from translator.config.site import load_site
from translator.core.clock import now
from translator.protocols.registry import PROTOCOLS
from translator.protocols.sec.simulator import SecSimulator, SimulatorOptions
from translator.protocols.sec.survey import Survey
from translator.protocols.simulator_ports import serve
from translator.snmp import ber
from translator.snmp.access import NoSuchDevice

SYS_LOCATION = ber.name_of((1, 3, 6, 1, 2, 1, 1, 6, 0))
NAMES = [f"ups{n}" for n in range(1, 6)]


@pytest.fixture(autouse=True)
def small_steps(monkeypatch):
    monkeypatch.setattr(reload_steps, "MAX_DEVICES_PER_STEP", 2)
    monkeypatch.setattr(reload_steps, "MAX_DEVICES_IN_ONE_STEP", 2)


class SiteFile:
    def __init__(self, folder, link="tcp://127.0.0.1:1"):
        self.path, self._link, self._ports = folder / "site.yaml", link, (free_port(), free_port())

    def write(self, keys="", ids=(1, 2, 3, 4, 5), snmp="", more=""):
        devices = "".join(
            f"  ups{n}: {{id: {id_}, mapping: sec-ups, link: '{self._link}', address: {n}{keys}}}\n"
            for n, id_ in enumerate(ids, 1)
        )
        self.path.write_text(
            f"version: 1\nsnmp: {{listen: '127.0.0.1:{self._ports[0]}', "
            f"communities: {{name: public}}{snmp}}}\n"
            f"modbus: {{listen: '127.0.0.1:{self._ports[1]}'}}\ndevices:\n{devices}{more}"
        )
        return load_site(self.path, PROTOCOLS)[0]


def later_names(old, new):
    first, changed, later = reload_steps.plan_steps(old, new)
    names = [name for step in later for name in step]
    assert list(first.devices) == list(new.devices) and first.snmp is new.snmp
    for name, device in first.devices.items():
        assert device is (old if name in names else new).devices[name]
    assert set(changed) == {*old.devices, *new.devices} - set(names)
    assert all(len(step) <= 2 for step in later)
    return names


def test_what_could_clash_or_open_too_much_goes_first(tmp_path):
    file = SiteFile(tmp_path)
    old = file.write()
    assert later_names(old, file.write(", poll: 3s")) == NAMES
    assert later_names(old, file.write(ids=(2, 1, 3, 4, 5, 6))) == NAMES[2:]
    assert later_names(old, file.write(", baud: 9600")) == []
    assert later_names(file.write(", writable: test.type"), old) == []


@contextlib.asynccontextmanager
async def running(folder):
    port = await serve(SecSimulator(SimulatorOptions(ups=(1, 2, 3, 4, 5))), "tcp://127.0.0.1:0")
    file = SiteFile(folder, port.link)
    agent = Agent(file.write())
    with contextlib.closing(port):
        try:
            await agent.start()
            await until(lambda: all(at.online for at in agent.gateway.store.devices.values()))
            yield agent, file
        finally:
            await agent.close()


@pytest.mark.real_time
async def test_the_servers_have_the_stores_devices_between_any_two_steps(tmp_path):
    async with running(tmp_path) as (agent, file):
        snmp, modbus = agent._servers[:2]
        file.write(", stale_after: 20s", snmp=", location: Hall B")
        reload, seen = asyncio.create_task(agent.reload()), set()
        while not reload.done():
            await asyncio.sleep(0)
            states = agent.gateway.store.devices
            (port,) = modbus._ports.values()
            for number, name in enumerate(NAMES, 1):
                state = states[name]
                _, served = snmp.responder.access.by_community(f"public@{name}".encode(), "", None)
                assert served.state is state is port.units[number].state
                assert snmp._own.by_id[number] is served
                assert snmp._devices[name].state is state is modbus._units[name].state
                assert state.stale_after == agent.site.devices[name].polling.stale_after
            seen.add(sum(state.stale_after == 20 for state in states.values()))
        await reload
        assert seen == {0, 1, 3, 5}
        assert all(b"Hall B" in at.current().get(SYS_LOCATION) for at in snmp._devices.values())


@pytest.mark.real_time
@pytest.mark.parametrize(
    "change", [{"keys": ", timeout: 3s"}, {"keys": ", stale_after: 20s"}, {"ids": (1, 2)}]
)
async def test_what_a_reload_replaces_needs_no_garbage_collection(tmp_path, change):
    async with running(tmp_path) as (agent, file):
        served, driver = agent._servers[0]._devices["ups5"], agent.fleet._running["ups5"].driver
        served.current()
        parts = [served, driver]
        if "timeout" not in change.get("keys", ""):
            parts += [driver.state, driver.state.alarm_states]
        replaced = [weakref.ref(each) for each in parts]
        del served, driver, parts
        file.write(**change)
        gc.disable()
        try:
            await agent.reload()
            await asyncio.sleep(0.05)
            assert [each() for each in replaced if each()] == []
        finally:
            gc.enable()


@pytest.mark.real_time
async def test_a_device_comes_and_another_goes_while_the_rest_wait(tmp_path):
    async with running(tmp_path) as (agent, file):
        snmp, modbus = agent._servers[:2]
        file.write(
            ids=(1, 2, 3, 4),
            more=f"  new: {{id: 9, mapping: sec-ups, link: '{file._link}', address: 5}}\n",
        )
        await agent.reload()
        states, (port,) = agent.gateway.store.devices, modbus._ports.values()
        await until(lambda: states["new"].online)
        assert list(states) == list(snmp._watches) == [*NAMES[:4], "new"]
        assert snmp._own.ids == [1, 2, 3, 4, 9] and port.units.keys() == {0, 1, 2, 3, 4, 9, 255}
        assert snmp.responder.access.by_community(b"public@new", "", None)[1].state is states["new"]
        with pytest.raises(NoSuchDevice):
            snmp.responder.access.by_community(b"public@ups5", "", None)
        assert agent.gateway.gate.repeats.holds.devices.keys() == states.keys()
        assert all(at.config is agent.site.devices[name] for name, at in snmp._devices.items())


@pytest.mark.real_time
@pytest.mark.parametrize(("keys", "surveys"), [(", poll: 1s", False), (", stale_after: 9s", True)])
async def test_a_new_poll_costs_a_unit_no_new_survey(tmp_path, monkeypatch, keys, surveys):
    async with running(tmp_path) as (agent, file):
        fields, surveyed, run = set(agent.gateway.store.devices["ups1"].values), [], Survey.run
        monkeypatch.setattr(Survey, "run", lambda survey: surveyed.append(survey) or run(survey))
        file.write(keys)
        began = now()
        await agent.reload()
        await agent.fleet._running["ups1"].poller.tried.wait()
        state = agent.gateway.store.devices["ups1"]
        assert bool(surveyed) == surveys and set(state.values) == fields
        assert min(map(state.read_at, fields)) > began
