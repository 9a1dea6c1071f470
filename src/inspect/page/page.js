"use strict";
// The stepper. All of the run is already in the page; a step only shows, hides, moves and marks.

/**
 * @typedef {[event: string, caption: string, place: number | null, depth: number,
 *   caller: number | null, printed: number]} Step
 *   `depth` counts the values being waited for. `caller` is the step that began the innermost call
 *   or force around this one. `printed` is the length of the output so far.
 *
 * @typedef {object} Reel The pictures of one view.
 * @property {[step: number, width: number, height: number][]} pictures
 * @property {[layer: number, meaning: number, look: number, x: number, y: number,
 *   ...turns: number[]][]} pieces A piece is absent for as many pictures as its first turn, present
 *   for its second, and so on. Pieces with one meaning are the same thing in different places.
 *
 * @typedef {[step: number, depth: number, kind: string, text: string, start: number,
 *   end: number]} Line A line of substitution, and the part of it that is reduced next.
 *
 * @typedef {object} Run
 * @property {[name: string, text: string][]} files
 * @property {[file: number, start: number, end: number][]} places
 * @property {Step[]} steps
 * @property {string} output
 * @property {[step: number, text: string][]} values Those of the top-level expressions.
 * @property {string} report The error that ended the run, if one did.
 * @property {Reel} environments
 * @property {Reel} streams
 * @property {Line[]} rewriting
 */

const MOST_LISTED = 200;
const ZOOM_FACTOR = 1.2;
const SMALLEST_ZOOM = 0.2;
const LARGEST_ZOOM = 4;
/** A picture is shrunk to fit only this far. Beyond that, the pane follows what changes. */
const LEGIBLE_SCALE = 0.7;
/** A pane that is wider than this shows small pictures enlarged in proportion. */
const USUAL_PANE_WIDTH = 850;
const SCROLL_MARGIN = 24;
/** The layers of a picture from back to front, and whether what comes into each is news. */
const LAYERS = [false, true, false, true, true];
const MARK_LAYER = 2;
const VIEWS = /** @type {const} */ (["environments", "substitution", "streams"]);

