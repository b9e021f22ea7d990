// The answer to "which tariff?" and "which battery or panels?": one sentence, and then the evidence.
import { html } from '../dom.js';
import { cash, count, date, listed } from './format.js';
import { bars, paybackCurve } from './graphs.js';

/** @import {Json} from './store.js' */

const COLOURS = ['battery', 'import', 'solar', 'export', 'load'];

/** What a row buys, in words. @param {Json} row */
function purchase({ choices: { battery = 'none', panels = 'none' } }) {
  return listed(
    [battery !== 'none' && `${battery} of battery`, panels !== 'none' && `${panels} of panels`].filter(Boolean),
  );
}

/**
 * @param {Json} comparison
 * @param {boolean} buying
 */
export function comparisonSentence({ best, rows }, buying) {
  const [today, row] = [rows[0], rows[best]];
  const { tariff } = row.choices;
  const stays = tariff === today.choices.tariff;
  const gain = today.yearly_cost === undefined ? undefined : cash(today.yearly_cost - row.yearly_cost);
  if (purchase(row)) {
    const payback = row.payback_years
      ? `pays back in ${count(row.payback_years, 1)} years`
      : `costs ${cash(row.yearly_cost)} a year in all`;
    const better = gain ? `, and leaves you ${gain} a year better off than today` : '';
    return `Buy ${purchase(row)} for ${cash(row.price)}${stays ? '' : ` and switch to “${tariff}”`}: it ${payback}${better}.`;
  }
  const bill = `${cash(row.yearly_bill)} a year`;
  if (!stays)
    return `${buying ? 'Buy nothing, but switch' : 'Switch'} to “${tariff}”: your bill would be ${bill}${gain ? `, and you would save ${gain}` : ''}.`;
  if (buying) return 'Buy nothing: at these prices, no size saves as much as it costs.';
  return rows.length > 1
    ? `Stay on “${tariff}”: at ${bill}, no other tariff here is cheaper.`
    : `On “${tariff}” your bill comes to ${bill}.`;
}

/**
 * @param {string} title
 * @param {string[]} header
 * @param {HTMLElement[][]} lines
 */
export function scrollingTable(title, header, lines) {
  const head = html('tr', {}, ...header.map((name) => html('th', { scope: 'col' }, name)));
  const table = html(
    'table',
    {},
    html('thead', {}, head),
    html('tbody', {}, ...lines.map((cells) => html('tr', {}, ...cells))),
  );
  return html('div', { className: 'scroll', tabIndex: 0, role: 'group', ariaLabel: title }, table);
}

/**
 * Tariffs by purchases. Rows that are not finished yet leave their cells empty.
 * @param {Json[]} rows
 * @param {Json} [best]
 */
export function grid(rows, best) {
  const tariffs = [...new Set(rows.map((row) => row.choices.tariff))];
  const purchases = [...new Set(rows.map(purchase))];
  const cell = (/** @type {Json | undefined} */ row) => {
    if (!row) return html('td', {}, '…');
    if (row.yearly_cost === undefined) return html('td', {}, row.status === 'timeout' ? 'Not finished' : 'No plan');
    const notes = [
      row.price > 0 &&
        (row.payback_years
          ? `pays back in ${count(row.payback_years, 1)} y`
          : 'saves nothing over the best tariff alone'),
      cash(row.yearly_cost) !== cash(row.yearly_bill) && `bill ${cash(row.yearly_bill)}`,
      cash(row.yearly_timer_bill) !== cash(row.yearly_bill) && `on a timer ${cash(row.yearly_timer_bill)}`,
    ];
    const small = notes.filter(Boolean).map((note) => html('small', {}, note));
    return html(
      'td',
      { className: row === best ? 'best' : '' },
      html('strong', {}, `${cash(row.yearly_cost)}${row === best ? ' ✓ best' : ''}`),
      ...small,
    );
  };
  const lines = purchases.map((bought) => [
    html('th', { scope: 'row' }, bought || 'As you are'),
    ...tariffs.map((tariff) => cell(rows.find((row) => row.choices.tariff === tariff && purchase(row) === bought))),
  ]);
  return scrollingTable('The cost of a year', ['Home', ...tariffs], lines);
}

/** @param {Json} backtest */
function months({ days, timer, replans }) {
  const keys = [...new Set(/** @type {Json[]} */ (days).map((day) => day.date.slice(0, 7)))];
  const sums = (/** @type {string} */ name) =>
    keys.map((key) =>
      /** @type {Json[]} */ (days).reduce((sum, day) => sum + (day.date.startsWith(key) ? day[name] : 0), 0),
    );
  const own = { name: replans > 0 ? 'With Gridplan' : 'Bill', colour: 'battery', values: sums('bill') };
  const series = replans > 0 ? [{ name: 'On the best timer', colour: 'load', values: sums('timer_bill') }, own] : [own];
  const names = keys.map((key) => date(`${key}-01`, { month: 'short' }));
  const note = replans > 0 ? [html('p', {}, `The best timer, chosen in hindsight: ${timer.description}.`)] : [];
  return [html('h3', {}, 'The best choice, month by month'), bars('Bills by month', names, series, cash), ...note];
}

/**
 * @param {Json} result
 * @param {number} years how long the longest purchase lasts
 * @returns {HTMLElement[]}
 */
export function comparisonEvidence({ comparison, backtest }, years) {
  /** @type {Json[]} */
  const rows = comparison.rows;
  const best = rows[comparison.best];
  const paying = rows.filter((row) => row.payback_years && row.choices.tariff === best.choices.tariff);
  const curves = paying
    .sort((a, b) => a.yearly_cost - b.yearly_cost)
    .slice(0, COLOURS.length)
    .map((row, k) => ({ name: purchase(row), colour: COLOURS[k], price: row.price, payback: row.payback_years }));
  return [
    html(
      'h3',
      {},
      rows.some((row) => row.price > 0)
        ? 'The cost of a year, with each price spread over its life'
        : 'The cost of a year',
    ),
    grid(rows, best),
    ...(backtest ? months(backtest) : []),
    ...(curves.length > 0
      ? [html('h3', {}, `Savings less the price, on “${best.choices.tariff}”`), paybackCurve(curves, years, cash)]
      : []),
  ];
}
