"""The mappings that come with the program."""

from pathlib import Path

_PACKAGE = Path(__file__).parents[1]
# A wheel has them inside the package, and a checkout beside it.
_DATA = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent


def shipped_mappings() -> dict[str, Path]:
    return {path.stem: path for path in sorted((_DATA / "mappings").glob("*.yaml"))}
