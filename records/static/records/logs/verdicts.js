// Asks the server's judge on leaving a field. A verdict shows only while the values that it was given stand.
import { badge, device, fill, say, url } from "./page.js";
import { Unreached, call } from "./server.js";

export const boxesOf = (form) => [...form.querySelectorAll("[data-field]")];

export function typedIn(form) {
  const typed = boxesOf(form).map(({ dataset }) => [dataset.field, form.elements[dataset.field].value.trim()]);
  const { pile, unit } = form.elements;
  return { pile: pile.value.trim(), unit: unit.value || null, values: Object.fromEntries(typed.filter(([, text]) => text)) };
}

export function showProblem(box, text) {
  box.querySelector(".field-error").textContent = text;
  const input = box.querySelector("input, textarea");
  input.setAttribute("aria-invalid", Boolean(text));
  if (!text) return;
  if (box.dataset.kind === "time") input.inputMode = "text"; // the cure may be a full date and time
  if (box.closest("details")) box.closest("details").open = true;
}

function showFinding(line, found) {
  const judged = found && !["na", "missing"].includes(found.verdict);
  const value = judged && "derived" in line.dataset ? `→ ${found.value} ` : "";
  fill(line.querySelector("[data-found]"), value, judged ? badge(found.verdict) : "");
  line.classList.toggle("warn", Boolean(judged) && found.verdict === "warn");
}

export function watchVerdicts(form) {
  const outcome = document.getElementById("outcome");
  let asked = null;
  let latest = null; // {typed, trial}

  function show() {
    const now = typedIn(form);
    const known = latest && latest.typed.pile === now.pile && latest.typed.unit === now.unit;
    const times = boxesOf(form).filter(({ dataset }) => ["time", "date"].includes(dataset.kind)).map(({ dataset }) => dataset.field);
    const same = (key) => latest.typed.values[key] === now.values[key];
    const stands = (keys) => known && keys.every(same) && (!keys.some((key) => times.includes(key)) || times.every(same));
    for (const box of boxesOf(form)) {
      const said = stands([box.dataset.field]) && latest.trial.problems[box.dataset.field];
      showProblem(box, said ? said.join(" ") : "");
    }
    for (const line of form.querySelectorAll("[data-item]")) {
      const reads = line.dataset.reads.split(" ");
      const sound = stands(reads) && !reads.some((key) => latest.trial.problems[key]);
      showFinding(line, sound && latest.trial.items[line.dataset.item]);
    }
    fill(outcome, known && JSON.stringify(latest.typed) === JSON.stringify(now) ? badge(latest.trial.status) : "");
  }

  async function ask() {
    const typed = typedIn(form);
    const question = JSON.stringify(typed);
    if (!typed.pile || question === asked) return;
    asked = question;
    try {
      const { answer } = await call("POST", url("api-log-judge", device.project), typed, (trial) => trial.items);
      // An answer overtaken by a later question still serves until that is answered.
      if (question === asked || !latest || JSON.stringify(latest.typed) !== asked) latest = answer && { typed, trial: answer };
      show();
    } catch (error) {
      if (!(error instanceof Unreached)) throw error;
      asked = null;
      fill(outcome, say("verdictWaits"));
    }
  }

  form.addEventListener("input", show);
  form.addEventListener("change", ask);
  form.addEventListener("focusout", ask);
  addEventListener("online", ask);
  return {
    ask,
    forget() {
      asked = latest = null;
      show();
    },
  };
}
