// Opens the entry page with no network. The server comes first; a kept copy serves when it fails or is slow.
"use strict";

const FILES = "pileqa-files";
const PAGES = "pileqa-pages";
const PATIENCE_MS = 4000;
let slowUntil = 0; // having waited once for the page, do not wait again for each of its files

addEventListener("install", () => skipWaiting());
addEventListener("activate", (event) => event.waitUntil(clients.claim()));

async function freshOrKept(event, name, isOurs, otherwise) {
  const { pathname } = new URL(event.request.url);
  const cache = await caches.open(name);
  const kept = await cache.match(pathname, { ignoreVary: true });
  const fresh = fetch(event.request);
  if (!kept) return fresh.catch(otherwise);
  const checked = fresh.then((response) => {
    if (isOurs(response)) {
      event.waitUntil(cache.put(pathname, response.clone()).catch(() => null)); // with no room, the old copy stays
      return response;
    }
    // A redirect to the login, or a refusal, is the server's word. An outage or a portal's page is not.
    return response.ok || response.status >= 500 ? kept : response;
  }, () => kept);
  event.waitUntil(checked);
  let timer;
  const late = new Promise((resolve) => {
    timer = setTimeout(() => {
      if (name === PAGES) slowUntil = Date.now() + PATIENCE_MS;
      resolve(kept);
    }, name === FILES && Date.now() < slowUntil ? 0 : PATIENCE_MS);
  });
  return Promise.race([checked, late]).finally(() => clearTimeout(timer));
}

// An installed app has no address bar, so any other page that cannot be had leads to the one that can.
async function toEntryPage() {
  const kept = (await (await caches.open(PAGES)).keys()).pop();
  return kept ? Response.redirect(kept.url) : Response.error();
}

// A kept page belongs to the user who was logged in.
async function changeUser(request) {
  const response = await fetch(request);
  if (response.type === "opaqueredirect") await caches.delete(PAGES);
  return response;
}

addEventListener("fetch", (event) => {
  const { method, mode, url } = event.request;
  const { pathname } = new URL(url);
  if (method !== "GET") {
    if (mode === "navigate" && ["/login/", "/logout/"].includes(pathname)) event.respondWith(changeUser(event.request));
  } else if (pathname.startsWith("/static/")) {
    const isFile = ({ ok, headers }) => ok && !(headers.get("Content-Type") || "").includes("html");
    event.respondWith(freshOrKept(event, FILES, isFile, () => Response.error()));
  } else if (mode === "navigate") {
    event.respondWith(freshOrKept(event, PAGES, ({ ok, headers }) => ok && headers.has("X-Keep-Offline"), toEntryPage));
  }
});
