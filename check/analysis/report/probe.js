// Appended to a report: looks at the page as the browser laid it out, and leaves its findings as
// the only content, in URI-encoded JSON.
"use strict";

/** @param {Element} element @param {number} x @param {number} y @returns {string} */
function hover(element, x, y) {
  element.dispatchEvent(new PointerEvent("pointermove", {bubbles: true, clientX: x, clientY: y}));
  const shown = document.getElementById("tip");
  return shown.hidden ? "" : shown.textContent;
}

/** @param {Element} element @param {number} across from 0 to 1 @returns {string} */
function hoverOnTop(element, across = 0.5) {
  element.scrollIntoView({block: "center"});
  const box = element.getBoundingClientRect();
  const [x, y] = [box.left + box.width * across, box.top + 0.5];
  return hover(document.elementFromPoint(x, y), x, y);
}

/** @param {SVGElement} text @returns {boolean} */
function spills(text) {
  const inner = text.getBoundingClientRect();
  const outer = text.closest("svg").getBoundingClientRect();
  return inner.left < outer.left - 1 || inner.right > outer.right + 1 ||
         inner.top < outer.top - 1 || inner.bottom > outer.bottom + 1;
}

/** @param {string} selector @returns {Element[]} */
const all = (selector) => [...document.querySelectorAll(selector)];

const findings = {
  first: document.querySelector(".verdict strong").textContent,
  verdictIsFirst: !all("table, svg").some(
      (part) => part.getBoundingClientRect().top <
                document.querySelector(".verdict").getBoundingClientRect().bottom),
  injected: all("b, i, img").length,
  scripts: all("script").length,
  requests: performance.getEntriesByType("resource").length,
  tooWide: document.documentElement.scrollWidth > document.documentElement.clientWidth,
  spilt: all("svg text").filter(spills).map((text) => text.textContent).join(),
  axes: all("svg").map((svg) => [...svg.querySelectorAll(".axis")].map((a) => a.textContent).join()),
  line: hoverOnTop(document.querySelector('[data-name="execution"]'), 0.725),
  band: hoverOnTop(document.querySelector('[data-span$=",100,mode 1"]')),
  bar: hoverOnTop(all("rect[data-tip]")[1]),
  text: document.querySelector("main").textContent,
};
document.body.textContent = `FINDINGS ${encodeURIComponent(JSON.stringify(findings))} `;
