"""Everything that one system version has, as subjects to explain or to make a template of."""

from collections.abc import Iterator
from functools import cache
from typing import Literal, NamedTuple

from etcs_codecs import Version, language_of
from etcs_codecs.language.layout import END_OF_INFORMATION, TO_TRACK, TO_TRAIN, Direction, Layout, sequence
from etcs_codecs.language.variable import Variable
from etcs_codecs.records import MEDIA
from etcs_codecs.versions import VERSIONS

Group = Literal["packet", "message", "header"]


class Structure(NamedTuple):
    """A packet, a radio message, or the header of a balise telegram or loop message."""

    group: Group
    name: str
    """Such as "packet 27" or "balise"."""
    layout: Layout
    version: Version

    @property
    def title(self) -> str:
        return self.layout.title

    @property
    def identity(self) -> tuple[str, str]:
        return self.name, self.layout.direction

    @property
    def call(self) -> str:
        """The arguments that name it beyond doubt."""
        is_answer = self.group == "packet" and self.layout.direction == TO_TRACK
        return f"{self.name} --direction {TO_TRACK}" if is_answer else self.name


class Term(NamedTuple):
    variable: Variable
    version: Version

    @property
    def name(self) -> str:
        return self.variable.name

    @property
    def called(self) -> str:
        """Its name in the SRS of this version."""
        return language_of(self.version).renamed.get(self.name, self.name)

    @property
    def title(self) -> str:
        return self.variable.title

    @property
    def identity(self) -> tuple[str, str]:
        return self.name, ""

    @property
    def call(self) -> str:
        return self.name


Subject = Structure | Term


@cache
def structures(version: Version) -> list[Structure]:
    """Packets to the train, packets to the track, messages, headers: the order in which a number is tried."""
    language = language_of(version)
    end = Layout(
        END_OF_INFORMATION,
        "End of Information",
        "7.4.4.1",
        sequence("NID_PACKET"),
        MEDIA,
        dictionary=language.variables,
    )
    packets = (*language.packets[TO_TRAIN].values(), end, *language.packets[TO_TRACK].values())
    return [
        *(
            Structure("packet", f"packet {p.nid}", p, version)
            for p in packets
            if version >= (p.since or version)
        ),
        *(Structure("message", f"message {nid}", each, version) for nid, each in language.messages.items()),
        *(Structure("header", kind, language.headers[kind], version) for kind in MEDIA),
    ]


@cache
def terms(version: Version) -> list[Term]:
    """The variables that the version really sends."""
    used = {variable.name for each in structures(version) for variable in each.layout.variables.values()}
    return [Term(language_of(version).variables[name], version) for name in sorted(used | {"N_ITER"})]


def packets_of(version: Version, direction: Direction) -> dict[int, Structure]:
    return {
        each.layout.nid: each
        for each in structures(version)
        if each.group == "packet" and each.layout.direction == direction and each.layout.nid is not None
    }


def subjects(version: Version) -> list[Subject]:
    return [*structures(version), *terms(version)]


def editions(subject: Subject) -> Iterator[Subject]:
    """The subject in each version that has it."""
    return (each for version in VERSIONS for each in subjects(version) if each.identity == subject.identity)


def carriers(packet: Structure) -> list[int]:
    """The radio messages that may hold a packet."""
    return [
        nid
        for nid, message in language_of(packet.version).messages.items()
        if message.direction == packet.layout.direction and packet.layout.nid in message.allowed_packets
    ]
