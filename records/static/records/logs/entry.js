// One pile at a time: every keystroke is kept as a draft, and saving puts the draft in the queue.
import { camera } from "./camera.js";
import { dayReached, siteTime } from "./clock.js";
import { Draft } from "./draft.js";
import { checkPile, contentOf, form, given, schedule, showCarried, showContent } from "./entry-form.js";
import { listenToKeys } from "./keys.js";
import { keepOffline } from "./offline.js";
import { device, say } from "./page.js";
import { discard, leaveOut } from "./queue.js";
import { flush } from "./sender.js";
import * as store from "./store.js";
import { boxesOf, watchVerdicts } from "./verdicts.js";

const STALE_MS = 6 * 3600 * 1000;
const query = new URLSearchParams(location.search);
const [refusal, clear] = ["refusal", "clear"].map((id) => document.getElementById(id));
const ours = () => store.all().filter((record) => record.project === device.project && record.values);
const verdicts = watchVerdicts(form);
const photos = camera(document.getElementById("photos"), () => draft.record.photos, (kept) => write("draft", kept));
let draft = new Draft();
let openedAt = Date.now();
let saving = false;

function write(state = "draft", kept = draft.record.photos) {
  const content = contentOf();
  const boxes = boxesOf(form);
  const measured = boxes.some(({ dataset }) => !("constant" in dataset) && content.values[dataset.field]);
  const labels = { pile: form.elements.pile.labels[0].textContent };
  boxes.forEach(({ dataset }) => { labels[dataset.field] = dataset.label; });
  const blank = !measured && !kept.length && !Object.keys(content.aside).length;
  const stored = draft.write({ ...content, photos: kept, labels, measured, blank, page: location.pathname }, state);
  store.tab.set("draft", draft.record.id);
  clear.hidden = blank;
  return stored;
}

function open(content, record) {
  draft = new Draft(record);
  openedAt = record ? record.at : Date.now();
  showContent(content);
  photos.show();
  verdicts.forget();
  refusal.hidden = true;
  clear.hidden = !record || record.blank;
  store.changed();
  if (record) verdicts.ask();
}

const saved = () => ours().filter(({ state }) => state !== "draft").slice(-2).reverse();

// Constants carry over from this device's last pile; the date only on the day it was entered.
function carried() {
  const [last] = saved();
  const today = siteTime().date;
  const values = last ? last.values : given.carried;
  const constants = boxesOf(form).filter(({ dataset }) => "constant" in dataset).map(({ dataset }) => dataset.field);
  const enteredOn = last ? siteTime(last.at).date : given.today;
  const times = boxesOf(form).filter(({ dataset }) => dataset.kind === "time").map(({ dataset }) => values[dataset.field]);
  const date = enteredOn === today && values.date ? dayReached(values.date, times.filter(Boolean)) : today;
  return { ...Object.fromEntries(constants.map((key) => [key, values[key]])), date };
}

function openNew(pile, unit) {
  showContent({ pile, unit, values: {} }); // which fields are constants depends on the pile's standard
  open({ pile, unit, values: carried() });
}

function openNext() {
  const { number, unit } = schedule.next(saved(), query.get("lot")) || {};
  openNew(number, unit);
}

// The record that the address names, taken out of the queue to be edited.
function openLinked() {
  const record = store.get(location.hash.slice(1));
  history.replaceState(null, "", location.pathname + (query.get("lot") ? `?lot=${encodeURIComponent(query.get("lot"))}` : ""));
  if (!record || record.log) return false;
  open(record, record);
  write();
  form.scrollIntoView();
  return true;
}

function start() {
  const shown = contentOf();
  // A page kept for offline use may have been made for another pile than the address asks for.
  const asked = query.get("pile") && (query.get("pile") === given.askedPile ? shown : { pile: "" });
  const drafts = ours().filter(({ state }) => state === "draft");
  const fitting = drafts.filter(({ pile, unit }) => !asked || (pile === asked.pile && unit === asked.unit));
  const resumed = fitting.find(({ id }) => id === store.tab.get("draft")) || fitting.filter(({ blank }) => !blank).pop();
  drafts.filter((one) => one.blank && one !== resumed).forEach(({ id }) => store.remove(id));
  if (openLinked()) return;
  if (resumed) open(resumed, resumed);
  else if ("posted" in form.dataset) open(shown);
  else if (asked || (!saved().length && query.get("lot") === (given.askedLot || null))) openNew((asked || shown).pile, (asked || shown).unit);
  else openNext();
  if (!resumed && (asked || "posted" in form.dataset)) write();
}

function refuse(word) {
  Object.assign(refusal, { hidden: false, textContent: say(word) });
}

function mayBeSaved() {
  const doubt = checkPile();
  write();
  const { pile, values, measured } = draft.record;
  const slip = form.querySelector("[data-field] [aria-invalid=true]");
  if (slip) return slip.focus();
  if (!pile || !measured) return refuse(pile ? "nothingTyped" : "noPile");
  const blanks = boxesOf(form).filter(({ hidden, dataset }) => !hidden && "needed" in dataset && !values[dataset.field]);
  const doubts = [doubt, blanks.length && say("blanks", { fields: blanks.map(({ dataset }) => dataset.label).join(" · ") })].filter(Boolean);
  return !doubts.length || confirm([...doubts, say("saveAnyway")].join("\n"));
}

async function save() {
  await photos.finished();
  if (!mayBeSaved()) return;
  const kept = write("waiting");
  const sending = flush();
  if (!kept) {
    // With no room on the device, only the server's word lets the form be cleared.
    await sending;
    const { state, log } = draft.stored || {};
    if (!log && state !== "held") {
      write();
      refuse("notKept");
      return;
    }
  }
  openNext();
  document.activeElement.blur();
  scrollTo(0, 0);
}

form.addEventListener("input", ({ target }) => {
  if (target.type === "file") return;
  // An empty form left open overnight must not give today's pile yesterday's date.
  if (!draft.record.measured && Date.now() - openedAt > STALE_MS && target.name !== "date") {
    form.elements.date.value = siteTime().date;
  }
  openedAt = Date.now();
  refusal.hidden = true;
  showCarried();
  write();
});
form.addEventListener("submit", (event) => {
  event.preventDefault();
  if (saving) return;
  saving = true;
  save().finally(() => { saving = false; });
});
clear.onclick = () => discard(draft.record) && openNext();
addEventListener("hashchange", openLinked);
leaveOut(({ id }) => id === draft.record.id);
listenToKeys(form);
start();
keepOffline();
