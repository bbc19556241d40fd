"""Draws races as a dot plot in SVG: a panel for each task and measure, a row for each ontology."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from html import escape
from math import ceil, floor, log10

from .measure import Cost
from .race import Race

# Shapes differ too, and the colours are those of Okabe and Ito, for readers who cannot tell them apart.
MARKS = {
    "mutandis": ("#0072b2", "M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0"),
    "Konclude": ("#d55e00", "M-4-4h8v8h-8z"),
    "HermiT": ("#009e73", "M0-5.5l5.5 9.5h-11z"),
}
MEASURES: dict[str, Callable[[Cost], float]] = {
    "wall time, s": lambda cost: cost.wall,
    "peak memory, MiB": lambda cost: cost.mebibytes,
}
# In pixels. Right of a panel's axis is a gutter for the reasoners without an answer.
AXIS, GUTTER, GAP, ROW, HEAD, FOOT, LEGEND, LETTER = 220, 46, 18, 20, 28, 34, 36, 7


@dataclass(frozen=True)
class Scale:
    """Logarithmic, over whole powers of ten."""

    powers: range

    @staticmethod
    def covering(values: Sequence[float]) -> "Scale":
        least = floor(log10(min(values, default=1)))
        return Scale(range(least, max(least + 1, ceil(log10(max(values, default=1)))) + 1))

    def __call__(self, value: float) -> float:
        return AXIS * (log10(value) - self.powers.start) / (len(self.powers) - 1)


def text(x: float, y: float, words: str, anchor: str = "start", weight: str = "normal") -> str:
    printable = "".join(letter if letter.isprintable() else "?" for letter in words)
    style = f'text-anchor="{anchor}" font-weight="{weight}"'
    return f'<text x="{x:.1f}" y="{y + 4:.1f}" {style}>{escape(printable)}</text>'


def mark(x: float, y: float, reasoner: str, is_filled: bool = True) -> str:
    colour, shape = MARKS[reasoner]
    paint = f'fill="{colour}"' if is_filled else f'fill="none" stroke="{colour}"'
    return f'<path transform="translate({x:.1f} {y:.1f})" d="{shape}" {paint}/>'


def middle(row: int) -> float:
    return HEAD + ROW * (row + 0.5)


def panel(title: str, races: Sequence[Race], measure: Callable[[Cost], float], scale: Scale) -> Iterator[str]:
    height = ROW * len(races)
    yield text(0, HEAD / 2, title, weight="bold")
    for row in range(0, len(races), 2):
        yield f'<rect y="{HEAD + ROW * row}" width="{AXIS + GUTTER}" height="{ROW}" fill="#f3f3f3"/>'
    for value in (10.0**power for power in scale.powers):
        yield f'<path d="M{scale(value):.1f} {HEAD}v{height}" stroke="#ccc"/>'
        yield text(scale(value), HEAD + height + 12, f"{value:,g}", "middle")
    for row, race in enumerate(races):
        for name, cost in reversed(race.costs.items()):
            yield mark(scale(measure(cost)), middle(row), name)
        for place, name in enumerate(name for name in race.verdicts if name not in race.costs):
            yield mark(AXIS + 13 * (place + 1), middle(row), name, is_filled=False)


def plot(races: Sequence[Race]) -> Iterator[str]:
    """The lines of the file. Every ontology has a race for each task."""
    tasks = list(dict.fromkeys(race.task for race in races))
    names = [race.ontology for race in races if race.task == tasks[0]]
    left, across, down = (
        LETTER * max(map(len, names)) + GAP,
        AXIS + GUTTER + GAP,
        HEAD + ROW * len(names) + FOOT,
    )
    width, height = left + max(len(tasks), 2) * across, LEGEND + len(MEASURES) * down
    size = f'width="{width}" height="{height}" viewBox="0 0 {width} {height}"'
    yield f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12">'
    yield "<title>Wall time and peak memory of each reasoner, on logarithmic scales</title>"
    yield '<rect width="100%" height="100%" fill="white"/>'
    for place, name in enumerate(races[0].verdicts):
        yield mark(left + 5 + 95 * place, LEGEND / 2, name) + text(left + 15 + 95 * place, LEGEND / 2, name)
    yield text(left + 95 * len(races[0].verdicts), LEGEND / 2, "Left is better. Hollow: no answer.")
    for band, (unit, measure) in enumerate(MEASURES.items()):
        top = LEGEND + band * down
        scale = Scale.covering([measure(cost) for race in races for cost in race.costs.values()])
        yield from (text(left - 8, top + middle(row), name, "end") for row, name in enumerate(names))
        for column, task in enumerate(tasks):
            yield f'<g transform="translate({left + column * across} {top})">'
            yield from panel(f"{task}: {unit}", [race for race in races if race.task == task], measure, scale)
            yield "</g>"
    yield "</svg>"
