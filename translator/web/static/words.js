// Numbers, times and labels as people write them.

const THOUSANDS = { W: "kW", VA: "kVA", var: "kvar", Wh: "kWh" };

export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function duration(seconds) {
  for (const [unit, size] of [["d", 86400], ["h", 3600], ["min", 60]]) {
    if (seconds >= 2 * size) return `${Math.floor(seconds / size)} ${unit}`;
  }
  return `${Math.floor(seconds)} s`;
}

const two = (number) => String(number).padStart(2, "0");

export function clock(seconds) {
  const moment = new Date(seconds * 1000);
  return [moment.getHours(), moment.getMinutes(), moment.getSeconds()].map(two).join(":");
}

export function dateAndTime(seconds) {
  const moment = new Date(seconds * 1000);
  return `${moment.getFullYear()}-${two(moment.getMonth() + 1)}-${two(moment.getDate())} ${clock(seconds)}`;
}

/** With the date, unless it is today's. */
export function timeOf(seconds) {
  const isToday = new Date(seconds * 1000).toDateString() === new Date().toDateString();
  return isToday ? clock(seconds) : dateAndTime(seconds);
}

export const signed = (text) => text.replace(/^-(?=\d)/, "−");

/** The unit that suits numbers of this size, and what to divide them by. */
export const scaleFor = (size, unit) =>
  Object.hasOwn(THOUSANDS, unit) && Math.abs(size) >= 10000 ? [THOUSANDS[unit], 1000] : [unit, 1];

/** A known reading, as its text and its unit. */
export function reading({ kind, value, text, unit, decimals }) {
  if (kind === "label") return [text === "ok" ? "OK" : text[0].toUpperCase() + text.slice(1).replaceAll("_", " "), null];
  if (kind === "text") return [signed(text), unit];
  if (unit === "s" && value >= 120) return duration(value).split(" ");
  const [shownUnit, factor] = scaleFor(value, unit);
  if (factor > 1) return [signed((value / factor).toFixed(1)), shownUnit];
  return [signed(decimals ? value.toFixed(decimals) : String(+value.toFixed(3))), unit];
}

export const quantity = (of, value) => reading({ ...of, value }).filter(Boolean).join(" ");

export function limits(of) {
  const [low, high] = [of.low, of.high].map((value) => value !== null && quantity({ ...of, decimals: 0 }, value));
  if (low && high) return `limits ${low.replace(` ${of.unit}`, "")} to ${high}`;
  return (low && `low limit ${low}`) || (high && `high limit ${high}`);
}
