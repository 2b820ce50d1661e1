"""A made-up hub in a real store, with all that is announced of it."""

import asyncio

from translator.core.fields import Catalog, Field, Kind, repeat
from translator.core.gateway import Gateway
from translator.core.limits import Limit, LimitRule, limit_field

STALE_AFTER = 15
TEMPERATURE = "sensor.7.temperature"
LIMIT = f"{TEMPERATURE}.limit"

_ROWS = [
    Field(name="sensor.<n>.name", kind=Kind.TEXT, description=""),
    Field(name="sensor.<n>.temperature", kind=Kind.NUMBER, description="", unit="degC", decimals=1),
    Field(
        name="sensor.<n>.door",
        kind=Kind.LABEL,
        description="The door is open",
        labels={0: "ok", 1: "alarm"},
        alarm_labels=frozenset({"alarm"}),
    ),
]
FIELDS = Catalog(
    [
        Field(name="load", kind=Kind.NUMBER, description="", unit="%"),
        Field(
            name="source",
            kind=Kind.LABEL,
            description="",
            labels={0: "mains", 1: "battery", 2: "none"},
            alarm_labels=frozenset({"battery", "none"}),
            critical_labels=frozenset({"none"}),
            alarm_texts={"battery": "On battery"},
        ),
        *(field for row in _ROWS for field in repeat(row, n=range(1, 9))),
    ]
)


def limited(name=TEMPERATURE, required=False, **keys):
    limit = Limit(**keys)
    rule = LimitRule(FIELDS[name], limit, required=required)
    return FIELDS.extended([limit_field(FIELDS[name], limit.severity)], [rule])


class Watched:
    def __init__(self, catalog=FIELDS, memory=None):
        self.gateway = Gateway()
        self.state = self.gateway.store.add("hub", catalog, STALE_AFTER)
        self.alarms = self.state.alarm_states
        self.news = []
        self.gateway.store.on_alarm.append(lambda _, news: self.news.append(news))
        self.values = {"load": 10}
        if memory:
            self.alarms.restore(memory)

    def poll(self, changes=None, **more):
        self.values |= {**(changes or {}), **more}
        self.state.report(self.values)
        self.state.complete()

    async def keep_polling(self, seconds):
        for _ in range(seconds):
            await asyncio.sleep(1)
            self.poll()

    def said(self, kind="alarm"):
        """What was logged since the last call."""
        entries = self.gateway.journal.entries
        found = [entry for entry in entries if entry.kind == kind]
        for entry in found:
            entries.remove(entry)
        return [entry.text for entry in found]

    def restarted(self, catalog=None):
        memory = self.alarms.memory()._replace(announced=frozenset())
        self.state.close()
        return Watched(catalog or self.state.catalog, memory)
