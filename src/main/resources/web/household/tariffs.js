// A card for each tariff, and the grid's fields that a card stands for.
import { byId, html } from '../dom.js';
import { button, field, Reader, text, ticked } from './fields.js';
import { cash } from './format.js';
import { figure, label, priceBars } from './graphs.js';
import { found } from './records.js';
import { state } from './store.js';

/** @import {Json, Tariff} from './store.js' */

const DAYS = [
  ['', 'Every day'],
  ['weekdays', 'Weekdays'],
  ['weekends', 'Weekends'],
];

/** @param {() => void} redraw */
export function drawTariffs(redraw) {
  const add = () => {
    const id = `t${state.count++}`;
    state.values[`${id}-name`] = `Tariff ${state.tariffs.length + 1}`;
    state.tariffs.push({ id, bands: [] });
    redraw();
    byId(`${id}-name`).focus();
  };
  const cards = state.question === 'tonight' ? state.tariffs.slice(0, 1) : state.tariffs;
  const more = state.question === 'tonight' ? [] : [button('+ Add a tariff to compare', add, { id: 'add-tariff' })];
  byId('tariffs').replaceChildren(...cards.map((tariff) => card(tariff, redraw)), ...more);
  drawStrips();
}

/**
 * @param {Tariff} tariff
 * @param {() => void} redraw
 */
function card(tariff, redraw) {
  const { id } = tariff;
  const spot = ticked(`${id}-spot`);
  const change = (/** @type {() => void} */ edit) => () => {
    edit();
    redraw();
  };
  const entries = (/** @type {HTMLElement[]} */ ...fields) => html('div', { className: 'entries pair' }, ...fields);
  const band = (/** @type {string} */ key) =>
    html(
      'div',
      { className: 'band entries pair' },
      field(`${key}-from`, { label: 'From', type: 'time' }),
      field(`${key}-to`, { label: 'Until', type: 'time' }),
      field(`${key}-rate`, { label: spot ? 'Fees then' : 'Price then', type: 'text' }),
      field(`${key}-days`, { label: 'Days', options: DAYS }),
      field(`${key}-months`, { label: 'Months', type: 'text', help: 'Such as jun-sep. Empty for all.' }),
      button(
        'Remove these hours',
        change(() => tariff.bands.splice(tariff.bands.indexOf(key), 1)),
        { className: 'small' },
      ),
    );
  const isFirst = tariff === state.tariffs[0];
  return html(
    'fieldset',
    { className: 'tariff' },
    html('legend', {}, isFirst ? 'What you pay today' : 'To compare'),
    field(`${id}-name`, { label: 'Name', type: 'text' }),
    html('div', { id: `${id}-strip` }),
    field(`${id}-spot`, { label: 'It follows the spot price', type: 'checkbox' }),
    entries(
      ...(spot
        ? [
            field(`${id}-fee`, {
              label: 'Fees on each kWh',
              type: 'text',
              help: 'Network, taxes and margin, with their VAT.',
            }),
            field(`${id}-vat`, { label: 'VAT on the spot price (%)' }),
          ]
        : [field(`${id}-rate`, { label: 'Price of a kWh', type: 'text', help: 'With all taxes.' })]),
      field(`${id}-export`, {
        label: 'Paid for export',
        type: 'text',
        help: spot ? 'For a kWh, or write spot.' : 'For a kWh.',
      }),
      field(`${id}-standing`, { label: 'Standing charge', type: 'text', help: 'A day, or as 12/month.' }),
    ),
    ...tariff.bands.map(band),
    button(
      '+ Hours with another price',
      change(() => tariff.bands.push(`b${state.count++}`)),
      { id: `${id}-band`, className: 'small' },
    ),
    field(`${id}-peak`, { label: 'It has a demand charge', type: 'checkbox' }),
    ...(ticked(`${id}-peak`)
      ? [
          entries(
            field(`${id}-demand`, { label: 'For a kW, a month', type: 'text' }),
            field(`${id}-minutes`, {
              label: 'Peak measured over',
              start: '30',
              options: ['15', '30', '60'].map((n) => [n, `${n} minutes`]),
            }),
            field(`${id}-peak-from`, { label: 'From', type: 'time', help: 'Empty for all day.' }),
            field(`${id}-peak-to`, { label: 'Until', type: 'time' }),
          ),
        ]
      : []),
    ...(isFirst
      ? []
      : [
          button(
            'Remove this tariff',
            change(() => state.tariffs.splice(state.tariffs.indexOf(tariff), 1)),
            { className: 'small' },
          ),
        ]),
  );
}

/**
 * The entries of a daily schedule, with the price of all other hours last.
 * @param {Tariff} tariff
 * @param {Reader} read
 * @returns {Json[]}
 */
function schedule({ id, bands }, read) {
  const spot = ticked(`${id}-spot`);
  if (spot && !text(`${id}-fee`)) {
    read.refuse(
      `${id}-fee`,
      'A spot price has no fees or taxes, and they are often over half of the bill. Type them, or 0.',
    );
  }
  const hours = bands.map((key) => ({
    from: read.required(`${key}-from`),
    to: read.required(`${key}-to`),
    value: read.money(`${key}-rate`),
    days: text(`${key}-days`) || undefined,
    months: text(`${key}-months`) || undefined,
  }));
  return [...hours, { value: read.money(spot ? `${id}-fee` : `${id}-rate`) }];
}

