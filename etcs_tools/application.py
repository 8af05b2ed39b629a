"""The typer application: the subcommands, their help, and shell completion."""

import os
from collections.abc import Sequence
from importlib import import_module
from typing import Annotated

import typer

from etcs_tools import __version__
from etcs_tools.files.output import PAGE_WIDTH
from etcs_tools.usage import Command, with_encoding

# Each is the module etcs_tools.commands.NAME, imported only when it is called.
COMMANDS = {
    "build": "Make every telegram of a line plan.",
    "verify": "Hold telegrams against a line plan, and drive over them.",
    "encode": "Turn documents into bits.",
    "decode": "Turn bits into values.",
    "translate": "Translate an older system version into 2.0 or 3.0.",
    "simulate": "Run scenarios, or drive over bare telegrams.",
    "shape": "Shape user data for the air gap (Subset-036).",
    "unshape": "Recover user data from shaped telegrams.",
    "check": "Check trackside data against the engineering rules.",
    "diff": "Compare two inputs, field by field.",
    "survey": "List what lies where on a line.",
    "curves": "Calculate braking curves and PBD speeds.",
    "explain": "Show the reference for a packet, message or variable.",
    "new": "Print a template that encodes or runs as it is.",
    "euroradio": "Wrap and unwrap the Euroradio safety layer.",
}
_READ_NO_FILE = ("explain", "new")
_SHELLS = ("bash", "zsh", "fish", "powershell", "pwsh")


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"etcs-tools {__version__}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Encode, decode, check and simulate ETCS balise telegrams and Euroradio messages.

    This tool is not certified and is not a safety product. Do not rely on it alone for data that goes
    into service.

    Exit status: 0 success; 1 the input was read but fails; 2 a wrong call or an unreadable file.

    \b
    Example:
      etcs new balise-group | etcs encode - | etcs decode -
    """


def _application(words: Sequence[str]) -> typer.Typer:
    """The typer application, in which only the commands named among `words` are real."""
    app = typer.Typer(
        callback=_root,
        no_args_is_help=True,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": PAGE_WIDTH},
    )
    for name, summary in COMMANDS.items():
        if name not in words:
            app.command(name, help=summary)(lambda: None)
            continue
        module = import_module(f"etcs_tools.commands.{name}")
        if hasattr(module, "app"):
            for command in module.app.registered_commands:
                if command.cls is not Command:
                    command.cls, command.callback = Command, with_encoding(command.callback)
            app.add_typer(module.app, name=name)
        else:
            app.command(name, cls=Command)(
                module.command if name in _READ_NO_FILE else with_encoding(module.command)
            )
    return app


def dispatch(arguments: list[str]) -> None:
    if len(arguments) == 2 and arguments[0] == "--show-completion" and arguments[1] in _SHELLS:
        # Typer's own option takes no name, and fails where no shell is among the parent processes.
        from typer.completion import get_completion_script  # type: ignore[attr-defined]

        print(get_completion_script(prog_name="etcs", complete_var="_ETCS_COMPLETE", shell=arguments[1]))
        return
    being_completed = " ".join(os.environ.get(name, "") for name in ("COMP_WORDS", "_TYPER_COMPLETE_ARGS"))
    words = being_completed.split() if "_ETCS_COMPLETE" in os.environ else arguments
    _application([word for word in words if word in COMMANDS][:1])(arguments, prog_name="etcs")
