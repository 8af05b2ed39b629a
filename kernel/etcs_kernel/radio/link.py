"""The state of each communication session. `Connections` changes it, and the other parts read it."""

from dataclasses import dataclass, field
from enum import Enum, auto
from math import inf

from etcs_codecs.versions import V2_0, Version
from etcs_kernel.boards.display import Reason
from etcs_kernel.information import Identity, Role, name_of
from etcs_kernel.stored.radio_orders import Border
from etcs_kernel.terms import Peer


class Stage(Enum):
    IDLE = auto()
    OPENING = auto()
    ESTABLISHED = auto()
    CLOSING = auto()


@dataclass(eq=False)
class Link:
    """The session with one RBC or radio infill unit."""

    peer: Peer | None = None  # None by the short number, or in a session that was taken as open: any RBC
    stage: Stage = Stage.IDLE
    wanted: Reason | None = None  # why to open it, as soon as a radio is free
    version: Version = V2_0  # of the peer

    # The safe connection.
    connected: bool = False
    calling: bool = False
    attempts: int = 0
    few_attempts: bool = False  # 3.5.3.7 a)
    lost_since: float = inf
    trying_since: float = inf
    indication: tuple[str, Reason] | None = None  # its symbol (3.5.7)

    # What has been exchanged.
    stamp: int | None = None  # of the last message received, by `Reception`
    heard: float = -inf  # the time of that stamp
    unacknowledged: int | None = None  # the stamp of such Train Data, by `TrainDataExchange`
    handed_over: bool = False  # the train has left this RBC for another one, by `Handover`

    @property
    def established(self) -> bool:
        return self.stage is Stage.ESTABLISHED

    @property
    def alive(self) -> bool:
        """It is established, being established, or to be."""
        return self.stage in (Stage.OPENING, Stage.ESTABLISHED) or self.wanted is not None

    @property
    def infill(self) -> bool:
        return self.peer is not None and self.peer.infill

    @property
    def name(self) -> str:
        if self.peer is None:
            return "the RBC"
        return f"{'RIU' if self.peer.infill else 'RBC'} {name_of(self.peer.identity)}"


@dataclass(eq=False)
class Links:
    """The radio links, by their role."""

    main: Link = field(default_factory=Link)  # with the supervising RBC; idle if there is none
    accepting: Link | None = None  # with the RBC that a transition order names, by `Handover`
    border_passed: bool = False  # and the accepting RBC does not supervise yet, by `Handover`
    astride: dict[Border, Link] = field(default_factory=dict)  # the old RBC of each border under the train
    area: Link | None = None  # with the unit of the last radio infill area, by `RadioInfill`

    def __post_init__(self) -> None:
        self.all = [self.main]

    @property
    def rbcs(self) -> list[Link]:
        return [link for link in self.all if not link.infill]

    @property
    def established(self) -> list[Link]:
        """With an RBC, and the supervising one first."""
        return sorted(
            (link for link in self.rbcs if link.established), key=lambda link: link is not self.main
        )

    def named(self, peer: Peer | None) -> Link | None:
        return next((link for link in self.all if link.peer == peer), None)

    def to(self, peer: Peer | None) -> Link:
        """The one that there is, or else a new one."""
        link = self.named(peer)
        if link is None:
            self.all.append(link := Link(peer))
        return link

    def carrying(self, peer: Peer | None) -> Link:
        """That to which an input belongs. A session with no known RBC takes the identity (3.18.4.3.4)."""
        main = self.main
        if peer is None:
            busy = (
                link for link in (self.named(None), main, *self.all) if link and link.stage is not Stage.IDLE
            )
            return next(busy, main)
        unnamed = self.named(None)
        if unnamed and unnamed.stage is not Stage.IDLE and not peer.infill and not self.named(peer):
            unnamed.peer = peer
        return self.named(peer) or Link(peer)

    def with_rbc(self, rbc: Identity) -> Link | None:
        """The established session with it."""
        link = self.named(Peer(*rbc)) or self.named(None)
        return link if link and link.established else None

    def is_left(self, link: Link) -> bool:
        """Whether the train has passed the border of that RBC, and has not been ordered back."""
        return link.handed_over or (link is self.main and self.border_passed)

    def is_needed(self, link: Link) -> bool:
        """Whether a lost session with it is to be opened again (3.5.3.4 f; 3.15.1.3.8 of SRS 3.6.0)."""
        if self.is_left(link):
            return link in self.astride.values()
        return link.infill or link in (self.main, self.accepting)

    def role_of(self, link: Link) -> Role:
        if link is self.main or link.infill:
            return Role.SUPERVISING
        return Role.ACCEPTING if link is self.accepting else Role.NONE

    def drop_idle(self) -> None:
        kept = self.main, self.accepting, self.area
        self.all = [
            link
            for link in self.all
            if link in kept or link.wanted or link.connected or link.stage is not Stage.IDLE
        ]
