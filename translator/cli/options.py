"""`--option KEY=VALUE`, for a simulator's settings or a device's keys."""

from typing import Annotated, get_args, get_origin

import typer
from pydantic import ValidationError

from translator.cli.common import fail, require_known
from translator.core.schema import Settings

KeyValues = Annotated[
    list[str] | None, typer.Option("--option", "-o", metavar="KEY=VALUE", help="A list is KEY=A,B.")
]


def options_or_exit(model: type[Settings], given: list[str]) -> Settings:
    """The settings that these options give."""
    written = dict[str, object]()
    for key, _, value in (option.partition("=") for option in given):
        require_known("option", key, model.model_fields)
        written[key] = value.split(",") if _is_list(model.model_fields[key].annotation) else value
    try:
        return model.model_validate(written)
    except ValidationError as failure:
        error = failure.errors()[0]
        key = f" {error['loc'][0]}" if error["loc"] else ""
        fail(f"--option{key}: {error['msg'].removeprefix('Value error, ')}")


def _is_list(annotation: object) -> bool:
    return get_origin(annotation) in (list, tuple) or any(map(_is_list, get_args(annotation)))
