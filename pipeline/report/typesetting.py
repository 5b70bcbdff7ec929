"""Symbols, equations and columns of numbers, as HTML."""

import re
from collections.abc import Iterable

from markupsafe import Markup, escape

from pipeline.job.formula import CONSTANTS, NAME, Call, Literal, Name, Node, Operation, parse_model
from pipeline.wording.numbers import times_ten

_BINDING = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 4}
_SIGNS = {"+": " + ", "-": " − ", "*": " · ", "/": " / "}
# A stacked fraction cannot be broken across lines, so a long equation keeps its slashes.
_LONGEST_STACKED = 70


def symbol(name: str) -> Markup:
    """`l_s` as an italic l with the subscript s. What follows the name stays upright."""
    match = NAME.match(name)
    if match is None or not re.fullmatch(r"( \(.*\))?", name[match.end() :]):
        return escape(name)
    base, index = _base_and_index(match[0])
    letters = Markup("<i>{}</i>").format(base)
    return letters + (Markup("<sub>{}</sub>").format(index) if index else "") + name[match.end() :]


def chart_label(text: str) -> Markup:
    """Text that opens with a symbol, as SVG with its subscript lowered."""
    match = NAME.match(text)
    base, index = _base_and_index(match[0]) if match else ("", "")
    if match is None or not index:
        return escape(text)
    lowered = Markup('{}<tspan dy="2" font-size="7.5">{}</tspan>').format(base, index)
    rest = text[match.end() :]
    return lowered + (Markup('<tspan dy="-2">{}</tspan>').format(rest) if rest else "")


def _base_and_index(name: str) -> tuple[str, str]:
    base = re.sub(r"(?<=.)_.+|\d+$", "", name, count=1)
    return base, name[len(base) :].removeprefix("_")


def equation(text: str, name: str, decimal_mark: str) -> Markup:
    tree = parse_model(text)[0].tree
    stack = len(text) <= _LONGEST_STACKED
    return symbol(name) + " = " + _Setter(decimal_mark).node(tree, stack=stack)


class _Setter:
    def __init__(self, decimal_mark: str) -> None:
        self.decimal_mark = decimal_mark

    def node(self, tree: Node, *, stack: bool, within: int = 0) -> Markup:
        """`within` is how tightly the surrounding operation binds."""
        match tree:
            case Literal(_, text):
                digits, _, power = (
                    text.lower().replace("-", "−", text.startswith("-")).partition("e")
                )
                written = digits.replace(".", self.decimal_mark) + times_ten(int(power or 0))
                return _bracketed(escape(written), bool(power) and within > 2)
            case Name(name):
                return Markup("π") if name in CONSTANTS else symbol(name)
            case Call("-", argument):
                return _bracketed(
                    Markup("−") + self.node(argument, stack=stack, within=2), within > 0
                )
            case Call(function, argument):
                forms = {"abs": "|{}|", "sqrt": "√({})", "log10": "log<sub>10</sub>({})"}
                form = Markup(forms.get(function, function + "({})"))
                return form.format(self.node(argument, stack=False))
            case Operation():
                return self._operation(tree, stack, within)

    def _operation(self, tree: Operation, stack: bool, within: int) -> Markup:
        sign, binding = tree.sign, _BINDING[tree.sign]
        if sign == "^":
            base = self.node(tree.left, stack=False, within=5)
            power = Markup("{}<sup>{}</sup>").format(base, self.node(tree.right, stack=False))
            return _bracketed(power, within > binding)
        if sign == "/" and stack:
            above, below = (self.node(side, stack=False) for side in (tree.left, tree.right))
            form = '<span class="fraction"><span>{}</span><span class="below">{}</span></span>'
            return Markup(form).format(above, below)
        stack = stack and binding >= within
        left = self.node(tree.left, stack=stack, within=binding if sign in "*/" else 0)
        divides = isinstance(tree.left, Operation) and tree.left.sign == "/"
        left = _bracketed(left, sign == "*" and divides and not stack)  # a / b · c reads two ways
        right = self.node(tree.right, stack=stack, within=binding + (sign in "-/"))
        return _bracketed(left + _SIGNS[sign] + right, binding < within)


def _bracketed(inner: Markup, needed: bool) -> Markup:
    return Markup("({})").format(inner) if needed else inner


_CELL = re.compile(r'<tr\b|<t[dh]\b(?: colspan="(\d+)")?(?: class="n">([^<]*)<)?')
_NUMBER = re.compile(r"([(<>≤≥ −]*\d+|[∞–])(.*)")
#: Widths in halves of a digit; any other character counts as a digit.
_NARROW = dict.fromkeys(" .,()⁻", 1) | dict.fromkeys("⁰¹²³⁴⁵⁶⁷⁸⁹", 1.5) | {"%": 3.3}
_MOST_PADDING = 24


def aligned(table: str, room: int = 11) -> Markup:
    """Lines up each column's `<td class="n">` cells on the decimal mark.

    Cells are set to the right, and padded by what their decimals lack of the longest. A column
    that would need more than `room` digits is left as it is.
    """
    cells: dict[int, tuple[int, float, float]] = {}
    column = 0
    for cell in _CELL.finditer(table):
        column = 0 if cell[0] == "<tr" else column + int(cell[1] or 1)
        if number := _NUMBER.fullmatch(cell[2] or ""):
            head, tail = map(_width, number.groups())
            cells[cell.start()] = column, head, tail
    widest: dict[int, tuple[float, float]] = {}
    for column, head, tail in cells.values():
        heads, tails = widest.get(column, (0, 0))
        widest[column] = max(heads, head), max(tails, tail)

    def padded(cell: re.Match[str]) -> str:
        if cell.start() not in cells:
            return cell[0]
        column, _, tail = cells[cell.start()]
        padding = min(round(widest[column][1] - tail), _MOST_PADDING)
        fits = sum(widest[column]) <= 2 * room
        return (
            cell[0].replace('class="n"', f'class="n p{padding}"') if padding and fits else cell[0]
        )

    return Markup(_CELL.sub(padded, table))


def indents(results: Iterable[str]) -> list[float]:
    """How far, in digits, to move each result so that the values' decimal marks line up."""
    numbers = (_NUMBER.fullmatch(text) for text in results)
    heads = [_width(number[1]) / 2 if number else 0 for number in numbers]
    widest = max((head for head in heads if head <= 6), default=0)
    return [round(widest - head, 1) if 0 < head < widest else 0 for head in heads]


def _width(text: str) -> float:
    return sum(_NARROW.get(letter, 2) for letter in text)


def lines(text: str | None) -> Markup:
    """Text with its line ends kept."""
    return Markup("<br>").join((text or "").split("\n"))


def css_string(text: str) -> Markup:
    return Markup('"{}"').format("".join(f"\\{ord(letter):06x}" for letter in text))
