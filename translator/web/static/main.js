// Chooses the view, keeps it fresh, and hides all that is live as soon as it may not be.

import { devicePage } from "./device.js";
import { byId, draw, make } from "./dom.js";
import { icon, isTrouble, showInTab } from "./levels.js";
import { overview } from "./overview.js";
import { clock, dateAndTime, duration } from "./words.js";

const REFRESH_MS = 2000;
const TRUSTED_MS = 6000;

let view, place, timer;
let turn = 0;
let contact = null;
let wantsFocus = false;

class Refusal extends Error {}

async function get(path) {
  // Without the credentials that the address bar may hold, which fetch refuses.
  const url = new URL(path, location.origin + location.pathname);
  const response = await fetch(url, { signal: AbortSignal.timeout(TRUSTED_MS) });
  if (response.ok) return response.json();
  const isOurs = response.headers.get("Content-Type")?.startsWith("text/plain");
  throw isOurs ? new Refusal(await response.text()) : new Error(response.statusText);
}

// One clock stops while the machine sleeps, and the other can be set back.
const moment = () => ({ wall: Date.now(), steady: performance.now() });
const isOld = ({ wall, steady }) => Math.max(Date.now() - wall, performance.now() - steady) > TRUSTED_MS;

function lose(reason) {
  const headline = reason ?? "No answer from the gateway";
  const since = contact ? `The last answer came at ${dateAndTime(contact.wall / 1000)}. ` : "";
  draw(byId("lost"), [headline, since], () => [
    make("span", "", icon("unknown")),
    make("p", "", make("b", "", headline)),
    make("p", "troubles", `${since}The state of the equipment is unknown, so all values are hidden. This page keeps trying.`),
  ]);
  document.body.dataset.contact = "lost";
  showInTab("unknown", `${headline} · Translator`);
}

function watch() {
  if (contact && document.body.dataset.contact !== "lost" && isOld(contact)) lose();
}

function showGateway({ name, location, version, uptime, problems }, level, words) {
  const hasProblem = Object.keys(problems).length > 0 && !isTrouble(level);
  showInTab(hasProblem ? "warning" : level, `${hasProblem ? "The gateway has a problem" : words} · ${name}`);
  draw(byId("site"), [name, location].filter(Boolean).join(" · "), String);
  draw(byId("updated"), `Updated ${clock(Date.now() / 1000)}`, String);
  draw(byId("about"), `Translator ${version} · up ${duration(uptime)} · read-only`, String);
  draw(byId("problems"), Object.values(problems), (texts) =>
    texts.map((text) => make("p", "notice critical", text)),
  );
}

async function refresh() {
  clearTimeout(timer);
  const mine = ++turn;
  const asked = moment();
  try {
    const report = await view.load(get);
    if (mine !== turn) return;
    showGateway(report.gateway, ...view.show(report));
    contact = asked;
    document.body.dataset.contact = "live";
    if (wantsFocus) view.element.querySelector("h1").focus();
    wantsFocus = false;
    watch();
  } catch (error) {
    if (mine !== turn) return;
    lose(error instanceof Refusal ? error.message.trim() : null);
  }
  timer = setTimeout(refresh, REFRESH_MS);
}

function navigate() {
  const [, name, tab = "summary"] = location.hash.match(/^#\/devices\/([\w.-]+)(?:\/(fields|events|frames))?$/) ?? [];
  const isSameDevice = name && name === place;
  wantsFocus = Boolean(view) && !isSameDevice;
  [view, place] = [name ? devicePage : overview, name];
  if (name) devicePage.open(name, tab);
  for (const each of [overview, devicePage]) each.element.hidden = each !== view;
  // What a tab showed when it was last open is old, and is hidden until the answer comes.
  const { dataset } = document.body;
  if (dataset.contact !== "lost") dataset.contact = isSameDevice && dataset.contact === "live" ? "turning" : "waiting";
  refresh();
}

addEventListener("hashchange", navigate);
for (const each of [overview, devicePage]) each.listen(refresh);
document.addEventListener("visibilitychange", () => {
  watch();
  if (!document.hidden) refresh();
});
setInterval(watch, 500);
navigate();
