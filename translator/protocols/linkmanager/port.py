"""One device's use of the command port."""

from translator.protocols.driver import DriverContext
from translator.protocols.linkmanager.session import USUAL_REPLY, Reply, Session

ROUND_MARGIN = 1.5
EXCHANGES_PER_ROW = 1.4
OTHER_EXCHANGES = 20


class CommandPort:
    def __init__(self, context: DriverContext, *, checked: bool) -> None:
        settings = context.settings
        self.state, self.channel = context.state, context.channel
        self._poll = settings.poll
        self.session = Session(
            checked=checked,
            timeout=settings.timeout,
            baud=settings.link.baud,
            trace=context.state.trace,
            password=settings.password.get_secret_value() if settings.password else None,
        )
        self.rows = 0

    @property
    def longest_round(self) -> float:
        """Seconds to read everything once at the line's pace, the sensor table included."""
        exchanges = self.rows * EXCHANGES_PER_ROW + OTHER_EXCHANGES
        return ROUND_MARGIN * exchanges * self.session.pace

    @property
    def lasts(self) -> float:
        """How long a value may have to wait to be read again."""
        return max(self._poll, self.longest_round)

    async def ask(self, command: str, size: int = USUAL_REPLY) -> Reply:
        async with self.channel.turn() as connection:
            reply = await self.session.ask(connection, command, size)
        self.state.heard()
        return reply
