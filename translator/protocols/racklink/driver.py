"""The driver for one PDU."""

import asyncio
import contextlib
from collections.abc import Iterable
from functools import partial
from typing import Annotated, Literal, cast

from pydantic import ValidationInfo, field_validator

from translator.config.scalars import AnyCase
from translator.core.clock import now
from translator.core.errors import DeviceError, LoginRefused
from translator.core.fields import Field, Value
from translator.core.gate import Cut, Reason, WriteError
from translator.core.schema import Settings
from translator.links.tcp import ConnectTimeout
from translator.protocols.base import command
from translator.protocols.base.driver import PolledDriver
from translator.protocols.base.login import LOGIN_BACKOFF_S
from translator.protocols.base.polling import PollGroup, Values
from translator.protocols.driver import DriverContext
from translator.protocols.racklink import commands
from translator.protocols.racklink.client import RackLinkClient, error_of, request_for
from translator.protocols.racklink.codec import MAX_DATA_BYTES, Command, Frame, Nack, Sub
from translator.protocols.racklink.fields import READINGS
from translator.protocols.racklink.replies import PUSHED
from translator.protocols.racklink.survey import SIZES_OF_2011, Survey

DEFAULT_USERNAME = "user"
VOLTS_OF_2011 = {"threshold.voltage.low": (105, 110), "threshold.voltage.high": (123, 128)}
MAX_120V_MAINS_V = 160


class Options(Settings):
    """The device keys of this protocol."""

    connection: Annotated[Literal["persistent", "per-poll"], AnyCase] = "persistent"
    """`per-poll` connects, polls and closes, for a PDU shared with another controller."""
    read_sequence: bool = False
    """Poll the sequence on a Rev G PDU too. One may take that request for a command."""

    @field_validator("connection")
    @classmethod
    def _only_over_tcp(cls, connection: str, info: ValidationInfo) -> str:
        link = (info.context or {}).get("link")
        if connection == "per-poll" and link is not None and link.scheme != "tcp":
            raise ValueError(
                "per-poll is for tcp:// links: on a serial line the PDU would log lost pings"
            )
        return connection


