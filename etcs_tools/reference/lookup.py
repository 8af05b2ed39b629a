"""Finds the packet, message or variable that a user's words name."""

import re
from collections.abc import Sequence
from difflib import get_close_matches
from functools import cache
from typing import NamedTuple, NoReturn

from etcs_codecs import Version
from etcs_codecs.language import ALIASES, in_its_place
from etcs_codecs.language.layout import TO_TRACK, TO_TRAIN, Direction
from etcs_codecs.versions import V1_0, V1_1, V2_0, V2_1, VERSIONS
from etcs_tools.files.problems import quote, refuse
from etcs_tools.reference.catalogue import Structure, Subject, Term, editions, structures, subjects
from etcs_tools.reference.words import EVERYDAY_NAMES, SHORT_NAMES

PREFERRED = (V2_0, V1_1, V2_1, V1_0, *(version for version in VERSIONS if version > V2_1))
_GROUP_WORDS = {
    **dict.fromkeys(("packet", "packets", "pkt", "p", "nid packet"), "packet"),
    **dict.fromkeys(("message", "messages", "msg", "m", "nid message", "radio", "radio message"), "message"),
    **dict.fromkeys(("variable", "variables", "var"), "variable"),
}
_GROUP_WORD = re.compile(rf"({'|'.join(sorted(_GROUP_WORDS, key=len, reverse=True))})(?![a-z]) ?(.*)")
_BEFORE_NUMBERS = ("p", "m", "nid packet", "nid message", "radio")  # which also start names and titles
_DIRECTIONS: dict[str, Direction] = {"track to train": TO_TRAIN, "train to track": TO_TRACK}
_ITERATION = re.compile(r"\([a-z0-9, ]*\)$")
_MOST_SUGGESTIONS = 3


class Query(NamedTuple):
    typed: str
    text: str
    """In lower case, with one space between words, and without the group and the direction."""
    group: str | None
    direction: Direction | None


def parse(words: Sequence[str], direction: Direction | None = None) -> Query:
    typed = " ".join(words)
    text = _fold(_ITERATION.sub("", typed[:200].casefold()))
    for spelt, named in _DIRECTIONS.items():
        if spelt in text:
            text, direction = _fold(text.replace(spelt, "")), named
    start = _GROUP_WORD.fullmatch(text)
    if start is None or (start[1] in _BEFORE_NUMBERS and not start[2].isdigit() and text != "radio"):
        return Query(typed, text, None, direction)
    return Query(typed, start[2], _GROUP_WORDS[start[1]], direction)


def find(query: Query, version: Version | None) -> list[Subject]:
    """The best matches. With no version, each is of 2.0 if that has it. Raises UsageError for none."""
    known = listed(query, None)
    if version is None:
        found = _matches(query.text, known) or _by_meaning(query.text, known) or _miss(query, known)
        older = [each for each in found if each.version <= V2_1]
        return found if query.text.isdigit() else older or found
    own = listed(query, version)
    found = _matches(query.text, own) or _matches(query.text, known)
    found = found or _by_meaning(query.text, own) or _by_meaning(query.text, known) or _miss(query, known)
    if within := [each for subject in found for each in editions(subject) if each.version == version]:
        return within
    first = found[0]
    others = ", ".join(str(each.version) for each in editions(first))
    if isinstance(first, Structure) and first.group == "packet":
        others += in_its_place(first.layout.nid or 0, version, first.layout.direction)
    refuse(None, f"version {version} has no {first.name} ({first.title}); it is in {others}")


def listed(query: Query, version: Version | None) -> list[Subject]:
    """The subjects of the group and direction asked for. With no version, what 2.0 lacks comes last."""
    known: dict[tuple[str, str], Subject] = {}
    for candidate in (version,) if version else PREFERRED:
        for subject in subjects(candidate):
            known.setdefault(subject.identity, subject)
    return [subject for subject in known.values() if _fits(subject, query)]


