"""What the headings of a wide table say of each column of numbers."""

import re
from collections import defaultdict

from paperlib.readers.cells import year_in
from paperlib.readers.series.labels import Labels
from paperlib.readers.vocabulary import measure_in, names_both_sexes, sex_codes, sex_in

_ACTUARIAL = re.compile(r"([a-z])_?\(?([xy])\)?(?![a-z])(.*)", re.I)  # such as qy2000 or l(x)
_INITIAL = re.compile(r"[ _.][mfhwt]$|^[mfhwt][ _.]", re.I)
_CAPITAL = re.compile(r"n?[LDM][ _(]*x\)?")


def column_labels(headings: dict[int, list[str]]) -> dict[int, Labels]:
    """The labels of each column, given its headings from the top down."""
    headings = _with_letters_spelled(headings)
    texts = {text for heading in headings.values() for text in heading}
    initials = sex_codes({text for text in texts if len(text) < 12})
    if not {"male", "female"} <= set(initials.values()):
        initials = {}  # a lone M may as well be a death rate
    labels = {}
    for column, heading in headings.items():
        upward = heading[::-1]
        year = next(filter(None, map(year_in, upward)), "")
        labels[column] = Labels(year, _sex(upward, initials), "", _measure(upward, initials, texts))
    return _with_classes(labels, headings, initials)


def _with_letters_spelled(headings: dict[int, list[str]]) -> dict[int, list[str]]:
    """In actuarial notation y is a woman's age, and x beside it is a man's."""
    found = {c: _ACTUARIAL.fullmatch(heading[-1]) for c, heading in headings.items() if heading}
    symbols = {column: symbol for column, symbol in found.items() if symbol}
    if not any(
        (symbol[1] + symbol[2]).lower() in ("qy", "ly", "my") for symbol in symbols.values()
    ):
        return headings
    spelled = dict(headings)
    for column, symbol in symbols.items():
        sex = "male" if symbol[2].lower() == "x" else "female"
        spelled[column] = [sex, *headings[column][:-1], f"{symbol[1]}x{symbol[3]}"]
    return spelled


def _sex(upward: list[str], initials: dict[str, str]) -> str:
    """The lowest heading that names one sex; else the total, if any heading names that."""
    named = [sex_in(text) or initials.get(text) for text in upward]
    for sex in named:
        if sex in ("male", "female"):
            return sex
    return "total" if "total" in named or any(map(names_both_sexes, upward)) else ""


def _measure(upward: list[str], initials: dict[str, str], all_texts: set[str]) -> str:
    """The lowest heading that names a measure. "Mortality" gives way to a plain q."""
    # Lx, Dx and Mx are other quantities where lx, dx and mx stand beside them.
    # So are Dx and Mx among commutation functions, of which Nx is the sign.
    if upward and _CAPITAL.fullmatch(upward[0]):
        is_commuted = (
            upward[0][0] != "L"
            and "N" + upward[0][1:] in all_texts
            and any(letter + upward[0][1:] in all_texts for letter in "lq")
        )
        if is_commuted or upward[0].lower() in all_texts:
            return "other"
    measures = []
    for text in upward:
        if text in initials:
            text = _INITIAL.sub("", text) if len(text) > 1 else ""
        if measure := measure_in(text):
            measures.append(measure)
    if "q" in measures:
        measures = [measure for measure in measures if measure != "rate"]
    return measures[0] if measures else ""


def _with_classes(
    labels: dict[int, Labels], headings: dict[int, list[str]], initials: dict[str, str]
) -> dict[int, Labels]:
    """Columns that are still alike are classes, named by the headings in which they differ."""
    by_sex = any(found.sex in ("male", "female") for found in labels.values())

    def is_spare(text: str) -> bool:
        if measure_in(text) or year_in(text) or text in initials or names_both_sexes(text):
            return False
        return sex_in(text) is None or (sex_in(text) == "total" and not by_sex)

    spare = {column: tuple(filter(is_spare, heading)) for column, heading in headings.items()}
    usable = [column for column, found in labels.items() if found.measure != "other"]
    alike = defaultdict(set)
    for column in usable:
        alike[labels[column]].add(spare[column])
    if all(len(variants) == 1 for variants in alike.values()):
        return labels

    common = set.intersection(*(set(spare[column]) for column in usable))
    named = {}
    for column, found in labels.items():
        name = " / ".join(text for text in spare[column] if text not in common)
        sex = "" if sex_in(name) == found.sex else found.sex  # "Total" is then a class
        named[column] = found._replace(group=name, sex=sex)
    return named
