// Sends what waits, oldest first. Every request carries its own id, so sending twice does no harm.
import { bodyOf } from "./draft.js";
import { say, url } from "./page.js";
import { loadPhoto, releasePhotos } from "./photo-store.js";
import { Unreached, call, identify, link } from "./server.js";
import * as store from "./store.js";

const RETRY_MS = 15000;
const waiting = () => store.all().filter(({ state }) => state === "waiting");
let running = null;
let queued = null;

export function confirm(record, log) {
  const state = record.photos.length ? "waiting" : "sent";
  store.update(record, { state, log: log.id, status: log.status, confirmedAt: Date.parse(log.updated_at), refusal: null });
}

async function sendLog(record) {
  const isOurs = (log) => log.id === record.id && log.status;
  const { answer, refusal } = await call("POST", url("api-logs", record.project), { id: record.id, ...bodyOf(record) }, isOurs);
  if (answer) confirm(record, answer);
  else store.update(record, { state: "held", refusal });
}

async function uploadPhoto(record, photo) {
  const blob = await loadPhoto(photo.key);
  if (!blob) return { message: say("photoGone") };
  const form = new FormData();
  Object.entries({ id: photo.id, subject_type: "records.log", subject_id: record.log }).forEach((pair) => form.set(...pair));
  form.set("file", blob, `${photo.id.slice(0, 8)}.jpg`);
  return (await call("POST", url("api-attachments", record.project), form, ({ id }) => id === photo.id)).refusal;
}

async function sendPhotos(record) {
  let refused = null;
  const left = () => (store.get(record.id) || { photos: [] }).photos;
  for (const photo of record.photos) {
    const refusal = await uploadPhoto(record, photo);
    if (!left().some(({ id }) => id === photo.id)) continue; // another tab has sent it
    refused = refused || refusal;
    if (refusal) continue;
    store.update(record, { photos: left().filter(({ id }) => id !== photo.id) });
    releasePhotos([photo]);
  }
  store.update(record, { state: left().length ? "held" : "sent", refusal: refused });
}

async function sendEach(records, send) {
  for (const { id } of records) {
    const record = store.get(id);
    if (!record || record.state !== "waiting") continue;
    // A record that the server chokes on must not hold up those behind it.
    await send(record).catch((error) => {
      if (!(error instanceof Unreached && link.trouble === "serverFault")) throw error;
    });
  }
}

async function sendAll() {
  try {
    await identify();
    // Logs before photos: on a weak signal the small things get through.
    await sendEach(waiting().filter(({ log }) => !log), sendLog);
    await sendEach(waiting().filter(({ log }) => log), sendPhotos);
    store.dropReceipts();
  } catch (error) {
    if (!(error instanceof Unreached)) throw error;
  }
}

// Settles once all that waits now has been tried.
export function flush() {
  if (!running) return (running = sendAll().finally(() => { running = null; }));
  return (queued = queued || running.finally(() => { queued = null; }).then(flush));
}

const retry = () => (link.trouble || waiting().length) && flush();
addEventListener("online", flush);
addEventListener("offline", flush);
document.addEventListener("visibilitychange", retry);
setInterval(retry, RETRY_MS);
