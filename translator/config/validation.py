"""Reads a place as a settings model, and puts each complaint into words at its line."""

import re
from collections.abc import Collection, Iterator, Mapping
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from translator.config.document import Map, Place, Unavailable
from translator.config.problems import did_you_mean

Model = TypeVar("Model", bound=BaseModel)

FORMAT_VERSION = "1"

_WORDS = {
    "bool_parsing": "expected true or false",
    "bool_type": "expected true or false",
    "dict_type": "expected keys and values",
    "model_type": "expected keys and values",
    "int_parsing": "expected a whole number",
    "int_type": "expected a whole number",
    "string_type": "expected one value, not a list or keys; quote text that holds [ ] { } or :",
    "tuple_type": "expected a list",
}


def keys_of(model: type[BaseModel]) -> list[str]:
    return [field.alias or name for name, field in model.model_fields.items()]


def check_version(root: Place) -> bool:
    version = root["version"]
    if version.value is None:
        root.error("the file must start with 'version: 1'", quote=False)
    elif str(version.value).strip() != FORMAT_VERSION:
        version.error("this release reads 'version: 1' only")
        return False
    return True


def validate(
    model: type[Model],
    place: Place,
    *,
    elsewhere: Collection[str] = (),
    context: Mapping[str, object] | None = None,
) -> Model | None:
    """The model, or None after reporting why not. Keys in `elsewhere` are another reader's.

    An unknown key is reported and passed over, so that it hides no other error.
    """
    if not isinstance(place.value, Map):
        place.error("expected keys and values here")
        return None
    content = {key: _copy(value) for key, value in place.value.items() if key not in elsewhere}
    for _ in range(2):
        try:
            settings = model.model_validate(content, context=context)
        except ValidationError as failure:
            errors = failure.errors(include_url=False)
        else:
            return settings if _all_have_values(place, settings) else None
        for error in errors:
            _report(error, model, place, elsewhere)
        if any(error["type"] != "extra_forbidden" for error in errors):
            break
        for error in errors:
            _remove(content, error["loc"])
    return None


def _copy(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _copy(part) for key, part in value.items()}
    return [_copy(part) for part in value] if isinstance(value, list) else value


def _remove(content: Any, path: tuple[str | int, ...]) -> None:
    for step in path[:-1]:
        if isinstance(step, str) or isinstance(content, list):
            content = content[step]
    del content[path[-1]]


def _all_have_values(place: Place, settings: BaseModel) -> bool:
    """An empty `from:` must not pass for one left out, which lets anyone in."""
    sound = True
    for name, field in type(settings).model_fields.items():
        key, value = field.alias or name, getattr(settings, name)
        if name in settings.model_fields_set and place[key].value is None:
            place[key].error(f"'{key}' has no value: give it one, or leave the key out")
            sound = False
        elif isinstance(place[key].value, Unavailable):
            sound = False
        for position, part in enumerate(value if isinstance(value, tuple) else ()):
            if isinstance(part, BaseModel):
                sound &= _all_have_values(place[key][position], part)
    return sound


def _report(
    error: ErrorDetails, model: type[BaseModel], whole: Place, elsewhere: Collection[str]
) -> None:
    place = whole
    for step in error["loc"]:
        place = place[step]
    names = [step for step in error["loc"] if isinstance(step, str) and step != "[key]"]
    key = names[-1] if names else ""
    if error["type"] == "extra_forbidden":
        known = [*_keys_at(model, names[:-1]), *(elsewhere if len(names) == 1 else ())]
        if "communities" in names[:-1] and place.value is not None:
            # The community itself may have been written as the key.
            place.error(f"unknown key in a community; choose from {', '.join(known)}", quote=False)
        else:
            _report_unknown_key(place, key, known)
    elif error["type"] == "missing":
        place.error(f"'{key}' is missing")
    elif error["input"] is None:
        place.error(f"'{key}' has no value: give it one, or leave the key out")
    elif not isinstance(place.value, Unavailable):
        place.error(f"{key}: {_in_words(error)}" if key else _in_words(error))


def _report_unknown_key(place: Place, key: str, known: list[str]) -> None:
    # The value of a mistyped key may be a secret, and so may a key that is no word.
    if place.value is None and key.isdigit():
        place.error("a decimal comma: write the number with a point, as in 1.5")
    elif place.value is None and place.line in place.document.secret_lines:
        place.error("text with no key: quote a value that holds a comma")
    elif ":" in key:
        place.error(f"put a space after '{key.partition(':')[0]}:'", quote=False)
    elif not re.fullmatch(r"[\w .<>-]*", key):
        place.error("expected 'key: value' here", quote=False)
    else:
        place.error(f"unknown key '{key}'{did_you_mean(key, known)}", quote=False)


def _in_words(error: ErrorDetails) -> str:
    if error["type"] in ("literal_error", "enum"):
        choices = re.findall(r"'([^']*)'", str(error["ctx"]["expected"]))
        return f"not one of the choices{did_you_mean(str(error['input']), choices)}"
    message = _WORDS.get(error["type"], error["msg"].removeprefix("Value error, "))
    return re.sub(r"^(Input|String) should", "it should", message)


def _keys_at(model: type[BaseModel], path: list[str]) -> list[str]:
    for key in path:
        fields = dict(zip(keys_of(model), model.model_fields.values(), strict=True))
        if key in fields:
            model = next(_models_in(fields[key].annotation), model)
    return keys_of(model)


def _models_in(annotation: object) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)
