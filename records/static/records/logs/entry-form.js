// Keeps the entry form fitted to its pile: that standard's fields, and that design's limits.
import { siteTime } from "./clock.js";
import { showKeys } from "./keys.js";
import { data, element, fill, say } from "./page.js";
import { readSchedule } from "./schedule.js";
import { boxesOf, typedIn } from "./verdicts.js";

export const form = document.getElementById("entry");
export const given = data("entry-data");
export const schedule = readSchedule(given.schedule, Date.parse(given.madeAt));
const [sections, doubt, suggestions] = ["sections", "pile-doubt", "suggestions"].map((id) => document.getElementById(id));
const [otherDay, useToday] = ["other-day", "use-today"].map((id) => document.getElementById(id));
const { pile: pileBox, unit: unitBox } = form.elements;
let designId = given.design;
let aside = {}; // typed under another standard's fields; back if the pile is changed back

export const contentOf = () => ({ ...typedIn(form), design: designId, aside });

function setValues(values) {
  aside = { ...values };
  for (const { dataset } of boxesOf(form)) {
    const [box, value] = [form.elements[dataset.field], values[dataset.field] || ""];
    if (box.length) box.forEach((radio) => { radio.checked = radio.value === value; });
    else box.value = value;
    delete aside[dataset.field];
  }
}

function useDesign(id, values) {
  const design = given.designs[id];
  if (design.standard !== given.designs[designId].standard) {
    fill(sections, document.querySelector(`template[data-standard="${design.standard}"]`).content.cloneNode(true));
  }
  designId = id;
  showKeys(form);
  setValues(values);
  document.getElementById("design").textContent = design.name;
  for (const box of boxesOf(form)) box.hidden = design.unused.includes(box.dataset.field) && !values[box.dataset.field];
  for (const line of form.querySelectorAll("[data-item]")) {
    const hint = design.hints[line.dataset.item];
    line.hidden = !hint;
    line.toggleAttribute("data-derived", Boolean(hint && hint.derived));
    line.querySelector("[data-hint]").textContent = hint ? hint.text : "";
  }
  const [constants, optional] = ["constants", "optional"].map((name) => form.querySelector(`[data-section=${name}]`));
  constants.open = !values.rig;
  optional.open = optional.open || boxesOf(optional).some(({ dataset }) => values[dataset.field]);
  showCarried();
}

export function showCarried() {
  const constants = form.querySelector("[data-section=constants]");
  const values = boxesOf(constants).map(({ dataset }) => form.elements[dataset.field].value);
  constants.querySelector("[data-carried]").textContent = values.filter(Boolean).join(" · ");
  const day = form.elements.date.value;
  otherDay.hidden = !day || day === siteTime().date;
  otherDay.querySelector("b").textContent = day;
}

// Fits the form to the pile that is typed, and gives what is wrong with that pile, if anything.
export function checkPile() {
  const found = schedule.find(pileBox.value, unitBox.value);
  const [pile] = found;
  if (found.length === 1) {
    unitBox.value = pile.unit;
    if (pile.design !== designId) useDesign(pile.design, { ...aside, ...typedIn(form).values });
  }
  const wrong = (!pile && "unknownPile") || (found.length > 1 && "whichUnit")
    || (schedule.isLogged(pile) && "loggedPile") || (pile.locked && "lockedPile");
  doubt.textContent = wrong && pileBox.value ? say(wrong) : "";
  return doubt.textContent;
}

export function showContent({ pile = "", unit, design, values, aside: others }) {
  pileBox.value = pile;
  unitBox.value = unit || "";
  useDesign(given.designs[design] ? design : designId, { ...others, ...values });
  fill(suggestions);
  checkPile();
}

function suggestion(pile) {
  const onclick = () => {
    pileBox.value = pile.number;
    unitBox.value = pile.unit;
    ["input", "change"].forEach((name) => pileBox.dispatchEvent(new Event(name, { bubbles: true })));
    fill(suggestions);
  };
  const unit = unitBox.type === "hidden" ? "" : element("span", { className: "unit" }, given.units[pile.unit]);
  return element("button", { type: "button", onclick }, pile.number, unit);
}

useToday.hidden = false;
useToday.addEventListener("click", () => {
  form.elements.date.value = siteTime().date;
  ["input", "change"].forEach((name) => form.elements.date.dispatchEvent(new Event(name, { bubbles: true })));
});
pileBox.addEventListener("focus", () => pileBox.select());
pileBox.addEventListener("input", () => {
  const piles = schedule.suggest(pileBox.value);
  const settled = piles.length === 1 && piles[0].number === pileBox.value;
  fill(suggestions, ...(settled ? [] : piles.map(suggestion)));
});
[pileBox, unitBox].forEach((box) => box.addEventListener("change", checkPile));
