// Small comforts for every page. The pages work without them.
"use strict";

(() => {
  const DOUBLE_TAP_MS = 2000;
  const all = (selector) => document.querySelectorAll(selector);

  // On a phone a stacked table has no head, so each cell shows its column's name.
  function labelCells(table) {
    const names = Array.from(table.querySelectorAll("thead th"), (head) =>
      head.querySelector(".visually-hidden") ? "" : head.textContent.trim());
    for (const row of table.querySelectorAll("tbody tr")) {
      if (row.cells.length !== names.length) continue;
      names.forEach((name, index) => {
        if (name && !row.cells[index].hasAttribute("data-label")) row.cells[index].dataset.label = name;
      });
    }
  }

  function prepare() {
    all("table.stack").forEach(labelCells);
    all(".scroll").forEach((box) => { box.tabIndex = 0; });
    const hint = document.getElementById("wechat-hint");
    const link = document.querySelector("a.download, a[download]");
    if (hint && link) {
      (link.closest(".page-head, .actions, .scroll, table, ul, p") || link).after(hint);
      hint.hidden = false;
    }
  }

  prepare();
  document.addEventListener("htmx:afterSettle", prepare);
  const invalid = document.querySelector("[aria-invalid=true]");
  if (invalid) invalid.focus();

  const failure = document.getElementById("request-failed");
  document.addEventListener("htmx:afterSwap", () => { failure.hidden = true; });
  for (const name of ["htmx:sendError", "htmx:responseError"]) {
    document.addEventListener(name, () => { failure.hidden = false; });
  }

  document.addEventListener("click", ({ target }) => {
    all("details.menu[open]").forEach((menu) => { menu.open = menu.contains(target); });
    if (target.closest("[data-back]")) history.back();
  });

  document.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") all("details.menu[open]").forEach((menu) => { menu.open = false; });
  });

  const sent = new WeakMap();
  document.addEventListener("submit", (event) => {
    const form = event.target;
    if (event.defaultPrevented || form.getAttribute("method") !== "post") return;
    const question = (event.submitter && event.submitter.dataset.confirm) || form.dataset.confirm;
    if (Date.now() - sent.get(form) < DOUBLE_TAP_MS || (question && !confirm(question))) event.preventDefault();
    else sent.set(form, Date.now());
  });
})();
