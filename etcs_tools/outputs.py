"""The files that the options of a call write, and what their names ask for."""

import os
from collections.abc import Collection, Mapping

from etcs_tools.files.guard import Claim

OUTPUT = "--output"
OUTPUT_OPTIONS = {OUTPUT: "", "--report": "html", "--junit": "xml", "--jru": "json", "--plot": ""}
"""Each with the format that it writes, where that is fixed."""

_ENDINGS = {
    **{
        f".{name}": name
        for name in ("json", "csv", "yaml", "hex", "bin", "xlsx", "html", "xml", "pdf", "xls")
    },
    ".jsonl": "json",
    ".yml": "yaml",
    ".htm": "html",
    ".b64": "base64",
}
# What a format is, in the words of `guard.note_form`. A file may be rewritten in its own form.
_BITS = {"hex": "lines", "base64": "lines", "bits": "lines", "bin": "binary"}
_LISTS = _BITS | {"json": "json list", "csv": "list", "xlsx": "workbook list"}
_VALUES = _BITS | {
    "yaml": "yaml documents",
    "json": "json documents",
    "csv": "variables",
    "xlsx": "workbook variables",
}
_FORMS = {
    **dict.fromkeys(("encode", "shape", "unshape", "wrap", "unwrap"), _LISTS),
    **dict.fromkeys(("decode", "translate"), _VALUES),
}
# Scripts for version 0.1.0 rely on the default format of its commands, whatever the output is called.
_FOLLOW_THE_ENDING = ("build", "verify", "survey")


def format_for(command: str, output: str, format: str, is_stated: bool, formats: Collection[str]) -> str:
    """A name that ends in .xlsx asks for a workbook, unless a format is stated that is no table."""
    ending = _ending(output)
    if command in _FOLLOW_THE_ENDING and not is_stated and ending and ending in formats:
        return ending
    wanted = ending == "xlsx" and (format == "csv" or not is_stated)
    return next((each for each in ("xlsx", "csv") if wanted and each in formats), format)


def claims_of(command: str, format: str, paths: Mapping[str, str]) -> list[Claim]:
    """`paths` is by option. An ending that belies what is written gets a note."""
    claims = []
    for option, path in paths.items():
        written, ending = format if option == OUTPUT else OUTPUT_OPTIONS[option], _ending(path)
        if (written, ending) == ("csv", "xlsx"):
            claims.append(Claim(option, path, convert=_workbook_of_csv))
            continue
        remark = ""
        if written and ending not in (None, written):
            remark = f"this is written in the format {written}, whatever its ending says"
            remark += "; --format chooses another" if option == OUTPUT else ""
        claims.append(Claim(option, path, _FORMS.get(command, {}).get(written, ""), remark))
    return claims


def _ending(path: str) -> str | None:
    return _ENDINGS.get(os.path.splitext(path)[1].lower())


def _workbook_of_csv(data: bytes) -> bytes:
    from etcs_tools.files.workbook_writer import workbook_of_csv

    return workbook_of_csv(data.decode())
