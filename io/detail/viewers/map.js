// `data` comes from map_page.cpp.
/* global data, byId, viewOf */
/* exported draw */
const {ground, sky, rings, points, discs, kept, sites, missed, uncovered} = data, shape = data.shapes[0];
const ink = "#263238", land = "#efe9d9", blue = "#1f6fb2", green = "#1b9e77", red = "#d62728";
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
for (const list of ground ? [kept, sites] : [])
  for (let k = 0; k < list.length; k += 2) list[k] = nearest(list[k], middle[0]);
const longitudes = discs.filter((_, k) => k % 3 === 0);  // As they were given.
let reach = 0, chosen = -1;
for (let k = 0; k < discs.length; k += 3) {
  if (ground) discs[k] = nearest(discs[k], middle[0]);
  if (!shape) reach = Math.max(reach, discs[k + 2] / (ground ? lengthOfDegree : 1));
}

const {canvas, pen, view, across, down, placeOf, pixelOf, trace, dot, draw, redraw, zoom, fit} =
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

function squares(list, colour, size) {
  pen.fillStyle = colour;
  for (let k = 0; k < list.length; k += 2)
    pen.fillRect(across(list[k]) - size / 2, down(list[k + 1]) - size / 2, size, size);
}

// Marks are left out while they would hide the discs.
function drawCentres() {
  if (shape || (reach * view.scale < 8 && discs.length > 3000)) return;
  pen.strokeStyle = green;
  for (let k = 0; k < sites.length; k += 2) pen.strokeRect(across(sites[k]) - 3, down(sites[k + 1]) - 3, 6, 6);
  pen.strokeStyle = blue;
  pen.beginPath();
  for (let k = 0; k < discs.length; k += 3) {
    const left = across(discs[k]), top = down(discs[k + 1]);
    if (left < 0 || left > innerWidth || top < 0 || top > innerHeight) continue;
    pen.moveTo(left - 5, top); pen.lineTo(left + 5, top);
    pen.moveTo(left, top - 5); pen.lineTo(left, top + 5);
  }
  pen.stroke();
  for (let k = 0; k < kept.length; k += 2) dot(kept[k], kept[k + 1], 5, green);
}

const short = x => String(+x.toPrecision(9));

// On the ground and the sky it is true from east to west, at the middle of the view.
function showScale() {
  const latitude = Math.max(-89, Math.min(89, view.y));
  const perPixel = (ground ? lengthOfDegree * Math.cos(latitude * radian) / squeeze : 1) / view.scale;
  const units = sky ? [[1, "°"], [1 / 60, "′"], [1 / 3600, "″"]] : ground ? [[1000, " km"], [1, " m"]] : [[1, ""]];
  const [unit, name] = units.find(([size]) => 140 * perPixel >= size) || units[units.length - 1];
  const most = 140 * perPixel / unit, power = 10 ** Math.floor(Math.log10(most));
  const length = [5, 2, 1].map(digit => digit * power).find(x => x <= most) || power;
  byId("scale").textContent = short(length) + name;
  byId("scale").style.width = `${length * unit / perPixel}px`;
}

function paint() {
  pen.beginPath();
  for (const ring of rings) trace(ring);
  pen.fillStyle = land;
  pen.strokeStyle = ink;
  pen.fill("evenodd");
  pen.stroke();
  pen.fillStyle = `${blue}26`;
  pen.strokeStyle = blue;
  for (let k = 0; k < discs.length; k += 3) drawDisc(discs[k], discs[k + 1], discs[k + 2]);
  pen.fillStyle = `${blue}55`;
  if (chosen >= 0) drawDisc(...discs.slice(3 * chosen, 3 * chosen + 3));
  drawCentres();
  const small = points.length > 20000 ? 1 : 3;
  squares(points, ink, small);
  squares(missed, red, small + 2);
  if (uncovered.length) dot(uncovered[0], uncovered[1], 5, red);
  showScale();
}

function distanceTo(k, [x, y]) {
  const [east, north] = [x - discs[3 * k], y - discs[3 * k + 1]];
  if (!ground) return Math.hypot(east, north);
  const haversine = Math.sin(north * radian / 2) ** 2 +
      Math.cos(y * radian) * Math.cos(discs[3 * k + 1] * radian) * Math.sin(east * radian / 2) ** 2;
  return 2 * Math.asin(Math.sqrt(Math.max(0, Math.min(1, haversine)))) / radian * lengthOfDegree;
}

