// Moves the view, and shows the parts of the page that the reader chose. page.py writes all that is shown.
"use strict";

const byId = (id) => document.getElementById(id);
const all = (selector, parent = document) => [...parent.querySelectorAll(selector)];
const numbers = (text) => text.split(" ").map(Number);
const data = JSON.parse(byId("data").textContent);
const view = byId("view");
const cards = byId("cards");

function make(tag, content = "", className = "") {
  const element = Object.assign(document.createElement(tag), { className });
  // A string is appended as text, and never read as markup.
  element.append(...[content].flat());
  return element;
}

const withMark = (text) => text.replace(".", data.decimalMark[chosen.language]);
const metres = (value, digits) => withMark(value.toFixed(digits).replace(/^-(?=[0.]+$)/, ""));

// The reader's choices

const chosen = {};
const parse = (choices) => choices.split(" ").map((choice) => choice.split("="));
const holds = (choices) => parse(choices).every(([name, value]) => chosen[name] === value);
const inUse = (element) => !element.closest(`[data-when]:not(.on), .language:not([lang=${chosen.language}])`);
const used = (selector) => all(selector).filter(inUse);

function choose(choices) {
  const focused = document.activeElement.name;
  Object.assign(chosen, Object.fromEntries(parse(choices)));
  document.documentElement.lang = chosen.language;
  for (const part of all("[data-when]")) part.classList.toggle("on", holds(part.dataset.when));
  for (const tab of all("[data-tab]")) tab.hidden = tab.dataset.tab !== chosen.tab;
  for (const one of all("[data-choose]")) one.setAttribute("aria-current", holds(one.dataset.choose.split(" ")[0]));
  for (const box of all("input")) box.checked = chosen[box.name] === "on";
  for (const option of all("option")) option.selected = option.defaultSelected;
  // Each check has its own menus, so the keyboard must follow to the new one.
  if (focused) used(`[name=${focused}]`)[0]?.focus();
  const shown = used("#labels span");
  for (const label of shown) label.style.color = label.dataset.colour;
  labels = shown.map((label) => ({ label, width: label.offsetWidth, height: label.offsetHeight }));
  describe([]);
  draw();
}

function chooseAndReveal(choices) {
  choose(choices);
  if (!choices.includes("surface=")) return;
  const [left, bottom, right, top] = boxOf("surface");
  const [[x0, y0], [x1, y1]] = [toScreen(left, top), toScreen(right, bottom)];
  const inView = x0 >= 0 && y0 >= 0 && x1 <= view.clientWidth && y1 <= view.clientHeight;
  if (!inView || Math.max(x1 - x0, y1 - y0) < 30) fit("surface");
}

document.addEventListener("change", ({ target }) => {
  chooseAndReveal(target.type === "checkbox" ? `${target.name}=${target.checked ? "on" : "off"}` : target.value);
});
document.addEventListener("click", ({ target }) => {
  const choice = target.closest("[data-choose]");
  if (choice && !view.contains(choice)) chooseAndReveal(choice.dataset.choose);
  KEYS[target.dataset.key]?.();
});

// The view. Its middle is in metres from data.origin, and its one scale, for x and y, in pixels per metre.

const camera = { x: 0, y: 0, scale: 1, fitted: "section" };
// In pixels. A browser works out every dash of a line, in view or not, and a wider drawing would stall it.
const MAX_SECTION_WIDTH = 100000;
const RULER = 22;
let labels = [];

const boxOf = (what) => numbers(used(`[data-${what}]`)[0].dataset[what]);
const toScreen = (x, y) => [
  view.clientWidth / 2 + (x - camera.x) * camera.scale,
  view.clientHeight / 2 - (y - camera.y) * camera.scale,
];
const toSection = (x, y) => [
  camera.x + (x - view.clientWidth / 2) / camera.scale,
  camera.y - (y - view.clientHeight / 2) / camera.scale,
];

function maxScale() {
  const [left, , right] = boxOf("section");
  return MAX_SECTION_WIDTH / (right - left);
}

function scaleToFit([left, bottom, right, top], margin) {
  const room = (pixels) => Math.max(pixels * (1 - margin) - 2 * RULER, 20);
  return Math.min(room(view.clientWidth) / (right - left), room(view.clientHeight) / (top - bottom), maxScale());
}

function fit(what) {
  const [left, bottom, right, top] = boxOf(what);
  const scale = scaleToFit(boxOf(what), what === "surface" ? 0.2 : 0.02);
  Object.assign(camera, { x: (left + right) / 2, y: (bottom + top) / 2, scale, fitted: what });
  draw();
}

function pan(right, down) {
  Object.assign(camera, { x: camera.x - right / camera.scale, y: camera.y + down / camera.scale, fitted: null });
  draw();
}

// The point under the pixel (x, y) stays there.
function zoom(factor, x = view.clientWidth / 2, y = view.clientHeight / 2) {
  const point = toSection(x, y);
  camera.scale = Math.min(Math.max(camera.scale * factor, scaleToFit(boxOf("section"), 0.8)), maxScale());
  const [movedX, movedY] = toScreen(...point);
  pan(x - movedX, y - movedY);
}

