"""The gateway on a machine that fails it: kills, a bad disk and a wall clock that jumps."""

import asyncio
import contextlib
import errno
import itertools
import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from tests.faults.agent import probes
from tests.snmp import wire
from tests.support.programs import TRANSLATOR, eventually, free_port, need, run
from translator.agent.agent import Agent
from translator.config.site import load_site
from translator.protocols.linkmanager import numbering
from translator.protocols.linkmanager.simulator import LinkManagerSimulator, SimulatorOptions
from translator.protocols.registry import PROTOCOLS
from translator.protocols.simulator_ports import serve
from translator.snmp import engine_id
from translator.storage import StateFolder

KEY = "a-key-for-the-test"
SYS_UP_TIME = "1.3.6.1.2.1.1.3.0"
STATE_FILES = ("snmp-engine", "sensors-hub")

SAVE_AND_DIE = """
import asyncio, itertools, os, pathlib, resource, signal, sys, threading
from translator import storage

folder, how, when = sys.argv[1], sys.argv[2], int(sys.argv[3])
lines = itertools.count(1)

def trace(frame, event, argument):
    if frame.f_code.co_filename != storage.__file__:
        return None
    if next(lines) == when:
        os.kill(os.getpid(), signal.SIGKILL)
    return trace

if how == "line":
    threading.settrace(trace)
else:
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_FSIZE, (when, when))
    signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
asyncio.run(storage.StateFolder(pathlib.Path(folder)).save("a", 1, {"new": "x" * 100}))
"""


@pytest.mark.parametrize(("how", "step"), [("line", 1), ("byte", 45)])
async def test_a_kill_at_any_line_or_byte_of_a_save_leaves_the_old_or_the_new(tmp_path, how, step):
    folder, found = StateFolder(tmp_path), []
    for when in itertools.count(1, step):
        await folder.save("a", 1, {"old": 1})
        command = [sys.executable, "-B", "-c", SAVE_AND_DIE, tmp_path, how, str(when)]
        code = subprocess.run(command).returncode
        found.append(await folder.load("a", 1))
        if code == 0:
            break
        assert -code in (signal.SIGKILL, signal.SIGXFSZ)
    old, new = {"version": 1, "old": 1}, {"version": 1, "new": "x" * 100}
    assert 3 <= found.count(old) < len(found)
    assert found == [old] * found.count(old) + [new] * found.count(new)
    assert os.listdir(tmp_path) == ["a.json"]


class Installation:
    """A site with both kinds of state file, and its simulated hub."""

    def __init__(self, folder):
        self.path, self.state_dir = folder / "site.yaml", folder / "state"
        self.snmp, self.modbus, self.http = free_port(), free_port(), free_port()

    async def __aenter__(self):
        self.hub = LinkManagerSimulator(SimulatorOptions(sensors=2, lively=False))
        self._port = await serve(self.hub, "tcp://127.0.0.1:0")
        self.path.write_text(f"""version: 1
snmp:
  listen: 127.0.0.1:{self.snmp}
  communities: [{{name: public}}]
  users: [{{name: nms, auth: sha256, auth_key: {KEY}, priv: aes128, priv_key: {KEY}}}]
modbus: {{listen: "127.0.0.1:{self.modbus}"}}
http: {{listen: "127.0.0.1:{self.http}"}}
devices:
  hub: {{id: 1, mapping: linkmanager, link: "{self._port.link}", poll: 200ms}}
""")
        return self

    async def __aexit__(self, *exception):
        self._port.close()
        self.hub.close()

    @contextlib.asynccontextmanager
    async def in_this_process(self):
        running = Agent(load_site(self.path, PROTOCOLS)[0])
        try:
            await running.start()
            await eventually(lambda: probes.register(self.modbus, 1, 9900), 1)
            yield running
        finally:
            await running.close()

    async def complaints(self):
        status = await probes.status(self.http)
        texts = [*status["gateway"]["problems"].values(), status["devices"][0]["warning"]]
        return list(filter(None, texts))

    async def serves_a_change(self):
        """Of the freezer's temperature, over SNMPv3."""
        counts = self.hub.sensors[0].counts
        counts[0] += 80
        security = f"-v3 -l authPriv -u nms -a SHA-256 -A {KEY} -x AES -X {KEY} -n hub -t 5"

        async def is_served():
            result = await run("snmpbulkwalk", *security.split(), f"127.0.0.1:{self.snmp}", "1.3")
            assert result.code == 0, result.err
            return f'"{counts[0] * 0.1125 + 32:.1f}"' in result.out

        await eventually(is_served, True)


