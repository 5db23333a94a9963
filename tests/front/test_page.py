"""The map page and the arrangement's, in headless Chromium."""

import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(not shutil.which("chromium"), reason="`scripts/packages browser` installs Chromium")
PROBE = """<script>
const colourIn = (v, x, y) => [...v.pen.getImageData(v.across(x), v.down(y), 1, 1).data];
const colour = (x, y) => (draw(), colourIn({pen, across, down}, x, y));
byId("place").textContent = JSON.stringify((() => { %s })());
</script>"""


def evaluate(body):
    page = Path("probed.html").resolve()
    page.write_text(Path("map.html").read_text() + PROBE % body)
    shown = subprocess.run(
        ["chromium", "--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking",
         "--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={page.parent}/profile",
         "--dump-dom", page.as_uri()],
        check=True, capture_output=True, text=True, timeout=120).stdout
    return json.loads(re.search(r'<footer id="place">(.*?)</footer>', shown)[1])


def test_the_page_shows_land_discs_and_the_gap_and_moves(program):
    Path("d.csv").write_text("x,y,r\n1,1,1.5\n")
    program("verify", "--region", "rect:6,2", "--discs", "d.csv", "-o", "map.html", status=1)
    assert not re.search(r"https?:|src=|href=", Path("map.html").read_text())
    bare, covered, gap, outside, summary, drift, growth, dragged = evaluate("""
        const seen = [colour(4, 1), colour(1, 1), colour(...uncovered), colour(4, 2.3), byId("summary").textContent];
        const before = placeOf(100, 100)[0], scale = view.scale;
        canvas.dispatchEvent(new WheelEvent("wheel", {deltaY: -1, clientX: 100, clientY: 100}));
        seen.push(placeOf(100, 100)[0] - before, view.scale / scale);
        const left = across(0);
        canvas.dispatchEvent(new PointerEvent("pointermove", {buttons: 1, movementX: 30}));
        return [...seen, across(0) - left];""")
    assert bare == [239, 233, 217, 255] and gap == [214, 39, 40, 255] and outside[3] == 0
    assert covered[0] < bare[0] and "Not covered: (6, " in summary
    assert (drift, growth, dragged) == pytest.approx((0, 1.25, 30))


def test_the_page_says_what_is_proved_and_describes_a_disc(program):
    Path("p.csv").write_text("lon,lat,people\n10,50,7\n10.01,50,5\n11,50,2\n")
    program("points", "p.csv", "-r", "5km", "--weight-column", "people", "--capacity", 20, "--keep", "POINT(10 50)",
            "-o", "map.html", "-o", "map.svg")
    headline, facts, legend, tip, scale, width, degree = evaluate("""
        const at = canvas.getBoundingClientRect();
        pointAt({clientX: at.left + across(10), clientY: at.top + down(50)});
        return [...["summary", "facts", "legend", "tip", "scale"].map(id => byId(id).textContent),
                byId("scale").offsetWidth, across(11) - across(10)];""")
    assert headline == "2 discs of radius 5000 m" and "Proved optimal" in facts and "kept centre" in legend
    assert tip.splitlines() == ["Disc 1 (kept)", "Longitude 10, latitude 50", "Radius 5000 m",
                                "Serves 2 points, of weight 12"]
    assert float(scale.removesuffix(" km")) == pytest.approx(71.7 * width / degree, rel=0.03)
    assert all(words in Path("map.svg").read_text() for words in (headline, "Proved optimal", " km<"))


def test_a_rejected_bound_is_not_shown_as_proved(program):
    text = (program.root / "tests" / "fixtures" / "v1-times.json").read_text()
    Path("weak.json").write_text(text.replace('"least": 2', '"least": 3'))
    program("verify", "weak.json", "-o", "map.html", "-o", "map.svg", status=1)
    assert not any("Proved" in Path(name).read_text() for name in ("map.html", "map.svg"))


def test_every_point_on_the_ground_is_drawn_within_a_disc(program):
    places = [[179.5, 10], [-179.5, 10], [20, 88], [-160, 88], [0, -60]]
    Path("p.csv").write_text("name,lon,lat\n" + "".join(f"</script><b>,{x},{y}\n" for x, y in places))
    program("points", "p.csv", "-r", "900km", "-o", "map.html")
    assert "<b>" not in Path("map.html").read_text()
    alphas = evaluate(f"points.length = 0; return {places + [[90, 0]]}.map(p => colour(...p)[3]);")
    assert all(alphas[:-1]) and alphas[-1] == 0


def test_the_arrangement_is_coloured_by_the_hexagons_met_and_stops_at_critical_angles(program):
    region = "POLYGON((0 0,2 0,2 1,1 1,1 2,0 2,0 0))"
    whole = program.json("arrangement", region, "-r", 1, "-o", "map.html")
    cut = program.json("arrangement", region, "-r", 1, "--angle", 21)
    assert not re.search(r"https?:|src=|href=", Path("map.html").read_text())
    seen = evaluate("""
        const slide = degrees => { byId("angle").value = degrees; byId("angle").dispatchEvent(new Event("input")); };
        const seen = {summary: byId("summary").textContent, met: [], probes: 0, wrong: 0};
        for (const _ of best) { byId("best").click(); seen.met.push(tilesMet().length); }
        prism.draw();
        seen.marked = best.some(v => colourIn(prism, ...project(v.shift, angles[v.angle])) + "" === "214,39,40,255");
        slide(21);
        const gap = Math.abs(state.degrees - 21);
        seen.stop = [angles.includes(state.degrees), angles.every(a => Math.abs(a - 21) >= gap)];
        const step = state.step;
        byId("angle").dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowRight"}));
        seen.stop.push(angles[step] < state.degrees && state.degrees < angles[step + 1]);
        byId("on").click();
        seen.stop.push(state.degrees === angles[step + 1]);
        byId("snap").click();
        for (const degrees of [0, 47.3, 60, 21]) {
          slide(degrees);
          pick([2, 2]);
          slice.draw();
          for (let k = 0; k < 200; ++k) {
            const shift = [k * 0.7548777 % 1 * 1.4 - 0.7, k * 0.5698403 % 1 - 0.5];
            const [r, g, b] = colourIn(slice, ...shift), shown = data.colours.indexOf(r << 16 | g << 8 | b);
            if (shown < 0) continue;  // On a line.
            state.shift = shift;
            ++seen.probes;
            seen.wrong += least + shown !== tilesMet().length;
          }
        }
        seen.cut = [state.cut.points.length, state.cut.segments.length];
        const box = slice.canvas.getBoundingClientRect();
        for (const type of ["pointerdown", "pointerup"]) {
          slice.canvas.dispatchEvent(new PointerEvent(
              type, {clientX: box.left + slice.across(0.3), clientY: box.top + slice.down(-0.2)}));
        }
        return {...seen, shift: state.shift};""")
    assert seen["summary"] == "{vertices} vertices, {edges} edges, {faces} faces and {cells} cells.".format(**whole)
    assert set(seen["met"]) == {whole["min_depth"]} and seen["marked"] and all(seen["stop"])
    assert seen["probes"] > 500 and seen["wrong"] == 0
    assert seen["cut"] == [cut["vertices"], cut["edges"]]
    assert seen["shift"] == pytest.approx([0.3, -0.2], abs=0.06)
