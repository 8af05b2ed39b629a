"""Reads a document of the kind balise, balise-group, loop, radio or packet."""

from collections.abc import Mapping

from etcs_codecs import Version
from etcs_codecs.language.layout import TO_TRACK, TO_TRAIN, Direction, Layout
from etcs_codecs.records import MEDIA, Kind
from etcs_codecs.versions import NEWEST, V2_0
from etcs_tools.files.fields import as_boolean, as_choice, as_integer, as_items
from etcs_tools.files.problems import InputError, Place, Problems, about, fail
from etcs_tools.files.tree import Entries, Items, Node, Scalar, is_null
from etcs_tools.records.documents import groups
from etcs_tools.records.documents.drafts import DESCRIPTIVE_KEYS, Draft
from etcs_tools.records.documents.elements import Reader, Rules
from etcs_tools.records.documents.headers import header_layout, message_layout, stated_version, written_in
from etcs_tools.records.documents.keys import Given
from etcs_tools.records.documents.packets import read_packets
from etcs_tools.records.documents.writing import in_older_language
from etcs_tools.records.model import GROUP, KINDS, Payload, Reading

_KINDS = {kind: kind for kind in (GROUP, *KINDS, "scenario", "curves", "train")} | {"packets": "packet"}
_TELLING_KEYS = {"NID_MESSAGE": "radio", "balises": GROUP, "NID_LOOP": "loop", "NID_PACKET": "packet"}
_SETTINGS = ("kind", "values", "force", "version")
_FROM_DECODE = ("record", "file", "notes", "translation", "shaping")  # say nothing about the bits
_BODY = ("packets", "padding", *DESCRIPTIVE_KEYS)
_KEYS = {
    "balise": (*_BODY, "size"),
    "loop": (*_BODY, "size"),
    "radio": _BODY,
    "packet": (*_BODY, "direction"),
    GROUP: (*_BODY, "size", "balises"),
}
_BALISE_DEFAULTS = {"N_PIG": 0, "N_TOTAL": 0, "M_DUP": 0, "M_MCOUNT": 255, "Q_LINK": 1}
_DIRECTIONS: Mapping[str, Direction] = {TO_TRAIN: TO_TRAIN, TO_TRACK: TO_TRACK}


def payloads_of_document(node: Entries, reading: Reading, expected: str | None = None) -> list[Payload]:
    """The bits of a document. Raises InputError with all that is wrong with it."""
    kind = _kind(node, expected or reading.kind)
    if kind == "packet" and node.get("NID_PACKET") is not None:
        settings = [entry for entry in node.entries if entry[0].text in (*_SETTINGS, "direction")]
        packet = node.without(*_SETTINGS, "direction")
        node = Entries(node.place, tuple(settings)).replace("packets", Items(node.place, (packet,)))
    try:
        return _payloads(_Document(node, kind, reading, NEWEST), kind)
    except InputError as error:
        return in_older_language(error, lambda up_to: _payloads(_Document(node, kind, reading, up_to), kind))


def _payloads(document: "_Document", kind: str) -> list[Payload]:
    problems, force = document.rules.problems, document.rules.force
    drafts = document.group() if kind == GROUP else [document.single(KINDS[kind])]
    payloads = []
    complete = not problems
    for draft in drafts:
        with problems.collect():
            if complete:
                payloads.append(draft.payload(force))
            elif not force:
                draft.add_objections(problems)
    problems.raise_if_any()
    return payloads


def _kind(node: Entries, expected: str | None) -> str:
    if (stated := node.get("kind")) is not None:
        with about("kind"):
            kind = as_choice(stated, _KINDS)
        if kind not in _KEYS:
            fail(stated.place, f"a document of the kind '{kind}' is no telegram or message")
        return kind
    told = next((kind for key, kind in _TELLING_KEYS.items() if node.get(key) is not None), None)
    if found := told or expected or ("balise" if node.get("NID_BG") is not None else None):
        return found
    fail(node.place, f"the key 'kind' is missing; it is one of {', '.join(_KEYS)}")


