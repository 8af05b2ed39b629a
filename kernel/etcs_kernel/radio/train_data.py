"""Sends the Train Data and the running number to the RBC (3.18.3.4, 3.18.4.5.4)."""

from typing import Any

from etcs_kernel.boards import Status
from etcs_kernel.information import Info, Item, Refusal, ToRbc
from etcs_kernel.part import Part, takes
from etcs_kernel.radio.link import RadioLink
from etcs_kernel.radio.sender import Sender
from etcs_kernel.terms import modes
from etcs_kernel.train import TrainData
from etcs_kernel.units import to_kmh

_NOT_LEADING = modes("SL NL")  # 5.10.3.1.3


class TrainDataExchange(Part):
    _status: Status
    _link: RadioLink
    _sender: Sender

    def __post_init__(self) -> None:
        self.awaited = False  # the acknowledgement
        self._stamp = 0

    def send(self, cause: str) -> None:
        if self._status.train_data_valid and self._status.mode not in _NOT_LEADING:
            packet = train_data_packet(self._status.train, self._status.system.nid_ntc)
            if self._sender.send(ToRbc.TRAIN_DATA, cause, "3.18.3.4", packets=[packet]):
                self.awaited, self._stamp = True, self._sender.stamp

    def running_number_packets(self) -> list[dict[str, int]]:
        """A version 1 RBC finds the number in the Train Data (6.6.3.4.2)."""
        if not self._status.running_number_valid or self._link.version.x == 1:
            return []
        return [{"NID_PACKET": 5, "NID_OPERATIONAL": self._status.train.nid_operational}]

    def send_running_number(self) -> None:
        cause = "the driver entered the running number"
        if packets := self.running_number_packets():
            self._sender.report(cause, "3.18.4.5.4", *packets)
        else:
            self.send(cause)

    @takes(Info.TRAIN_DATA_ACKNOWLEDGEMENT)
    def take_acknowledgement(self, item: Item) -> None:
        if self.awaited and item.view["T_TRAIN_REF"] != self._stamp:
            raise Refusal(f"it is not for the last Train Data, whose time stamp is {self._stamp}", "8.7.4")
        self.awaited = False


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
