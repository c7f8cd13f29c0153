// What a spreadsheet, a text file or a calculator leaves on the clipboard, as rows of cells.

const NUMBER = /^[-+−]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?$/i;
const STARTS_AS_NUMBER = /^([-+−(]?\s*[.,]?\d|[-–]?$)/;
// 1 234 may be one number, so it stays in one cell, where it gets an error.
const THOUSANDS = /^(\d{1,3} )?\d{3}([.,]\d+)?$/;
// 0.3,11.0 or 1,2,3, but not 0,3
const COMMA_SEPARATED = /\.\d*,|,[^,\s]*[.,]/;

/**
 * Null if the text needs the server's reader: it has a header, whose units must not get lost, or commas between
 * its columns. `width` is the number of columns from the cursor on.
 */
export function pastedRows(text, width, takesWords) {
  const lines = text.replace(/\r\n?/g, "\n").replace(/\n+$/, "").split("\n");
  const separator = ["\t", ";"].find((mark) => text.includes(mark));
  const isGrouped = lines.every((line) => THOUSANDS.test(line.trim()));
  const split = (line) => (separator || isGrouped ? line.split(separator) : cellsBySpaces(line));
  let rows = lines.map((line) => split(line).map((cell) => cell.trim()));
  while (rows[0].length > 1 && rows.every((row) => !row.at(-1))) rows = rows.map((row) => row.slice(0, -1));
  if (rows.length === 1 && rows[0].length > width) rows = rows[0].map((cell) => [cell]);
  if (rows.length === 1 && rows[0].length === 1) return rows;
  const hasHeader = !takesWords && rows[0].some((cell) => !STARTS_AS_NUMBER.test(cell));
  const hasCommas = !separator && rows.some((row) => COMMA_SEPARATED.test(row[0]));
  return hasHeader || hasCommas || rows.some((row) => row.length > width) ? null : rows;
}

/** Only bare numbers are split, so that 5 mm and 3,1 ± 0,2 stay one cell. */
function cellsBySpaces(line) {
  const words = line.trim().split(/,? +/);
  return words.every((word) => NUMBER.test(word)) ? words : [line];
}
