// The answer to "what should it do tonight?": one sentence, one timeline, and the slots for an inverter.
import { html, svg } from '../dom.js';
import { scrollingTable } from './comparison.js';
import { cash, count, listed } from './format.js';
import { figure, fullWidth, label, priceBars } from './graphs.js';

/** @import {Json} from './store.js' */
/** @typedef {{device: string, first: number, end: number, setting: string, verb?: string, colour?: string, power?: number, level?: number}} Slot */

// The plan's periods are quarter hours, and it looks half a day further than it is shown.
const SHOWN = 96;
const RUNNING = 0.05;

/**
 * @param {Json} slot
 * @returns {Slot}
 */
function batterySlot({ start_boundary: first, end_boundary: end, mode, power, percentage: level }) {
  const slot = { device: 'Battery', first, end };
  if (mode === 'force_charge')
    return {
      ...slot,
      setting: 'Charge from the grid',
      verb: `charge the battery to ${count(level)}%`,
      colour: 'cheap',
      power,
      level,
    };
  if (mode === 'force_discharge')
    return {
      ...slot,
      setting: 'Sell to the grid',
      verb: `sell down to ${count(level)}%`,
      colour: 'export',
      power,
      level,
    };
  return power > 0
    ? { ...slot, setting: 'Self-use' }
    : { ...slot, setting: 'Hold: do not discharge', verb: 'hold the battery', colour: 'load' };
}

/**
 * Each unbroken run of a device, at its mean power.
 * @param {number[]} kw
 * @param {Omit<Slot, 'first' | 'end'>} kind
 * @param {number[]} [levels]
 * @returns {Slot[]}
 */
function runs(kw, kind, levels) {
  const starts = [...kw.keys()].filter((t) => kw[t] > RUNNING && !(kw[t - 1] > RUNNING));
  return starts.map((first) => {
    const end = [...kw, 0].findIndex((power, t) => t > first && power <= RUNNING);
    const power = kw.slice(first, end).reduce((sum, each) => sum + each) / (end - first);
    return { ...kind, first, end, power, level: levels?.[end] };
  });
}

/**
 * @param {Json} result
 * @returns {Slot[]}
 */
function slotsOf({ elements: { battery, car, heater } }) {
  return [
    ...(battery?.schedule.map(batterySlot) ?? []),
    ...runs(
      car?.power_charge ?? [],
      { device: 'Car', setting: 'Charge', verb: 'charge the car', colour: 'import' },
      car?.state_of_charge,
    ),
    ...runs(heater?.power ?? [], { device: 'Hot water', setting: 'Heat', verb: 'heat the water', colour: 'solar' }),
  ].filter(({ first }) => first < SHOWN);
}

/**
 * @param {Json} result
 * @param {number} boundary
 * @returns {string}
 */
const clock = (result, boundary) => result.horizon.boundaries[boundary].slice(11, 16);

/** It names the longest setting of each device. @param {Json} result */
export function tonightSentence(result) {
  const weight = (/** @type {Slot} */ slot) => (slot.power ?? 0.01) * (slot.end - slot.first);
  const slots = slotsOf(result).filter(({ verb }) => verb);
  const longest = slots.filter(
    (slot) => slot === slots.filter(({ device }) => device === slot.device).sort((a, b) => weight(b) - weight(a))[0],
  );
  const words = listed(
    longest.map(({ verb, first, end }) => `${verb} from ${clock(result, first)} to ${clock(result, end)}`),
  );
  const rest = slots.length > longest.length ? '; the table has the other slots' : '';
  return words
    ? `${words[0].toUpperCase()}${words.slice(1)}${rest}.`
    : 'Change nothing: left alone, your home already runs at its cheapest tonight.';
}

/**
 * @param {Json} result
 * @param {Slot[]} slots
 */
function timeline(result, slots) {
  const width = fullWidth();
  const x = (/** @type {number} */ boundary) => (Math.min(boundary, SHOWN) * width) / SHOWN;
  const prices = result.elements.grid.import_price.slice(0, SHOWN);
  const range = `Price of a kWh: ${cash(Math.min(...prices), 2)} to ${cash(Math.max(...prices), 2)}`;
  const parts = [label(0, 12, range, 'start'), ...priceBars(prices, width, 18, 44)];
  let top = 68;
  for (const device of new Set(slots.map((slot) => slot.device))) {
    const [y, height] = [top + 18, 24];
    parts.push(label(0, top + 12, device, 'start'), svg('rect', { class: 'lane', y, width, height }));
    for (const { first, end, colour } of slots.filter((slot) => slot.device === device && slot.colour)) {
      parts.push(svg('rect', { class: colour, x: x(first), y, width: x(end) - x(first), height, rx: 3 }));
    }
    top = y + height + 6;
  }
  for (let b = 2; b < SHOWN - 3; b++) {
    const [hour, minute] = clock(result, b).split(':').map(Number);
    if (minute === 0 && hour % (width < 600 ? 6 : 3) === 0)
      parts.push(label(Math.max(18, x(b)), top + 12, clock(result, b)));
  }
  const kinds = new Map(
    slots
      .filter(({ colour }) => colour)
      .map(({ device, setting, colour }) => [colour, { name: `${device}: ${setting}`, colour }]),
  );
  return figure('The next 24 hours. The table below lists the same slots.', width, top + 18, parts, [
    ...kinds.values(),
  ]);
}

/**
 * @param {Json} result
 * @returns {HTMLElement[]}
 */
export function tonightEvidence(result) {
  const slots = slotsOf(result);
  const lines = slots
    .filter(({ verb }) => verb)
    .map(({ device, setting, first, end, power, level }) => [
      html('th', { scope: 'row' }, `${device}: ${setting}`),
      ...[
        clock(result, first),
        clock(result, end),
        power ? count(power, 1) : '',
        level === undefined ? '' : `${count(level)}%`,
      ].map((cell) => html('td', {}, cell)),
    ]);
  const table = [
    html('h3', {}, 'The slots to set'),
    scrollingTable('The slots to set', ['Setting', 'From', 'Until', 'kW', 'To'], lines),
    html('p', {}, 'At all other times, leave the inverter on self-use.'),
  ];
  const { savings = 0 } = result.baseline ?? {};
  const gain = `If the forecast holds, the next 36 hours cost ${cash(savings, 2)} less than with no timer at all.`;
  return [
    timeline(result, slots),
    ...(lines.length > 0 ? table : []),
    ...(savings >= 0.005 ? [html('p', {}, gain)] : []),
  ];
}
