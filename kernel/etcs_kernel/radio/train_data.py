"""Sends the Train Data and the running number to the RBC (3.18.3.4, 3.18.4.5.4)."""

from typing import Any

from etcs_kernel.boards import Status
from etcs_kernel.information import Info, Item, Refusal, ToRbc
from etcs_kernel.part import Part, takes
from etcs_kernel.radio.link import Link, Links
from etcs_kernel.radio.sender import Sender
from etcs_kernel.terms import Peer, modes
from etcs_kernel.train import TrainData
from etcs_kernel.units import to_kmh

_NOT_LEADING = modes("SL NL")  # 5.10.3.1.3


class TrainDataExchange(Part):
    _status: Status
    _links: Links
    _sender: Sender

    def awaited(self, rbc: Peer | None = None) -> bool:
        """Whether an RBC has yet to acknowledge them; by default the supervising one."""
        return ((rbc and self._links.named(rbc)) or self._links.main).unacknowledged is not None

    def send(self, cause: str, link: Link | None = None) -> None:
        """By default to each RBC that supervises the train, or may come to."""
        if not self._status.train_data_valid or self._status.mode in _NOT_LEADING:
            return
        packet = train_data_packet(self._status.train, self._status.system.nid_ntc)
        for each in [link] if link else self._concerned():
            if self._sender.send(ToRbc.TRAIN_DATA, cause, "3.18.3.4", packets=[packet], to=each):
                each.unacknowledged = self._sender.stamp

    def _concerned(self) -> list[Link]:
        return [link for link in self._links.established if not link.handed_over]

    def running_number_packets(self, link: Link) -> list[dict[str, int]]:
        """A version 1 RBC finds the number in the Train Data (6.6.3.4.2)."""
        if not self._status.running_number_valid or link.version.x == 1:
            return []
        return [{"NID_PACKET": 5, "NID_OPERATIONAL": self._status.train.nid_operational}]

    def send_running_number(self, with_train_data: bool = False) -> None:
        cause = "the driver entered the running number"
        for link in self._concerned():
            if packets := self.running_number_packets(link):
                self._sender.send(ToRbc.POSITION_REPORT, cause, "3.18.4.5.4", packets=packets, to=link)
            elif not with_train_data:
                self.send(cause, link)

    @takes(Info.TRAIN_DATA_ACKNOWLEDGEMENT)
    def take_acknowledgement(self, item: Item) -> None:
        link = self._links.carrying(item.message.sender)
        if (stamp := link.unacknowledged) not in (None, item.view["T_TRAIN_REF"]):
            raise Refusal(f"it is not for the last Train Data, whose time stamp is {stamp}", "8.7.4")
        link.unacknowledged = None


def train_data_packet(train: TrainData, current_system: int | None) -> dict[str, Any]:
    systems = train.national_systems
    if systems is None:  # a train that is fitted for all can name only the one in use
        systems = () if current_system is None else (current_system,)
    return {
        "NID_PACKET": 11,
        "NC_CDTRAIN": train.nc_cdtrain,
        "NC_TRAIN": train.nc_train,
        "L_TRAIN": round(train.length),
        "V_MAXTRAIN": int(to_kmh(train.max_speed) // 5),
        "M_LOADINGGAUGE": train.m_loadinggauge,
        "M_AXLELOADCAT": train.m_axleloadcat,
        "M_AIRTIGHT": int(train.airtight),
        "N_AXLE": train.axles,
        "tractions": [
            {"M_VOLTAGE": each.m_voltage, **({"NID_CTRACTION": each.nid_ctraction} if each.m_voltage else {})}
            for each in train.traction_systems
        ],
        "national_systems": [{"NID_NTC": nid} for nid in systems],
    }
