// Builds the page from the data embedded in it. Text always goes in as text, never as markup.
"use strict";

const byId = id => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const report = data.report;
const [width, height] = report.size;
const results = report.results.map((result, index) => ({ ...result, index, slots: data.slots[index] }));
const artifactsOf = result => result.missing + result.extra + result.recolored;
const formatted = (number, digits = 0) =>
  number.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function swatch(color) {
  const made = element("span", { className: "swatch" });
  made.style.background = color;
  return made;
}

function addressOf(name) {
  const type = { png: "png", gif: "gif", svg: "svg+xml" }[name.slice(-3)];
  return `data:image/${type};base64,${data.files[data.copies[name] ?? name]}`;
}

// The pictures

const reference = { clipper: "exact (reference)", image: report.reference_image, findings: [] };
const choices = [...results, reference];
const worst = results.reduce((a, b) => (artifactsOf(b) > artifactsOf(a) ? b : a), results[0] ?? reference);
const view = { left: reference, right: worst, mode: "wipe", x: width >> 1, y: height >> 1 };
const pictures = new Map();

function pictureOf(name) {
  if (!pictures.has(name)) pictures.set(name, element("img", { onload: drawLoupes, src: addressOf(name) }));
  return pictures.get(name);
}

function drawLoupe(figure, name, label, describe) {
  const [canvas, caption] = figure.children;
  const context = canvas.getContext("2d", { willReadFrequently: true });
  context.clearRect(0, 0, canvas.width, canvas.height);
  caption.textContent = "";
  if (!name || !pictureOf(name).complete) return;
  const zoom = Number(byId("zoom").value);
  const corner = (canvas.width - zoom) / 2;
  context.imageSmoothingEnabled = false;
  context.drawImage(pictureOf(name), corner - view.x * zoom, corner - view.y * zoom, width * zoom, height * zoom);
  const color = [...context.getImageData(corner, corner, 1, 1).data.slice(0, 3)];
  caption.textContent = `${label}\n${describe(color)}`;
  for (const [margin, stroke] of [[0.5, "#fff"], [1.5, "#000"]]) {
    context.strokeStyle = stroke;
    context.strokeRect(corner - margin, corner - margin, zoom + 2 * margin, zoom + 2 * margin);
  }
}

function drawLoupes() {
  const inHex = color => "#" + color.map(channel => channel.toString(16).padStart(2, "0")).join("");
  const classOf = color => Object.keys(data.colors).find(name => `${data.colors[name]}` === `${color}`) ?? "same";
  const [left, right, difference] = byId("loupes").children;
  drawLoupe(left, view.left.image, view.left.clipper, inHex);
  drawLoupe(right, view.right.image, view.right.clipper, inHex);
  drawLoupe(difference, view.right.difference, "against exact", classOf);
  byId("place").textContent = `${view.x}, ${view.y}`;
  const side = left.firstElementChild.width / Number(byId("zoom").value);
  Object.assign(byId("spot").style, {
    left: `${((view.x + 0.5 - side / 2) / width) * 100}%`,
    top: `${((view.y + 0.5 - side / 2) / height) * 100}%`,
    width: `${(side / width) * 100}%`,
    height: `${(side / height) * 100}%`,
  });
}

function lookAt(x, y) {
  view.x = Math.min(Math.max(Math.floor(x), 0), width - 1);
  view.y = Math.min(Math.max(Math.floor(y), 0), height - 1);
  drawLoupes();
}

function setWipe(percent) {
  byId("wipe").value = percent;
  byId("stage").style.setProperty("--wipe", `${byId("wipe").value}%`);
}

function showPictures() {
  const { left, right, mode } = view;
  byId("viewer").dataset.mode = mode;
  for (const button of byId("modes").children) button.setAttribute("aria-pressed", button.dataset.mode === mode);
  byId("left").value = choices.indexOf(left);
  byId("right").value = choices.indexOf(right);
  byId("left-image").src = addressOf(left.image);
  byId("right-image").src = addressOf((mode === "difference" && right.difference) || right.image);
  byId("left-label").textContent = left.clipper;
  byId("right-label").textContent = right.clipper;
  byId("to-worst").disabled = !right.worst_spot;
  byId("chosen-findings").replaceChildren(...right.findings.map(sentence => element("li", {}, sentence)));
  for (const row of byId("counts").tBodies[0].rows) row.setAttribute("aria-current", row.result === right);
  drawLoupes();
}

function choose(result) {
  view.right = result;
  if (result.worst_spot) lookAt(...result.worst_spot);
  showPictures();
}