function draw() {
  const { scale } = camera;
  const size = [view.clientWidth, view.clientHeight];
  const origin = toScreen(0, 0);
  byId("world").setAttribute("transform", `matrix(${scale} 0 0 ${-scale} ${origin.join(" ")})`);
  for (const hatch of all(".zoomed", view)) hatch.setAttribute("patternTransform", `scale(${1 / scale})`);
  placeLabels(size, origin);
  drawAxes(size, origin);
}

function drawAxes([width, height], [originX, originY]) {
  const least = 80 / camera.scale;
  const power = 10 ** Math.floor(Math.log10(least));
  const step = [1, 2, 5, 10].find((round) => round * power >= least) * power;
  const digits = Math.max(0, Math.ceil(-Math.log10(step) - 1e-9));
  const ticks = [];
  let grid = "";
  for (const [axis, zero, length, sign] of [[0, originX, width, 1], [1, originY, height, -1]]) {
    const ends = [0, length].map((pixel) => data.origin[axis] + (sign * (pixel - zero)) / camera.scale);
    for (let n = Math.ceil(Math.min(...ends) / step); n * step < Math.max(...ends); n++) {
      const pixel = zero + sign * (n * step - data.origin[axis]) * camera.scale;
      const tick = make("span", metres(n * step, digits), axis ? "y" : "x");
      tick.style[axis ? "top" : "left"] = `${pixel}px`;
      if (pixel > RULER && pixel < length - RULER) ticks.push(tick);
      grid += axis ? `M0 ${pixel}H${width}` : `M${pixel} 0V${height}`;
    }
  }
  byId("grid").setAttribute("d", grid);
  byId("ticks").replaceChildren(...ticks);
}

// Where a label may go, best first: on each of its places or, if it is raised, on a short or a long stem above it.
function* boxesFor({ label, width, height }, [originX, originY]) {
  const places = numbers(label.dataset.places);
  for (let i = 0; i < places.length; i += 2) {
    for (const stem of label.matches(".raised") ? [9, 32] : [-height / 2]) {
      const left = originX + places[i] * camera.scale - width / 2;
      const bottom = originY - places[i + 1] * camera.scale - stem;
      const line = { left: left + width / 2, right: left + width / 2, top: bottom, bottom: bottom + stem };
      yield { left, right: left + width, top: bottom - height, bottom, stem, line };
    }
  }
}

// A label that finds no free place in view waits for a closer zoom.
function placeLabels([width, height], origin) {
  const taken = [];
  const inView = (box) => box.left > RULER && box.top > 0 && box.right < width && box.bottom < height - RULER;
  const overlap = (a, b) => a.left < b.right && a.right > b.left && a.top < b.bottom && a.bottom > b.top;
  const clash = (a, b) => overlap(a, b) || overlap(a.line, b) || overlap(a, b.line);
  const free = (box) => inView(box) && !taken.some((other) => clash(box, other));
  // The large label of the chosen surface replaces the one that it has among the others.
  const large = labels.find(({ label }) => label.matches(".large"))?.label;
  for (const one of labels) {
    const { style, textContent } = one.label;
    const replaced = one.label !== large && textContent === large?.textContent;
    const box = !replaced && [...boxesFor(one, origin)].find(free);
    style.visibility = box ? "visible" : "hidden";
    if (!box) continue;
    style.transform = `translate(${Math.round(box.left)}px, ${Math.round(box.top)}px)`;
    style.setProperty("--stem", `${box.stem}px`);
    taken.push(box);
  }
}

// The cards, with the values of what is pointed at

const slices = () => data.slices[chosen.check][chosen.surface];
let pointedSlice = null;

function card(title, entries) {
  const line = ([name, value, unit]) => {
    // A note or a warning takes the whole width.
    if (value.length > 30) return make("p", `${name}: ${value}`);
    return [make("span", name), make("b", value), make("small", unit)];
  };
  const filled = entries.filter(([, value]) => value && value !== "–");
  return make("div", [make("h3", title), ...filled.flatMap(line)], "card");
}

function rowCard(row) {
  const headings = all("thead th", row.closest("table"));
  const entries = all("td", row).map((cell, i) => {
    const [name, unit] = headings[i].children;
    return [name.textContent, cell.textContent, unit.textContent];
  });
  const title = row.querySelector("button")?.getAttribute("aria-label") ?? row.closest(".table").firstChild.textContent;
  return card(title, entries);
}

function sliceCard(index) {
  const { headings, units, rows } = slices();
  const cells = rows[index].split("\t").map((cell, i) => (i ? withMark(cell) : cell));
  const title = `${data.sliceWord[chosen.language]} ${index + 1} / ${rows.length}`;
  return card(title, cells.map((cell, i) => [headings[chosen.language][i], cell, units[i]]));
}

