"""Findings and the list of rules as text."""

from collections.abc import Collection, Iterable, Sequence
from typing import Literal, Protocol

from etcs_tools.files.console import printable
from etcs_tools.files.output import json_line
from etcs_tools.files.problems import Place, quote, refuse, suggest
from etcs_tools.rules.catalogue import Rule

Format = Literal["table", "json"]


class Shown(Protocol):
    """A finding of `check` or of `verify`."""

    @property
    def rule(self) -> str: ...

    @property
    def severity(self) -> str: ...

    @property
    def spot(self) -> object: ...

    @property
    def message(self) -> str: ...

    @property
    def clause(self) -> str: ...


def rule_names(options: list[str], rules: Collection[str]) -> set[str]:
    """Those that `--ignore` names."""
    names = [name for option in options for name in option.replace(",", " ").split()]
    for name in names:
        if name not in rules:
            refuse(Place("--ignore"), f"there is no rule {quote(name)}; {suggest(name, rules)}")
    return set(names)


def counted(count: int, noun: str) -> str:
    return f"{count or 'no'} {noun}{'' if count == 1 else 's'}"


def findings_text(findings: Sequence[Shown], format: Format) -> Iterable[str]:
    width = max((len(finding.rule) for finding in findings), default=0)
    for each in findings:
        if format == "json":
            values = {"rule": each.rule, "severity": each.severity, "place": str(each.spot)}
            yield json_line(values | {"message": each.message, "clause": each.clause})
        else:
            row = f"{each.severity:<7}  {each.rule:<{width}}  {each.spot}: {each.message} [{each.clause}]"
            yield printable(row) + "\n"


def summary(findings: Sequence[Shown], records: int, ignored: int) -> str:
    errors = sum(finding.severity == "error" for finding in findings)
    text = f"{counted(errors, 'error')} and {counted(len(findings) - errors, 'warning')}"
    return f"{text} in {counted(records, 'record')}" + (f"; {ignored} more ignored" if ignored else "")


def rules_text(rules: Iterable[Rule], format: Format) -> Iterable[str]:
    headers = ("rule", "severity", "clause", "summary")
    if format == "json":
        return (json_line(dict(zip(headers, rule, strict=True))) for rule in rules)
    from tabulate import tabulate

    return [tabulate(rules, [header.title() for header in headers], disable_numparse=True) + "\n"]
