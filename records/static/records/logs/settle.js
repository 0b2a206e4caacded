// A record whose pile already has a log: show both, and let the user make theirs a correction.
import { bodyOf } from "./draft.js";
import { element, fill, say, url } from "./page.js";
import { confirm, flush } from "./sender.js";
import { Unreached, call } from "./server.js";
import * as store from "./store.js";

const form = document.getElementById("settle");
const [complaint, reason, heading] = [".error", "input", "h2"].map((selector) => form.querySelector(selector));
const shown = (value) => (typeof value === "boolean" ? say(value) : value || "—");

export function rivalOf({ id, log, refusal }) {
  if (log || !refusal) return null;
  return refusal.code === "id_reused" ? id : refusal.code === "already_logged" && refusal.details.log;
}

class Refused extends Error {}

async function ask(...request) {
  const { answer, refusal } = await call(...request);
  if (refusal) throw new Refused(refusal.message);
  return answer;
}

async function complaining(action) {
  complaint.hidden = true;
  try {
    await action();
  } catch (error) {
    if (!(error instanceof Unreached || error instanceof Refused)) throw error;
    Object.assign(complaint, { hidden: false, textContent: error instanceof Refused ? error.message : say("unreachable") });
  }
}

async function compare(record) {
  const id = rivalOf(record);
  const theirs = await ask("GET", url("api-log", id), null, (log) => log.id === id);
  const ours = await ask("POST", url("api-log-judge", record.project), bodyOf(record), (trial) => trial.items);
  const old = { ...theirs.values, pile: theirs.pile, remarks: theirs.remarks };
  // A field left blank here keeps the server's value.
  const differing = Object.entries({ pile: ours.pile, ...ours.values }).filter(([key, value]) => value !== old[key]);
  fill(form.querySelector("tbody"), ...differing.map(([key, value]) => element("tr", {},
    element("th", { scope: "row" }, record.labels[key]), element("td", {}, shown(old[key])), element("td", {}, shown(value)))));
  Object.assign(heading.querySelector("a"), { href: url("log", id), textContent: theirs.pile });
  form.querySelector("[data-same]").hidden = differing.length > 0;
  reason.required = differing.length > 0;
  return async () => {
    const change = { ...bodyOf(record), version: theirs.version, reason: reason.value };
    confirm(record, differing.length ? await ask("PATCH", url("api-log", id), change, (log) => log.id === id) : theirs);
  };
}

export function settle(record) {
  let save = null;
  const refresh = async () => { save = await compare(record); };
  fill(form.querySelector("tbody"));
  fill(heading.querySelector("a"), record.pile);
  Object.assign(form, { hidden: false }).reset();
  heading.focus();
  complaining(refresh);
  form.onsubmit = (event) => {
    event.preventDefault();
    const saving = save;
    save = null; // after any failure the two are compared afresh before another try
    complaining(async () => {
      if (!saving) return refresh();
      await saving();
      form.hidden = true;
      return flush();
    });
  };
  form.dataset.record = record.id;
}

form.querySelector("[data-cancel]").onclick = () => { form.hidden = true; };
store.onChange(() => {
  if ((store.get(form.dataset.record) || {}).state !== "held") form.hidden = true;
});
