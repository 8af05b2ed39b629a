"""Finds the balise groups among records."""

from collections.abc import Iterable, Iterator, Sequence

from etcs_tools.records.model import Item

GREATEST_SPACING = 12.0  # m, Subset-040 4.1.1.2
FITS_ALL = 255  # M_MCOUNT


def number_of(balise: Item) -> int:
    return balise.record.header["N_PIG"]


def is_whole(balises: Sequence[Item]) -> bool:
    """Whether these are all balises of a group, each once."""
    total = balises[0].record.header["N_TOTAL"]
    return len(balises) == total + 1 and set(map(number_of, balises)) == set(range(total + 1))


def grouped(items: Iterable[Item]) -> Iterator[list[Item]]:
    """Balises of one identity that follow each other, until an N_PIG comes again; other records alone."""
    group: list[Item] = []
    for item in items:
        if group and not _belongs(item, group):
            yield group
            group = []
        if item.identity is None:
            yield [item]
        else:
            group.append(item)
    if group:
        yield group


def _belongs(item: Item, group: list[Item]) -> bool:
    return item.identity == group[0].identity and number_of(item) not in map(number_of, group)
