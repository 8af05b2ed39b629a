"""Floor 5: juridical recording (SUBSET-027). It only reads the floors below."""

from etcs_kernel.recording.actions import ActionRecords as ActionRecords
from etcs_kernel.recording.recorder import Recorder as Recorder
