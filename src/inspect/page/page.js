"use strict";
// The stepper. All of the run is already in the page; a step only shows, hides and marks.

/**
 * @typedef {[event: string, caption: string, place: number | null, depth: number,
 *   caller: number | null, printed: number]} Step
 *   `depth` counts the values being waited for. `caller` is the step that began the innermost call
 *   or force around this one. `printed` is the length of the output so far.
 *
 * @typedef {object} Run
 * @property {[name: string, text: string][]} files
 * @property {[file: number, start: number, end: number][]} places
 * @property {Step[]} steps
 * @property {string} output
 * @property {string} report The error that ended the run, if one did.
 */

const MOST_CALLS_LISTED = 200;
const ZOOM_FACTOR = 1.2;
const SMALLEST_ZOOM = 0.2;
const SMALLEST_FITTED_ZOOM = 0.7;
const LARGEST_ZOOM = 4;
const SCROLL_MARGIN = 24;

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
const diagram = element("diagram");
const pieces = Array.from(diagram.children, (node) => ({
  node,
  /** The piece appears at the first of these steps, goes at the second, and so on. */
  turns: (node.getAttribute("data-steps") ?? "").split(" ").map(Number),
}));
let current = 0;
let zoom = 1;

/**
 * Scrolls a pane as little as will show a node in it, or at least the node's start.
 * @param {Element} pane
 * @param {Element | undefined} node
 */
function reveal(pane, node) {
  if (!node) return;
  const outer = pane.getBoundingClientRect();
  const inner = node.getBoundingClientRect();
  /** @type {(start: number, end: number, room: number) => number} */
  const shift = (start, end, room) =>
    Math.min(start - SCROLL_MARGIN, Math.max(0, end + SCROLL_MARGIN - room));
  pane.scrollBy(
    shift(inner.left - outer.left, inner.right - outer.left, pane.clientWidth),
    shift(inner.top - outer.top, inner.bottom - outer.top, pane.clientHeight),
  );
}

function showDiagram() {
  let changed, running;
  for (const { node, turns } of pieces) {
    const passed = turns.findLastIndex((turn) => turn <= current);
    const isShown = passed % 2 === 0;
    const isMark = node.classList.contains("current");
    const isChanged = isShown && !isMark && turns[passed] === current;
    node.classList.toggle("shown", isShown);
    node.classList.toggle("changed", isChanged);
    if (isChanged) changed ??= node;
    if (isShown && isMark) running = node;
  }
  reveal(element("canvas"), changed ?? running);
}

/** @param {number | null} place */
function showSource(place) {
  const [file, start, end] = place === null ? [0, 0, 0] : run.places[place];
  const [name, text] = run.files[file];
  const mark = withText("mark", text.slice(start, end));
  element("file").textContent = name;
  element("source").replaceChildren(text.slice(0, start), mark, text.slice(end));
  reveal(element("source"), place === null ? undefined : mark);
}

function showStack() {
  const [event, , , , caller] = run.steps[current];
  const items = [];
  let call = event === "apply" || event === "force" ? current : caller;
  let others = 0;
  for (; call !== null; call = run.steps[call][4]) {
    if (items.length < MOST_CALLS_LISTED) items.push(withText("li", run.steps[call][1]));
    else others += 1;
  }
  if (others > 0) items.push(withText("li", `… ${others} more`));
  element("stack").replaceChildren(...items, withText("li", "top level"));
}

/** @param {number} printed */
function showOutput(printed) {
  const pane = element("output");
  const text = run.output.slice(0, printed);
  pane.replaceChildren(text);
  if (current === lastStep && run.report) {
    pane.append(/[^\n]$/.test(text) ? "\n" : "", withText("span", run.report, "report"));
  }
  pane.scrollTop = pane.scrollHeight;
  reveal(pane, pane.children[0]);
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
 * Where each button leads.
 * @type {Record<string, () => number>}
 */
const destinations = {
  first: () => 0,
  back: () => Math.max(current - 1, 0),
  forward: () => Math.min(current + 1, lastStep),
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
  current = step;
  const [, caption, place, , , printed] = run.steps[step];
  slider.value = String(step + 1);
  element("count").textContent = `${step + 1} of ${lastStep + 1}`;
  Object.assign(element("caption"), { textContent: caption, title: caption });
  for (const [id, destination] of Object.entries(destinations)) {
    // A button that is really disabled would lose the keyboard's focus.
    element(id).setAttribute("aria-disabled", String(destination() === step));
  }
  showSource(place);
  showStack();
  showOutput(printed);
  showDiagram();
}

/** @param {number} factor */
function setZoom(factor) {
  zoom = Math.min(Math.max(factor, SMALLEST_ZOOM), LARGEST_ZOOM);
  diagram.style.width = `${Number(diagram.getAttribute("width")) * zoom}px`;
  diagram.style.height = `${Number(diagram.getAttribute("height")) * zoom}px`;
}

/** @type {Record<string, () => void>} */
const actions = {
  smaller: () => setZoom(zoom / ZOOM_FACTOR),
  larger: () => setZoom(zoom * ZOOM_FACTOR),
  theme: () => document.documentElement.classList.toggle("dark"),
};
for (const [id, destination] of Object.entries(destinations)) actions[id] = () => show(destination());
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
  "-": "smaller",
  "+": "larger",
  "=": "larger",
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

/** An address that ends in `#12` opens at that step. */
function showAddressed() {
  const step = Number.parseInt(location.hash.slice(1), 10) || 1;
  show(Math.min(Math.max(step - 1, 0), lastStep));
}

slider.max = String(lastStep + 1);
slider.addEventListener("input", () => show(Number(slider.value) - 1));
window.addEventListener("hashchange", showAddressed);
document.documentElement.classList.toggle("dark", matchMedia("(prefers-color-scheme: dark)").matches);
const fitted = element("canvas").clientWidth / Number(diagram.getAttribute("width"));
setZoom(Math.min(Math.max(fitted, SMALLEST_FITTED_ZOOM), 1));
showAddressed();
