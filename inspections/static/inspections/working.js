// Soil layers: more rows, columns pasted from a spreadsheet, and ranges chosen from a table.
"use strict";

(() => {
  function addLayer(list) {
    const row = list.lastElementChild.cloneNode(true);
    row.querySelectorAll("input, select").forEach((box) => { box.value = ""; });
    list.append(row);
    return row;
  }

  document.addEventListener("click", ({ target }) => {
    if (target.matches("[data-add-layer]")) addLayer(target.previousElementSibling).querySelector("input").focus();
  });

  document.addEventListener("change", ({ target }) => {
    if (!target.matches("[data-fills]") || !target.value) return;
    Array.from(target.parentElement.querySelectorAll("input")).pop().value = target.value;
  });

  document.addEventListener("paste", (event) => {
    let row = event.target.closest(".layers li");
    const text = event.clipboardData.getData("text").trimEnd();
    if (!row || !/[\t\n]/.test(text)) return;
    event.preventDefault();
    const first = Array.from(row.querySelectorAll("input")).indexOf(event.target);
    for (const line of text.split(/\r?\n/)) {
      const cells = line.split("\t");
      const boxes = Array.from(row.querySelectorAll("input")).slice(first);
      // Cells beyond the last box stay in it, to be refused rather than dropped.
      boxes.slice(0, cells.length).forEach((box, index) => {
        box.value = index === boxes.length - 1 ? cells.slice(index).join("; ") : cells[index];
      });
      row = row.nextElementSibling || addLayer(row.parentElement);
    }
  });
})();
