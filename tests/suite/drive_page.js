"use strict";
// Added to the end of a stepper page by `page.rs`. It works the page as a reader would, and then
// replaces the body with what it saw, one fact on a line, for the Rust test to judge.

{
  /** @type {string[]} */
  const facts = [];
  /** @type {(name: string, value: unknown) => void} */
  const note = (name, value) => void facts.push(`${name}: ${JSON.stringify(value)}`);
  window.addEventListener("error", (event) => note("error", event.message));

  /** @param {string} selector */
  const all = (selector) => Array.from(document.querySelectorAll(selector));
  /** @param {string} selector */
  const words = (selector) => all(selector).map((node) => node.textContent);
  /** @param {string} key */
  const press = (key, where = "body") => all(where)[0].dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  /** @param {string} id */
  const click = (id) => document.getElementById(id)?.click();
  /** @param {number} step */
  const slideTo = (step) => {
    const input = /** @type {HTMLInputElement} */ (document.getElementById("slider"));
    input.value = String(step);
    input.dispatchEvent(new Event("input"));
  };
  /** @param {string} name */
  const noteStep = (name) => note(name, words("#count, #caption, #source mark"));
  const visibleLabels = () =>
    all("#diagram text").filter((label) => label.getBoundingClientRect().width > 0);

  /** The labels that stick out of the picture, or run into another. */
  const untidyLabels = () => {
    const picture = all("#diagram")[0].getBoundingClientRect();
    const labels = visibleLabels().map((label) => ({ label, box: label.getBoundingClientRect() }));
    /** @type {(one: DOMRect, other: DOMRect) => boolean} */
    const meet = (one, other) =>
      Math.min(one.right, other.right) - Math.max(one.left, other.left) > 1 &&
      Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top) > 2;
    return labels
      .filter(({ box }, index) => box.right > picture.right || box.bottom > picture.bottom ||
        labels.slice(0, index).some((other) => meet(box, other.box)))
      .map(({ label }) => label.textContent);
  };

  /** Whether all of a node is within the part of a pane that can be seen. */
  const isWithin = (/** @type {Element} */ node, /** @type {Element} */ pane) => {
    const [inner, outer] = [node, pane].map((it) => it.getBoundingClientRect());
    return inner.left >= outer.left - 1 && inner.right <= outer.right + 1 &&
      inner.top >= outer.top - 1 && inner.bottom <= outer.bottom + 1;
  };
  const scale = () => {
    const diagram = /** @type {SVGSVGElement} */ (all("#diagram")[0]);
    return diagram.getBoundingClientRect().width / diagram.viewBox.baseVal.width;
  };
  // Pieces glide to their places, and would be measured on the way.
  document.head.append(Object.assign(document.createElement("style"), { textContent: "* { transition: none !important }" }));

  noteStep("opened");
  press("ArrowLeft");
  noteStep("back at the start");
  press("ArrowRight");
  click("forward");
  noteStep("forward twice");
  press("f");
  noteStep("next force");
  note("stack", words("#stack li"));
  press("o");
  noteStep("over");
  note("changed", words("#diagram .changed text"));
  click("back");
  note("before the change", visibleLabels().map((label) => label.textContent).includes("P1"));
  click("force");
  noteStep("force again");
  press("End");
  noteStep("last");
  note("output", words("#output"));
  note("ending", words("#ending"));
  note("labels", visibleLabels().map((label) => label.textContent).sort());
  note("values", words("#output .value"));
  note("whole", isWithin(all("#diagram")[0], all("#canvas")[0]));
  press("2");
  note("substitution", words("#rewriting > div"));
  press("3");
  note("streams", visibleLabels().map((label) => label.textContent));
  note("untidy streams", untidyLabels());
  press("Home");
  note("before any stream", words("#empty:not([hidden])"));
  press("ArrowRight");
  note("first stream", visibleLabels().map((label) => label.textContent));
  click("environments");
  note("tab", words("[aria-selected=true]"));

  press("Home");
  note("line numbers", getComputedStyle(all("#source > div")[0], "::before").content);
  for (const name of ["line 4", "line 4 again"]) {
    /** @type {HTMLElement | undefined} */ (all("#source > div")[3])?.click();
    noteStep(name);
  }
  press("ArrowUp", "#source");
  press("Enter", "#source");
  noteStep("the line above");
  const steps = Number(all("#slider")[0].getAttribute("max"));
  press("Home");
  note("first output", words("#output"));

  const untidy = new Set();
  let [smallest, lost] = [Infinity, 0];
  for (let step = 1; step <= steps; step += Math.ceil(steps / 50)) {
    slideTo(step);
    for (const label of untidyLabels()) untidy.add(label);
    smallest = Math.min(smallest, scale());
    const news = all("#diagram .changed text");
    if (news.length > 0 && !news.some((label) => isWithin(label, all("#canvas")[0]))) lost += 1;
  }
  note("legible", smallest > 0.69);
  note("steps with no change in view", lost);
  note("controls off the screen", all("button, input").filter((it) => !isWithin(it, document.documentElement)).length);
  note("untidy", [...untidy]);

  const background = () => getComputedStyle(document.body).backgroundColor;
  const before = background();
  press("t");
  note("theme changed", background() !== before);
  note("out of the keyboard's reach", all("button, input, pre, ol, #source, #canvas")
    .filter((node) => /** @type {HTMLElement} */ (node).tabIndex < 0).length);
  note("scripts", all("script").length);
  note("requests", performance.getEntriesByType("resource").length);

  document.body.replaceChildren(Object.assign(document.createElement("pre"), {
    id: "facts",
    textContent: facts.join("\n"),
  }));
}