function buildViewer() {
  byId("viewer").style.setProperty("--aspect", width / height);
  for (const side of ["left", "right"]) {
    byId(side).append(...choices.map((choice, value) => element("option", { value }, choice.clipper)));
    byId(side).onchange = event => {
      view[side] = choices[event.target.value];
      showPictures();
    };
  }
  for (const button of byId("modes").children) {
    button.onclick = () => {
      view.mode = view.mode === button.dataset.mode ? "wipe" : button.dataset.mode;
      showPictures();
    };
  }
  byId("wipe").oninput = event => setWipe(event.target.value);
  byId("zoom").onchange = drawLoupes;
  byId("to-worst").onclick = () => choose(view.right);

  const stage = byId("stage");
  stage.onpointermove = stage.onpointerdown = event => {
    const box = stage.getBoundingClientRect();
    const across = (event.clientX - box.left) / box.width;
    if (event.buttons === 1 && view.mode === "wipe") setWipe(100 * across);
    lookAt(across * width, ((event.clientY - box.top) / box.height) * height);
  };
  stage.onkeydown = event => {
    const step = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
    if (!step) return;
    event.preventDefault();
    lookAt(view.x + step[0], view.y + step[1]);
  };

  const meanings = {
    missing: "only the reference draws it",
    extra: "only the clipper draws it",
    recolored: "the same surface, in another colour",
    crack: "missing, in a thin gap inside a surface",
    rounding: "a shift of under a pixel, or one colour step",
  };
  for (const [name, color] of Object.entries(data.colors)) {
    byId("legend").append(element("dt", {}, swatch(`rgb(${color})`), name), element("dd", {}, meanings[name]));
  }
}

// The table

const columns = [
  { key: "clipper", title: "Clipper" },
  { key: "verdict", title: "Verdict" },
  { key: "missing", title: "Missing", warns: true },
  { key: "extra", title: "Extra", warns: true },
  { key: "recolored", title: "Recolored", warns: true },
  { key: "rounding", title: "Rounding" },
  { key: "cracks", title: "Cracks", warns: true, hint: "Part of the missing pixels" },
  { key: "double_hits", title: "Double hits", hint: "Pixels that two neighbours both fill" },
  { key: "pieces", title: "Pieces", hint: "Left of the primitives that were cut" },
  { key: "bridging_edges", title: "Bridging edges" },
  { key: "vertex_error", title: "Vertex error", digits: 3, hint: "The largest, in pixels" },
  { key: "steps", title: "Steps" },
  { key: "intersections", title: "Inter\u00adsections" },
  { key: "ms", title: "Clip ms", digits: 3, hint: "Inside the clippers, summed over the threads" },
  { key: "frame_ms", title: "Frame ms", digits: 2 },
];

function cellOf(result, { key, digits, warns }) {
  const value = result[key];
  if (key === "clipper") return element("td", {}, value, element("small", {}, result.slots));
  if (key === "verdict") return element("td", { className: value }, value === "idle" ? "not tested" : value);
  if (result.verdict === "idle") return element("td", { className: "zero" }, "\u2013");
  return element("td", { className: value === 0 ? "zero" : warns ? "artifacts" : "" }, formatted(value, digits));
}

function sortBy(heading, key) {
  const body = byId("counts").tBodies[0];
  const isText = typeof results[0]?.[key] === "string";
  const before = heading.getAttribute("aria-sort");
  const ascending = before ? before === "descending" : isText;
  for (const other of heading.parentNode.children) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", ascending ? "ascending" : "descending");
  const order = (a, b) => (ascending ? 1 : -1) * (isText ? a[key].localeCompare(b[key]) : a[key] - b[key]);
  body.append(...[...body.rows].sort((a, b) => order(a.result, b.result) || a.result.index - b.result.index));
}

function buildTable() {
  const headings = columns.map(({ key, title, hint = "" }) => {
    const heading = element("th", { scope: "col", title: hint, onclick: () => sortBy(heading, key) });
    heading.dataset.key = key;
    heading.append(element("button", {}, title));
    return heading;
  });
  byId("counts").tHead.append(element("tr", {}, ...headings));
  for (const result of results) {
    const onclick = () => {
      choose(result);
      byId("viewer").scrollIntoView({ behavior: "smooth", block: "nearest" });
    };
    byId("counts").tBodies[0].append(element("tr", { result, onclick }, ...columns.map(c => cellOf(result, c))));
  }
}

// Frames or cameras

