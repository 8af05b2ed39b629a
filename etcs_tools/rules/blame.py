"""Traces many symptoms to few causes."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import TypeVar

_Symptom = TypeVar("_Symptom")
_Cause = TypeVar("_Cause", bound=Hashable)


def by_cause(
    symptoms: Sequence[_Symptom], causes: Callable[[_Symptom], Iterable[_Cause]]
) -> Iterator[tuple[_Cause, list[_Symptom]]]:
    """Gives each symptom to the cause that explains the most; of equal causes, to the one named first."""
    explained: dict[_Cause, list[int]] = defaultdict(list)
    for index, symptom in enumerate(symptoms):
        for cause in dict.fromkeys(causes(symptom)):
            explained[cause].append(index)
    told: set[int] = set()
    for cause, indices in sorted(explained.items(), key=lambda pair: -len(pair[1])):
        if own := [index for index in indices if index not in told]:
            told.update(own)
            yield cause, [symptoms[index] for index in own]


def listed(words: Iterable[str], most: int = 4) -> str:
    """As in "a, b and c", each once."""
    distinct = list(dict.fromkeys(words))
    if len(distinct) > most + 1:
        distinct[most:] = [f"{len(distinct) - most} more"]
    return " and ".join(filter(None, (", ".join(distinct[:-1]), distinct[-1])))
