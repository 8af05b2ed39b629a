"""The one place where bytes become text: UTF-8, UTF-16, UTF-32 or a code page, with any line end."""

import codecs
import os
import re
import select
import sys
from collections.abc import Iterable, Iterator
from io import BufferedReader
from itertools import chain
from typing import cast

from etcs_tools.files import code_pages, guard, limits
from etcs_tools.files.problems import Place, refuse

STDIN = "<stdin>"
_CHUNK = 64 * 1024
_WIDE_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ASCII_TEXT = bytes(range(0x20, 0x7F)) + b"\t\n\r"
_NO_BREAK_SPACE = b"\xa0"  # in Windows-1252
_ROW_OF_HEX = re.compile(rb"[0-9A-Fa-f]{48}")
_HIGH_BYTES = bytes(range(0x80, 0x100))
_LEAST_PROSE = 128  # bytes; a shorter record may lack control characters by chance


class Given(str):
    """An input that a program hands over in memory. It is `-` to every reader, as it is no file."""

    name: str
    data: bytes

    def __new__(cls, name: str, data: bytes) -> "Given":
        given = super().__new__(cls, "-")
        given.name, given.data = name, data
        return given


def source_name(path: str | os.PathLike[str]) -> str:
    if isinstance(path, Given):
        return path.name
    return STDIN if os.fspath(path) == "-" else os.fspath(path)


def read_chunks(path: str | os.PathLike[str]) -> Iterator[bytes]:
    """The bytes of a file, or of standard input for `-`, as they arrive; `b""` comes before each wait."""
    try:
        if isinstance(path, Given):
            yield from (path.data[start : start + _CHUNK] for start in range(0, len(path.data), _CHUNK))
        elif os.fspath(path) != "-":
            with open(path, "rb") as stream:
                guard.note_read(os.fspath(path))
                yield from _chunks(stream)
        elif sys.stdin is not None:
            guard.note_read(STDIN, sys.stdin)
            yield from _chunks(cast(BufferedReader, sys.stdin.buffer))
    except (OSError, ValueError) as error:
        refuse(Place(source_name(path)), f"cannot read: {getattr(error, 'strerror', None) or error}")


def _chunks(stream: BufferedReader) -> Iterator[bytes]:
    while chunk := stream.read1(_CHUNK):
        yield chunk
        if not _ready(stream):
            yield b""


def _ready(stream: BufferedReader) -> bool:
    try:
        return bool(select.select([stream], [], [], 0)[0])
    except (OSError, ValueError):  # a stream in memory, or Windows, where only sockets can be asked
        return stream.seekable()


def peek(chunks: Iterator[bytes], size: int) -> tuple[bytes, Iterator[bytes]]:
    """At least `size` first bytes, if there are as many, and all the chunks again."""
    head = b""
    for chunk in chunks:
        head += chunk
        if len(head) >= size:
            break
    return head, chain([head], chunks)


def is_binary(head: bytes) -> bool:
    """Whether the first bytes of a file hold too much that no text would."""
    if wide_encoding(head) or head.startswith(codecs.BOM_UTF8):
        return False
    sample = head[:512]
    if _ROW_OF_HEX.search(sample) and b"\0" not in sample:
        return False
    try:
        codecs.getincrementaldecoder("utf-8")().decode(sample)
        odd = len(sample.translate(None, _ASCII_TEXT + _HIGH_BYTES))
    except UnicodeDecodeError:
        in_a_code_page = b"\n" in sample and len(sample) > _LEAST_PROSE and b"\xff" * 3 not in sample
        if (in_a_code_page or code_pages.stated.get()) and not sample.translate(
            None, _ASCII_TEXT + _HIGH_BYTES
        ):
            return False
        odd = len(sample.translate(None, _ASCII_TEXT + _NO_BREAK_SPACE))
    return odd > 0.2 * len(sample)


