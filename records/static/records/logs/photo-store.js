// Photos wait in IndexedDB, which has room for them; a record names its own by key.
import * as store from "./store.js";

const unkept = new Map(); // what the device had no room for

function transact(mode, act) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open("pileqa-photos");
    opening.onupgradeneeded = () => opening.result.createObjectStore("photos");
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => resolve(opening.result);
  }).then((database) => new Promise((resolve, reject) => {
    const transaction = database.transaction("photos", mode);
    const request = act(transaction.objectStore("photos"));
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  }).finally(() => database.close()));
}

// False if the photo is only in this page's memory. Bytes, because Safari loses stored blobs.
export async function keepPhoto(key, blob) {
  const bytes = await new Response(blob).arrayBuffer();
  try {
    await transact("readwrite", (photos) => photos.put(bytes, key));
    return true;
  } catch {
    unkept.set(key, bytes);
    return false;
  }
}

export async function loadPhoto(key) {
  const bytes = unkept.get(key) || (await transact("readonly", (photos) => photos.get(key)).catch(() => null));
  return bytes ? new Blob([bytes], { type: "image/jpeg" }) : null;
}

// Frees those of the photos that no record names any more.
export function releasePhotos(released) {
  const named = new Set(store.all().flatMap(({ photos }) => photos.map(({ key }) => key)));
  for (const { key } of released.filter(({ key }) => !named.has(key))) {
    // One that cannot be deleted only takes up room.
    if (!unkept.delete(key)) transact("readwrite", (photos) => photos.delete(key)).catch(() => null);
  }
}

addEventListener("beforeunload", (event) => {
  if (unkept.size) event.preventDefault();
});
