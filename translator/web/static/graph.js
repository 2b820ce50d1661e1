// Graphs of the key values, with axes, limits and gaps. The pointer or the arrow keys read a point.

import { draw, drawEach, make, shape } from "./dom.js";
import { clock, dateAndTime, quantity, scaleFor, signed } from "./words.js";

const HEIGHT = 150;
const TOP = 18;
const BOTTOM = HEIGHT - 22;
const LEFT = 44;
const RIGHT_MARGIN = 6;
const STEPS = { ArrowLeft: -1, ArrowRight: 1, PageUp: -30, PageDown: 30, Home: -Infinity, End: Infinity };

const shown = new WeakMap();
const resizing = new ResizeObserver((entries) => entries.forEach(({ target }) => redraw(target.parentElement)));

export function drawGraphs(parent, { interval, end, graphs }) {
  drawEach(parent, graphs, (graph) => `${graph.title} ${graph.field}`, emptyFigure, (figure, graph) => {
    shown.set(figure, { ...shown.get(figure), graph, interval, end });
    redraw(figure);
  });
}

function emptyFigure() {
  const plot = make("div", "plot");
  const figure = make("figure", "", make("figcaption", "", make("b"), make("output", "muted")), plot);
  const last = () => shown.get(figure).graph.lows.length - 1;
  const pointAt = (cursor) => {
    shown.get(figure).cursor = cursor === null ? null : Math.min(Math.max(cursor, 0), last());
    drawCursor(figure);
  };
  figure.tabIndex = 0;
  for (const kind of ["pointermove", "pointerdown"]) {
    plot.addEventListener(kind, ({ clientX }) => {
      const { left, width } = plot.getBoundingClientRect();
      pointAt(Math.round(((clientX - left - LEFT) / (width - LEFT - RIGHT_MARGIN)) * last()));
    });
  }
  plot.addEventListener("pointerleave", ({ pointerType }) => pointerType === "mouse" && pointAt(null));
  figure.addEventListener("blur", () => pointAt(null));
  figure.addEventListener("keydown", (event) => {
    if (!(event.key in STEPS) || event.altKey) return;
    event.preventDefault();
    pointAt((shown.get(figure).cursor ?? last() + 1) + STEPS[event.key]);
  });
  resizing.observe(plot);
  return figure;
}

function redraw(figure) {
  const plot = figure.lastElementChild;
  if (!figure.isConnected) return resizing.unobserve(plot);
  const { graph, interval, end } = shown.get(figure);
  draw(figure.querySelector("b"), [graph.part, graph.title].filter(Boolean).join(": "), String);
  const width = plot.clientWidth;
  if (width) draw(plot, [graph, Math.round(end), width], () => chart(graph, interval, end, width));
  drawCursor(figure);
}

const xOf = (at, count, width) => +(LEFT + (at / (count - 1)) * (width - LEFT - RIGHT_MARGIN)).toFixed(1);

function range(graph, lows, highs) {
  const known = (numbers) => numbers.filter((number) => number !== null);
  if (!known(lows).length) return "no reading";
  const [low, high] = [Math.min(...known(lows)), Math.max(...known(highs))].map((number) => quantity(graph, number));
  return low === high ? low : `${low} to ${high}`;
}

function drawCursor(figure) {
  const { graph, interval, end, cursor = null } = shown.get(figure);
  const { lows, highs } = graph;
  const line = figure.querySelector(".cursor");
  const x = cursor === null ? -10 : xOf(cursor, lows.length, figure.lastElementChild.clientWidth);
  line?.setAttribute("d", `M${x} ${TOP}V${BOTTOM}`);
  const when = cursor === null ? "" : `${dateAndTime(end - (lows.length - 1 - cursor) * interval).slice(0, interval < 60 ? 19 : 16)} · `;
  const text = cursor === null ? range(graph, lows, highs) : range(graph, [lows[cursor]], [highs[cursor]]);
  figure.querySelector("output").ariaLive = cursor === null ? "off" : "polite";
  draw(figure.querySelector("output"), when + text, String);
}

