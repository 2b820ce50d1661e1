"""`async def` tests run on a virtual clock, or on the real one when marked `real_time`."""

import os

import pytest
from hypothesis import HealthCheck, settings

from tests.support.virtual_time import VirtualTimeLoop
from translator.agent.loop import Loop

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")

_unhandled = []


def pytest_configure(config):
    config.addinivalue_line("markers", "real_time: an async test that uses real sockets or ptys")


def _watched(make_loop):
    loop = make_loop()
    loop.set_exception_handler(lambda _, context: _unhandled.append(context))
    return loop


_REAL = {"real": lambda: _watched(Loop)}
_VIRTUAL = {"virtual": lambda: _watched(VirtualTimeLoop)}


def pytest_asyncio_loop_factories(config, item):
    return _REAL if item.get_closest_marker("real_time") else _VIRTUAL


@pytest.fixture(autouse=True)
def _nothing_raised_into_the_loop():
    """Set up before the test's loop, so it also sees what is raised while that closes."""
    _unhandled.clear()
    yield
    assert not _unhandled, f"raised into the event loop: {_unhandled}"


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    report = yield
    if report.skipped and os.environ.get("TRANSLATOR_NO_SKIPS"):
        report.outcome = "failed"
        report.longrepr = f"a skip counts as a failure here: {report.longrepr}"
    return report


@pytest.fixture(autouse=True, scope="session")
def _own_cache(tmp_path_factory):
    """Compiled MIB files stay out of the user's home."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CACHE_DIRECTORY", str(tmp_path_factory.mktemp("cache")))
        yield
