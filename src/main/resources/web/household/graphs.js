// Small drawings. Each has a label that says in words what it shows.
import { html, svg } from '../dom.js';

/** @typedef {{name: string, colour: string, values: number[]}} Bars */

const LEFT = 66;
const BOTTOM = 22;

/** Drawings are made at the width that they are shown at, so that their text keeps its size. */
export const fullWidth = () => Math.min(1000, document.documentElement.clientWidth - 60);

/**
 * @param {string} label
 * @param {number} width
 * @param {number} height
 * @param {SVGElement[]} parts
 * @param {{name: string, colour: string}[]} [legend]
 */
export function figure(label, width, height, parts, legend = []) {
  const drawing = svg('svg', { role: 'img', 'aria-label': label, viewBox: `0 0 ${width} ${height}`, width }, ...parts);
  const keys = legend.map(({ name, colour }) => html('span', { className: `key ${colour}` }, name));
  return html('figure', {}, drawing, ...(keys.length > 0 ? [html('figcaption', {}, ...keys)] : []));
}

/**
 * @param {number} x
 * @param {number} y
 * @param {string} words
 * @param {string} [anchor]
 */
export const label = (x, y, words, anchor = 'middle') => svg('text', { x, y, 'text-anchor': anchor }, words);

/**
 * An axis through zero with round ticks, and the height of a value on it.
 * @param {number[]} values
 * @param {number} width
 * @param {number} height
 * @param {(value: number) => string} show
 */
function axis(values, width, height, show) {
  const [least, most] = [Math.min(0, ...values), Math.max(1, ...values)];
  const power = 10 ** Math.floor(Math.log10((most - least) / 4));
  const step = Math.max(1, power * [1, 2, 5, 10].find((factor) => (most - least) / (factor * power) <= 4));
  const [low, high] = [Math.floor(least / step), Math.ceil(most / step)];
  const y = (/** @type {number} */ value) => 8 + ((high - value / step) / (high - low)) * (height - BOTTOM - 8);
  const parts = Array.from({ length: high - low + 1 }, (_, k) => (low + k) * step).flatMap((tick) => [
    svg('path', { class: tick === 0 ? 'zero' : 'rule', d: `M${LEFT} ${y(tick)}H${width}` }),
    label(LEFT - 6, y(tick) + 4, show(tick), 'end'),
  ]);
  return { y, parts };
}

/**
 * @param {string} title
 * @param {string[]} groups
 * @param {Bars[]} series
 * @param {(value: number) => string} show
 * @param {number} [height]
 */
export function bars(title, groups, series, show, height = 200) {
  const width = Math.min(fullWidth(), LEFT + 110 * Math.max(2, groups.length));
  const { y, parts } = axis(
    series.flatMap(({ values }) => values),
    width,
    height,
    show,
  );
  const slot = (width - LEFT) / groups.length;
  const bar = (0.8 * slot) / series.length;
  groups.forEach((group, k) => {
    if (k % Math.ceil(30 / slot) === 0) parts.push(label(LEFT + (k + 0.5) * slot, height - 6, group));
    series.forEach(({ name, colour, values }, at) => {
      const box = { x: LEFT + (k + 0.1) * slot + at * bar, y: y(Math.max(0, values[k])), width: bar, rx: 2 };
      const tip = svg('title', {}, `${group}, ${name}: ${show(values[k])}`);
      parts.push(svg('rect', { ...box, height: Math.abs(y(values[k]) - y(0)), class: colour }, tip));
    });
  });
  const totals = series.map(({ name, values }) => `${name} ${show(values.reduce((sum, value) => sum + value))}`);
  return figure(`${title}. In all: ${totals.join(', ')}.`, width, height, parts, series);
}

/**
 * What each purchase has saved, less its price, year by year.
 * @param {{name: string, colour: string, price: number, payback: number}[]} purchases
 * @param {number} years
 * @param {(value: number) => string} show
 */
export function paybackCurve(purchases, years, show) {
  const [width, height] = [Math.min(fullWidth(), 640), 220];
  const ends = purchases.map(({ price, payback }) => [-price, price * (years / payback - 1)]);
  const { y, parts } = axis(ends.flat(), width, height, show);
  const x = (/** @type {number} */ year) => LEFT + (year / years) * (width - LEFT - 24);
  for (let year = 0; year <= years; year += Math.ceil(years / 5)) parts.push(label(x(year), height - 6, `${year} y`));
  purchases.forEach(({ colour, payback }, k) => {
    parts.push(svg('path', { class: `line ${colour}`, d: `M${x(0)} ${y(ends[k][0])}L${x(years)} ${y(ends[k][1])}` }));
    if (payback <= years) parts.push(svg('circle', { class: colour, cx: x(payback), cy: y(0), r: 5 }));
  });
  return figure('The savings so far less the price, which cross zero at the payback.', width, height, parts, purchases);
}

/**
 * Prices as bars, coloured from cheap to dear.
 * @param {number[]} prices
 * @param {number} width
 * @param {number} top
 * @param {number} height
 */
export function priceBars(prices, width, top, height) {
  const [least, most] = [Math.min(...prices), Math.max(...prices)];
  const floor = Math.min(0, least);
  return prices.map((price, k) => {
    const share = most === least ? 0.5 : (price - least) / (most - least);
    const tall = 3 + ((height - 3) * (price - floor)) / (most - floor || 1);
    const box = { x: (k * width) / prices.length, y: top + height - tall, width: width / prices.length, height: tall };
    return svg('rect', { ...box, class: `step ${['cheap', 'middle', 'dear'][Math.min(2, Math.floor(3 * share))]}` });
  });
}
