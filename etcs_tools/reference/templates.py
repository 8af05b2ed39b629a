"""The documents of `etcs new`."""

from collections.abc import Iterable, Sequence
from importlib.resources import files

from etcs_codecs import Version, language_of
from etcs_codecs.language.layout import COVER_MARKERS, END_OF_INFORMATION, TO_TRAIN
from etcs_codecs.versions import V2_0
from etcs_tools.files.problems import refuse
from etcs_tools.records.model import GROUP
from etcs_tools.reference import examples
from etcs_tools.reference.catalogue import Structure, carriers, packets_of
from etcs_tools.reference.lines import Line, Writer, as_entry, remark, render

FIXED_KINDS = ("train", "scenario", "curves")
TELEGRAM_KINDS = {"balise": (79,), GROUP: (12, 21, 27), "loop": (136, 12, 21, 27)}
"""Each with the packets that it gets if none is named."""

_AUTHORITIES = {12, 15}
_PROFILES = (21, 27)
_GENERAL_MESSAGES = {24, 136}
_ADVICE = (
    "Lengths, counts, Q_SCALE and presence flags are worked out. "
    "To use a line that is commented out, remove the first '# ' from it."
)


def fixed_template(kind: str, version: Version) -> str:
    if kind == "scenario" and version.x > V2_0.x:
        refuse(None, f"the on-board does not support version {version}, so no scenario starts in it")
    text = (files("etcs_tools.reference") / f"{kind}.yaml").read_text(encoding="utf-8")
    return text.replace('version: "2.0"', f'version: "{version}"')


def packet_template(packet: Structure) -> str:
    """A packet comes in what usually sends it, so that its bits are of use to every other command."""
    layout, version = packet.layout, packet.version
    wanted = [] if layout.nid is None or layout.nid == END_OF_INFORMATION else [layout.nid]
    if layout.direction == TO_TRAIN and "balise" in layout.senders:
        return telegram_template(GROUP, wanted, version)
    if not (messages := carriers(packet)):
        return telegram_template("loop", wanted, version)
    nid = min(messages, key=lambda nid: nid not in _GENERAL_MESSAGES)
    layouts = language_of(version).messages
    return message_template(Structure("message", f"message {nid}", layouts[nid], version), wanted)


def message_template(message: Structure, wanted: Sequence[int]) -> str:
    """An authority comes with the profiles that it needs, unless packets are named."""
    layout, version = message.layout, message.version
    known = packets_of(version, layout.direction)
    allowed = [nid for nid in known if nid in layout.allowed_packets]
    _check(wanted, allowed, message.name, version)
    numbers = [next((nid for nid in options if nid in wanted), options[0]) for options in layout.required]
    is_authority = _AUTHORITIES.intersection(numbers) and layout.optional.issuperset(_PROFILES)
    numbers += wanted or (_PROFILES if is_authority else ())
    lines = [*remark(f"A radio message. {_ADVICE}"), Line("kind: radio")]
    lines.append(Line(f'version: "{version}"', "The bits carry no version"))
    example = examples.MESSAGES.get(layout.nid or 0, {}) if "NID_LRBG" in layout.variables else {}
    lines += Writer(layout, version).lines(example)
    if allowed:
        lines += [*_offer(allowed), *_packets(known[nid] for nid in dict.fromkeys(numbers))]
    return render(lines)


def telegram_template(kind: str, wanted: Sequence[int], version: Version) -> str:
    medium = "loop" if kind == "loop" else "balise"
    known = packets_of(version, TO_TRAIN)
    allowed = [
        nid for nid, each in known.items() if medium in each.layout.senders and nid != END_OF_INFORMATION
    ]
    _check(wanted, allowed, f"a {medium}", version)
    numbers = sorted(dict.fromkeys(wanted or TELEGRAM_KINDS[kind]), key=lambda nid: nid not in COVER_MARKERS)
    lines = [*remark(f"A {kind.replace('-', ' ')}. {_ADVICE}"), Line(f"kind: {kind}")]
    lines += Writer(language_of(version).headers[medium], version).lines({"NID_BG": "101"})
    if kind == GROUP:
        lines.append(
            Line(
                "balises: 2",
                "1 to 8, over which the packets are distributed. To place them yourself, "
                "write a list in which each balise has its own 'packets'",
            )
        )
    return render([*lines, *_offer(allowed), *_packets(known[nid] for nid in numbers)])


def _check(wanted: Sequence[int], allowed: list[int], carrier: str, version: Version) -> None:
    if refused := [nid for nid in wanted if nid not in allowed]:
        others = f"only {', '.join(map(str, allowed))}" if allowed else "nor any other"
        refuse(None, f"in version {version}, {carrier} may not hold packet {refused[0]}, {others}")


def _offer(allowed: list[int]) -> list[Line]:
    return remark(
        f"`etcs new packet N` shows the entry for each packet allowed here: {', '.join(map(str, allowed))}"
    )


def _packets(packets: Iterable[Structure]) -> list[Line]:
    lines = []
    for packet in packets:
        layout = packet.layout
        given = examples.PACKETS if layout.direction == TO_TRAIN else examples.TRAIN_PACKETS
        lines += as_entry(Writer(layout, packet.version).lines(given.get(layout.nid or 0, {})))
    return [Line("packets:" if lines else "packets: []"), *lines]