function drawInPlot(tag, attributes, text = "") {
  const made = document.createElementNS(byId("plot").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.textContent = text;
  byId("plot").append(made);
}

// The counts that get a grid line, and the share of the plot's height for a count.
function scaleFor(most, logarithmic) {
  const decades = Math.ceil(Math.log10(most));
  if (logarithmic) {
    const ticks = Array.from({ length: decades + 2 }, (_, i) => Math.floor(10 ** (i - 1)));
    return { ticks, shareOf: count => (count > 0 ? (Math.log10(count) + 0.5) / (decades + 0.5) : 0) };
  }
  const step = [2, 5, 10, 20].map(size => Math.round(size * 10 ** (decades - 2))).find(size => 5 * size >= most);
  const ticks = Array.from({ length: Math.ceil(most / step) + 1 }, (_, i) => i * step);
  return { ticks, shareOf: count => count / ticks.at(-1) };
}

function drawPlot(series, unit) {
  byId("plot").replaceChildren();
  byId("plot-legend").replaceChildren();
  const most = series.artifacts.flat().reduce((a, b) => Math.max(a, b), 10);
  const { ticks, shareOf } = scaleFor(most, byId("logarithmic").checked);
  const xOf = index => 64 + (series.count > 1 ? (916 * index) / (series.count - 1) : 458);
  const yOf = count => 232 - 208 * shareOf(count);
  for (const count of ticks) {
    drawInPlot("line", { x1: 64, x2: 980, y1: yOf(count), y2: yOf(count) });
    drawInPlot("text", { x: 56, y: yOf(count) + 4, "text-anchor": "end" }, formatted(count));
  }
  for (let index = 0; index < series.count; index += Math.ceil(series.count / 10)) {
    drawInPlot("text", { x: xOf(index), y: 252, "text-anchor": "middle" }, series.first + index);
  }
  const x = xOf(series.worst - series.first);
  drawInPlot("line", { class: "worst", x1: x, x2: x, y1: 18, y2: 232 });
  drawInPlot("text", { x, y: 12, "text-anchor": x > 500 ? "end" : "start" }, `worst: ${unit} ${series.worst}`);

  const colors = ["#e69f00", "#56b4e9", "#f0e442", "#cc79a7", "#d55e00", "#ffffff", "#0072b2"];
  const clean = [];
  let drawn = 0;
  const addKey = (color, text) => byId("plot-legend").append(element("span", {}, swatch(color), text));
  series.artifacts.forEach((counts, column) => {
    const flawed = counts.filter(count => count > 0).length;
    const color = flawed > 0 ? colors[drawn++ % colors.length] : "var(--agrees)";
    if (unit === "frame" && series.count > 1) {
      drawInPlot("polyline", { points: counts.map((count, i) => `${xOf(i)},${yOf(count)}`).join(" "), stroke: color });
    } else {
      counts.forEach((count, i) => count > 0 && drawInPlot("circle", { cx: xOf(i), cy: yOf(count), r: 3, fill: color }));
    }
    if (flawed > 0) addKey(color, `${results[column].clipper}: ${flawed} of ${series.count}`);
    else if (results[column].verdict !== "idle") clean.push(results[column].clipper);
  });
  if (clean.length > 0) addKey("var(--agrees)", `none: ${clean.join(", ")}`);
}

function buildSeries(series, unit) {
  byId("series").hidden = false;
  byId("series-title").textContent = `Artifact pixels by ${unit}`;
  byId("logarithmic").onchange = () => drawPlot(series, unit);
  drawPlot(series, unit);
  if (series.gif) Object.assign(byId("animation"), { hidden: false, src: addressOf(series.gif) });
}

// The findings

function traceOf({ trace, worst_spot }, open) {
  return element("details", { open },
    element("summary", {}, `The primitive behind pixel ${worst_spot.join(", ")}, step by step`),
    element("pre", {}, `echo '${trace.line}' | frusta clip --clipper ${trace.clipper} --trace`),
    element("img", { src: addressOf(trace.svg), alt: trace.steps.join("\n") }));
}

function buildFindings() {
  for (const result of results.filter(r => r.verdict !== "agrees" || r.double_hits > 0)) {
    byId("findings").hidden = false;
    byId("findings").append(element("article", {},
      element("h3", {}, result.clipper),
      ...result.findings.map(sentence => element("p", {}, sentence)),
      result.trace ? traceOf(result, result === worst) : ""));
  }
}

byId("title").textContent = report.title;
byId("subtitle").textContent = data.subtitle;
byId("about").textContent = data.about;
byId("advice").textContent = data.advice;
byId("summary").textContent = report.summary;
byId("summary").className = ["artifacts", "agrees"].find(v => results.some(r => r.verdict === v)) ?? "idle";
byId("notes").append(...report.notes.map(note => element("li", {}, note)));
buildViewer();
buildTable();
buildFindings();
if (report.frames) buildSeries(report.frames, "frame");
if (report.hunt) buildSeries(report.hunt, "camera");
setWipe(50);
choose(worst);
