// Comforts for the inspection tables and the register. Both work without them.
"use strict";

(() => {
  for (const all of document.querySelectorAll("[data-tick-all]")) {
    all.addEventListener("change", () => {
      for (const box of all.form.querySelectorAll(`[name=${all.dataset.tickAll}]`)) box.checked = all.checked;
    });
  }

  const form = document.querySelector("form[data-unsaved]");
  if (!form) return;

  let unsaved = Boolean(form.querySelector("[role=alert]"));
  form.addEventListener("input", ({ target }) => { if (target.form === form) unsaved = true; });
  form.addEventListener("submit", () => { unsaved = false; });
  addEventListener("beforeunload", (event) => { if (unsaved) event.preventDefault(); });

  // An outcome tapped by mistake is cleared by tapping it again.
  const chosen = new Map(Array.from(form.querySelectorAll(":checked"), (radio) => [radio.name, radio]));
  form.addEventListener("click", ({ target }) => {
    if (target.type !== "radio") return;
    target.checked = chosen.get(target.name) !== target;
    chosen.set(target.name, target.checked ? target : null);
  });

  // Enter moves on to the next box, so that a half-filled table is not sent.
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing || !event.target.matches(".box input")) return;
    event.preventDefault();
    const stops = Array.from(form.querySelectorAll(".box input, .save button"));
    stops[stops.indexOf(event.target) + 1].focus();
  });
})();
