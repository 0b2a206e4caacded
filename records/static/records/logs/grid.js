// Typing up a paper sheet from the keyboard. Rows are drafts until saved, then go through the queue.
import { withColon } from "./clock.js";
import { Row, table } from "./grid-row.js";
import { cellsOf, numberAfter } from "./grid-text.js";
import { say } from "./page.js";
import { leaveOut } from "./queue.js";
import { flush } from "./sender.js";
import * as store from "./store.js";

const FIRST_ROWS = 10;
const MOST_PASTED = 500;
const PATIENCE_MS = 5000; // for verdicts before saving; a row saved without one is judged on arrival
const DITTO = ['"', "“", "”", "〃"];
const said = document.getElementById("grid-said");
const isOurs = (record) => record.cells && record.design === table.dataset.design;
const rows = [];

const tell = (text) => Object.assign(said, { hidden: !text, textContent: text });
const placeOf = (input) => [input.closest("tr").sectionRowIndex, input.parentElement.cellIndex - 1];

function rowAt(index) {
  while (rows.length <= index) rows.push(new Row());
  return rows[index];
}

function goTo(row, column) {
  const input = row >= 0 && rowAt(row).inputs[column];
  if (!input) return;
  input.focus();
  input.select();
}

function ditto(row, column) {
  const input = rows[row].inputs[column];
  if (!row || rows[row].saved) return;
  const above = rows[row - 1].inputs[column].value;
  input.value = ["pile", "serial"].includes(input.name) ? numberAfter(above) : above;
  rows[row].write();
}

function advance(row, column) {
  const next = rows[row].inputs.findIndex((input, index) => index > column && !("unused" in input.dataset));
  if (next < 0) goTo(row + 1, 0);
  else goTo(row, next);
}

// A cell may hold two times, as in 0810-0855.
function tidy(input) {
  if (input.dataset.kind !== "time" || !/^[\d.]+([-~][\d.]+)?$/.test(input.value)) return;
  input.value = input.value.replace(/[\d.]+/g, withColon);
}

function paste(cells, top, left) {
  if (cells.length > MOST_PASTED) return tell(say("pasteTooLong", { most: MOST_PASTED }));
  if (cells.some((line) => line.slice(rows[0].inputs.length - left).some(Boolean))) return tell(say("pasteTooWide"));
  const covered = cells.map((_, index) => rowAt(top + index));
  if (covered.some((row) => row.saved)) return tell(say("pasteOnSaved"));
  const targets = (index) => covered[index].inputs.slice(left, left + cells[index].length);
  const overwrites = covered.some((row, index) => !row.blank && targets(index).some(({ value }) => value));
  if (overwrites && !confirm(say("pasteOver"))) return null;
  covered.forEach((row, index) => {
    targets(index).forEach((input, column) => { input.value = cells[index][column]; });
    row.write();
    row.judge();
  });
  rowAt(top + cells.length);
  return tell("");
}

async function saveRows() {
  const active = document.activeElement;
  if (table.contains(active)) active.dispatchEvent(new Event("change", { bubbles: true }));
  const asked = new Map(rows.filter((row) => !row.saved && !row.blank).map((row) => [row, row.draft.record]));
  const patience = new Promise((resolve) => { setTimeout(resolve, PATIENCE_MS); });
  await Promise.race([Promise.all([...asked.keys()].map((row) => row.judge())), patience]);
  // A row typed in meanwhile is not finished.
  const typed = [...asked.keys()].filter((row) => row.draft.record === asked.get(row));
  const [sound, faulty] = [typed.filter((row) => !row.faulty), typed.filter((row) => row.faulty)];
  const piles = sound.filter((row) => row.incomplete).map((row) => row.draft.record.pile).join(" · ");
  if (piles && !confirm(`${say("rowsIncomplete", { piles })}\n${say("saveAnyway")}`)) return;
  sound.forEach((row) => row.write("waiting"));
  if (sound.length || faulty.length) tell(say("rowsSaved", { saved: sound.length, left: faulty.length }));
  flush();
}

// The row that the address names, taken out of the queue to be edited.
function openLinked() {
  const index = rows.findIndex((row) => row.draft.record.id === location.hash.slice(1));
  history.replaceState(null, "", location.pathname + location.search);
  if (index >= 0 && !rows[index].receipt) rows[index].write();
  goTo(index >= 0 ? index : rows.findIndex((row) => row.blank), 0);
}

table.addEventListener("keydown", (event) => {
  if (event.isComposing || !event.target.matches("input")) return;
  const { selectionStart: from, selectionEnd: to, value } = event.target;
  const [row, column] = placeOf(event.target);
  const whole = from === 0 && to === value.length;
  const copyAbove = () => { ditto(row, column); advance(row, column); };
  const moves = {
    ArrowUp: () => goTo(row - 1, column),
    ArrowDown: () => goTo(row + 1, column),
    ArrowLeft: !event.shiftKey && (whole || to === 0) && (() => goTo(row, column - 1)),
    ArrowRight: !event.shiftKey && (whole || from === value.length) && (() => goTo(row, column + 1)),
    Enter: () => (event.shiftKey ? goTo(row + 1, 0) : advance(row, column)),
    d: (event.ctrlKey || event.metaKey) && copyAbove,
  };
  if (!moves[event.key]) return;
  event.preventDefault();
  moves[event.key]();
});
table.addEventListener("input", ({ target }) => {
  const [row, column] = placeOf(target);
  if (row && DITTO.includes(target.value)) {
    ditto(row, column);
    advance(row, column);
  } else rows[row].write();
  rowAt(row + 1);
});
table.addEventListener("change", ({ target }) => {
  const before = target.value;
  tidy(target);
  if (target.value !== before) rows[placeOf(target)[0]].write();
});
table.addEventListener("focusin", ({ target }) => {
  if (!target.matches("input")) return;
  const [row] = placeOf(target);
  if (!row || rows[row].draft.record.stamp) return;
  rows[row].inputs.forEach((input, column) => {
    if ("constant" in input.dataset) input.value = rows[row - 1].inputs[column].value;
  });
});
table.addEventListener("focusout", ({ target, relatedTarget }) => {
  if (target.matches("input") && !target.closest("tr").contains(relatedTarget)) rows[placeOf(target)[0]].judge();
});
table.addEventListener("paste", (event) => {
  const cells = cellsOf(event.clipboardData.getData("text/plain"));
  if (!event.target.matches("input") || cells.flat().length < 2) return;
  event.preventDefault();
  paste(cells, ...placeOf(event.target));
});
document.addEventListener("keydown", (event) => {
  if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  saveRows();
});
document.addEventListener("change", ({ target }) => {
  if (target.id !== "unit") return;
  for (const row of rows.filter((one) => !one.saved && !one.blank)) {
    row.unit = null;
    row.write();
    row.judge();
  }
});
document.getElementById("save-rows").onclick = saveRows;
addEventListener("hashchange", openLinked);

for (const record of store.all().filter((one) => isOurs(one) && one.state !== "sent")) {
  if (record.blank) store.remove(record.id);
  else rows.push(new Row(record));
}
rowAt(Math.max(FIRST_ROWS - 1, rows.length));
rows.forEach((row) => row.judge());
leaveOut(({ id }) => rows.some((row) => row.draft.record.id === id));
store.onChange(() => rows.forEach((row) => row.show()));
openLinked();
