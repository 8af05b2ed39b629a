"""Translation between system versions, as an on-board does it (SRS 6.6)."""

from etcs_codecs.translation.outcome import Outcome, Translation
from etcs_codecs.translation.received import translate
from etcs_codecs.translation.sent import to_version_1

__all__ = ["Outcome", "Translation", "to_version_1", "translate"]
