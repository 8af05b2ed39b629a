"""The version of a document, and the layout of its header."""

from etcs_codecs import Version, language_of
from etcs_codecs.language.layout import Layout
from etcs_codecs.records import Kind
from etcs_codecs.versions import V1_0, V2_0, VERSIONS
from etcs_tools.files.fields import as_integer, as_parsed
from etcs_tools.files.problems import about, fail
from etcs_tools.files.tree import Entries, Node
from etcs_tools.records.documents.elements import Rules
from etcs_tools.records.documents.values import parse_version

_FIRST_FROM_TRAIN = 128
_PLAIN_MESSAGES = (24, 155)  # to the train and from it, with only the variables that every message has


def stated_version(m_version: Node | None, version: Node | None, rules: Rules) -> Version | None:
    """What the keys M_VERSION and `version` say, which must agree."""
    found: list[Version] = []
    for key, node in (("M_VERSION", m_version), ("version", version)):
        if node is None:
            continue
        with rules.problems.collect(key):
            found.append(as_parsed(node, parse_version))
            if found[-1].language_up_to(rules.up_to) is None and not rules.force:
                known = ", ".join(map(str, VERSIONS))
                fail(node.place, f"version {found[-1]} is not supported ({known} are)")
            if found[-1] != found[0]:
                fail(node.place, f"{found[-1]} is given, but M_VERSION is {found[0]}")
    return found[0] if found else None


def written_in(version: Version, rules: Rules) -> Version:
    """The version whose language is used; for an unsupported one, 1.0 or 2.0."""
    return version.language_up_to(rules.up_to) or (V1_0 if version < V1_0 else V2_0)


def header_layout(version: Version, kind: Kind, rules: Rules) -> Layout:
    return language_of(written_in(version, rules)).headers[kind]


def message_layout(document: Entries, version: Version, rules: Rules) -> Layout:
    number = document.get("NID_MESSAGE")
    if number is None:
        fail(document.place, "NID_MESSAGE is missing")
    with about("NID_MESSAGE"):
        nid = as_integer(number, 0, 255)
    messages = language_of(written_in(version, rules)).messages
    if nid in messages:
        return messages[nid]
    if not rules.force:
        fail(number.place, f"NID_MESSAGE: version {version} has no radio message {nid}; --force writes it")
    return language_of(V2_0).messages.get(nid) or messages[_PLAIN_MESSAGES[nid >= _FIRST_FROM_TRAIN]]