def choose(query: Query, found: Sequence[Subject]) -> Subject | None:
    """The one that is meant. A bare number is first of all a packet to the train."""
    return found[0] if len(found) == 1 or query.text.isdigit() or query.text in SHORT_NAMES else None


def _fits(subject: Subject, query: Query) -> bool:
    if isinstance(subject, Term):
        return query.group == "variable" or not (query.group or query.direction)
    return query.group in (None, subject.group) and query.direction in (None, subject.layout.direction)


@cache
def second_keys() -> dict[str, str]:
    """The keys under which a document gives a variable for the second time, each with the variable."""
    pairs = (pair for each in structures(V2_0) for pair in each.layout.variables.items())
    return {key: variable.name for key, variable in pairs if key != variable.name}


def _matches(text: str, known: list[Subject]) -> list[Subject]:
    """By number or name; else by the whole title; else by words that start its words, or an everyday name."""
    layouts = [each for each in known if isinstance(each, Structure)]
    if text.isascii() and text.isdigit():
        return [each for each in layouts if each.layout.nid == int(text)]
    other_names = {_fold(other): name for other, name in (ALIASES | second_keys()).items()} | SHORT_NAMES
    name = _fold(other_names.get(text, text))
    return (
        [each for each in known if _fold(each.name) == name][:1]
        or [each for each in layouts if _fold(each.title) == text]
        or [each for each in layouts if _starts_words(text, each.title)]
        or [each for each in known if _stem(text) in map(_stem, _everyday(each))]
        or [each for each in known if _starts_words(text, f"{each.name} {each.title}")]
    )


def _by_meaning(text: str, known: list[Subject]) -> list[Subject]:
    """The variables that have a code of this name; else by an everyday name among the words."""
    coded = (
        next((each for each in editions(term) if _names_code(text, each)), None)
        for term in known
        if isinstance(term, Term)
    )
    return list(filter(None, coded)) or [
        each for each in known if any(f" {name} " in f" {text} " for name in _everyday(each))
    ]


def _names_code(text: str, term: Subject) -> bool:
    return isinstance(term, Term) and any(
        _starts_words(text, f"{name} {term.variable.notes.get(code, '')}")
        for code, name in term.variable.names.items()
    )


def _everyday(subject: Subject) -> list[str]:
    if subject.name not in EVERYDAY_NAMES or subject.call != subject.name:  # not a packet from the train
        return []
    return list(map(_fold, EVERYDAY_NAMES[subject.name].split(", ")))


def _stem(text: str) -> str:
    return text.replace(" ", "").removesuffix("s")


def _starts_words(text: str, title: str) -> bool:
    words = _fold(title).split()
    return bool(text) and all(any(word.startswith(typed) for word in words) for typed in text.split())


def _miss(query: Query, known: list[Subject]) -> NoReturn:
    if query.text.isascii() and query.text.isdigit():
        number = int(query.text)
        numbered = [(each.layout.nid, each) for each in known if isinstance(each, Structure)]
        distances = [(abs(nid - number), each) for nid, each in numbered if nid is not None]
        elsewhere = [each for each in structures(V2_0) if each.layout.nid == number]
        nearest: list[Subject] = [
            *elsewhere,
            *(each for _, each in sorted(distances, key=lambda pair: pair[0])),
        ]
    else:
        spellings = {
            text: each
            for each in reversed(known)
            for text in (_fold(each.name), _fold(each.title), *_fold(each.title).split())
        }
        close = get_close_matches(query.text, spellings, 10) or get_close_matches(query.text, spellings, 3, 0)
        nearest = [spellings[text] for text in close]
    what = " ".join(filter(None, (query.direction, query.group or "packet, message or variable")))
    advice = f"the nearest: {listing(nearest[:_MOST_SUGGESTIONS])}; " if nearest else ""
    refuse(None, f"{quote(query.typed)} names no {what}; {advice}`etcs explain` lists all")


def listing(found: Sequence[Subject]) -> str:
    return ", ".join(dict.fromkeys(f"{each.call} ({each.title})" for each in found))


@cache
def _fold(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", text.casefold()))
