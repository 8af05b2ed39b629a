"""Seven commands as functions. Each loads its command when it is called, so that importing stays cheap.

A source is a path, the text of a file, a mapping, or a list of these. The result is a list of what
`--format json` prints. Nothing is printed, and bad input raises one `EtcsError` with all its problems.
"""

from collections.abc import Iterable, Mapping
from typing import Literal

from etcs_tools.calling import Results, Source, call, input_of, inputs_of

Kind = Literal["balise", "loop", "radio", "packet"]


def read(
    source: Source,
    *,
    physical: bool = False,
    kind: Kind | None = None,
    system_version: str | None = None,
    encoding: str | None = None,
) -> Results:
    """`etcs decode`: the values of each record."""
    from etcs_tools.commands.decode import command

    options = {"physical": physical, "kind": kind, "system_version": system_version}
    return call(command, inputs_of(source), encoding=encoding, **options)


def encode(
    source: Source,
    *,
    shape: bool = False,
    force: bool = False,
    system_version: str | None = None,
    encoding: str | None = None,
) -> Results:
    """`etcs encode`: the bits of each record, as `hex`."""
    from etcs_tools.commands.encode import command

    options = {"shape": shape, "force": force, "system_version": system_version}
    return call(command, inputs_of(source), encoding=encoding, **options)


def check(
    source: Source,
    *,
    ignore: Iterable[str] = (),
    system_version: str | None = None,
    encoding: str | None = None,
) -> Results:
    """`etcs check`: the findings. One of severity `error` is a result like any other."""
    from etcs_tools.commands.check import command

    rules = [ignore] if isinstance(ignore, str) else list(ignore)
    return call(command, inputs_of(source), encoding=encoding, ignore=rules, system_version=system_version)


def build(plan: Source, *, shape: bool = False, jobs: int = 1, encoding: str | None = None) -> Results:
    """`etcs build`: every telegram of every balise."""
    from etcs_tools.commands.build import command

    return call(command, input_of(plan), encoding=encoding, shape=shape, jobs=jobs)


def verify(
    plan: Source, telegrams: Source | None = None, *, jobs: int = 1, encoding: str | None = None
) -> Results:
    """`etcs verify`: the findings. Without `telegrams`, those of `build` are verified."""
    from etcs_tools.commands.verify import command

    inputs = None if telegrams is None else inputs_of(telegrams)
    return call(command, input_of(plan), inputs, encoding=encoding, jobs=jobs)


def simulate(
    source: Source,
    *,
    set: Mapping[str, object] | None = None,
    sweep: Mapping[str, object] | None = None,
    find: Mapping[str, str] | None = None,
    jobs: int = 1,
    encoding: str | None = None,
) -> Results:
    """`etcs simulate`: the runs. One that fails an expectation has `passed` false.

    The values of a `sweep` are a list, or a range such as `"500 m..1500 m step 100 m"`, as that of `find` is.
    """
    from etcs_tools.commands.simulate import command

    options = {"set_": _settings(set), "sweep": _settings(sweep), "find": _settings(find), "jobs": jobs}
    return call(command, inputs_of(source), encoding=encoding, **options)


def curves(source: Source, *, encoding: str | None = None) -> Results:
    """`etcs curves`: one result, whose `rows` are the limits at each speed."""
    from etcs_tools.commands.curves import command

    return call(command, input_of(source), encoding=encoding)


def _settings(values: Mapping[str, object] | None) -> list[str]:
    return [f"{key}={_setting(value)}" for key, value in (values or {}).items()]


def _setting(value: object) -> str:
    if isinstance(value, Iterable) and not isinstance(value, str | Mapping):
        return ",".join(map(str, value))
    return str(value)