/** Round numbers that enclose the readings and the limits. */
function ticksFor({ lows, highs, low, high, unit, decimals }) {
  const numbers = [...lows, ...highs, low, high, ...(unit === "%" ? [0, 100] : [])].filter((number) => number !== null);
  if (!numbers.length) return [];
  let [least, most] = [Math.min(...numbers), Math.max(...numbers)];
  // A steady value's last digit must not fill the graph.
  const shortfall = Math.max(Math.abs(most) * 0.02, 4 * 10 ** -decimals) - (most - least);
  if (shortfall > 0) [least, most] = [least >= 0 ? Math.max(least - shortfall / 2, 0) : least - shortfall / 2, most + shortfall / 2];
  const rough = (most - least) / 4;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 2.5, 5, 10].find((times) => times * power >= rough * 0.999 && (times !== 2.5 || power >= 10));
  const first = Math.floor(least / step + 1e-9);
  return Array.from({ length: Math.ceil(most / step - 1e-9) - first + 1 }, (_, at) => (first + at) * step);
}

/** The runs of positions at which `holds` is true, each as its first and its last. */
function runs(count, holds) {
  const found = [];
  for (let at = 0; at < count; at++) {
    if (!holds(at)) continue;
    if (found.at(-1)?.[1] === at - 1) found.at(-1)[1] = at;
    else found.push([at, at]);
  }
  return found;
}

function timeAxis(start, end, x) {
  const step = end - start > 7200 ? 6 * 3600 : 900;
  const zone = new Date(end * 1000).getTimezoneOffset() * 60;
  const marks = [];
  for (let time = Math.ceil((start - zone) / step) * step + zone; time <= end; time += step) {
    const at = x((time - start) / (end - start));
    const anchor = at > x(1) - 16 ? "end" : "middle";
    marks.push(
      shape("path", { class: "grid", d: `M${at} ${TOP}V${BOTTOM + 4}` }),
      shape("text", { x: anchor === "end" ? at + RIGHT_MARGIN : at, y: HEIGHT - 5, "text-anchor": anchor }, clock(time).slice(0, 5)),
    );
  }
  return marks;
}

function chart(graph, interval, end, width) {
  const { lows, highs, partial } = graph;
  const count = lows.length;
  const ticks = ticksFor(graph);
  const [unit, factor] = scaleFor(Math.max(...ticks.map(Math.abs), 0), graph.unit);
  const x = (at) => xOf(Math.min(Math.max(at, 0), count - 1), count, width);
  const y = (number) => +(BOTTOM - ((number - ticks[0]) / (ticks.at(-1) - ticks[0])) * (BOTTOM - TOP)).toFixed(1);
  const across = (className, number) => shape("path", { class: className, d: `M${LEFT} ${y(number)}H${x(count)}` });
  const tickText = (tick) => signed(String(+(tick / factor).toPrecision(7)));
  const gap = ([first, last]) =>
    shape("rect", { class: "gap", x: x(first - 0.5), y: TOP, width: Math.max(x(last + 0.5) - x(first - 0.5), 2), height: BOTTOM - TOP });
  // Along the highs and back along the lows: a line where they are the same, and a band where not.
  const band = ([first, last]) => {
    const positions = Array.from({ length: last - first + 1 }, (_, at) => first + at);
    const along = (numbers) => positions.map((at) => `${x(at)} ${y(numbers[at])}`);
    return `M${[...along(highs), ...along(lows).reverse()].join("L")}Z`;
  };
  const limit = (number) =>
    number === null ? [] : [
      across("limit", number),
      shape("text", { class: "limit", x: LEFT + 4, y: y(number) - 4 }, quantity({ ...graph, decimals: 0 }, number)),
    ];
  return shape(
    "svg", { viewBox: `0 0 ${width} ${HEIGHT}`, role: "img", "aria-label": `${graph.title}: ${range(graph, lows, highs)}` },
    runs(count, (at) => lows[at] === null || partial.includes(at)).map(gap),
    ticks.flatMap((tick) => [across("grid", tick), shape("text", { x: LEFT - 6, y: y(tick) + 4, "text-anchor": "end" }, tickText(tick))]),
    unit && shape("text", { class: "unit", x: LEFT - 6, y: 9, "text-anchor": "end" }, unit),
    timeAxis(end - (count - 1) * interval, end, (share) => x(share * (count - 1))),
    limit(graph.low),
    limit(graph.high),
    shape("path", { class: "line", d: runs(count, (at) => lows[at] !== null).map(band).join("") }),
    shape("path", { class: "cursor" }),
  );
}
