"""Tells which template the words after `etcs new` ask for."""

import re
from collections.abc import Sequence
from difflib import get_close_matches

from etcs_codecs import Version, language_of
from etcs_codecs.language.layout import TO_TRACK, Direction
from etcs_codecs.versions import V2_0
from etcs_tools.files.problems import quote, refuse
from etcs_tools.records.model import GROUP
from etcs_tools.reference import lookup, templates
from etcs_tools.reference.catalogue import Structure

KINDS = (*templates.TELEGRAM_KINDS, *templates.FIXED_KINDS)
_OTHER_NAMES = {"group": GROUP, "bg": GROUP, "telegram": "balise", "curve": "curves"}
_ALMOST = 0.8  # the likeness from which a word is taken for a misspelt kind


def template_for(words: Sequence[str], version: Version | None, direction: Direction | None) -> str:
    head, numbers = _split(" ".join(words).replace(",", " ").split())
    kind = "-".join(head).casefold().replace("_", "-")
    kind = _OTHER_NAMES.get(kind, kind)
    if kind in templates.FIXED_KINDS:
        if numbers:
            refuse(None, f"the {kind} template takes no packet numbers")
        return templates.fixed_template(kind, version or V2_0)
    if kind in templates.TELEGRAM_KINDS:
        return templates.telegram_template(kind, numbers, version or _version_for(numbers) or V2_0)
    if close := get_close_matches(kind[:80], KINDS, 1, _ALMOST):
        refuse(None, f"there is no template for {quote(' '.join(head))}; did you mean '{close[0]}'?")
    query = lookup.parse(head, direction)
    if not query.text:
        query = lookup.parse([*head, str(numbers.pop(0) if numbers else _usual_number(query))], direction)
    subject = _structure(query, version)
    if not version and (needed := _version_for(numbers)) and not V2_0 <= needed <= subject.version:
        subject = _structure(query, needed)
    if subject.group == "header":
        return templates.telegram_template(subject.name, numbers, subject.version)
    if subject.group == "message":
        return templates.message_template(subject, numbers)
    if numbers:
        refuse(None, "for several packets, name what holds them, as in `etcs new balise-group 21 27`")
    return templates.packet_template(subject)


def _split(words: list[str]) -> tuple[list[str], list[int]]:
    """The words before the numbers at the end, and those numbers."""
    numbers: list[int] = []
    while words and re.fullmatch("[0-9]{1,9}", words[-1]):
        numbers.insert(0, int(words.pop()))
    return words, numbers


def _usual_number(query: lookup.Query) -> int:
    """An authority or a speed profile; from the train, a position report."""
    if query.direction == TO_TRACK:
        return 136 if query.group == "message" else 0
    return 3 if query.group == "message" else 27


def _version_for(packets: list[int]) -> Version | None:
    """The first that has all of these packets; None if that is 2.0."""
    for version in lookup.PREFERRED:
        if all(any(nid in known for known in language_of(version).packets.values()) for nid in packets):
            return None if version == V2_0 else version
    return None


def _structure(query: lookup.Query, version: Version | None) -> Structure:
    matches = lookup.find(query, version)
    found = [each for each in matches if isinstance(each, Structure)]
    if not found:
        refuse(None, f"a variable has no template; `etcs explain {matches[0].name}` says where it is used")
    if lookup.choose(query, found) is None:
        refuse(None, f"{quote(query.typed)} fits several: {lookup.listing(found)}")
    return found[0]
