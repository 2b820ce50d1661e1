"""YAML in the plain style that PHP's parser reads too: no anchors, and no folded lines."""

import yaml

HEADER = "# Made by `translator export`. Do not edit it.\n"


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: object) -> bool:
        return True

    def represent_text(self, text: str) -> yaml.ScalarNode:
        return self.represent_scalar("tag:yaml.org,2002:str", text, "|" if "\n" in text else None)

    def analyze_scalar(self, scalar: str) -> yaml.emitter.ScalarAnalysis:
        analysis = super().analyze_scalar(scalar)
        # The two parsers guess differently at what is a number or a date.
        if not scalar[:1].isalpha() and not self._is_number():
            analysis.allow_flow_plain = analysis.allow_block_plain = False
        return analysis

    def _is_number(self) -> bool:
        return getattr(self.event, "tag", None) == "tag:yaml.org,2002:int"


_Dumper.add_representer(str, _Dumper.represent_text)


def as_yaml(document: object) -> str:
    """The text of a generated YAML file."""
    return HEADER + yaml.dump(
        document,
        Dumper=_Dumper,
        sort_keys=False,
        default_flow_style=None,
        allow_unicode=True,
        width=1 << 20,
    )
