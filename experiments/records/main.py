"""Extends the table of least radii, draws it, or sets it in a report. records/README.md describes it."""

import argparse
from pathlib import Path

from report import build
from show import banner, markdown, page
from store import ROOT, SHAPES, extend


def write(path: Path, text: str) -> None:
    draft = path.with_name(path.name + ".part")
    draft.write_text(text, encoding="utf-8")
    draft.replace(path)


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/records", description=__doc__, allow_abbrev=False)
    parser.add_argument("--folder", type=Path, default=ROOT / "records")
    commands = parser.add_subparsers(dest="command", required=True)
    grow = commands.add_parser("extend", allow_abbrev=False,
                               help="search again; further options, such as --seed or --prove, go to `radius`")
    grow.add_argument("--shapes", nargs="+", choices=SHAPES, default=SHAPES)
    grow.add_argument("--first", type=int, default=1)
    grow.add_argument("--last", type=int, default=100)
    commands.add_parser("draw", help="write one page with every cover").add_argument("page", type=Path)
    commands.add_parser("report", help="write the LaTeX report, and its PDF").add_argument("directory", type=Path)
    arguments, flags = parser.parse_known_args()
    if flags and arguments.command != "extend":
        parser.error(f"unknown options: {' '.join(flags)}")
    if arguments.command == "draw":
        return write(arguments.page, page(arguments.folder))
    if arguments.command == "report":
        return print(build(arguments.folder, arguments.directory))
    try:
        for count in range(arguments.first, arguments.last + 1):
            for shape in arguments.shapes:
                changed = extend(arguments.folder, shape, count, flags)
                print(f"{shape} {count}: {'improved' if changed else 'unchanged'}", flush=True)
    finally:
        if arguments.folder.exists():
            write(arguments.folder / "table.md", markdown(arguments.folder))
            write(arguments.folder / "proved.svg", banner(arguments.folder))


if __name__ == "__main__":
    main()
