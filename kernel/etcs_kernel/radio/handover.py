"""The RBC transition order, and the handover from one RBC to the next (3.15.1, 5.15)."""

from etcs_kernel.boards import Journal, Status
from etcs_kernel.information import Info, Item, Refusal, Role, name_of, on_axis
from etcs_kernel.information.radio import LAST_KNOWN_RBC
from etcs_kernel.location import Position
from etcs_kernel.part import Part, takes
from etcs_kernel.radio.connections import Connections
from etcs_kernel.radio.contact import Contact
from etcs_kernel.radio.link import Link, Links
from etcs_kernel.radio.repetitions import Awaited, Repetitions
from etcs_kernel.radio.reports import Reports
from etcs_kernel.radio.sender import Sender
from etcs_kernel.radio.session import STORES_ORDERS, Session
from etcs_kernel.radio.train_data import TrainDataExchange
from etcs_kernel.stored import RadioOrders, TransitionBuffer, Tsrs
from etcs_kernel.stored.radio_orders import Border
from etcs_kernel.terms import RADIO_LEVELS, Level, Mode, Peer


class Handover(Part):
    _status: Status
    _journal: Journal
    _position: Position
    _buffer: TransitionBuffer
    _orders: RadioOrders
    _tsrs: Tsrs
    _links: Links
    _sender: Sender
    _repetitions: Repetitions
    _train_data: TrainDataExchange
    _connections: Connections
    _session: Session
    _reports: Reports
    _contact: Contact

    @takes(Info.RBC_TRANSITION)
    def take(self, item: Item) -> str:
        view, message, links = item.view, item.message, self._links
        rbc = view["NID_C"], view["NID_RBC"]
        name, immediate = f"RBC {name_of(rbc)}", not view["D_RBCTR"] and message.shift <= 0
        if view["NID_RBC"] == LAST_KNOWN_RBC:
            raise Refusal("the last known RBC cannot be an accepting one", "3.5.3.5.3")
        if self._status.mode in STORES_ORDERS:
            self._session.contact = rbc
            return f"{name} is stored"
        if immediate and message.reference is None:
            location = on_axis(self._position.front)
        else:
            location = item.origin + message.sense * view.physical("D_RBCTR")
        self._follow_deletion()
        link = links.to(Peer(*rbc))
        if link is links.main and link.alive and not links.border_passed:
            if immediate:
                self._session.contact = rbc
            elif message.sense * (location.x - self._position.front) > self._position.doubt:
                self._withdraw(f"{name} is to go on supervising")
            return f"{name} supervises the train already"
        if link is not links.accepting:
            self._withdraw("another accepting RBC is named")
        if link is links.main:
            self._session.contact = rbc
        else:
            self._expect(link)
        if links.border_passed:
            self._session.contact = rbc if immediate else self._session.contact
        elif link is not links.main:
            self._orders.border = Border(rbc, location, message.sense, immediate)
        summary = f"to {name} " + ("now" if immediate else f"at {self._position.place(location)}")
        if self._status.mode is Mode.SL and not view["Q_SLEEPSESSION"]:
            return f"{summary}; a sleeping unit does not call it"
        self._connections.open(link, f"{message.label} orders a handover", "3.15.1.3.1 a")
        return summary + ("; it is called once a radio is free" if link.wanted else "")

    def _expect(self, link: Link) -> None:
        """Only the session with the handing over RBC may stay beside the new one (3.5.3.5.2)."""
        links = self._links
        links.accepting = link
        if link.handed_over:
            link.handed_over = False
            self._repetitions.stop(Awaited.ORDER_TO_TERMINATE, link)
            self._train_data.send("the train is to return to this RBC", link)
        for other in links.rbcs:
            on_its_way_out = other in links.astride.values() or self._repetitions.is_ending(other)
            if other not in (links.main, link) and not on_its_way_out:
                self._connections.terminate(other, "another RBC is to be contacted", "3.5.3.5.2")

    def _withdraw(self, cause: str) -> None:
        """A new order replaces the one before (5.15.1.5)."""
        if old := self._links.accepting:
            self._drop(cause)
            self._connections.terminate(old, cause, "3.5.3.5.2")

    def _drop(self, cause: str) -> None:
        self._buffer.clear(cause, "4.8.5.4 b", role=Role.ACCEPTING)
        self._orders.border, self._links.accepting, self._links.border_passed = None, None, False
        self._connections.publish()

    def _follow_deletion(self) -> None:
        """The session with the accepting RBC stays until that RBC ends it (3.15.1.4.4)."""
        orders, links = self._orders, self._links
        if links.accepting and not (orders.border or links.border_passed):
            self._cancel("the RBC transition order is deleted", "4.8.5.4 b")
        elif orders.border and not links.accepting:
            self._drop("a session order has made the accepting RBC the supervising one")
        for border in [border for border in links.astride if border not in orders.borders_under_train]:
            self._let_go(border, "the RBC transition order is deleted")

    def _cancel(self, cause: str, clause: str) -> None:
        if link := self._links.accepting:
            self._journal.add("stored", f"there is no handover to {link.name}", cause, clause)
            self._drop(cause)
            self._connections.stop_calling(link, cause, clause)

    def follow(self) -> bool:
        """Returns whether the accepting RBC has now become the supervising one."""
        links = self._links
        if not (links.accepting or links.astride or self._orders.border):
            return False
        self._follow_deletion()
        if (border := self._orders.border) and (
            border.immediate or self._watch(border, self._doubt_at(border))
        ):
            if self._status.level in RADIO_LEVELS:
                self._reach(border)
            else:
                self._cancel(f"the border is passed in level {self._status.level}", "4.5.2")
        for border in tuple(links.astride):
            self._cross(border)
        if not (links.border_passed and links.accepting and links.accepting.established):
            return False
        old, new = links.main, links.accepting
        links.main, links.accepting, links.border_passed, old.handed_over = new, None, False, True
        self._connections.stop_calling(old, "the train has passed the border", "3.5.3.7 a")
        links.drop_idle()
        self._connections.publish()
        self._contact.follow(new)
        cause = "it has a position report with the max safe front end beyond the border"
        self._journal.add("stored", f"{new.name} supervises the train", cause, "3.15.1.3.5")
        return True

    def _doubt_at(self, border: Border) -> float:
        return self._position.doubt + border.location.reference.margin  # 3.6.4.7

    def _watch(self, border: Border, lead: float) -> bool:
        """For the point that runs `lead` ahead of the estimated front end."""
        point = border.sense * self._position.front + lead
        return self._position.watch(point, border.sense * border.location.x)

    def _reach(self, border: Border) -> None:
        links = self._links
        self._orders.border, links.astride[border], links.border_passed = None, links.main, True
        self._orders.borders_under_train.append(border)
        if border.immediate or not self._status.edition.stores_accepting_rbc_at_front:
            self._session.contact = border.rbc
        self._connections.stop_calling(links.main, "the train has passed the border", "3.5.3.7 a")
        self._connections.publish()
        self._sender.report("the max safe front end has passed the RBC border", "3.6.5.1.4 k")

    def _cross(self, border: Border) -> None:
        if border.immediate or self._watch(border, 0.0):
            self._enter(border)
        if self._watch(border, -self._doubt_at(border) - self._status.train.length):
            self._orders.borders_under_train.remove(border)
            cause = "the min safe rear end has passed the RBC border"
            if (old := self._let_go(border, cause)).established:
                self._reports.report_exit([old] if self._links.is_left(old) else [], cause, "3.6.5.1.4 e")

    def _let_go(self, border: Border, cause: str) -> Link:
        """The handing over RBC is no longer called (3.15.1.3.8 of SRS 3.6.0)."""
        self._enter(border)
        old = self._links.astride.pop(border)
        if self._links.is_left(old):
            self._connections.stop_calling(old, cause, "3.5.3.7 a")
        return old

    def _enter(self, border: Border) -> None:
        """3.11.5.14, and 3.15.1.3.7 of SRS 3.6.0."""
        if not border.entered:
            border.entered, self._session.contact = True, border.rbc
            self._tsrs.lift_inhibition(self._links.astride[border].peer)

    def level_entered(self, old: Level, new: Level) -> None:
        if self._links.border_passed and new not in RADIO_LEVELS:
            self._cancel(f"{old} is left", "3.5.3.7 a")

    def mode_entered(self, old: Mode, new: Mode) -> None:
        self._follow_deletion()
        if self._links.border_passed and new in (Mode.NP, Mode.SB, *STORES_ORDERS):
            self._cancel(f"{new} is entered", "4.10")
