"""translator health"""

from pathlib import Path
from typing import Annotated

import typer

from translator.agent.local_socket import live_sockets
from translator.appliance.files import SERVICE_STATE
from translator.cli.common import fail, run_loop
from translator.cli.running import GatewayError, RunningGateway


def health(
    state_dir: Annotated[
        Path, typer.Argument(metavar="STATE_DIR", help="The site's state_dir.")
    ] = SERVICE_STATE,
) -> None:
    """Exit with 0 if the gateway answers, whatever the state of its devices."""
    if not (sockets := live_sockets(state_dir)):
        fail(f"no gateway that this user can reach runs on {state_dir}")
    try:
        for path in sockets:
            run_loop(RunningGateway(path).ping())
    except GatewayError:
        fail(f"the gateway that runs on {state_dir} does not answer")
    print("ok")