def read_whole(chunks: Iterable[bytes], source: str) -> bytes:
    data = bytearray()
    for chunk in chunks:
        data += chunk
        check_size(len(data), source)
    return bytes(data)


def check_size(size: int, source: str) -> None:
    if size > limits.DOCUMENT_BYTES:
        refuse(Place(source), f"too large: the limit is {limits.DOCUMENT_BYTES // limits.MIB} MiB")


def read_text(path: str | os.PathLike[str]) -> str:
    """A whole text file, with `\\n` for line ends."""
    source = source_name(path)
    return decode_text(read_whole(read_chunks(path), source), source)


def decode_text(data: bytes, source: str) -> str:
    if b"\0" in data[:512] and is_binary(data):
        refuse(Place(source), "is not a text file")
    return "".join("\n".join([*lines, ""]) for lines in line_batches([data], source))


def wide_encoding(head: bytes) -> str | None:
    """UTF-16 or UTF-32 if the first bytes show it: by a mark, or by a zero beside each character."""
    for mark, encoding in _WIDE_MARKS:
        if head.startswith(mark):
            return encoding
    if (stated := code_pages.stated.get()) and ",".encode(stated) != b",":
        return stated
    even, odd = head[0:128:2], head[1:128:2]
    for low, high, encoding in ((even, odd, "utf-16-le"), (odd, even, "utf-16-be")):
        plain = sum(not upper and lower in _ASCII_TEXT for lower, upper in zip(low, high, strict=False))
        if plain >= max(2, 0.8 * len(odd)):
            return encoding
    return None


def line_batches(chunks: Iterable[bytes], source: str) -> Iterator[list[str]]:
    """The complete lines that each chunk brings, without their ends; an empty list before each wait."""
    rest = b""
    after_return = False
    head, chunks = peek(iter(chunks), 4)
    encoding = wide_encoding(head)
    is_marked, number = bool(encoding) or head.startswith(codecs.BOM_UTF8), 1
    for chunk in _narrow(chunks, encoding, source):
        if not chunk:
            yield []
            continue
        if after_return and chunk.startswith(b"\n"):
            chunk = chunk[1:]
        after_return = chunk.endswith(b"\r")
        if b"\r" in chunk:
            chunk = chunk.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        complete, end, rest = (rest + chunk).rpartition(b"\n")
        if end:
            lines = _decode_lines(complete, Place(source, number), is_marked)
            number += len(lines)
            yield lines
        if len(rest) > limits.LINE_BYTES:
            refuse(Place(source), f"a line is too long: the limit is {limits.LINE_BYTES // limits.MIB} MiB")
    if rest.rstrip(b"\x1a"):  # DOS ends a file with Ctrl-Z
        yield _decode_lines(rest.rstrip(b"\x1a"), Place(source, number), is_marked)


def _narrow(chunks: Iterator[bytes], encoding: str | None, source: str) -> Iterator[bytes]:
    """The same text with one byte for each ASCII character."""
    if encoding is None:
        yield from chunks
        return
    decoder = codecs.getincrementaldecoder(encoding)()
    try:
        for chunk in chunks:
            yield decoder.decode(chunk).encode()
        decoder.decode(b"", final=True)
    except UnicodeError:
        refuse(Place(source), f"starts as {encoding.upper()} text, but is damaged or cut off")


def _decode_lines(data: bytes, first: Place, is_marked: bool) -> list[str]:
    if data.isascii():
        return data.decode().split("\n")
    lines = []
    for number, line in enumerate(data.split(b"\n"), first.line or 1):
        while line.startswith(codecs.BOM_UTF8):
            line = line[3:]
        if line.isascii() or (is_marked and _is_utf8(line)):
            lines.append(line.decode())
        else:
            lines.append(code_pages.decode_line(line, first._replace(line=number)))
    return lines


def _is_utf8(line: bytes) -> bool:
    return line.decode(errors="ignore").encode() == line
