// The small line beside each field.

import { shape } from "./dom.js";
import { duration } from "./words.js";

const WIDTH = 120;
const HEIGHT = 26;
const MARGIN = 3;

/** Null samples are gaps. A label is drawn in steps, and only once it has changed. */
export function plot(samples, interval, isLabel) {
  const known = samples.filter((sample) => sample !== null);
  const low = Math.min(...known);
  const high = Math.max(...known);
  if (known.length < 2 || (isLabel && low === high)) return null;
  const x = (at) => MARGIN + (at / (samples.length - 1)) * (WIDTH - 2 * MARGIN);
  const y = (sample) => HEIGHT - MARGIN - (high > low ? (sample - low) / (high - low) : 0.5) * (HEIGHT - 2 * MARGIN);
  const moves = samples.map((sample, at) => {
    if (sample === null) return "";
    if ((samples[at - 1] ?? null) === null) return `M${x(at)} ${y(sample)}h0`;
    return isLabel ? `H${x(at)}V${y(sample)}` : `L${x(at)} ${y(sample)}`;
  });
  const svg = shape("svg", {
    class: low === high ? "trend flat" : "trend",
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
    role: "img",
  });
  const title = shape("title", {});
  const range = isLabel ? "Changes" : `${+low.toPrecision(7)} to ${+high.toPrecision(7)}`;
  title.textContent = `${range} in the last ${duration((samples.length - 1) * interval)}`;
  svg.append(title, shape("path", { d: moves.join("") }));
  return svg;
}
