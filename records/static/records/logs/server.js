// Talking to the server, and knowing its answer from a portal's or a login page's.
import { device, say } from "./page.js";
import { changed } from "./store.js";

const PATIENCE_MS = 15000;
const UPLOAD_PATIENCE_MS = 120000;

// `trouble` is offline, loggedOut, otherUser or serverFault.
export const link = { trouble: null, message: "" };
let csrf = null;

export class Unreached extends Error {}

function note(trouble, message = "") {
  Object.assign(link, { trouble, message });
  changed();
  return new Unreached(trouble);
}

async function fetchJson(address, options = {}) {
  const giveUp = new AbortController();
  const timer = setTimeout(() => giveUp.abort(), options.body instanceof FormData ? UPLOAD_PATIENCE_MS : PATIENCE_MS);
  try {
    const response = await fetch(address, { ...options, redirect: "error", cache: "no-store", signal: giveUp.signal });
    // A proxy refuses a large upload with a page of its own.
    if (response.status === 413) return { status: 413, body: { code: "too_large", message: say("tooLarge") } };
    return { status: response.status, body: (await response.json()) || {} };
  } catch {
    throw note("offline");
  } finally {
    clearTimeout(timer);
  }
}

// Nothing is sent without a token that the server gave out under this user's login.
export async function identify() {
  csrf = null;
  const { body } = await fetchJson(device.urls.login);
  if (!body.csrf) throw body.code ? note("serverFault", body.message) : note("offline");
  if (body.user !== device.user) throw note(body.user === null ? "loggedOut" : "otherUser");
  note(null);
  return (csrf = body.csrf);
}

// Gives {answer} if `expected` accepts it, or the server's {refusal}. Anything else throws Unreached.
export async function call(method, address, content, expected) {
  const isJson = content && !(content instanceof FormData);
  const send = (token) => fetchJson(address, {
    method,
    body: isJson ? JSON.stringify(content) : content,
    headers: { "X-CSRFToken": token, ...(isJson && { "Content-Type": "application/json" }) },
  });
  let { status, body } = await send(csrf || (await identify()));
  if (status === 401 || status === 403) ({ status, body } = await send(await identify()));
  if (status === 401) throw note("loggedOut");
  const refused = status >= 400 && typeof body.code === "string" && typeof body.message === "string";
  if (refused && (status >= 500 || status === 429)) throw note("serverFault", body.message);
  if (!refused && !(status < 300 && expected(body))) throw note("offline");
  if (link.trouble) note(null);
  return refused ? { refusal: body } : { answer: body };
}