/** @param {string} id */
function element(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

/**
 * @param {string} tag
 * @param {string} text
 */
function withText(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

/** @type {Run} */
const run = JSON.parse(element("run").textContent ?? "");
const lastStep = run.steps.length - 1;
const slider = /** @type {HTMLInputElement} */ (element("slider"));
const [canvas, diagram, source] = ["canvas", "diagram", "source"].map(element);
const looks = Array.from(/** @type {HTMLTemplateElement} */ (element("looks")).content.children[0].children);
const newGroup = () => document.createElementNS("http://www.w3.org/2000/svg", "g");
const layers = LAYERS.map(() => diagram.appendChild(newGroup()));
/** @type {Map<number, {node: SVGGElement, look: number}>} The pieces that are shown, by meaning. */
const drawn = new Map();
let current = 0;
/** @type {typeof VIEWS[number]} */
let view = VIEWS[0];
let zoom = 1;
let showsWhole = false;

/** @typedef {{left: number, top: number, right: number, bottom: number}} Area */

/**
 * Scrolls a pane as little as will show an area of its content, or at least the area's start.
 * @param {Element} pane
 * @param {Area} area
 */
function scrollToArea(pane, { left, top, right, bottom }) {
  /** @type {(start: number, end: number, room: number) => number} */
  const shift = (start, end, room) =>
    Math.min(start - SCROLL_MARGIN, Math.max(0, end + SCROLL_MARGIN - room));
  pane.scrollBy(
    shift(left - pane.scrollLeft, right - pane.scrollLeft, pane.clientWidth),
    shift(top - pane.scrollTop, bottom - pane.scrollTop, pane.clientHeight),
  );
}

/**
 * Shows the whole height of some nodes in a pane, and where the first starts.
 * @param {Element} pane
 * @param {Element[]} nodes
 */
function reveal(pane, nodes) {
  if (nodes.length === 0) return;
  pane.scrollLeft = 0;
  const [outer, first, last] = [pane, nodes[0], nodes[nodes.length - 1]].map((it) => it.getBoundingClientRect());
  const [x, y] = [pane.scrollLeft - outer.left, pane.scrollTop - outer.top];
  const right = Math.min(first.right, first.left + pane.clientWidth / 2) + x;
  scrollToArea(pane, { left: first.left + x - SCROLL_MARGIN * 2, top: first.top + y, right, bottom: last.bottom + y });
}

// The pictures.

/**
 * @param {Reel} reel
 * @param {number} step
 */
function pictureAt(reel, step) {
  return reel.pictures.findLastIndex(([first]) => first <= step);
}

/**
 * @param {Reel} reel
 * @param {number} picture
 */
function piecesOf(reel, picture) {
  return reel.pieces.filter((piece) => {
    let turn = 5;
    for (let passed = piece[turn]; passed <= picture && turn < piece.length; passed += piece[turn]) turn += 1;
    return turn % 2 === 0 && turn < piece.length;
  });
}

/**
 * Sizes the picture for the pane, and gives its scale.
 * @param {number} width
 * @param {number} height
 */
function fit(width, height) {
  const fitting = Math.min((canvas.offsetWidth - 1) / width, (canvas.offsetHeight - 1) / height);
  const largest = Math.max(1, canvas.offsetWidth / USUAL_PANE_WIDTH);
  const scale = Math.min(showsWhole ? fitting : Math.max(fitting, LEGIBLE_SCALE), largest) * zoom;
  diagram.setAttribute("viewBox", `0 0 ${width} ${height}`);
  Object.assign(diagram.style, { width: `${width * scale}px`, height: `${height * scale}px` });
  return scale;
}

/**
 * Makes the picture's pieces those of this step, keeping each that means the same as before.
 * @param {Reel} reel
 * @param {number} picture
 */
function showPicture(reel, picture) {
  const [first, width, height] = reel.pictures[picture];
  const scale = fit(width, height);
  const before = new Set(piecesOf(reel, picture - 1).map((piece) => piece[1]));
  const gone = new Map(drawn);
  /** @type {{node: SVGGElement, x: number, y: number}[][]} Where the program is, and what is new. */
  const [marks, news] = [[], []];
  for (const [layer, meaning, look, x, y] of piecesOf(reel, picture)) {
    const node = drawn.get(meaning)?.node ?? layers[layer].appendChild(newGroup());
    if (drawn.get(meaning)?.look !== look) node.replaceChildren(looks[look].cloneNode(true));
    drawn.set(meaning, { node, look });
    gone.delete(meaning);
    node.style.transform = `translate(${x}px, ${y}px)`;
    const isNew = LAYERS[layer] && !before.has(meaning);
    node.classList.toggle("changed", isNew && first === current);
    if (layer === MARK_LAYER) marks.push({ node, x, y });
    else if (isNew && layer < LAYERS.length - 1) news.push({ node, x, y });
  }
  for (const [meaning, { node }] of gone) {
    node.remove();
    drawn.delete(meaning);
  }
  // The last to be shown wins, if there is no room for all.
  const latest = news.slice(0, MOST_LISTED).reverse();
  for (const { node, x, y } of first === current ? [...marks, ...latest] : [...latest, ...marks]) {
    const box = node.getBBox();
    const [left, top] = [(x + box.x) * scale, (y + box.y) * scale];
    if (box.width * scale > canvas.clientWidth && news.length > 1) continue;
    scrollToArea(canvas, { left, top, right: left + box.width * scale, bottom: top + box.height * scale });
  }
}

/**
 * The rewriting of the present top-level expression, as far as this step.
 * @param {number} last
 */
function showRewriting(last) {
  const start = run.rewriting.findLastIndex(([, depth, kind], index) => index <= last && depth === 0 && kind === "start");
  const first = Math.max(start, 0, last - MOST_LISTED);
  const lines = run.rewriting.slice(first, last + 1).map(([, depth, kind, text, from, to]) => {
    const line = withText("div", text.slice(0, from), kind);
    if (from < to) line.append(withText("mark", text.slice(from, to)));
    line.append(text.slice(to));
    line.style.setProperty("--depth", String(depth));
    return line;
  });
  if (first > Math.max(start, 0)) lines.unshift(withText("div", `… ${first - start} earlier lines`, "note"));
  element("rewriting").replaceChildren(...lines);
  element("rewriting").style.setProperty("--zoom", String(zoom));
  canvas.scrollTo(0, canvas.scrollHeight);
}

/** The steps at which the present view changes, unless every step matters to it. */
function turningSteps() {
  const turns = { environments: [], substitution: run.rewriting, streams: run.streams.pictures }[view];
  return turns.map(([step]) => step);
}

function showView() {
  const isText = view === "substitution";
  const reel = view === "streams" ? run.streams : run.environments;
  const index = isText ? run.rewriting.findLastIndex(([step]) => step <= current) : pictureAt(reel, current);
  const subject = isText ? "expression to rewrite" : "stream";
  const absence = turningSteps().length > 0 ? `There is no ${subject} yet. Forward goes to the first.` : `This run has no ${subject}.`;
  Object.assign(element("empty"), { hidden: index >= 0, textContent: absence });
  element("rewriting").hidden = index < 0 || !isText;
  diagram.toggleAttribute("hidden", index < 0 || isText);
  if (index < 0) return;
  if (isText) showRewriting(index);
  else showPicture(reel, index);
}

// The source.

/** For each file, where its lines start. */
const lineStarts = run.files.map(([, text]) => [0, ...Array.from(text.matchAll(/\n(?!$)/g), (it) => it.index + 1)]);
/** For each place: its file, and its first and last lines. */
const placeLines = run.places.map(([file, start, end]) =>
  [file, ...[start, end - 1].map((at) => lineStarts[file].findLastIndex((first) => first <= at))]);
let shownFile = -1;
let chosenLine = 0;
/** @type {number[]} */
let markedLines = [];

/**
 * Writes a line of the file that is shown, and marks its share of a range.
 * @param {number} line
 */
function writeLine(line, start = 0, end = 0) {
  const [first, next] = lineStarts[shownFile].slice(line, line + 2);
  const text = run.files[shownFile][1].slice(first, next).replace(/\r?\n$/, "");
  const [from, to] = [Math.max(start - first, text.search(/\S|$/)), end - first];
  const parts = from < to ? [text.slice(0, from), withText("mark", text.slice(from, to)), text.slice(to)] : [text];
  source.children[line].replaceChildren(...parts);
}

/** @param {number} file */
function openFile(file) {
  [shownFile, markedLines] = [file, []];
  element("file").textContent = run.files[file][0];
  source.replaceChildren();
  source.style.setProperty("--digits", String(String(lineStarts[file].length).length));
  for (const line of lineStarts[file].keys()) {
    source.append(document.createElement("div"));
    writeLine(line);
  }
  for (const [other, first] of placeLines) if (other === file) source.children[first]?.classList.add("reached");
}

/** @param {number} line */
function chooseLine(line) {
  source.querySelector(".chosen")?.classList.remove("chosen");
  chosenLine = Math.min(Math.max(line, 0), source.children.length - 1);
  source.children[chosenLine].classList.add("chosen");
}

/** @param {number | null} place */
function showSource(place) {
  const [file, first, last] = place === null ? [0, 0, -1] : placeLines[place];
  if (file !== shownFile) openFile(file);
  for (const line of markedLines) writeLine(line);
  markedLines = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  if (place === null) return;
  for (const line of markedLines) writeLine(line, run.places[place][1], run.places[place][2]);
  chooseLine(first);
  reveal(source, Array.from(source.querySelectorAll("mark")));
}

/**
 * Goes to the next step whose expression starts on a line, or else includes it. After the last such
 * step comes the first.
 * @param {number} line
 */
function goToLine(line) {
  const starts = source.children[line].classList.contains("reached");
  const isThere = (/** @type {Step} */ [, , place]) => {
    if (place === null) return false;
    const [file, first, last] = placeLines[place];
    return file === shownFile && (starts ? first === line : first <= line && line <= last);
  };
  const step = nextStep(isThere) ?? run.steps.findIndex(isThere);
  if (step >= 0) show(step);
  chooseLine(line);
}

// The rest of a step.

function showStack() {
  const [event, , , , caller] = run.steps[current];
  const items = [];
  let call = event === "apply" || event === "force" ? current : caller;
  let others = 0;
  for (; call !== null; call = run.steps[call][4]) {
    if (items.length < MOST_LISTED) items.push(withText("li", run.steps[call][1]));
    else others += 1;
  }
  if (others > 0) items.push(withText("li", `… ${others} more`));
  element("stack").replaceChildren(...items, withText("li", "top level"));
}

/** What has been printed, with each top-level value and any error on a line of its own. */
function showOutput() {
  const pane = element("output");
  pane.replaceChildren();
  let written = 0;
  /** @type {(step: number, words: string, className: string) => void} */
  const addLine = (step, words, className) => {
    const text = run.output.slice(written, run.steps[step][5]);
    written += text.length;
    pane.append(text);
    if (words) pane.append(/[^\n]$/.test(text) ? "\n" : "", withText("span", words, className));
  };
  for (const [step, text] of run.values) if (step <= current) addLine(step, `⇒ ${text}\n`, "value");
  addLine(current, current === lastStep ? run.report : "", "report");
  pane.scrollTop = pane.scrollHeight;
  reveal(pane, Array.from(pane.querySelectorAll(".report")));
}

/**
 * The first later step that passes a test.
 * @param {(step: Step) => boolean} test
 */
function nextStep(test) {
  const found = run.steps.findIndex((step, index) => index > current && test(step));
  return found < 0 ? undefined : found;
}

/**
 * Where each button leads. In a view that most steps leave alone, Back and Forward skip those.
 * @type {Record<string, () => number>}
 */
const destinations = {
  first: () => 0,
  back: () => turningSteps().findLast((step) => step < current) ?? Math.max(current - 1, 0),
  forward: () => turningSteps().find((step) => step > current) ?? Math.min(current + 1, lastStep),
  over: () => {
    const [event, , , depth] = run.steps[current];
    if (!["eval", "apply", "let", "force"].includes(event)) return destinations.forward();
    return nextStep((step) => step[3] < depth) ?? lastStep;
  },
  force: () => nextStep(([event]) => event === "force" || event === "remember") ?? current,
  last: () => lastStep,
};

/** @param {number} step Counted from zero. */
function show(step) {
  diagram.classList.toggle("gliding", step === destinations.forward() || step === destinations.back());
  current = step;
  const [, caption, place] = run.steps[step];
  slider.value = String(step + 1);
  element("count").textContent = `${step + 1} of ${lastStep + 1}`;
  Object.assign(element("caption"), { textContent: caption, title: caption });
  for (const [id, destination] of Object.entries(destinations)) {
    // A button that is really disabled would lose the keyboard's focus.
    element(id).setAttribute("aria-disabled", String(destination() === step));
  }
  showSource(place);
  showStack();
  showOutput();
  showView();
}

// The controls.

/** @param {typeof view} name */
function openView(name) {
  view = name;
  for (const id of VIEWS) element(id).setAttribute("aria-selected", String(id === name));
  canvas.setAttribute("aria-labelledby", name);
  diagram.setAttribute("aria-label", `Diagram of the ${name}`);
  for (const layer of layers) layer.replaceChildren();
  drawn.clear();
}

/**
 * @param {number} factor
 * @param {boolean} whole
 */
function setZoom(factor, whole) {
  [zoom, showsWhole] = [Math.min(Math.max(factor, SMALLEST_ZOOM), LARGEST_ZOOM), whole];
  element("whole").setAttribute("aria-pressed", String(whole));
  showView();
}

/** @type {Record<string, () => void>} */
const actions = {
  smaller: () => setZoom(zoom / ZOOM_FACTOR, showsWhole),
  larger: () => setZoom(zoom * ZOOM_FACTOR, showsWhole),
  whole: () => setZoom(1, !showsWhole),
  theme: () => document.documentElement.classList.toggle("dark"),
};
for (const [id, destination] of Object.entries(destinations)) actions[id] = () => show(destination());
for (const name of VIEWS) {
  actions[name] = () => {
    openView(name);
    show(current);
  };
}
for (const [id, action] of Object.entries(actions)) element(id).addEventListener("click", action);

/** @type {Record<string, string>} */
const keys = {
  home: "first",
  arrowleft: "back",
  arrowright: "forward",
  o: "over",
  f: "force",
  end: "last",
  t: "theme",
  w: "whole",
  "-": "smaller",
  "+": "larger",
  "=": "larger",
  ...Object.fromEntries(VIEWS.map((name, index) => [index + 1, name])),
};

document.addEventListener("keydown", (event) => {
  const id = keys[event.key.toLowerCase()];
  if (!id || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  const pane = document.activeElement;
  const way = { back: -1, forward: 1 }[id];
  // The arrows step, so with Shift they scroll the pane that has the focus.
  if (event.shiftKey && way) pane?.scrollBy(way * 2 * SCROLL_MARGIN, 0);
  else actions[id]();
});

source.addEventListener("keydown", (event) => {
  const way = { ArrowUp: -1, ArrowDown: 1, Enter: 0 }[event.key];
  if (way === undefined) return;
  event.preventDefault();
  if (way === 0) return goToLine(chosenLine);
  chooseLine(chosenLine + way);
  reveal(source, [source.children[chosenLine]]);
});

source.addEventListener("click", ({ target }) => {
  const line = Array.from(source.children).findIndex((it) => target instanceof Node && it.contains(target));
  // Dragging selects text, and is no request to move.
  if (line >= 0 && getSelection()?.isCollapsed !== false) goToLine(line);
});

/** An address that ends in `#12` opens at that step, and one in `#12/streams` with that view. */
function showAddressed() {
  const [step, name] = location.hash.slice(1).split("/");
  openView(VIEWS.find((it) => it === name) ?? view);
  show(Math.min(Math.max((Number.parseInt(step, 10) || 1) - 1, 0), lastStep));
}

slider.max = String(lastStep + 1);
slider.addEventListener("input", () => show(Number(slider.value) - 1));
window.addEventListener("hashchange", showAddressed);
const darkness = matchMedia("(prefers-color-scheme: dark)");
const followTheme = () => document.documentElement.classList.toggle("dark", darkness.matches);
darkness.addEventListener("change", followTheme);
followTheme();
showAddressed();
new ResizeObserver(showView).observe(canvas, { box: "border-box" });
