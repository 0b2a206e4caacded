// Each way to give a result is a page of its own. What they have in common goes along from one to the next.
"use strict";

(() => {
  const KEY = "test-form";
  const COMMON = ["unit", "pile", "curing", "tested_on", "laboratory", "report_number", "remarks", "reason"];
  const boxes = COMMON.map((name) => document.querySelector(`main form [name=${name}]`)).filter(Boolean);

  const kept = JSON.parse(sessionStorage.getItem(KEY));
  sessionStorage.removeItem(KEY);
  const brought = kept && kept.page === location.href ? kept.values : {};
  for (const box of boxes) if (box.name in brought) box.value = brought[box.name];

  for (const way of document.querySelectorAll("[data-ways] a")) {
    way.addEventListener("click", () => {
      const values = { ...brought, ...Object.fromEntries(boxes.map((box) => [box.name, box.value])) };
      sessionStorage.setItem(KEY, JSON.stringify({ page: way.href, values }));
    });
  }
})();
