"""What is written as .tex must compile."""

import random
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

needs_tex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="`scripts/packages tex` installs pdflatex")


def compile_tex(name):
    result = subprocess.run(["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", name],
                            capture_output=True, text=True, errors="replace")
    assert result.returncode == 0, result.stdout[-2000:]
    log = Path(name).with_suffix(".log").read_text(errors="replace")
    assert "Missing character" not in log
    return log


def write_points(count):
    draw = random.Random(1).uniform
    Path("p.csv").write_text("".join(f"{draw(1, 9):.4f},{draw(1, 9):.4f}\n" for _ in range(count)))


def write_comb(teeth):
    """A region whose vertices all lie visibly apart."""
    top = ",".join(f"{k} {teeth + k % 2 * teeth}" for k in range(2 * teeth, -1, -1))
    Path("comb.wkt").write_text(f"POLYGON((0 0,{2 * teeth} 0,{top},0 0))")
    Path("disc.csv").write_text(f"{teeth},{teeth},{2 * teeth}\n")


@needs_tex
@pytest.mark.parametrize("line, batched", [
    ("cover rect:5,1 --radius 1 --method lattice", False),
    ("cover square:160 --radius 1 --method aligned", True),
    ("cover square:1 --radius 2km --method aligned", True),
    ("points p.csv --radius 1 --method fast", True),
    ("verify --region comb.wkt --discs disc.csv", True),
    ("arrangement rect:3,1 --radius 1", False),
    ("arrangement rect:3,1 --radius 1 --angle 15", False),
    ("arrangement rect:61,43 --radius 1 --angle 7", True),
    ("grid --radius 1", False),
    ("grid --thresholds --lattice hex", False),
])
def test_a_drawing_compiles(program, line, batched):
    write_points(20_000)
    write_comb(2_000)
    assert "memory" not in program(*shlex.split(line), "-o", "d.tex").stderr
    assert ("\\pdfliteral" in Path("d.tex").read_text()) == batched
    assert "(1 page" in compile_tex("d.tex")


@needs_tex
@pytest.mark.skipif(not shutil.which("pdftoppm"), reason="`scripts/packages tex` installs pdftoppm")
def test_batches_look_like_plain_tikz(program):
    # The same disc and square twice: vertices along a side make the second drawing a large one.
    Path("disc.csv").write_text("1000,1200,1500\n")
    pictures = []
    for step in (3000, 1):
        side = ",".join(f"{x} {x % 2 / 1000}" for x in range(0, 3001, step))
        region = f"POLYGON(({side},3000 2000,0 2000,0 0),(500 500,900 500,900 900,500 500))"
        program("verify", "--region", region, "--discs", "disc.csv", "-o", "d.tex", status=1)
        assert ("\\pdfliteral" in Path("d.tex").read_text()) == (step == 1)
        compile_tex("d.tex")
        pictures.append(subprocess.check_output(["pdftoppm", "-r", "50", "d.pdf"]))
    assert len(pictures[0]) == len(pictures[1])
    assert sum(abs(a - b) > 12 for a, b in zip(*pictures)) < len(pictures[0]) / 100


def test_an_outline_that_cannot_fit_gets_a_note(program):
    write_comb(105_000)
    Path("disc.csv").write_text("0,0,1\n")
    result = program("verify", "--region", "comb.wkt", "--discs", "disc.csv", "-o", "d.tex", "-o", "d.svg", status=1)
    assert result.stderr.count("memory") == 1 and "d.tex" in result.stderr


@needs_tex
def test_the_tables_of_a_report_compile(program):
    program("reproduce", "example-one", "points-greedy", "points-appendix", "inside-worst-case", "-o", "out")
    assert {"Θ", "≈"} <= set(Path("out/findings.csv").read_text(encoding="utf-8"))
    tables = "".join(f"\\input{{{path}}}\\newpage\n" for path in Path("out").glob("*.tex"))
    Path("all.tex").write_text(f"\\documentclass{{article}}\\begin{{document}}\n{tables}\\end{{document}}\n")
    assert "out/findings.tex" in compile_tex("all.tex")
    assert "[U+" not in Path("out/findings.tex").read_text()


def test_a_figure_has_the_coordinates_of_its_region_and_no_caption(program):
    program("verify", "--region", "rect:3,1", "--discs", "POINT(1.5 0.5)", "--radius", 2, "-o", "d.tex")
    text = Path("d.tex").read_text(encoding="utf-8")
    assert "(1.5,0.5) circle[radius=2]" in text and "(3,1)" in text and "y=-" not in text and "\\node" not in text
