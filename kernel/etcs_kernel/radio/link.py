"""The state of one communication session. `Session` changes it, and the other parts read it."""

from dataclasses import dataclass
from enum import Enum, auto

from etcs_codecs.versions import V2_0, Version
from etcs_kernel.information import Identity


class Stage(Enum):
    IDLE = auto()
    OPENING = auto()
    ESTABLISHED = auto()
    CLOSING = auto()


@dataclass(eq=False)
class RadioLink:
    stage: Stage = Stage.IDLE
    connected: bool = False
    version: Version = V2_0  # of the RBC
    rbc: Identity | None = None  # None in a session that was taken as open: any RBC
    stamp: int | None = None  # of the last message received, by `Reception`

    @property
    def established(self) -> bool:
        return self.stage is Stage.ESTABLISHED

    def is_with(self, rbc: Identity) -> bool:
        return self.established and self.rbc in (None, rbc)
