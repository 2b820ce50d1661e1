// Chooses the view, keeps it fresh, and hides all that is live as soon as it may not be.

import { devicePage } from "./device.js";
import { byId, draw, make } from "./dom.js";
import { overview } from "./overview.js";
import { clock, duration } from "./parts.js";

const REFRESH_MS = 2000;
const TRUSTED_MS = 6000;

let view;
let turn = 0;
let timer;
let contact = null;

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
  const since = contact ? ` since ${clock(contact.wall / 1000)}` : "";
  const text = reason ?? `No answer from the gateway${since}. Values are hidden until it is back.`;
  draw(byId("lost"), text, String);
  document.body.dataset.contact = "lost";
  document.title = "No contact · Translator";
}

function watch() {
  if (document.body.dataset.contact === "live" && isOld(contact)) lose();
}

function showGateway({ name, location, version, uptime, problems }) {
  document.title = `${view.title} · ${name} · Translator`;
  draw(byId("site"), [name, location].filter(Boolean).join(" · "), String);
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
    showGateway(report.gateway);
    view.show(report);
    contact = asked;
    document.body.dataset.contact = "live";
    watch();
  } catch (error) {
    if (mine !== turn) return;
    lose(error instanceof Refusal ? error.message.trim() : null);
  }
  timer = setTimeout(refresh, REFRESH_MS);
}

function navigate() {
  const name = location.hash.match(/^#\/devices\/([\w.-]+)$/)?.[1];
  if (view) view.element.hidden = true;
  view = name ? devicePage(name) : overview;
  document.body.dataset.contact = "waiting";
  view.element.hidden = false;
  refresh();
}

addEventListener("hashchange", navigate);
for (const id of ["device-search", "field-search"]) byId(id).addEventListener("input", refresh);
document.addEventListener("visibilitychange", () => {
  watch();
  if (!document.hidden) refresh();
});
setInterval(watch, 500);
navigate();
