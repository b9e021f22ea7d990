// The plan as CSV, in the columns of `solve --format csv`.

/** Quotes where needed. A leading apostrophe keeps a spreadsheet from running a name as a formula. */
function cell(text) {
  const safe = /^\s*[=+\-@]/.test(text) ? `'${text}` : text;
  return /[,;"\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

const number = (value) => value.toLocaleString('en-US', { useGrouping: false, maximumFractionDigits: 9 });

export function toCsv({ horizon: { hours, boundaries }, elements }) {
  const columns = [['hours', hours]];
  for (const [name, element] of Object.entries(elements)) {
    const series = Object.entries(element).filter(([, values]) => Array.isArray(values) && typeof values[0] === 'number');
    const prices = Object.entries(element.shadow_prices ?? {}).map(([key, values]) => [`shadow_prices.${key}`, values]);
    columns.push(...[...series, ...prices].map(([key, values]) => [`${name}.${key}`, values]));
  }
  const header = ['period', ...(boundaries ? ['start', 'end'] : []), ...columns.map(([title]) => cell(title))];
  // A level has one value more than there are periods; a row shows the one at its end.
  const rows = hours.map((_, t) =>
    [t, ...(boundaries?.slice(t, t + 2) ?? []), ...columns.map(([, values]) => number(values[t + values.length - hours.length]))]);
  return [header, ...rows].map((row) => `${row.join(',')}\r\n`).join('');
}
