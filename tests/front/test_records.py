"""The table of records: its commands, and that the table in git says what its certificates do."""

import json
import os
import re
import shutil
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

from conftest import ROOT


def records(program, *words):
    command = [sys.executable, "-B", ROOT / "experiments/records/main.py", "--folder", ".", *map(str, words)]
    return subprocess.run(command, env={**os.environ, "DISCCOVER": str(program.path)}, check=True,
                          capture_output=True, text=True).stdout


def bracket(path):
    claims = {claim["type"]: claim for claim in json.loads(Path(path).read_text())["claims"]}
    return Fraction(claims.get("radius_lower", {}).get("radius", 0)), Fraction(claims["cover"]["radius"])


def test_a_row_only_improves(program):
    Path("disc").mkdir()
    row = ["extend", "--shapes", "disc", "--first", 30, "--last", 30, "--time-limit", 0.2]
    program("verify", "--region", "disc:1", "--discs", ROOT / "records/disc/30.json", "-o", "disc/30.json")
    no_bound, best = bracket("disc/30.json")
    assert "improved" in records(program, *row, "--digits", 2)
    lower, radius = bracket("disc/30.json")
    assert radius == best and no_bound < lower < radius
    program("verify", "disc/30.json")
    shutil.copy(ROOT / "records/disc/30.json", "disc")
    assert "unchanged" in records(program, *row, "--digits", 2)
    assert Path("disc/30.json").read_bytes() == (ROOT / "records/disc/30.json").read_bytes()


def test_new_rows_are_made_and_drawn(program):
    records(program, "extend", "--shapes", "square", "--first", 3, "--last", 4)
    assert re.search(r"\[4\]\(square/4.json\) \| 0.353553390594 .* proved least", Path("table.md").read_text())
    assert "every n" not in Path("proved.svg").read_text()
    records(program, "extend", "--shapes", "square", "--last", 2)
    assert "Square: every n ≤ 4" in Path("proved.svg").read_text(encoding="utf-8")
    records(program, "draw", "page.html")
    assert Path("page.html").read_text().count("<circle") == 1 + 2 + 3 + 4


def test_the_table_in_git_is_whole_and_current(program):
    for shape in ("square", "triangle", "disc"):
        Path(shape).symlink_to(ROOT / "records" / shape)
    records(program, "extend", "--last", 0)
    table = Path("table.md").read_text()
    assert table == (ROOT / "records/table.md").read_text()
    assert table.count(".json)") >= 300 and "above a published" not in table
    assert Path("proved.svg").read_bytes() == (ROOT / "records/proved.svg").read_bytes()


def test_the_proved_radii_on_the_disc_are_those_that_others_proved(program):
    rows = [line.split("\t") for line in (ROOT / "records/published.tsv").read_text().splitlines()]
    known = {int(row[1]): (Fraction(row[2]), Fraction(row[3])) for row in rows if row[0] == "disc"}
    table = (ROOT / "records/table.md").read_text()
    for count in range(3, 27):
        radius = re.search(rf"\(disc/{count}.json\) \| ([\d.]+) .* proved least", table)[1]
        assert known[count][0] <= Fraction(radius) <= known[count][1] + Fraction(1, 10**12)