class _Document:
    def __init__(self, node: Entries, kind: str, reading: Reading, up_to: Version) -> None:
        self._node, self._reading = node, reading
        self._keys = (*_SETTINGS, *_KEYS[kind], *_FROM_DECODE)
        problems = Problems()
        form, force = "physical", reading.force
        with problems.collect("values"):
            if (values := node.get("values")) is not None:
                form = "raw"  # if it is misspelt, spare the user an error for each code
                form = as_choice(values, {name: name for name in ("raw", "physical", "scaled")})
        with problems.collect("force"):
            if (forced := node.get("force")) is not None:
                force = as_boolean(forced) or force
        self.rules = Rules(problems, form == "raw", force, up_to, form == "scaled")

    def single(self, kind: Kind) -> Draft:
        node = self._node
        version = self._version(node.get("M_VERSION") if kind in MEDIA else None, kind)
        layout = (
            message_layout(node, version, self.rules)
            if kind == "radio"
            else header_layout(version, kind, self.rules)
        )
        given = Reader(layout, self.rules).keys(node, self._keys)
        defaults = dict(_BALISE_DEFAULTS)
        if "N_PIG" in given and isinstance(given["N_PIG"], Scalar) and given["N_PIG"].text != "0":
            del defaults["N_TOTAL"]  # a single balise is the only group that is no guess
        return self._draft(kind, version, layout, given, node.place, defaults)

    def group(self) -> list[Draft]:
        node, problems = self._node, self.rules.problems
        common = Reader(header_layout(V2_0, "balise", self.rules), self.rules).keys(node, self._keys)
        shared, listed = common.pop("packets", None), []
        if "position" in common or "position_m" in common:
            problems.add(node.place, "give a position to each balise, not to the group")
        with problems.collect("balises"):
            listed = _balises(common, node.place)
        if shared is None and not listed and not problems:
            problems.add(node.place, "the key 'balises' is missing")
        drafts = self._drafts(listed or _plain_balises(1, node.place), common)
        packets = read_packets(shared, written_in(drafts[0].version, self.rules), TO_TRAIN, self.rules).placed
        if problems:
            drafts[0].packets += packets
        elif shared and packets:
            if not listed:
                count = groups.balises_needed(packets, drafts[0])
                drafts = self._drafts(_plain_balises(count, node.place), common)
                drafts[0].notes = groups.single_balise_notes(packets) if count == 1 else ()
            groups.distribute(packets, drafts, shared.place)
        return drafts

    def _drafts(self, balises: list[Entries], common: Given) -> list[Draft]:
        return [self._balise(node, n_pig, len(balises), common) for n_pig, node in enumerate(balises)]

    def _balise(self, node: Entries, n_pig: int, count: int, common: Given) -> Draft:
        version = self._version(node.get("M_VERSION") or common.get("M_VERSION"), "balise")
        layout = header_layout(version, "balise", self.rules)
        given = common | Reader(layout, self.rules).keys(node, _KEYS["balise"])
        place = {"N_PIG": n_pig, "N_TOTAL": count - 1}
        draft = self._draft("balise", version, layout, given, self._node.place, _BALISE_DEFAULTS | place)
        draft.place = node.place
        for key, code in place.items():
            if draft.header and draft.header[key] != code and not self.rules.force:
                message = f"{key}: {draft.header[key]} is given, but the list of balises makes it {code}"
                self.rules.problems.add(given[key].place, f"{message}; --force writes it")
        return draft

    def _draft(
        self,
        kind: Kind,
        version: Version,
        layout: Layout,
        given: Given,
        place: Place,
        defaults: dict[str, int],
    ) -> Draft:
        problems = self.rules.problems
        defaults = defaults | dict(self._reading.defaults or {})
        if kind in MEDIA:
            defaults |= {"Q_UPDOWN": 1, "M_VERSION": version.code, "Q_MEDIA": MEDIA.index(kind)}
        own = Problems()
        header = Reader(layout, self.rules._replace(problems=own)).read(given, place, defaults)
        with problems.collect():
            own.raise_if_any()
        direction = self._reading.direction if kind == "packet" else layout.direction
        with problems.collect("direction"):
            direction = as_choice(given["direction"], _DIRECTIONS) if "direction" in given else direction
        packets, terminated = read_packets(
            given.get("packets"), written_in(version, self.rules), direction, self.rules
        )
        if kind == "packet" and not (packets or terminated or problems):
            problems.add(place, "the key 'packets' is missing, or its list is empty")
        draft = Draft(kind, version, place, layout, None if own else header, packets, terminated)
        draft.describe(given, self._reading.size, problems)
        return draft

    def _version(self, m_version: Node | None, kind: Kind) -> Version:
        """After an error, it is the version in which the rest is most likely written."""
        version = stated_version(m_version, self._node.get("version"), self.rules) or self._reading.version
        if kind in MEDIA and not (version or m_version):
            self.rules.problems.add(
                self._node.place, 'M_VERSION is missing; write M_VERSION: "2.0", for example'
            )
        return version or V2_0


def _balises(group: Given, place: Place) -> list[Entries]:
    """The mapping of each balise; none if the group does not say how many it has."""
    node = group.get("balises")
    if node is None or is_null(node):
        count = as_integer(group["N_TOTAL"], 0, groups.MOST_BALISES - 1) + 1 if "N_TOTAL" in group else 0
        return _plain_balises(count, place)
    if isinstance(node, Scalar):
        return _plain_balises(as_integer(node, 1, groups.MOST_BALISES), node.place)
    listed = as_items(node)
    if not 1 <= len(listed) <= groups.MOST_BALISES:
        fail(node.place, f"a group has 1 to {groups.MOST_BALISES} balises, not {len(listed)}")
    for each in listed:
        if not (isinstance(each, Entries) or is_null(each)):
            fail(each.place, "a balise is a mapping with its 'packets'")
    return [each if isinstance(each, Entries) else Entries(each.place, ()) for each in listed]


def _plain_balises(count: int, place: Place) -> list[Entries]:
    return [Entries(place, ())] * count
