"""How the language of one system version differs from the one that it is declared against."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from etcs_codecs.language.layout import Layout
from etcs_codecs.language.track_packets import TRACK_PACKETS
from etcs_codecs.language.variable import Variable
from etcs_codecs.versions import Version

Numbers = tuple[int, ...]


class Changes(NamedTuple):
    """What is declared here replaces, or adds to, what has the same name or number."""

    variables: tuple[Variable, ...] = ()
    packets: tuple[Layout, ...] = ()
    messages: tuple[Layout, ...] = ()
    no_track_packets: Numbers = ()
    """They leave the messages too."""
    no_train_packets: Numbers = ()
    no_messages: Numbers = ()
    renumbered: Mapping[int, int] = {}
    """Track to train packets that keep their layout and their messages under a new number."""
    optional_packets: Mapping[int, Numbers] = {}
    """By message, in place of those that it had."""
    more_packets: Mapping[int, Numbers] = {}
    """By message, beside those that it had."""
    fewer_packets: Mapping[int, Numbers] = {}
    since: Mapping[int, Version] = {}
    """The track to train packets that need a higher Y than 0."""
    renamed: Mapping[str, str] = {}
    """What the SRS now calls a variable. Its key in records and documents stays."""


def revised(nid: int, **changes: Any) -> Layout:
    """A track to train packet of 2.0 with another title or other senders."""
    return replace(next(layout for layout in TRACK_PACKETS if layout.nid == nid), **changes)
