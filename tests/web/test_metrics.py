"""The Prometheus metrics."""

import asyncio
from types import SimpleNamespace

from prometheus_client import generate_latest
from prometheus_client.parser import text_string_to_metric_families

from tests.web.served import Served
from translator.core.fields import Catalog, Field, Kind
from translator.web import metrics


def scrape(web):
    text = b"".join(metrics.pieces(web.gateway, web.site())).decode()
    families = list(text_string_to_metric_families(text))
    assert len({family.name for family in families}) == len(families)
    samples = [sample for family in families for sample in family.samples]
    return {(at.name.removeprefix("translator_"), *at.labels.values()): at.value for at in samples}


async def test_known_values_are_given_and_unknown_ones_left_out():
    web = Served(["box", "dead"])
    web.poll(limit=None)
    web.gateway.counters["modbus_requests"] = 7
    web.gateway.problems["reload"] = "refused"
    found = scrape(web)
    assert found.items() >= {
        (("value_volts", "box", "voltage"), 229.95),
        (("value_celsius", "box", "temperature"), -5),
        (("value", "box", "delay"), 30),
        (("state", "box", "mode", "on"), 1),
        (("alarm", "box", "overload", "warning"), 1),
        (("device_online", "box"), 1),
        (("device_online", "dead"), 0),
        (("device_replies_total", "box"), 1),
        (("modbus_requests_total",), 7),
        (("problems",), 1),
    }
    assert not [key for key in found if "limit" in key or "model" in key]
    assert all(key[0].startswith("device_") for key in found if "dead" in key)
    assert ("device_alarms", "dead") not in found and ("device_age_seconds", "dead") not in found
    asyncio.get_running_loop().stand_still(1000)
    assert all(key[0].startswith("device_") for key in scrape(web) if "box" in key)


async def test_values_are_in_base_units():
    units = {"kWh": 2, "%": 57, "min": 3}
    catalog = Catalog(Field(name=at, kind=Kind.NUMBER, description="", unit=at) for at in units)
    web = Served(["box"])
    state = web.gateway.store.add("box", catalog, 15)
    state.report(units)
    state.complete()
    found = {key[0]: value for key, value in scrape(web).items() if key[0].startswith("value")}
    assert found == {"value_joules": 7_200_000, "value_ratio": 0.57, "value_seconds": 180}


async def test_a_large_site_comes_whole_in_small_pieces():
    web = Served([f"d{n}" for n in range(300)])
    for name in web.states:
        web.poll(name)
    sizes = [piece.count(b"\n") for piece in metrics.pieces(web.gateway, web.site())]
    assert max(sizes) <= metrics.SAMPLES_PER_PIECE + 2
    assert sum(key[0] == "state" for key in scrape(web)) == 300 * 5


async def test_the_text_is_what_the_library_writes_whatever_a_name_holds():
    name = 'a"b\\c\nd\u00e4'
    web = Served([name])
    web.poll(name, voltage=float("inf"), energy=5)
    text = b"".join(metrics.pieces(web.gateway, web.site())).decode()
    text = text[text.index("# HELP translator_") :]
    families = list(text_string_to_metric_families(text))
    assert generate_latest(SimpleNamespace(collect=lambda: families)).decode() == text
    assert scrape(web)["device_online", name] == 1
