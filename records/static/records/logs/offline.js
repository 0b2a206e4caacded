// Puts the entry page and its files where the service worker finds them. Plain HTTP has neither worker nor cache.
import { device } from "./page.js";

async function keep() {
  await navigator.serviceWorker.register(device.urls.worker);
  const [files, pages] = await Promise.all(["pileqa-files", "pileqa-pages"].map((name) => caches.open(name)));
  const named = [...document.querySelectorAll("script[src], link[rel=stylesheet], link[rel=icon]")].map((one) => one.src || one.href);
  const imported = performance.getEntriesByType("resource").map(({ name }) => name).filter((name) => name.endsWith(".js"));
  await Promise.all([...new Set([...named, ...imported])].map(async (file) => (await files.match(file)) || files.add(file)));
  if (!(await pages.match(location.pathname, { ignoreVary: true }))) {
    const page = await fetch(location.pathname, { redirect: "error" });
    if (page.headers.has("X-Keep-Offline")) await pages.put(location.pathname, page);
  }
  await navigator.serviceWorker.ready;
  document.documentElement.dataset.offline = "ready";
  // Asks the browser not to clear the queue when it runs short of room.
  await navigator.storage.persist();
}

export function keepOffline() {
  // With no signal or no room now, the next visit tries again.
  if ("serviceWorker" in navigator) keep().catch((error) => console.warn(error));
}