// Shows the cards of those shapes and of that slice, on the side of the view away from the pixel x.
function describe(shapes, slice = null, x = 0) {
  const rows = shapes.flatMap((shape) => used(`tr[data-about=${shape.dataset.about}]`));
  for (const old of all(".pointed")) old.classList.remove("pointed");
  // Under a slice, the outline of its soil would hide the surface.
  const marked = shapes.filter((shape) => slice === null || !shape.matches(".soil"));
  for (const one of [...marked, ...rows]) one.classList.add("pointed");
  pointedSlice = slice;
  cards.className = x > view.clientWidth / 2 ? "left" : "right";
  cards.replaceChildren(...(slice === null ? [] : [sliceCard(slice)]), ...rows.map(rowCard));
  if (slice === null) return;
  const { edges } = slices();
  const [band] = used("rect.slice");
  band.setAttribute("x", edges[slice]);
  band.setAttribute("width", edges[slice + 1] - edges[slice]);
  band.classList.add("pointed");
}

function pixelOf(event) {
  const { left, top } = view.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

// Returns the line under the pointer, if there is one.
function point(event) {
  const pixel = pixelOf(event);
  const [x, y] = toSection(...pixel);
  byId("place").textContent = `x = ${metres(x + data.origin[0], 2)} m; y = ${metres(y + data.origin[1], 2)} m`;
  const under = document.elementsFromPoint(event.clientX, event.clientY);
  const [line, mass, soil] = [".line", ".mass", ".soil"].map((kind) => under.find((one) => one.matches(kind)));
  // A support's cards are large, so they take the place of the slice's.
  const sliced = mass && (!line || line.dataset.choose);
  const slice = sliced ? slices().edges.slice(1, -1).filter((edge) => edge <= x).length : null;
  describe([line ?? soil].filter(Boolean), slice, pixel[0]);
  return line;
}

function stepSlice(step) {
  const { edges, rows } = slices();
  const next = ((pointedSlice ?? (step > 0 ? -1 : 0)) + step + rows.length) % rows.length;
  if (chosen.slices !== "on") choose("slices=on");
  describe([], next, toScreen(edges[next], 0)[0]);
}

// Mouse, touch and keyboard

const pressed = new Map();
let travel = 0;

view.addEventListener("pointerdown", (event) => {
  if (event.button === 2) return;
  // The middle button pans, as in CAD, where the browser would scroll.
  if (event.button === 1) event.preventDefault();
  view.setPointerCapture(event.pointerId);
  travel = pressed.size ? Infinity : 0;
  pressed.set(event.pointerId, pixelOf(event));
});
view.addEventListener("pointermove", (event) => {
  const [from, to] = [pressed.get(event.pointerId), pixelOf(event)];
  if (!from) return void point(event);
  pressed.set(event.pointerId, to);
  const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
  travel += distance(from, to);
  if (!other) return pan(to[0] - from[0], to[1] - from[1]);
  // A pinch: the point between the fingers follows them.
  zoom((distance(to, other) || 1) / (distance(from, other) || 1), (from[0] + other[0]) / 2, (from[1] + other[1]) / 2);
  pan((to[0] - from[0]) / 2, (to[1] - from[1]) / 2);
});
view.addEventListener("pointerup", (event) => {
  if (!pressed.delete(event.pointerId) || travel > 6) return;
  const choice = point(event)?.dataset.choose;
  if (choice && !holds(choice)) choose(choice);
});
view.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
view.addEventListener("pointerleave", (event) => event.pointerType === "touch" || describe([]));
view.addEventListener("dblclick", () => fit("section"));
view.addEventListener("wheel", (event) => {
  event.preventDefault();
  const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
  // A pinch on a touchpad comes as small turns of the wheel with Ctrl.
  zoom(Math.exp(-Math.max(-300, Math.min(pixels * (event.ctrlKey ? 5 : 1), 300)) / 500), ...pixelOf(event));
  point(event);
}, { passive: false });

const KEYS = {
  "0": () => fit("section"),
  "f": () => fit("surface"),
  "+": () => zoom(1.5),
  "=": () => zoom(1.5),
  "-": () => zoom(1 / 1.5),
  "n": () => stepSlice(1),
  "p": () => stepSlice(-1),
  "arrowleft": () => pan(60, 0),
  "arrowright": () => pan(-60, 0),
  "arrowup": () => pan(0, 60),
  "arrowdown": () => pan(0, -60),
  "escape": () => describe([]),
};
document.addEventListener("keydown", (event) => {
  const { target, key } = event;
  const action = KEYS[key.toLowerCase()];
  // Menus keep their keys, and the panel and the warnings their arrows.
  const taken = target.matches("select") || (key.startsWith("Arrow") && target.closest("aside, .warnings"));
  if (!action || taken || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
});

// Pointing at a row of the panel marks its shape in the drawing.
document.querySelector("aside").addEventListener("pointerover", ({ target }) => {
  describe([]);
  const about = target.closest("[data-about]")?.dataset.about;
  if (about) for (const shape of used(`.target[data-about=${about}]`)) shape.classList.add("pointed");
});

document.body.classList.add("live");
choose(data.start);
fit("section");
new ResizeObserver(() => (camera.fitted ? fit(camera.fitted) : draw())).observe(view);
