"use strict";
// The Sun comes as tables from sunplate. This script only interpolates them and projects.
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const { words } = data;
const { sin, cos, atan2, hypot, floor, round } = Math;
const RAD = Math.PI / 180;
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

function daily(table, day) {
  const n = floor(day + 2), u = day + 2 - n;
  return table[n] + u * (table[n + 1] - table[n]);
}

function refraction(altitude) {
  const n = data.altitudes.findIndex((each) => each >= altitude);
  if (n < 1) return 0;
  const u = (altitude - data.altitudes[n - 1]) / (data.altitudes[n] - data.altitudes[n - 1]);
  return data.refraction[n - 1] + u * (data.refraction[n] - data.refraction[n - 1]);
}

// East, north, up, at so many minutes of standard time.
function sunAt(day, minutes) {
  const instant = day + minutes / 1440, lat = data.latitude * RAD;
  const dec = daily(data.declination, instant) * RAD;
  const hour = ((minutes - data.lagMinutes + daily(data.equationOfTime, instant)) / 4 - 180) * RAD;
  const east = -cos(dec) * sin(hour), north = sin(dec) * cos(lat) - cos(dec) * cos(hour) * sin(lat);
  const up = sin(dec) * sin(lat) + cos(dec) * cos(hour) * cos(lat) - (8.794 / 3600) * RAD;
  const airless = atan2(up, hypot(east, north)) / RAD;
  const altitude = (airless + refraction(airless)) * RAD, azimuth = atan2(east, north);
  return [cos(altitude) * sin(azimuth), cos(altitude) * cos(azimuth), sin(altitude)];
}

// The shadow in millimetres from the foot: its outlines, and the point that is read.
function shadowOn(plate, sun, day) {
  const seen = plate.axes.map((axis) => dot(axis, sun)), h = plate.height;
  const cast = ([x, y, z]) => [x - (z * seen[0]) / seen[2], y - (z * seen[1]) / seen[2]];
  if (data.type === "shepherd") {
    const x = (Math.max(...plate.field.map(([across]) => across)) * day) / data.dates.length;
    const tip = [x, (-h * sun[2]) / hypot(sun[0], sun[1])];
    return { tip, outlines: [[[x - 0.2 * h, 0], tip, [x + 0.2 * h, 0]]] };
  }
  if (seen[2] < 1e-3) return null;
  if (data.type === "analemmatic") {
    const y = plate.stands[day], tip = cast([0, y, h]), half = h / 25 / (hypot(seen[0], seen[1]) || 1);
    const [dx, dy] = [seen[1] * half, -seen[0] * half];
    return { tip, outlines: [[[dx, y + dy], tip, [-dx, y - dy]]], anyLength: true };
  }
  if (data.type === "bifilar") {
    const tip = [cast([0, 0, h])[0], cast([0, 0, h * data.squash])[1]], far = plate.size[0] + plate.size[1];
    return { tip, outlines: [[[tip[0], -far], [tip[0], far]], [[-far, tip[1]], [far, tip[1]]]] };
  }
  if (!plate.fin) return { tip: cast([0, 0, h]), outlines: [[[0, 0], cast([0, 0, h])]] };
  const [near, far] = plate.fin.map((face) => face.map(cast));
  const rims = near.slice(1).map((point, n) => [near[n], point, far[n + 1], far[n]]);
  const side = -Math.sign(dot(seen, plate.aside) * dot(seen, plate.top));
  const tip = cast([side * plate.aside[0], side * plate.aside[1], h]);
  return { tip, outlines: [near, far, ...rims], anyLength: plate.ring };
}

function within(ring, [x, y]) {
  const crossings = ring.slice(1).filter(([x1, y1], n) => {
    const [x0, y0] = ring[n];
    return y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0);
  });
  return crossings.length % 2 === 1;
}

