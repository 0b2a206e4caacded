// Shows what this device holds, and offers the ways to settle each record.
import { badge, device, element, fill, say, url } from "./page.js";
import { releasePhotos } from "./photo-store.js";
import { flush } from "./sender.js";
import { link } from "./server.js";
import { rivalOf, settle } from "./settle.js";
import * as store from "./store.js";

const RECEIPTS_SHOWN = 10;
const box = document.getElementById("queue");
const openedAt = Date.now();
const waitedAtOpening = new Set(store.all().filter(({ state }) => state === "waiting").map(({ id }) => id));
let isOnPage = () => false;
let drawn = "";

// The page names the records that it shows itself, so that their drafts are not listed twice.
export function leaveOut(test) {
  isOnPage = test;
}

export function discard(record) {
  if (!confirm(say("confirmDiscard", { pile: record.pile || "—" }))) return false;
  store.remove(record.id);
  releasePhotos(record.photos);
  return true;
}

function resend(record) {
  store.update(record, { state: "waiting", refusal: null });
  flush();
}

export function refusalText({ refusal, labels }) {
  const named = Object.entries(refusal.fields || {}).map(([key, said]) => `${labels[key] ? `${labels[key]}: ` : ""}${said.join(" ")}`);
  return named.join(" ") || refusal.message;
}

export function stateOf(record) {
  const state = record.log && record.state === "waiting" ? "photosWaiting" : record.state;
  const tone = { waiting: "busy", held: "bad" }[record.state] || "";
  return [badge(record.status), " ", element("span", { className: `badge ${tone}` }, say(state))];
}

function line(record, withActions = true) {
  const button = (word, act, className = "") => element("button", { type: "button", className, onclick: () => act(record) }, say(word));
  const name = `${record.project === device.project ? "" : `${record.projectName} `}${record.pile || "—"}`;
  const item = element("li", {},
    record.log ? element("a", { href: url("log", record.log) }, name) : element("strong", {}, name),
    element("span", {}, ...stateOf(record)));
  if (record.state === "sent" || !withActions) return item;
  const actions = element("div", { className: "actions" });
  if (record.state === "held") {
    item.append(element("p", {}, refusalText(record)));
    actions.append(rivalOf(record) ? button("compare", settle, "primary") : button("resend", resend));
  }
  // Within this page where it can be, since loading another needs a signal.
  const page = isOnPage(record) || record.page === location.pathname ? "" : record.page;
  if (!record.log) actions.append(element("a", { className: "button", href: `${page}#${record.id}` }, say("edit")));
  actions.append(button("discard", discard, "danger"));
  item.append(actions);
  return item;
}

// The pile saved last, and each that the server has failed since this page opened: a queue's verdicts come all at once.
function news(records) {
  const saved = records.filter((one) => !one.cells && one.at > openedAt && ["waiting", "sent"].includes(one.state));
  const answered = (one) => one.state === "sent" && (saved.includes(one) || (waitedAtOpening.has(one.id) && !isOnPage(one)));
  return records.filter((one) => one === saved[saved.length - 1] || (one.status === "fail" && answered(one)));
}

function show() {
  const when = { [link.trouble]: true, full: store.atRisk(), others: store.othersWait() };
  box.querySelectorAll("[data-when]").forEach((notice) => { notice.hidden = !when[notice.dataset.when]; });
  box.querySelector("[data-fault]").textContent = link.message;

  const records = store.all().filter((record) => record.state !== "draft" || !(record.blank || isOnPage(record)));
  // Drawing again for nothing would take a button from under a finger.
  const signature = JSON.stringify(records.map(({ id, stamp, state, log }) => [id, stamp, state, log]));
  if (signature === drawn) return;
  drawn = signature;
  const [held, waiting, drafts, sent] = ["held", "waiting", "draft", "sent"].map((state) => records.filter((one) => one.state === state));
  const lists = {
    latest: news(records).map((record) => line(record, false)),
    held: held.map((record) => line(record)),
    rest: [...drafts, ...waiting, ...sent.slice(-RECEIPTS_SHOWN).reverse()].map((record) => line(record)),
  };
  for (const list of box.querySelectorAll("[data-list]")) {
    fill(list, ...lists[list.dataset.list]);
    list.hidden = !list.firstChild;
  }
  box.querySelector("details").hidden = !lists.rest.length;
  box.querySelector("summary").textContent = say("summary", { waiting: waiting.length + held.length, drafts: drafts.length });
  box.querySelector("[data-send]").hidden = !waiting.length;
}

box.querySelector("[data-send]").onclick = flush;
store.onChange(show);
store.changed();
flush();
