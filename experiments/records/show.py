"""The table of records as Markdown, and as a page of pictures."""

import csv
import html
import itertools
import math
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from store import ROOT, SHAPES, Record, discs_of, records

OUTLINES = {"square": '<path d="M0 0H1V1H0Z"/>', "triangle": '<path d="M0 0H1L.5 .866025Z"/>',
            "disc": '<circle r="1"/>'}
DRAWING_STYLE = """circle,path{vector-effect:non-scaling-stroke}.region{fill:#efe9d6;stroke:#263238}
.discs{fill:#1f6fb2;fill-opacity:.16;stroke:#1f6fb2;stroke-width:.6}"""
STYLE = DRAWING_STYLE + """body{font:14px system-ui,sans-serif;color:#263238;margin:2em}
figure{display:inline-block;width:190px;margin:6px}figcaption{text-align:center;height:5.5em}"""


@dataclass
class Row:
    count: int
    radius: str
    lower: str
    status: str
    published: str


def decimals(x: Fraction, up: bool) -> str:
    units = math.ceil(x * 10**12) if up else math.floor(x * 10**12)
    return f"{units // 10**12}.{units % 10**12:012d}"


def published(shape: str, count: int) -> dict[str, str] | None:
    lines = csv.DictReader((ROOT / "records" / "published.tsv").read_text().splitlines(), delimiter="\t")
    return next((line for line in lines if (line["shape"], int(line["n"])) == (shape, count)), None)


def row_of(record: Record) -> Row:
    radius, lower = record.radius, record.lower
    known = published(record.shape, record.count)
    if record.is_least:
        status = "proved least"
    elif radius - lower < radius / 10**10:
        status = "proved least, to these digits"
    elif known and radius > Fraction(known["to"]) + Fraction(1, 10**11):
        status = "above a published value"
    elif known and radius >= Fraction(known["from"]) - Fraction(1, 10**10):
        status = "equals a published value"
    else:
        status = "best that we found"
    return Row(record.count, decimals(radius, True), "the same" if record.is_least else decimals(lower, False), status,
               f"{known['to']} ({known['source']})" if known else "")


def is_proved(row: Row) -> bool:
    return row.status.startswith("proved least")


def markdown(folder: Path) -> str:
    text = "# Least radii\n\n`scripts/records` writes this page. [About the table](README.md).\n"
    for shape in SHAPES:
        text += f"\n## The {shape}\n\n"
        text += "| n | Radius | Proved lower radius | Status | Published |\n|---|---|---|---|---|\n"
        for row in map(row_of, records(folder, shape)):
            text += (f"| [{row.count}]({shape}/{row.count}.json) | {row.radius} | {row.lower} | {row.status} "
                     f"| {row.published} |\n")
    return text


def picture(record: Record, place: str = "") -> str:
    circles = [tuple(map(float, disc)) for disc in discs_of(record.shape, record.path)]
    left, right = min(x - r for x, _, r in circles), max(x + r for x, _, r in circles)
    low, high = min(y - r for _, y, r in circles), max(y + r for _, y, r in circles)
    discs = "".join('<circle cx="%.5f" cy="%.5f" r="%.5f"/>' % circle for circle in circles)
    return (f'<svg {place}viewBox="{left:.4f} {-high:.4f} {right - left:.4f} {high - low:.4f}" width="190" '
            'height="190" overflow="visible"><g transform="scale(1 -1)">'
            f'<g class="region">{OUTLINES[record.shape]}</g><g class="discs">{discs}</g></g></svg>')


def figure(record: Record) -> str:
    row = row_of(record)
    return (f'<figure>{picture(record)}<figcaption title="{html.escape(row.published)}">'
            f"<b>{row.count}</b>: {row.radius}<br>lower: {row.lower}<br>{row.status}</figcaption></figure>\n")


def banner(folder: Path) -> str:
    """For each shape, the cover of n discs, for the greatest n up to which every least radius is proved."""
    parts = []
    for k, shape in enumerate(SHAPES):
        own = {record.count: record for record in records(folder, shape) if is_proved(row_of(record))}
        last = next(n for n in itertools.count() if n + 1 not in own)
        if last:
            parts += [picture(own[last], f'x="{15 + 220 * k}" y="10" '),
                      f'<text x="{110 + 220 * k}" y="222">{shape.title()}: every n ≤ {last}</text>']
    return ('<svg xmlns="http://www.w3.org/2000/svg" width="660" height="235" viewBox="0 0 660 235" '
            f'font-family="sans-serif" font-size="15" text-anchor="middle"><style>{DRAWING_STYLE}</style>\n'
            '<rect width="100%" height="100%" fill="white"/>\n' + "\n".join(parts) + "\n</svg>\n")


def page(folder: Path) -> str:
    sections = "".join(f"<h2>The {shape}</h2>\n" + "".join(map(figure, records(folder, shape))) for shape in SHAPES)
    return (f'<!DOCTYPE html>\n<html lang="en"><meta charset="utf-8"><title>Least radii</title><style>{STYLE}</style>\n'
            f"<h1>Least radii for n discs</h1>\n{sections}</html>\n")