function element(parent, name, attributes) {
  const made = document.createElementNS(parent.namespaceURI, name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  return parent.appendChild(made);
}

const views = [...document.querySelectorAll("#plates > svg")].map((svg, n) => {
  const plate = data.plates[n], size = Math.max(...plate.size);
  const place = ([x, y]) => [x + plate.foot[0], plate.size[1] - y - plate.foot[1]];
  const points = (ring) => ring.map(place).join(" ");
  element(element(svg, "clipPath", { id: `edge-${n}` }), "polygon", { points: points(plate.edge) });
  const layer = element(svg, "g", { "clip-path": `url(#edge-${n})` });
  const shade = element(layer, "g", { class: "shade", opacity: 0.55, "stroke-width": size / (plate.fin ? 2500 : 220) });
  return { svg, plate, place, points, layer, shade, tip: element(layer, "circle", { class: "tip", r: size / 260 }) };
});

const digits = (text) => String(text).replace(/\d/g, (digit) => words.digits[digit]);
function clockText(minutes) {
  const whole = ((round(minutes) % 1440) + 1440) % 1440;
  return digits([floor(whole / 60), whole % 60].map((part) => String(part).padStart(2, "0")).join(":"));
}

function draw() {
  const day = byId("date").valueAsNumber, clock = byId("time").valueAsNumber;
  const standard = clock - data.summerMinutes[day], sun = sunAt(day, standard);
  const inSeason = views.filter(({ plate }) => ["both", data.halves[day]].includes(plate.half));
  const view = inSeason.find(({ plate }) => dot(plate.axes[2], sun) > 0) ?? inSeason[0] ?? views[0];
  const shadow = sun[2] > 0 ? shadowOn(view.plate, sun, day) : null;
  for (const each of views) {
    each.svg.classList.toggle("resting", each !== view);
    each.tip.removeAttribute("id");
  }
  view.svg.classList.toggle("dark", !shadow);
  view.layer.style.display = shadow ? "" : "none";
  if (shadow) {
    view.shade.replaceChildren();
    for (const outline of shadow.outlines) element(view.shade, "polygon", { points: view.points(outline) });
    const [cx, cy] = view.place(shadow.tip);
    for (const [key, value] of Object.entries({ id: "tip", cx, cy })) view.tip.setAttribute(key, value);
  }
  const local = ["mean", "solar"].includes(data.time) ? data.lagMinutes : 0;
  const straight = ["zone", "solar"].includes(data.time);
  const reading = standard - local + (straight ? daily(data.equationOfTime, day + standard / 1440) : 0);
  const readable = shadow && (shadow.anyLength || within(view.plate.field, shadow.tip));
  const add = round(clock - reading), sum = `\u2066${add > 0 ? "+" : "−"}${digits(Math.abs(add))}\u2069`;
  const trouble = sun[2] <= 0 ? words.night : shadow ? words.off : words.shade;
  byId("clock").value = clockText(clock);
  byId("reading").value = readable ? clockText(reading) : "–";
  byId("status").textContent = readable ? (add ? `${words.add} ${sum}` : "") : trouble;
  byId("date-name").textContent = words.days[day];
  byId("date").setAttribute("aria-valuetext", words.days[day]);
  byId("time").setAttribute("aria-valuetext", clockText(clock));
}

// Today at the site, or in another year the same day of the design's.
function showNow() {
  const standard = new Date(Date.now() + data.standardMinutes * 60000), today = standard.toISOString().slice(5, 10);
  const day = Math.max(0, data.dates.findIndex((date) => date.endsWith(today === "02-29" ? "02-28" : today)));
  const clock = standard.getUTCHours() * 60 + standard.getUTCMinutes() + data.summerMinutes[day];
  byId("date").value = (day + floor(clock / 1440)) % data.dates.length;
  byId("time").value = (clock + 1440) % 1440;
  draw();
}

let timer = null;
function togglePlay() {
  clearInterval(timer);
  timer = timer ? null : setInterval(step, 40);
  byId("play").textContent = timer ? words.pause : words.play;
}

function step() {
  const day = byId("date").valueAsNumber, clock = byId("time").valueAsNumber;
  const next = clock + (sunAt(day, clock - data.summerMinutes[day])[2] > 0 ? 2 : 20);
  byId("date").value = (day + floor(next / 1440)) % data.dates.length;
  byId("time").value = next % 1440;
  draw();
}

byId("date").max = data.dates.length - 1;
for (const id of ["date", "time"]) byId(id).addEventListener("input", draw);
byId("now").addEventListener("click", showNow);
byId("play").addEventListener("click", togglePlay);
showNow();
if (document.querySelector("svg.dark:not(.resting)")) {
  byId("time").value = 630;
  draw();
}
