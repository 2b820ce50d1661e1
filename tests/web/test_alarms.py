"""Alarms that cannot be read, in the JSON and the metrics."""

import pytest

from tests.web.served import served

pytestmark = pytest.mark.real_time


@pytest.mark.parametrize("overload", [None, 9])
async def test_an_alarm_that_cannot_be_read_stays_listed_and_gives_no_zero(overload):
    async with served(["box"]) as web:
        web.poll(overload=overload)
        (box,) = (await web.json("/api/status"))["devices"]
        assert (box["alarms"], box["unknown_alarms"]) == ([], 1)
        assert [alarm["text"] for alarm in box["last_active"]] == ["overload is on"]
        metrics = (await web.ask("/metrics")).data.decode()
        assert 'translator_device_unknown_alarms{device="box"} 1.0' in metrics
        assert "translator_alarm{" not in metrics and "translator_device_alarms{" not in metrics