function holds(k, place) {
  if (!shape) return distanceTo(k, place) <= Math.max(discs[3 * k + 2], 6 * (ground ? lengthOfDegree : 1) / view.scale);
  const [x, y] = [0, 1].map(axis => (place[axis] - discs[3 * k + axis]) / discs[3 * k + 2]);
  let sides = 0;  // The shape is convex, so a place in it is on the same side of every edge.
  for (let i = 0, j = shape.length - 2; i < shape.length; j = i, i += 2)
    sides |= (shape[i] - shape[j]) * (y - shape[j + 1]) < (shape[i + 1] - shape[j + 1]) * (x - shape[j]) ? 1 : 2;
  return sides !== 3;
}

// Of the discs that hold the place, the one whose centre is nearest; or -1.
function discAt(place) {
  let best = -1;
  for (let k = 0; 3 * k < discs.length; ++k)
    if (holds(k, place) && (best < 0 || distanceTo(k, place) < distanceTo(best, place))) best = k;
  return best;
}

function detailsOf(k) {
  const [x, y] = sky ? ["RA", "Dec"] : ground ? ["Longitude", "latitude"] : ["x", "y"];
  const lines = [`${shape ? "Shape" : "Disc"} ${k + 1}${2 * k < kept.length ? " (kept)" : ""}`,
                 `${x} ${short(longitudes[k])}, ${y} ${short(discs[3 * k + 1])}`,
                 `${shape ? "Scale" : "Radius"} ${short(discs[3 * k + 2])}${sky ? "°" : ground ? " m" : ""}`];
  const load = data.loads[k], weight = data.weights.length ? `, of weight ${short(data.weights[k])}` : "";
  const verb = data.assigns ? "Serves" : "Holds";
  if (data.loads.length) lines.push(`${verb} ${load} point${load === 1 ? "" : "s"}${weight}`);
  return lines.join("\n");
}

function pointAt(event) {
  const [left, top] = pixelOf(event), place = placeOf(left, top), tip = byId("tip"), before = chosen;
  byId("place").textContent = place.map(short).join(", ");
  chosen = discAt(place);
  if (chosen !== before) redraw();
  tip.hidden = chosen < 0;
  if (tip.hidden) return;
  tip.textContent = detailsOf(chosen);
  tip.style.left = `${Math.max(0, Math.min(left + 14, canvas.clientWidth - tip.offsetWidth))}px`;
  tip.style.top = `${top > tip.offsetHeight + 14 ? top - tip.offsetHeight - 14 : top + 14}px`;
}

function addKey(isShown, text, border, background, round) {
  if (!isShown) return;
  const key = byId("legend").appendChild(document.createElement("span"));
  Object.assign(key.appendChild(document.createElement("i")).style,
                {color: border, background, borderRadius: round ? "50%" : "0"});
  key.append(text);
}

const showAll = () => fit(middle, (box[2] - box[0]) * squeeze + 2 * reach, box[3] - box[1] + 2 * reach);

canvas.onpointermove = canvas.onpointerdown = pointAt;
byId("in").onclick = () => zoom(2);
byId("out").onclick = () => zoom(0.5);
byId("all").onclick = showAll;
byId("gap").onclick = () => { [view.x, view.y] = uncovered; zoom(4); };
byId("gap").hidden = !uncovered.length;
document.title = data.headline;
byId("summary").textContent = data.headline + (uncovered.length ? `. Not covered: (${uncovered.join(", ")})` : "");
byId("facts").textContent = data.facts;
addKey(rings.length, shape ? "container" : "region", ink, land);
addKey(discs.length, shape ? "shape" : "disc, with + at its centre", blue, `${blue}26`, true);
addKey(points.length, `points (${data.pointCount}${
  points.length < 2 * data.pointCount ? `, of which ${points.length / 2} are shown` : ""})`, ink, ink);
addKey(missed.length || uncovered.length, data.missedCount ? `uncovered (${data.missedCount})` : "uncovered", red, red);
addKey(kept.length, "kept centre", green, green, true);
addKey(sites.length, "site", green, "none");
showAll();