@contextlib.contextmanager
def full_disk(state_dir):
    state_dir.mkdir()
    drafts = [state_dir / f"{name}.new" for name in STATE_FILES]
    for draft in drafts:
        draft.symlink_to("/dev/full")
    yield os.strerror(errno.ENOSPC)
    for draft in drafts:
        draft.unlink(missing_ok=True)


@contextlib.contextmanager
def read_only_disk(state_dir):
    """Permissions would not stop root."""
    state_dir.mkdir()
    really_open = Path.open

    def open_file(path, mode="r", *arguments, **keywords):
        if path.parent == state_dir and "r" not in mode:
            raise OSError(errno.EROFS, os.strerror(errno.EROFS))
        return really_open(path, mode, *arguments, **keywords)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Path, "open", open_file)
        yield os.strerror(errno.EROFS)


@pytest.mark.real_time
@pytest.mark.parametrize("bad_disk", [full_disk, read_only_disk])
async def test_a_bad_disk_is_reported_once_and_serving_goes_on(
    tmp_path, monkeypatch, caplog, bad_disk
):
    monkeypatch.setattr(engine_id, "SAVE_AGAIN_AFTER", 0.1)
    monkeypatch.setattr(numbering, "RETRY_PERIOD_S", 0.1)
    async with Installation(tmp_path) as site, contextlib.AsyncExitStack() as stack:
        with bad_disk(site.state_dir) as cause:
            await stack.enter_async_context(site.in_this_process())
            await site.serves_a_change()
            assert [cause in text for text in await site.complaints()] == [True, True]
            assert sum(cause in line for line in caplog.messages) == 2
        await eventually(site.complaints, [])
    for name in STATE_FILES:
        assert json.loads((site.state_dir / f"{name}.json").read_text())["version"] == 1


@pytest.mark.real_time
async def test_a_log_on_a_full_disk_stops_nothing(tmp_path):
    async def is_online():
        with contextlib.suppress(ConnectionRefusedError):
            return await probes.register(site.modbus, 1, 9900)

    async with Installation(tmp_path) as site:
        with open("/dev/full", "wb") as full:
            command = (need(TRANSLATOR), "run", site.path)
            process = await asyncio.create_subprocess_exec(*command, stdout=full, stderr=full)
        try:
            await eventually(is_online, 1, within=60)
            await site.serves_a_change()
        finally:
            process.terminate()
            code = await process.wait()
        assert code == 0


@pytest.mark.real_time
async def test_a_jump_of_the_wall_clock_changes_nothing(tmp_path, monkeypatch):
    wall, loop = time.time, asyncio.get_running_loop()
    get_uptime = wire.request("get", [SYS_UP_TIME])

    async def started_between():
        before = loop.time()
        ticks = wire.reply(await probes.snmp_transaction(site.snmp, get_uptime)).values[0]
        return before - ticks / 100 - 0.02, loop.time() - ticks / 100 + 0.02

    async with Installation(tmp_path) as site, site.in_this_process() as running:
        state, (earliest, latest) = running.gateway.store.devices["hub"], await started_between()
        entries = len(running.gateway.journal.entries)
        for jump in (86400 * 365 * 20, -wall() + 3600, 0):
            monkeypatch.setattr(time, "time", lambda jump=jump: wall() + jump)
            monkeypatch.setattr(time, "time_ns", lambda: int(time.time() * 1e9))
            await site.serves_a_change()
            now_earliest, now_latest = await started_between()
            assert now_earliest <= latest and earliest <= now_latest
            assert await probes.register(site.modbus, 1, 9901) < 15
            assert await site.complaints() == []
        assert state.counters.outages == 0 and len(running.gateway.journal.entries) == entries
