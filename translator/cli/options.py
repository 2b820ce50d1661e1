"""`--option KEY=VALUE`, for a simulator's settings or a device's keys."""

from collections.abc import Callable
from types import UnionType
from typing import Annotated, TypeVar, Union, get_args, get_origin

import typer
from pydantic import ValidationError

from translator.cli.common import require_known, wrong_argument
from translator.core.schema import Settings

S = TypeVar("S", bound=Settings)

KeyValues = Annotated[
    list[str] | None, typer.Option("--option", "-o", metavar="KEY=VALUE", help="A list is KEY=A,B.")
]


def options_or_exit(
    model: type[S], given: list[str], flag: Callable[[str], str] = "--option {}".format
) -> S:
    """The settings that these options give. `flag` says how the user wrote a key."""
    written = dict[str, object]()
    for key, _, value in (option.partition("=") for option in given):
        require_known("option", key, model.model_fields)
        written[key] = value.split(",") if _is_list(model.model_fields[key].annotation) else value
    try:
        return model.model_validate(written)
    except ValidationError as failure:
        error = failure.errors()[0]
        written_as = flag(str(error["loc"][0])) if error["loc"] else "--option"
        wrong_argument(f"{written_as}: {error['msg'].removeprefix('Value error, ')}")


def _is_list(annotation: object) -> bool:
    origin = get_origin(annotation)
    if origin in (Union, UnionType, Annotated):
        return any(map(_is_list, get_args(annotation)))
    return origin in (list, tuple)
