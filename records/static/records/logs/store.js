// This user's records on the device, each under a key of its own so that two tabs never overwrite a list.
// A record goes from "draft" to "waiting" to "sent", or is "held" for the user to settle.
import { device } from "./page.js";

const PREFIX = "pileqa.log.";
const OWN = `${PREFIX}${device.user}.`;
const RECEIPTS_KEPT = 200;
const unkept = new Map(); // what the device had no room for
const listeners = [];
let telling = null;

function attempt(action, otherwise) {
  try {
    return action();
  } catch {
    return otherwise; // storage is full or switched off
  }
}

const keys = () => attempt(() => Object.keys(localStorage), []).filter((key) => key.startsWith(PREFIX));
const read = (key) => attempt(() => JSON.parse(localStorage.getItem(key)), null);
const write = (record) => attempt(() => !localStorage.setItem(OWN + record.id, JSON.stringify(record)), false);

export const get = (id) => unkept.get(id) || read(OWN + id);
export const onChange = (listener) => listeners.push(listener);
export const atRisk = () => [...unkept.values()].some((record) => record.state !== "sent" && !record.blank);

export function changed() {
  telling = telling || setTimeout(() => {
    telling = null;
    listeners.forEach((listener) => listener());
  }, 30);
}

export function all() {
  const ids = keys().filter((key) => key.startsWith(OWN)).map((key) => key.slice(OWN.length));
  return [...new Set([...ids, ...unkept.keys()])].map(get).filter(Boolean).sort((a, b) => a.at - b.at);
}

export function othersWait() {
  return keys().some((key) => !key.startsWith(OWN) && ["waiting", "held"].includes((read(key) || {}).state));
}

// False if the record is only in this page's memory.
export function put(record) {
  const kept = write(record) || (dropReceipts(0, record.id) && write(record));
  if (kept) unkept.delete(record.id);
  else unkept.set(record.id, record);
  changed();
  return kept;
}

// Does nothing if the record was discarded or edited since it was read.
export function update(record, changes) {
  const current = get(record.id);
  if (current && current.stamp === record.stamp) put({ ...current, ...changes });
}

export function remove(id) {
  unkept.delete(id);
  attempt(() => localStorage.removeItem(OWN + id));
  changed();
}

export function dropReceipts(keep = RECEIPTS_KEPT, spare = null) {
  const sent = all().filter(({ id, state }) => state === "sent" && id !== spare);
  const old = sent.slice(0, Math.max(0, sent.length - keep));
  old.forEach(({ id }) => remove(id));
  return old.length > 0;
}

// For this tab alone; it lasts through a reload.
export const tab = {
  get: (name) => attempt(() => sessionStorage.getItem(OWN + name), null),
  set: (name, value) => attempt(() => sessionStorage.setItem(OWN + name, value)),
};

addEventListener("storage", changed);
addEventListener("beforeunload", (event) => {
  if (atRisk()) event.preventDefault();
});