class RackLinkDriver(PolledDriver[Frame]):
    """Takes pushes, checks writes, and gives the port back. `Survey` has the poll groups."""

    client: RackLinkClient

    def __init__(self, context: DriverContext) -> None:
        settings = context.settings
        password = settings.password.get_secret_value() if settings.password else ""
        credentials = f"{settings.username or DEFAULT_USERNAME}|{password}".encode()
        self._login = Frame(Command.LOGIN, Sub.SET, credentials)
        client = RackLinkClient.of(context, login=self._login)
        super().__init__(context, client)
        client.on_login, client.on_news = self._after_login, self._take_news
        self._options = cast(Options, settings.options)
        self._is_per_poll = self._options.connection == "per-poll"
        self._logged_in_at = 0.0
        self._survey: Survey | None = None

    @property
    def pdu(self) -> Survey:
        """Made at its first use, when the store has been given the alarms from before a restart."""
        self._survey = self._survey or Survey(
            self,
            self.client,
            registers=not self._is_per_poll,
            reads_sequence=self._options.read_sequence,
            on_replaced=self._survey_again,
        )
        return self._survey

    async def survey(self) -> Iterable[PollGroup]:
        return self.pdu.groups()

    async def probe(self) -> None:
        if self.settings.password is None:
            raise _hopeless("a RackLink needs a `password` in the site file")
        if "|" in (self.settings.username or ""):
            raise _hopeless("a RackLink's `username` cannot hold '|'")
        if len(self._login.data) > MAX_DATA_BYTES:
            raise _hopeless("`username` and `password` are too long for a RackLink")
        try:
            await super().probe()
        except ConnectTimeout as error:
            raise ConnectTimeout(
                f"{error}. A RackLink's control port can also lock up while a client holds it: "
                "close other controllers, restart the PDU, and try `connection: per-poll`"
            ) from None

    async def idle(self) -> None:
        if self._is_per_poll and self.channel.link.is_open:
            self.bunch(self._logged_in_at + self.settings.poll)
            await self.client.hang_up()

    async def stop(self) -> None:
        await super().stop()
        # Cancelled means a reload or the end, and then the link's pool decides what stays open.
        task = asyncio.current_task()
        if self._is_per_poll or not (task and task.cancelling()):
            await self.client.hang_up()

    def cuts(self, field: Field, value: Value) -> Cut:
        is_off = field.name.endswith(".state") and not value
        is_cut = field.name.endswith((".cycle", ".down")) or (field.name == "epo" and value)
        return Cut.LOAD if is_off or is_cut else Cut.NOTHING

    def check_write(self, field: Field, value: Value) -> None:
        if field.index:
            bank, number = commands.bank_of(field), field.index["n"]
            if (is_controllable := self.pdu.layouts[bank].get(number)) is None:
                raise WriteError(Reason.UNSUPPORTED, f"it has listed no {bank.prefix} {number}")
            if field.name.endswith((".state", ".cycle")) and not is_controllable:
                raise WriteError(Reason.REJECTED, f"{bank.prefix} {number} is not controllable")
        if field.name == "log.clear" and not self.state.has("log.count"):
            raise WriteError(Reason.UNSUPPORTED)
        if field.name == "epo" and self.pdu.series in ("premium", "premium_plus"):
            return  # Rev G has a Set for it, but no Get
        super().check_write(field, value)
        low, high = self._range_of(field) or (0, 0)
        if high and not low <= float(value) <= high + 1e-3:
            raise WriteError(Reason.WRONG_VALUE, f"this PDU takes {low} to {high} {field.unit}")

    def command_for(self, field: Field, value: Value) -> command.Command[Frame]:
        has_own_delays = self.pdu.series == "premium_plus"
        setting = commands.setting_for(field, value, has_own_delays=has_own_delays)
        return command.Command(
            request=request_for(setting.frame),
            check=partial(self._check_reply, setting),
            changes=setting.changes,
            read_back=False,  # the reply has the new value, and the rest may be many reads
            before=partial(self._refresh_reading, field),
            after=(lambda is_done: self.pdu.log.disturb()) if field.name == "log.clear" else None,
        )

    async def _refresh_reading(self, field: Field) -> None:
        """A new threshold must not clear its alarm by a reading from the last poll."""
        if field.name.startswith("threshold."):
            with contextlib.suppress(DeviceError):
                await self.read_back({READINGS[field.name.split(".")[1]]})

    def _range_of(self, field: Field) -> tuple[float, float] | None:
        """What this PDU takes, where that is known and narrower than the field's range."""
        if field.unit == "A":
            return 0, float(self.state.get("current.rating") or 0)
        slots = len(self.client.answers.get((Command.OUTLET_COUNT, b""), b""))
        is_120v = 0 < float(self.state.get("voltage.rms") or 0) < MAX_120V_MAINS_V
        is_2011 = slots == SIZES_OF_2011[Command.OUTLET_COUNT]
        return VOLTS_OF_2011.get(field.name) if is_2011 and is_120v else None

    def _check_reply(self, setting: commands.Setting, reply: Frame) -> Values:
        if reply.nack == Nack.EPO:
            self.pdu.epo.told(True)
        if reply.nack is not None:
            raise error_of(reply.nack)
        values = setting.check(reply)
        self.pdu.values_of(reply)  # for what it shows of emergency power off
        return values

    def _after_login(self) -> None:
        self._logged_in_at = now()
        if self._is_per_poll:
            self.hurry(group for group in self.jobs if group.urgent)
        else:
            self.read_all_again()  # it may have been restarted or replaced

    def _survey_again(self) -> None:
        self._survey = None
        self.set_groups(self.pdu.groups())

    def _take_news(self, frame: Frame, is_fresh: bool) -> None:
        pdu, is_epo = self.pdu, frame.command == Command.EPO
        try:
            if (frame.command, frame.sub) == (Command.LOG_ENTRY, Sub.LOG_ALERT):
                pdu.log.take_alert(frame.data)
                self.hurry([pdu.log_group])
            elif frame.command in PUSHED and (is_fresh or is_epo):
                values = pdu.values_of(frame)
                if is_fresh:
                    group = next(iter(self.groups_of(values)), None)
                    self.state.update(values, lasts=self.lifetime(group))
                if is_epo:  # it may not tell of each outlet that this cut
                    self.hurry(group for group in self.jobs if group.urgent)
        except ValueError:
            self.state.counters.bad_replies += 1


def _hopeless(complaint: str) -> LoginRefused:
    return LoginRefused(complaint, LOGIN_BACKOFF_S[-1])
