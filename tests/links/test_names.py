"""Host name look-ups that are slow or fail."""

import asyncio
import socket
import threading

import pytest

from tests.support.programs import free_port
from tests.support.virtual_time import until
from translator.core.errors import LinkDown
from translator.links import names, tcp
from translator.links.address import LinkSettings, parse_link
from translator.links.connector import Connector

pytestmark = pytest.mark.real_time


class NameServer:
    """Stands in for the resolver. A name in `held` is not answered until it is let go."""

    def __init__(self):
        self.addresses, self.held, self.asked = {}, {}, []

    def hold(self, name):
        self.held[name] = threading.Event()

    def getaddrinfo(self, name, port, **how):
        self.asked.append(name)
        if name in self.held:
            self.held[name].wait(30)
        if name not in self.addresses:
            raise socket.gaierror(socket.EAI_AGAIN if name in self.held else socket.EAI_NONAME, "")
        return [(socket.AF_INET, 1, 6, "", (address, 0)) for address in self.addresses[name]]


@pytest.fixture
def dns(monkeypatch):
    server = NameServer()
    monkeypatch.setattr(socket, "getaddrinfo", server.getaddrinfo)
    monkeypatch.setattr(names, "FRESH_SECONDS", 0)
    yield server
    for held in server.held.values():
        held.set()


def link(name, port):
    return LinkSettings(parse_link(f"tcp://{name}:{port}"), 9600)


async def device_at(host, port):
    return await asyncio.get_running_loop().create_server(asyncio.Protocol, host, port)


async def test_a_look_up_that_outlasts_the_connect_time_out_connects(dns, monkeypatch):
    monkeypatch.setattr(tcp, "CONNECT_TIMEOUT_S", 0.1)
    dns.addresses["ups.test"] = ["127.0.0.1"]
    dns.hold("ups.test")
    asyncio.get_running_loop().call_later(1.2, dns.held["ups.test"].set)
    async with await device_at("127.0.0.1", port := free_port()):
        connection = await Connector()(link("ups.test", port))
        assert connection.failure is None
        connection.close()


async def test_an_answer_that_comes_after_we_gave_up_is_used_next_time(dns, monkeypatch):
    monkeypatch.setattr(names, "MAX_FIRST_WAIT_SECONDS", 0.05)
    dns.addresses["ups.test"] = ["127.0.0.1"]
    dns.hold("ups.test")
    host = names.Host("ups.test")
    for _ in range(3):
        with pytest.raises(LinkDown, match=r"ups.test \(no name server answered.*`link`"):
            await host.resolve()
    assert dns.asked == ["ups.test"]
    dns.held["ups.test"].set()
    await until(lambda: host.addresses)
    dns.hold("ups.test")
    assert await host.resolve() == ["127.0.0.1"]


async def test_names_that_fail_slowly_do_not_hold_up_a_good_one(dns):
    connect, bad = Connector(), [f"gone{number}.test" for number in range(40)]
    dns.addresses["ups.test"] = ["127.0.0.1"]
    for name in bad:
        dns.hold(name)
    async with await device_at("127.0.0.1", port := free_port()):
        failing = [asyncio.create_task(connect(link(name, port))) for name in bad]
        await until(lambda: len(dns.asked) == len(bad))
        (await connect(link("ups.test", port))).close()
        assert not any(task.done() for task in failing)
        for held in dns.held.values():
            held.set()
        for failure in await asyncio.gather(*failing, return_exceptions=True):
            assert "the name server does not answer" in str(failure)
            assert "power" not in str(failure)


async def test_the_last_good_address_is_kept_and_named(dns):
    connect, settings = Connector(), link("ups.test", port := free_port())
    dns.addresses["ups.test"] = ["127.0.0.1"]
    async with await device_at("127.0.0.1", port):
        (await connect(settings)).close()
        del dns.addresses["ups.test"]
        (await connect(settings)).close()
    with pytest.raises(LinkDown, match=r"127.0.0.1, its last known address \(no such name\)"):
        await connect(settings)


async def test_a_connection_to_the_old_address_ends_when_the_new_one_is_known(dns):
    connect, settings = Connector(), link("ups.test", port := free_port())
    dns.addresses["ups.test"] = ["127.0.0.1"]
    async with await device_at("127.0.0.1", port), await device_at("127.0.0.2", port):
        (await connect(settings)).close()
        dns.hold("ups.test")
        dns.addresses["ups.test"] = ["127.0.0.2"]
        old = await connect(settings)
        assert (old.peer, old.failure) == ("127.0.0.1", None)
        dns.held["ups.test"].set()
        await until(lambda: old.failure == "ups.test has a new address")
        new = await connect(settings)
        assert (new.peer, new.failure) == ("127.0.0.2", None)
        new.close()


async def test_each_address_is_tried(dns):
    dns.addresses["ups.test"] = ["127.0.0.2", "127.0.0.1"]
    async with await device_at("127.0.0.1", port := free_port()):
        connection = await Connector()(link("ups.test", port))
        assert connection.peer == "127.0.0.1"
        connection.close()


async def test_one_port_under_two_names_is_the_cause_of_a_refusal(dns):
    connect = Connector()
    dns.addresses["ups.test"] = ["127.0.0.1"]
    async with await device_at("127.0.0.1", port := free_port()):
        first = await connect(link("127.0.0.1", port))
        second = await connect(link("ups.test", port))
    assert first.advice is None
    assert f"tcp://127.0.0.1:{port} are one port" in second.advice
    with pytest.raises(LinkDown, match="are one port: write `link` the same way"):
        await connect(link("ups.test", port))
    connect.keep_only([link("ups.test", port).address])
    with pytest.raises(LinkDown, match="connection refused"):
        await connect(link("ups.test", port))
    first.close()
    second.close()
