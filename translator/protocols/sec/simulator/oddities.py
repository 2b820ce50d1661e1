"""The ways in which a simulated unit can differ from the usual reading of its document."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from translator.core.schema import Duration, OneOrMore, Settings

# On a command line, XID 0207 arrives as a number.
Asked = Annotated[str, BeforeValidator(lambda each: f"{each:04}" if type(each) is int else each)]


class Oddities(Settings):
    """The ways in which a simulated unit can differ from the document. Each is off by default."""

    lists: bool = True
    """False makes units of 3.0 refuse to list what they have."""
    first_list: Literal["whole", "unordered", "one", "empty", "refused"] = "whole"
    """How a unit of 2.6 answers AP1."""
    ignores: OneOrMore[Asked] = ()
    """Requests that get no reply, such as XA07."""
    damages: OneOrMore[Asked] = ()
    """Requests whose replies are always damaged, such as GR06."""
    dashes: OneOrMore[int] = ()
    """XIDs whose values are sent as dashes."""
    printed_order: bool = False
    """Group 4 comes as the document prints it, with 423 after 410 and 424 after 416."""
    seconds_on_mains: Annotated[int, Field(ge=0, le=99999)] = 0
    """What a UPS gives as its seconds on battery while it is on mains."""
    tests_on_battery: bool = False
    """A self-test moves the load to the battery."""
    response_time: Duration | None = None
    """How long a unit thinks before each reply."""
    deaf_for: Duration | None = None
    """A unit misses requests for this long after it starts a reply."""
    swap_after: Duration | None = None
    """After this long, another model takes the first UPS's place within two seconds."""
    other_client: Asked | None = None
    """What another client on the link asks, such as GR02. Every client gets the replies."""
    other_client_every: Duration = 1.0
    """How often it asks."""
