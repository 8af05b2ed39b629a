"""Which RBC the train has a session with, and what it tells a new one (3.5.3, 3.18.4.3)."""

from etcs_codecs.versions import Version
from etcs_kernel.boards import Status
from etcs_kernel.information import Data, Identity, Info, Item, Medium, Refusal, Role, ToRbc, name_of
from etcs_kernel.information.radio import LAST_KNOWN_RBC
from etcs_kernel.location import Position
from etcs_kernel.part import Part, deletes, takes
from etcs_kernel.radio.connections import Connections
from etcs_kernel.radio.link import Link, Links, Stage
from etcs_kernel.radio.sender import Sender
from etcs_kernel.radio.train_data import TrainDataExchange
from etcs_kernel.stored import TrackConditions, TransitionBuffer, Versions
from etcs_kernel.terms import RADIO_LEVELS, Level, Mode, Peer, modes

_Q_STATUS = {"invalid": 0, "valid": 1, "unknown": 2}
STORES_ORDERS = modes("SH PS")  # 4.8.4 [3], [8]


class Session(Part):
    _status: Status
    _position: Position
    _buffer: TransitionBuffer
    _versions: Versions
    _track_conditions: TrackConditions
    _links: Links
    _sender: Sender
    _train_data: TrainDataExchange
    _connections: Connections

    def __post_init__(self) -> None:
        self.contact: Identity | None = None  # the RBC to call
        self._called_before = False  # so there is a last known RBC, even with no identity (3.18.4.3.4)
        self.network: str | None = None  # NID_MN
        self.start_reported = False  # the RBC knows of the start of mission that is under way
        self.verdict_awaited = False  # on a position that it was given as not valid (5.4.3.2 D33)
        self._in_radio_hole = False

    def assume(self, version: Version, rbc: Peer | None = None) -> None:
        """Takes a session as open, with no exchange."""
        self.contact = rbc.identity if rbc else self.contact
        self._called_before, self.start_reported = True, self._status.starting
        self._connections.assume(self._turn_to(self.contact), version)

    def _turn_to(self, rbc: Identity | None) -> Link:
        links = self._links
        link = links.to(Peer(*rbc) if rbc else None)
        if link is not links.main:
            self._buffer.clear("the session has ended", "4.8.5.4 c", Medium.RBC)
        if link is links.accepting or links.border_passed:
            links.accepting, links.border_passed = None, False
        links.main, link.handed_over = link, False
        links.drop_idle()
        self._connections.publish()
        return link

    def establish(self, cause: str, clause: str, few_attempts: bool = False) -> None:
        links = self._links
        if links.border_passed and links.accepting:
            link = links.accepting
        else:
            link = links.main if links.main.alive else self._turn_to(self.contact)
        self._connections.open(link, cause, clause, few_attempts)

    def terminate(self, cause: str, clause: str) -> None:
        """With every RBC."""
        for link in sorted(self._links.rbcs, key=lambda link: link.wanted is None):
            self._connections.terminate(link, cause, clause)

    @takes(Info.SESSION_ORDER)
    def take_order(self, item: Item) -> str:
        view = item.view
        last_known = view["NID_RBC"] == LAST_KNOWN_RBC
        rbc = self.contact if last_known else (view["NID_C"], view["NID_RBC"])
        if self._status.mode is Mode.SL and not view["Q_SLEEPSESSION"]:
            raise Refusal("it does not apply to a sleeping unit", "3.5.3.5 d")
        if not view["Q_RBC"]:
            return self._end_on_order(item, rbc, last_known)
        if rbc is None and not self._called_before:
            raise Refusal("no last known RBC is stored", "3.5.3.13.1")
        self._require_no_handover(item, rbc)
        return self._call_on_order(item, rbc)

    def _end_on_order(self, item: Item, rbc: Identity | None, last_known: bool) -> str:
        links, message = self._links, item.message
        link = links.named(Peer(*rbc)) if rbc else None
        if link is None and (unnamed := links.named(None)) and unnamed.handed_over and not last_known:
            link = unnamed
        if message.medium is Medium.RBC:
            if last_known or not (link and link.alive) or message.role is Role.NONE:
                link = links.carrying(message.sender)
        elif link is None and (last_known or links.main.peer is None):
            link = links.main
        if link is None or not (link.alive or link.stage is Stage.CLOSING):
            return "terminate; there is no session with that RBC"
        self._connections.terminate(link, f"ordered by {message.label}", "3.5.5.1 a")
        return "terminate the session" + (f" with {link.name}" if len(links.rbcs) > 1 else "")

    def _require_no_handover(self, item: Item, rbc: Identity | None) -> None:
        status, accepting = self._status, self._links.accepting
        by_balise = item.message.medium is not Medium.RBC and status.level in RADIO_LEVELS
        if not (by_balise and status.edition.handover_bars_session_order):
            return
        named = [accepting.peer.identity] if accepting and accepting.peer else []
        if order := item.message.find(Info.RBC_TRANSITION):
            named.append((order.view["NID_C"], order.view["NID_RBC"]))
        if rbc in named:
            raise Refusal(f"an RBC transition order names {_name(rbc)}", "4.8.3 [14]")

    def _call_on_order(self, item: Item, rbc: Identity | None) -> str:
        links, mode = self._links, self._status.mode
        if mode in STORES_ORDERS:
            self.contact = rbc
            return f"{_name(rbc)} is stored, and not called in {mode}"
        link = links.carrying(Peer(*rbc) if rbc else None) if links.main.alive else None
        if link is None and rbc:
            link = links.named(Peer(*rbc))
        if link and link.stage in (Stage.OPENING, Stage.ESTABLISHED):  # 3.5.3.4.1
            if link is links.main:
                self.contact = rbc
                self._connections.publish()
            if link in (links.main, links.accepting) or link.handed_over:
                return f"{_name(rbc)} has been called already"
        self.contact = rbc
        link = self._turn_to(rbc)
        for other in links.rbcs:
            if other is not link:
                self._connections.terminate(other, "another RBC is to be contacted", "3.5.3.5.2")
        self._connections.open(link, f"ordered by {item.message.label}", "3.5.3.4 b")
        return f"contact {_name(rbc)}"

    @takes(Info.RADIO_NETWORK)
    def take_network(self, item: Item) -> str:
        self.network = item.view.variable("NID_MN").digits(item.view["NID_MN"])
        return f"network {self.network}"

    @takes(Info.RBC_VERSION)
    def take_version(self, item: Item) -> str:
        version = Version.from_code(item.view["M_VERSION"])
        link = self._links.carrying(item.message.sender)
        if self._connections.agree(link, version):
            if link.infill:
                self._versions.heard_unit(version, link.name)
            else:
                self._greet(link)
        return str(version)

    @takes(Info.SESSION_INITIATION)
    def take_initiation(self, item: Item) -> None:
        link = self._links.carrying(item.message.sender)
        if link.stage is not Stage.IDLE:
            raise Refusal("the session is established already", "3.5.3.10")
        if link.peer is None and self.contact:
            link.peer = Peer(*self.contact)
        link.version = self._status.version
        self._connections.accept_call(link)
        self._greet(link)

    def _greet(self, link: Link) -> None:
        cause = "a session is established"
        self._called_before = True
        if link is self._links.main and link.peer:
            self.contact = self.contact or link.peer.identity  # 3.18.4.3.4
        if link is self._links.main and self._status.starting:
            self.report_start(cause)
        else:
            packets = self._train_data.running_number_packets(link)
            self._sender.send(ToRbc.POSITION_REPORT, cause, "3.6.5.1.4 h", packets=packets, to=link)
        self._train_data.send(cause, link)

    def report_start(self, cause: str) -> None:
        status = self._position.status
        number = self._train_data.running_number_packets(self._links.main)
        self._sender.send(
            ToRbc.START_OF_MISSION, cause, "5.4.3.2 D32", {"Q_STATUS": _Q_STATUS[status]}, number
        )
        self.start_reported, self.verdict_awaited = True, status != "valid"

    @deletes(Data.RBC_CONTACT)
    def delete_contact(self, beyond: float) -> None:
        if self._status.mode is not Mode.NP:  # there it is only to be revalidated
            self.contact, self._called_before = None, False

    def level_entered(self, old: Level, new: Level) -> None:
        if old in RADIO_LEVELS and new not in RADIO_LEVELS:
            for link in self._links.rbcs:
                self._connections.stop_calling(link, f"{old} is left", "3.5.3.7 a")

    def cycle(self) -> None:
        status = self._status
        if self.start_reported and not (status.starting and self._links.main.established):
            self.start_reported = self.verdict_awaited = False
        was_in_hole, self._in_radio_hole = self._in_radio_hole, self._track_conditions.front_in_radio_hole
        if was_in_hole and not self._in_radio_hole and status.level in RADIO_LEVELS and status.on_mission:
            self.establish("the front end has left the radio hole", "3.5.3.4 e")

    def stored(self) -> dict[str, object]:
        links = self._links
        return {
            "rbc": name_of(self.contact) if self.contact else None,
            "radio_network": self.network,
            "supervising_rbc": self._status.rbc,
            "sessions": [name_of(link.peer.identity) for link in links.all if link.peer and link.established],
        }


def _name(rbc: Identity | None) -> str:
    return f"RBC {name_of(rbc)}" if rbc else "the last known RBC"
