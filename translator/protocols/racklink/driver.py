"""Polls and commands one RackLink PDU."""

import asyncio
from collections.abc import Sequence

from translator.core.errors import LinkBusy
from translator.core.fields import Field, Value
from translator.core.gate import Reason, WriteError
from translator.protocols.driver import Driver, DriverContext, Job
from translator.protocols.racklink import replies, writes
from translator.protocols.racklink.codec import Command, Frame, Sub
from translator.protocols.racklink.fields import FIELDS
from translator.protocols.racklink.options import Options
from translator.protocols.racklink.publisher import Publisher
from translator.protocols.racklink.replies import BANKS, SCALARS
from translator.protocols.racklink.session import Nacked, Session
from translator.protocols.racklink.survey import Survey

_BANK_OF_STATE = {int(bank.state): bank for bank in BANKS}


class RackLinkDriver(Driver):
    def __init__(self, context: DriverContext) -> None:
        super().__init__(context)
        options = self.settings.options
        self._per_poll = isinstance(options, Options) and options.connection == "per-poll"
        self._session = Session(context, self._take_news, per_poll=self._per_poll)
        self._publisher = Publisher(self.state)
        self._survey = Survey(self._session, self.state, self._publisher, self.settings.poll)
        self._surveyed_login = 0
        # One job, so that with `per-poll` one connection serves all that is due.
        self._job = Job("poll", self.settings.poll, self._poll)

    async def start(self) -> Sequence[Job]:
        self._session.active = True
        await self._session.open()
        await self._begin_survey()
        return [self._job]

    async def probe(self) -> None:
        async with self._session.visit():
            await self._session.probe()

    async def stop(self) -> None:
        # Cancelled means a reload or the end, and then the link's pool decides what stays open.
        task = asyncio.current_task()
        await self._session.end(hang_up=not (task and task.cancelling()))

    def check_write(self, field: Field, value: Value) -> None:
        if not self._session.active:
            raise WriteError(Reason.OFFLINE, self.state.last_error or "")
        if field.index:
            self._check_switch(field)
        if not self._can_take(field):
            raise WriteError(Reason.UNSUPPORTED)
        rating = self.state.get("current.rating")
        if field.unit == "A" and rating and float(value) > float(rating) + 1e-3:
            raise WriteError(Reason.WRONG_VALUE, f"this PDU is rated for {rating} A")
        writes.order(field, value)

    async def write(self, field: Field, value: Value) -> None:
        order = writes.order(field, value, has_own_delays=self._series() == "premium_plus")

        def forget_changes(but: Sequence[str] = ()) -> None:
            self._publisher.forget(name for name in order.changes if name not in but)
            if order.request.command == Command.CLEAR_LOG:
                self._survey.log.disturb()
            self.run_soon(self._job)

        def accept(reply: Frame) -> None:
            values = order.read_reply(reply.data)
            self._publisher.report(values, lasts=order.lasts)
            forget_changes(but=list(values))

        try:
            await self._session.command(order.request, accept)
        except (WriteError, LinkBusy, Nacked):
            raise
        except BaseException:
            forget_changes()
            raise

    async def _poll(self) -> None:
        async with self._session.visit():
            await self._session.open()
            if self._session.logins != self._surveyed_login and not self._per_poll:
                await self._begin_survey()
            await self._survey.poll()

    async def _begin_survey(self) -> None:
        login = self._session.logins
        await self._survey.begin(register=not self._per_poll)
        self._surveyed_login = login

    def _series(self) -> str | None:
        return FIELDS["series"].label(self.state.get("series"))

    def _check_switch(self, field: Field) -> None:
        bank, number = writes.bank_of(field), field.index["n"]
        layout = self._survey.layouts[bank]
        if number not in layout:
            raise WriteError(Reason.UNSUPPORTED, f"it has no {bank.prefix} {number}")
        if field.name.endswith((".state", ".cycle")) and not layout[number]:
            raise WriteError(Reason.REJECTED, f"{bank.prefix} {number} is not controllable")

    def _can_take(self, field: Field) -> bool:
        if field.name == "log.clear":
            return self.state.has("log.count")
        if field.name == "epo" and self._series() in ("premium", "premium_plus"):
            return True  # Rev G has a Set for it, but no Get
        return not field.readable or self.state.has(field.name)

    def _take_news(self, frame: Frame) -> None:
        try:
            self._apply(frame)
        except ValueError:
            self.state.counters.bad_replies += 1

    def _apply(self, frame: Frame) -> None:
        command, data = frame.command, frame.data
        if command == Command.LOG_ENTRY and frame.sub == Sub.LOG_ALERT:
            self._survey.log.take_alert(data)
            self._survey.check_log_soon()
        elif bank := _BANK_OF_STATE.get(command):
            values = replies.switch(bank, data)
            if data[0] in self._survey.layouts[bank]:
                name = bank.field(data[0], "state")
                self._publisher.update({name: values[name]})
        elif command == Command.SEQUENCE:
            self._publisher.update(replies.sequence(data))
        elif command in SCALARS and command != Command.MODEL:
            values, before = replies.scalar(command, data), self.state.get("epo")
            self._publisher.update(values, lasts=SCALARS[command].every)
            if self.state.get("epo") != before:
                self.run_soon(self._job)  # it may not tell of each outlet that this cut
