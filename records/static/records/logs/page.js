// What the page tells its scripts: its settings and its words.
export const data = (id) => JSON.parse(document.getElementById(id).textContent);
export const device = data("log-device");
const words = document.getElementById("log-words").content;

export const url = (name, id) => device.urls[name].replace(device.anyId, id);

export function say(word, values = {}) {
  return words.querySelector(`[data-word="${word}"]`).textContent.replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

export function badge(verdict) {
  const holder = words.querySelector(`[data-verdict="${verdict}"]`);
  return holder ? holder.firstElementChild.cloneNode(true) : "";
}

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function fill(parent, ...children) {
  parent.textContent = "";
  parent.append(...children);
}

// Plain HTTP has no crypto.randomUUID.
export function newId() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = (bytes[6] & 0x0f) | 0x40;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  return hex.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}
