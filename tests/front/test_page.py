"""The map page, in headless Chromium."""

import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(not shutil.which("chromium"), reason="`scripts/packages browser` installs Chromium")
PROBE = """<script>
const colour = (x, y) => (draw(), [...pen.getImageData(across(x), down(y), 1, 1).data]);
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


def test_every_point_on_the_ground_is_drawn_within_a_disc(program):
    places = [[179.5, 10], [-179.5, 10], [20, 88], [-160, 88], [0, -60]]
    Path("p.csv").write_text("name,lon,lat\n" + "".join(f"</script><b>,{x},{y}\n" for x, y in places))
    program("points", "p.csv", "-r", "900km", "-o", "map.html")
    assert "<b>" not in Path("map.html").read_text()
    alphas = evaluate(f"points.length = 0; return {places + [[90, 0]]}.map(p => colour(...p)[3]);")
    assert all(alphas[:-1]) and alphas[-1] == 0
