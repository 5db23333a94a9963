// `data` comes from map_page.cpp.
/* global data, byId, viewOf */
/* exported draw */
const {ground, sky, rings, points, discs, missed, uncovered} = data, shape = data.shapes[0];
const radian = Math.PI / 180, lengthOfDegree = sky ? 1 : 111195;

const box = [Infinity, Infinity, -Infinity, -Infinity];
function include(x, y) {
  box[0] = Math.min(box[0], x); box[1] = Math.min(box[1], y);
  box[2] = Math.max(box[2], x); box[3] = Math.max(box[3], y);
}
for (const list of [points, ...rings])
  for (let k = 0; k < list.length; k += 2) include(list[k], list[k + 1]);
if (box[0] > box[2]) include(0, 0);
const middle = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
const squeeze = ground ? Math.max(Math.cos(middle[1] * radian), 0.1) : 1;
const nearest = (lon, to) => lon - 360 * Math.round((lon - to) / 360);
let reach = 0;
for (let k = 0; k < discs.length; k += 3) {
  if (ground) discs[k] = nearest(discs[k], middle[0]);
  if (!shape) reach = Math.max(reach, discs[k + 2] / (ground ? lengthOfDegree : 1));
}

const {canvas, pen, view, across, down, placeOf, trace, dot, draw, zoom, fit} =
    viewOf(byId("map"), paint, squeeze);

// On a sphere, which is within 0.6% of the ellipsoid.
function cap(lon, lat, degrees) {
  const s = Math.sin(lat * radian), c = Math.max(Math.cos(lat * radian), 1e-9), r = degrees * radian;
  const list = [];
  for (let k = 0, before = lon; k <= 180; ++k) {
    const turn = 2 * k * radian, z = s * Math.cos(r) + c * Math.sin(r) * Math.cos(turn);
    const east = Math.atan2(Math.sin(turn) * Math.sin(r) * c, Math.cos(r) - s * z) / radian;
    list.push(before = nearest(lon + east, before), Math.asin(Math.max(-1, Math.min(1, z))) / radian);
  }
  const pole = lat < 0 ? -90 : 90;
  if (Math.abs(list[360] - list[0]) > 180) list.push(list[360], pole, list[0], pole);
  return list;
}

function drawDisc(x, y, r) {
  let wide = r, high = r;
  if (sky) {
    wide = r / Math.cos(y * radian) * squeeze;
  } else if (ground) {
    const e = 1 - 0.00669438 * Math.sin(y * radian) ** 2;  // The ellipsoid's two curvatures.
    high = r * e ** 1.5 / 110574.3;
    wide = r * e ** 0.5 / 111319.5 / Math.cos(y * radian) * squeeze;
  }
  const curved = ground && high * Math.max(1, Math.tan(Math.abs(y) * radian)) > 0.5;
  const left = across(x), top = down(y), a = wide * view.scale, b = high * view.scale;
  if (!shape && !curved) {
    if (left + a < 0 || left - a > innerWidth || top + b < 0 || top - b > innerHeight) return;
    if (a < 2.5) return pen.fillRect(left - a, top - b, Math.max(2 * a, 1), Math.max(2 * b, 1));
  }
  pen.beginPath();
  if (shape) trace(shape, x, y, r);
  else if (!curved) pen.ellipse(left, top, a, b, 0, 0, 2 * Math.PI);
  else for (const turn of [-360, 0, 360]) trace(cap(x, y, r / lengthOfDegree), turn);
  pen.fill();
  pen.stroke();
}

function paint() {
  pen.beginPath();
  for (const ring of rings) trace(ring);
  pen.fillStyle = "#efe9d9";
  pen.strokeStyle = "#263238";
  pen.fill("evenodd");
  pen.stroke();
  pen.fillStyle = "#1f6fb226";
  pen.strokeStyle = "#1f6fb2";
  for (let k = 0; k < discs.length; k += 3) drawDisc(discs[k], discs[k + 1], discs[k + 2]);
  const small = points.length > 20000 ? 1 : 3;
  for (const [list, colour, size] of [[points, "#263238", small], [missed, "#d62728", small + 2]]) {
    pen.fillStyle = colour;
    for (let k = 0; k < list.length; k += 2)
      pen.fillRect(across(list[k]) - size / 2, down(list[k + 1]) - size / 2, size, size);
  }
  if (uncovered.length) dot(uncovered[0], uncovered[1], 5, "#d62728");
}

const showAll = () => fit(middle, (box[2] - box[0]) * squeeze + 2 * reach, box[3] - box[1] + 2 * reach);

canvas.onpointermove = event => {
  byId("place").textContent =
      placeOf(event.clientX, event.clientY).map(x => +x.toPrecision(9)).join(", ");
};
byId("in").onclick = () => zoom(2);
byId("out").onclick = () => zoom(0.5);
byId("all").onclick = showAll;
byId("gap").onclick = () => { [view.x, view.y] = uncovered; zoom(4); };
byId("gap").hidden = !uncovered.length;
byId("summary").textContent = `${discs.length / 3} ${shape ? "shape" : "disc"}(s)` +
    (data.pointCount ? ` on ${data.pointCount} point(s)` : "") +
    (points.length < 2 * data.pointCount ? `, of which ${points.length / 2} are shown` : "") +
    (missed.length ? `. Red: ${missed.length / 2} uncovered` : "") +
    (uncovered.length ? `. Not covered: (${uncovered.join(", ")})` : "");
showAll();
