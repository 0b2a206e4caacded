import { listen } from "./gestures.js";
import { Selection } from "./lot.js";
import { stamp } from "./marks.js";
import { enclosed, matching, nearest, readPiles } from "./piles.js";
import { View } from "./view.js";

const byId = (id) => document.getElementById(id);
const settings = byId("plan").dataset;
const asked = new URLSearchParams(location.search);
const summary = byId("plan-pile");

function showLegend(piles) {
  for (const entry of document.querySelectorAll("[data-mark]")) {
    const { mark } = entry.dataset;
    stamp([mark], 14, entry.querySelector("canvas"));
    entry.querySelector("b").textContent = piles.filter((pile) => !pile.dimmed && (pile.status === mark || pile[mark])).length;
  }
}

async function fetched(url) {
  const response = await fetch(url, { cache: "no-store" });
  if (!response.ok || response.redirected) throw new Error(`${url}: ${response.status}`);
  return response;
}

// The address keeps the pile, so that going back from its history returns to it.
async function open(view, pile) {
  view.current = pile;
  view.redraw();
  summary.textContent = "";
  if (pile) asked.set("pile", pile.id);
  else asked.delete("pile");
  history.replaceState(null, "", `?${asked}`);
  if (!pile) return;
  const page = await fetched(settings.summary.replace(settings.unit, pile.id)).then((response) => response.text(), () => null);
  byId("request-failed").hidden = page !== null;
  if (view.current === pile) summary.innerHTML = page;
}

function offerSearch(view) {
  const form = byId("plan-search");
  const found = (most) => matching(view.site.piles, form.elements.number.value, most);
  form.addEventListener("input", () => {
    byId("plan-numbers").textContent = "";
    byId("plan-numbers").append(...found(8).map((pile) => new Option(pile.number)));
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const [pile] = found(1);
    byId("plan-not-found").hidden = Boolean(pile);
    if (pile) view.goTo(pile);
    open(view, pile || null);
  });
}

function offerLots(view) {
  const choice = byId("plan-shown");
  const { piles } = view.site;
  function pickOut() {
    for (const pile of piles) pile.dimmed = Boolean(choice.value) && choice.value !== (pile.lot ? pile.lot.id : "none");
    showLegend(piles);
    view.changed();
  }
  if ([...choice.options].some((option) => option.value === asked.get("lot"))) choice.value = asked.get("lot");
  choice.addEventListener("change", pickOut);
  pickOut();
}

function start(columns) {
  const site = readPiles(columns);
  const view = new View(byId("plan-canvas"), site, settings);
  const selection = byId("plan-lot") && new Selection(byId("plan-lot"), view);
  const drawing = () => Boolean(selection) && selection.mode !== "move";
  listen(view, {
    drawing,
    tap(point, reach) {
      const pile = nearest(site.piles, point, reach, view.current);
      if (!drawing()) open(view, pile);
      else if (pile) selection.set([pile], selection.mode === "select" && !pile.selected);
    },
    loop: (points) => selection.set(enclosed(site.piles, points), selection.mode === "select"),
    escape: () => open(view, null),
  });
  for (const button of document.querySelectorAll("[data-zoom]")) {
    const { zoom } = button.dataset;
    button.addEventListener("click", () => (zoom === "fit" ? view.fit() : view.zoom(Number(zoom))));
  }
  summary.addEventListener("click", ({ target }) => {
    if (!target.closest("[data-close]")) return;
    open(view, null);
    view.canvas.focus({ preventScroll: true });
  });
  offerSearch(view);
  offerLots(view);
  const pile = site.piles.find(({ id }) => id === asked.get("pile"));
  if (pile) {
    view.goTo(pile);
    open(view, pile);
  }
  view.canvas.removeAttribute("aria-busy");
}

// A page brought back from the browser's memory would show verdicts as they were.
window.addEventListener("pageshow", (event) => event.persisted && location.reload());
fetched(settings.piles).then((response) => response.json()).then(start, () => { byId("plan-failed").hidden = false; });
