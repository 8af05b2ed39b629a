"""What all commands share: `--encoding`, the guard of their outputs, and help in the words of the manual."""

from collections.abc import Callable
from functools import wraps
from inspect import Parameter, signature
from typing import Annotated, Any, get_args

import typer
from typer.core import TyperArgument, TyperCommand

from etcs_tools.files import code_pages, guard
from etcs_tools.outputs import OUTPUT, OUTPUT_OPTIONS, claims_of, format_for

_ENCODING = Annotated[
    str | None,
    typer.Option(
        "--encoding", metavar="NAME", help="The code page of text that is not UTF-8, such as cp1250."
    ),
]


def with_encoding(command: Callable[..., None]) -> Callable[..., None]:
    """The same command with the option `--encoding`, which holds for every file that it reads."""

    @wraps(command)
    def run(encoding: str | None, **options: object) -> None:
        with code_pages.read_as(encoding):
            command(**options)

    own = signature(command)
    option = Parameter("encoding", Parameter.KEYWORD_ONLY, default=None, annotation=_ENCODING)
    run.__signature__ = own.replace(parameters=[*own.parameters.values(), option])  # type: ignore[attr-defined]
    run.__annotations__ = {**command.__annotations__, "encoding": _ENCODING}
    return run


class Command(TyperCommand):
    """Shows each argument as its `metavar` spells it, and claims the files that it is to write."""

    def invoke(self, ctx: Any) -> Any:
        given = ((name, ctx.params.get(param.name)) for param in self.params for name in param.opts)
        paths = {
            name: str(path) for name, path in given if name in OUTPUT_OPTIONS and path not in (None, "-")
        }
        if OUTPUT in paths and "format" in ctx.params and self.callback:
            choices = get_args(get_args(signature(self.callback).parameters["format"].annotation)[0])
            is_stated = ctx.get_parameter_source("format").name != "DEFAULT"
            ctx.params["format"] = format_for(
                self.name or "", paths[OUTPUT], ctx.params["format"], is_stated, choices
            )
        with guard.claiming(claims_of(self.name or "", ctx.params.get("format") or "", paths)):
            return super().invoke(ctx)

    def _arguments(self) -> list[TyperArgument]:
        return [param for param in self.params if isinstance(param, TyperArgument)]

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        return ["[OPTIONS]", *(str(argument.metavar) for argument in self._arguments())]

    def format_options(self, ctx: Any, formatter: Any) -> None:
        arguments = self._arguments()
        options = [param.get_help_record(ctx) for param in self.get_params(ctx) if param not in arguments]
        with formatter.section("Arguments"):
            formatter.write_dl([(argument.metavar, argument.help) for argument in arguments])
        with formatter.section("Options"):
            formatter.write_dl(list(filter(None, options)))

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        try:
            return super().parse_args(ctx, args)
        except typer.BadParameter as error:
            error.message = error.message.removeprefix("Value error, ")
            raise
