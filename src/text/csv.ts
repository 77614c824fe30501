/** What a spreadsheet would take for the start of a formula, also in full width or behind blanks. */
const FORMULA = /^(?:[\t\r\n]|[\s\p{Cf}]*[=+\-@＝＋－＠])/u;
/** A spreadsheet that splits on semicolons or tabs ignores our quotes, and starts a cell after each. */
const FORMULA_FURTHER_IN = /([;\t\r\n][ "]*)(?=[=+\-@＝＋－＠])/g;
/** A spreadsheet keeps 15 digits of a number, which would change a Discord id. */
const TOO_MANY_DIGITS = /^\d{16,}$/;

function cell(value: unknown): string {
  if (value === null || value === undefined) return '';
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  const marked = FORMULA.test(text) || TOO_MANY_DIGITS.test(text) ? `'${text}` : text;
  const safe = marked.replace(FORMULA_FURTHER_IN, "$1'");
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** A column for each key of any row; rows that are lists stand as they are. The byte-order mark makes Excel read it as UTF-8. */
export function toCsv(rows: readonly object[]): Buffer {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const lines =
    rows.length && rows.every(Array.isArray)
      ? rows
      : [columns, ...rows.map((row) => columns.map((column) => Reflect.get(row, column)))];
  return Buffer.from(`\ufeff${lines.map((values) => `${values.map(cell).join(',')}\r\n`).join('')}`);
}
