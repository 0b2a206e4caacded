// One row of the grid: its draft, its verdict and its place in the queue.
import { Draft, bodyOf } from "./draft.js";
import { badge, data, device, element, fill, say, url } from "./page.js";
import { refusalText, stateOf } from "./queue.js";
import { Unreached, call } from "./server.js";
import * as store from "./store.js";

export const table = document.getElementById("grid");
const labels = data("grid-labels");
const unitBox = document.getElementById("unit");
const WORST_FIRST = ["fail", "missing", "warn"];
let judging = Promise.resolve(); // one question at a time, however many rows are pasted
let lastPlace = 0;

export class Row {
  constructor(record) {
    this.draft = new Draft(record);
    this.element = document.getElementById("grid-row").content.firstElementChild.cloneNode(true);
    this.inputs = [...this.element.querySelectorAll("input")];
    this.place = lastPlace = record ? record.at : Math.max(Date.now(), lastPlace + 1);
    this.trial = null;
    this.unit = record ? record.unit : undefined;
    if (record) this.inputs.forEach((input) => { input.value = (input.name === "pile" ? record.pile : record.cells[input.name]) || ""; });
    table.tBodies[0].append(this.element);
    this.show();
  }

  // Constants alone, carried down from the row above, do not make a row.
  get blank() {
    return this.inputs.every((input) => !input.value.trim() || "constant" in input.dataset);
  }

  get saved() {
    return this.inputs[0].readOnly;
  }

  get faulty() {
    return !this.draft.record.pile || Boolean(this.trial && Object.keys(this.trial.problems).length);
  }

  get incomplete() {
    return Boolean(this.trial) && Object.values(this.trial.items).some(({ verdict }) => verdict === "missing");
  }

  write(state = "draft") {
    const typed = this.inputs.map(({ name, value }) => [name, value.trim()]).filter(([, text]) => text);
    const { pile = "", ...cells } = Object.fromEntries(typed);
    const { design } = table.dataset;
    const unit = this.unit || (unitBox && unitBox.value) || null;
    const page = `${location.pathname}?design=${design}`;
    this.draft.write({ pile, unit, cells, design, page, labels: labels.fields, blank: this.blank, at: this.place }, state);
    if (state === "draft") this.trial = null;
    this.show();
  }

  judge() {
    return (judging = judging.then(async () => {
      const { record } = this.draft;
      if (this.trial || this.saved || this.blank) return;
      let trial = { items: {}, problems: { pile: [say("noPile")] } };
      if (record.pile) {
        const { answer, refusal } = await call("POST", url("api-log-judge", device.project), bodyOf(record), (one) => one.items);
        trial = answer || { items: {}, problems: { pile: (refusal.fields || {}).pile || [refusal.message] } };
      }
      if (record === this.draft.record) this.trial = trial;
      this.show();
    }).catch((error) => {
      if (!(error instanceof Unreached)) console.error(error);
    }));
  }

  show() {
    if (this.draft.record.stamp && !this.receipt && !store.get(this.draft.record.id)) { // discarded
      Object.assign(this, { draft: new Draft(), trial: null });
      this.inputs.forEach((input) => { input.value = ""; });
    }
    // A receipt may be cleared away; the row goes on showing what it said.
    const record = this.receipt || this.draft.stored || { state: "draft" };
    if (record.state === "sent") this.receipt = record;
    const signature = [record.stamp, record.state, Boolean(this.trial)].join();
    if (signature === this.drawn) return;
    this.drawn = signature;
    const { items = {}, problems = {}, status, log } = this.trial || {};
    for (const input of this.inputs) {
      const verdicts = input.dataset.items.split(" ").map((key) => (items[key] || {}).verdict);
      const worst = WORST_FIRST.find((verdict) => verdicts.includes(verdict));
      WORST_FIRST.forEach((verdict) => input.classList.toggle(verdict, verdict === worst));
      input.setAttribute("aria-invalid", input.dataset.fields.split(" ").some((key) => problems[key]));
      input.readOnly = ["waiting", "sent"].includes(record.state);
    }
    const notes = Object.entries(problems).map(([key, said]) => `${labels.fields[key] || key}: ${said.join(" ")}`);
    const amiss = Object.keys(items).filter((key) => items[key].verdict === (status === "incomplete" ? "missing" : status));
    if (status !== "pass" && amiss.length) notes.push(amiss.slice(0, 3).map((key) => labels.items[key]).join(" · ") + (amiss.length > 3 ? " …" : ""));
    if (record.state === "held") notes.push(refusalText(record));
    else if (log && !this.saved) notes.push(say("loggedPile"));
    const name = record.pile || String(this.element.sectionRowIndex + 1);
    fill(this.element.querySelector("[data-number]"), record.log ? element("a", { href: url("log", record.log) }, name) : name);
    fill(this.element.querySelector("[data-outcome]"),
      ...(record.state === "draft" ? [badge(status)] : stateOf(record)), ...notes.map((note) => element("p", {}, note)));
  }
}
