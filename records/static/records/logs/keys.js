// The keys that a phone's keypad lacks, and Enter as "next field".
import { siteTime, withColon } from "./clock.js";

const announce = (input, name) => input.dispatchEvent(new Event(name, { bubbles: true }));

const KEYS = {
  minus(input) {
    input.value = input.value.startsWith("-") ? input.value.slice(1) : `-${input.value}`;
  },
  range(input) {
    if (input.value && !input.value.includes("~")) input.value += "~";
  },
  now(input) {
    const { date, time } = siteTime();
    const times = [...input.form.querySelectorAll("[data-kind=time] input")];
    // The log's date is the day on which its first time falls. A correction keeps its own.
    if (!input.form.elements.version && input === times[0] && times.every((one) => !one.value)) {
      input.form.elements.date.value = date;
    }
    input.value = time;
  },
};

export function showKeys(form) {
  for (const key of form.querySelectorAll("[data-key]")) {
    key.hidden = false;
    key.parentElement.querySelector("input").inputMode = "decimal";
  }
}

export function listenToKeys(form) {
  // The field keeps the focus, and so the keypad stays up.
  form.addEventListener("mousedown", (event) => {
    if (event.target.matches("[data-key=minus], [data-key=range]")) event.preventDefault();
  });
  form.addEventListener("click", ({ target }) => {
    if (!target.dataset.key) return;
    const input = target.parentElement.querySelector("input");
    KEYS[target.dataset.key](input);
    announce(input, "input");
    if (target.dataset.key === "now") announce(input, "change");
    else input.focus();
  });
  // Before anything else hears of the change.
  form.addEventListener("change", ({ target }) => {
    if (!target.closest("[data-kind=time]") || target.value === withColon(target.value)) return;
    target.value = withColon(target.value);
    announce(target, "input");
  }, true);
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing || !event.target.matches("input:not([type=file])")) return;
    event.preventDefault();
    const stops = [...form.querySelectorAll(".field input, .field textarea, button.primary")]
      .filter((one) => one.offsetParent && !one.closest("details:not([open])"));
    const after = stops.find((one) => one.name !== event.target.name
      && event.target.compareDocumentPosition(one) & Node.DOCUMENT_POSITION_FOLLOWING);
    if (after) after.focus();
  });
}