/**
 * The grid's fields. `place` learns which input each path comes from.
 * @param {Tariff} tariff
 * @param {Reader} read
 * @param {(path: string, id: string) => void} place
 * @returns {Json}
 */
export function gridFields(tariff, read, place) {
  const { id } = tariff;
  const { prices, flows } = found();
  const spot = ticked(`${id}-spot`);
  const sellsAtSpot = text(`${id}-export`).toLowerCase() === 'spot';
  if ((spot || sellsAtSpot) && prices.length === 0) {
    read.refuse(
      spot ? `${id}-spot` : `${id}-export`,
      'Drop a file of spot prices above, for the same days as your readings.',
    );
  }
  const market = { file: prices, quantity: 'price', ...(state.question === 'tonight' && { beyond: 'learn' }) };
  const daily = { daily: schedule(tariff, read), unit: '¤/kWh' };
  const exports =
    flows.has('export') || flows.has('solar') || text(`${id}-export`) || (state.question === 'size' && found().typical);
  place('import_price', spot ? `${id}-spot` : `${id}-rate`);
  tariff.bands.forEach((key, k) => {
    const entry = `import_price/${spot ? 'sum/1/' : ''}daily/${k}`;
    place(entry, `${key}-from`);
    place(`${entry}/months`, `${key}-months`);
  });
  place('export_price', `${id}-export`);
  place('standing_charge', `${id}-standing`);
  place('demand_charges', `${id}-demand`);
  const fixedExport = () => (exports ? read.money(`${id}-export`) : 0);
  return {
    import_price: spot ? { sum: [{ ...market, scale: 1 + read.number(`${id}-vat`, 0, 100) / 100 }, daily] } : daily,
    export_price: sellsAtSpot ? market : fixedExport(),
    standing_charge: read.daily(`${id}-standing`),
    demand_charges: ticked(`${id}-peak`) ? [demandCharge(id, read)] : [],
  };
}

/**
 * @param {string} id
 * @param {Reader} read
 */
function demandCharge(id, read) {
  const charge = { price: read.money(`${id}-demand`, 100), interval_minutes: Number(text(`${id}-minutes`)) };
  if (!text(`${id}-peak-from`) && !text(`${id}-peak-to`)) return charge;
  const hours = { from: read.required(`${id}-peak-from`), to: read.required(`${id}-peak-to`), value: 1 };
  return { ...charge, window: { daily: [hours] } };
}

/** A weekday's prices on each card, with a strip for each season. */
export function drawStrips() {
  const spotDay = found().flows.get('price')?.mean_day;
  for (const tariff of state.tariffs.filter(({ id }) => byId(`${id}-strip`))) {
    const read = new Reader();
    const entries = schedule(tariff, read).filter(({ days }) => days !== 'weekends');
    const spot = ticked(`${tariff.id}-spot`);
    const factor = spot ? 1 + (read.optional(`${tariff.id}-vat`) ?? 0) / 100 : 0;
    const seasons = [...new Set([...entries.map(({ months }) => months), undefined])];
    const stripOf = (/** @type {string | undefined} */ season) => {
      const prices = Array.from({ length: 48 }, (_, k) => {
        const clock = `${String(k >> 1).padStart(2, '0')}:${k % 2 ? '45' : '15'}`;
        const holding = entries.filter(
          ({ from, to, months }) => (!months || months === season) && covers(from, to, clock),
        );
        const entry = holding.find(({ days, months }) => days || months) ?? holding[0];
        return entry.value + factor * (spotDay?.[k >> 1] ?? 0);
      });
      return strip(prices, season ?? (seasons.length > 1 ? 'Other months' : ''));
    };
    const ready = read.faults.size === 0 && (!spot || spotDay);
    byId(`${tariff.id}-strip`).replaceChildren(
      ...(ready ? seasons.map(stripOf) : [html('p', { className: 'empty' }, 'The day’s prices appear here.')]),
    );
  }
}

/**
 * Whether some hours, which may run past midnight, hold a time of day.
 * @param {string | undefined} from
 * @param {string} to
 * @param {string} clock
 */
const covers = (from, to, clock) => !from || (from < to ? from <= clock && clock < to : from <= clock || clock < to);

/**
 * @param {number[]} prices
 * @param {string} season
 */
function strip(prices, season) {
  const range = [...new Set([Math.min(...prices), Math.max(...prices)].map((price) => cash(price, 3)))].join(' to ');
  const words = `${season && `${season}: `}${range} a kWh`;
  const hours = [
    label(0, 66, '0', 'start'),
    ...[6, 12, 18].map((hour) => label(12 * hour, 66, `${hour}`)),
    label(288, 66, '24', 'end'),
  ];
  return figure(words, 288, 70, [label(0, 12, words, 'start'), ...priceBars(prices, 288, 18, 34), ...hours]);
}
