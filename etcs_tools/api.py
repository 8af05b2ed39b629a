"""Seven commands as functions. Each loads its command when it is called, so that importing stays cheap.

A source is a path, the text of a file, a mapping, or a list of these. The result is a list of what
`--format json` prints. Nothing is printed, and bad input raises one `EtcsError` with all its problems.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import Literal

from etcs_tools.calling import Results, Source, as_json, call, input_of, inputs_of, wrong_call

Kind = Literal["balise", "loop", "radio", "packet"]


def read(
    source: Source,
    *,
    physical: bool = False,
    kind: Kind | None = None,
    system_version: str | float | None = None,
    encoding: str | None = None,
) -> Results:
    """`etcs decode`: the values of each record."""
    from etcs_tools.commands.decode import command

    options = {"physical": physical, "kind": kind, "system_version": _version(system_version)}
    return call(command, inputs_of(source), encoding=encoding, **options)


def encode(
    source: Source,
    *,
    shape: bool = False,
    force: bool = False,
    system_version: str | float | None = None,
    encoding: str | None = None,
) -> Results:
    """`etcs encode`: the bits of each record, as `hex`."""
    from etcs_tools.commands.encode import command

    options = {"shape": shape, "force": force, "system_version": _version(system_version)}
    return call(command, inputs_of(source), encoding=encoding, **options)


def check(
    source: Source,
    *,
    ignore: Iterable[str] = (),
    system_version: str | float | None = None,
    encoding: str | None = None,
) -> Results:
    """`etcs check`: the findings. One of severity `error` is a result like any other."""
    from etcs_tools.commands.check import command

    rules = [ignore] if isinstance(ignore, str) else list(ignore)
    return call(
        command, inputs_of(source), encoding=encoding, ignore=rules, system_version=_version(system_version)
    )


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

    options = {
        "set_": _settings(set, _one),
        "sweep": _settings(sweep, _several),
        "find": _settings(find, _one),
        "jobs": jobs,
    }
    return call(command, inputs_of(source), encoding=encoding, **options)


def curves(source: Source, *, encoding: str | None = None) -> Results:
    """`etcs curves`: one result, whose `rows` are the limits at each speed."""
    from etcs_tools.commands.curves import command

    return call(command, input_of(source), encoding=encoding)


def _version(version: str | float | None) -> str | None:
    return None if version is None else str(version)


def _settings(values: Mapping[str, object] | None, word: Callable[[object], str]) -> list[str]:
    if not isinstance(values, Mapping | None):
        raise wrong_call(f"set, sweep and find take a mapping of keys to values, not {type(values).__name__}")
    return [f"{key}={word(value)}" for key, value in (values or {}).items()]


def _one(value: object) -> str:
    return value if isinstance(value, str) else as_json(value)


def _several(values: object) -> str:
    if isinstance(values, Iterable) and not isinstance(values, str | Mapping):
        return ",".join(map(_one, values))
    return _one(values)
