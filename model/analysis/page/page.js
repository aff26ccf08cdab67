// Shows the values under the pointer. The page is complete without this.
"use strict";

/** @typedef {{text: string, at?: DOMPoint}} Reading */

/** @param {string} id @returns {HTMLElement} */
function overlay(id) {
  const element = document.body.appendChild(document.createElement("div"));
  element.id = id;
  element.hidden = true;
  return element;
}

const tip = overlay("tip");
const spot = overlay("spot");

// The browser's own tooltip is slow, and would show as well.
for (const title of document.querySelectorAll("svg title")) {
  title.parentElement.dataset.tip = title.textContent;
  title.remove();
}

/** @param {SVGSVGElement} svg @param {SVGElement} span @returns {Reading} */
function readSpan(svg, span) {
  const [from, to, percent, ...name] = span.dataset.span.split(",");
  const share = percent === "100" ? "" : ` for ${percent} % of the time`;
  return {text: `${span.parentElement.dataset.lane}: ${name.join(",")}${share}\n` +
                `${from} to ${to} ${svg.dataset.xUnit}`};
}

/** @param {SVGSVGElement} svg @param {PointerEvent} event @returns {Reading | null} */
function readNearest(svg, event) {
  const toScreen = svg.getScreenCTM();
  const pointer = new DOMPoint(event.clientX, event.clientY).matrixTransform(toScreen.inverse());
  const {x: xName, xUnit, y: yName, yUnit} = svg.dataset;
  let nearest = null;
  let least = 120;
  for (const series of svg.querySelectorAll("[data-values]")) {
    for (const entry of series.dataset.values.split(" ")) {
      const [left, top, x, y] = entry.split(",");
      const distance = Math.hypot(2 * (left - pointer.x), top - pointer.y);
      if (distance < least) {
        least = distance;
        nearest = {
          text: `${series.dataset.name}\n${xName}: ${x} ${xUnit}\n${yName}: ${y} ${yUnit}`.trim(),
          at: new DOMPoint(left, top).matrixTransform(toScreen),
        };
      }
    }
  }
  return nearest;
}

/** @param {PointerEvent} event @returns {Reading | null} */
function read(event) {
  const svg = event.target.closest?.("svg");
  if (!svg) return null;
  if (event.target.dataset.tip) return {text: event.target.dataset.tip};
  return event.target.dataset.span ? readSpan(svg, event.target) : readNearest(svg, event);
}

document.addEventListener("pointermove", (event) => {
  const reading = read(event);
  tip.hidden = !reading;
  spot.hidden = !reading?.at;
  if (!reading) return;
  tip.textContent = reading.text;
  tip.style.left = "0";
  const right = document.documentElement.clientWidth - tip.offsetWidth - 4;
  tip.style.left = `${Math.max(0, Math.min(event.clientX + 14, right))}px`;
  tip.style.top = `${Math.min(event.clientY + 14, innerHeight - tip.offsetHeight - 4)}px`;
  if (reading.at) Object.assign(spot.style, {left: `${reading.at.x}px`, top: `${reading.at.y}px`});
});
document.addEventListener("scroll", () => { tip.hidden = spot.hidden = true; });
