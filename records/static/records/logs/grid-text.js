// What the grid makes of text: a spreadsheet's clipboard, and the number after a pile's.

// Tabs part cells and line ends part rows, except inside a quoted cell.
export function cellsOf(clipboard) {
  const rows = [[]];
  const text = clipboard.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  for (const [, quoted, bare, end] of text.matchAll(/(?:"((?:[^"\t]|"")*)"|([^\t\n]*))(\t|\n|$)/g)) {
    rows[rows.length - 1].push((bare === undefined ? quoted.replace(/""/g, '"').replace(/\n/g, " ") : bare).trim());
    if (!end) break;
    if (end === "\n") rows.push([]);
  }
  return rows;
}

export function numberAfter(number) {
  return number.replace(/\d+(?=\D*$)/, (digits) => String(Number(digits) + 1).padStart(digits.length, "0"));
}
