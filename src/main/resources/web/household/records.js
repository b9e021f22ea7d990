// The dropped files: what the function finds in them, and the questions that it still has.
import { post } from '../client.js';
import { byId, html } from '../dom.js';
import { button, text } from './fields.js';
import { cash, count, date, listed } from './format.js';
import { bars } from './graphs.js';
import { files, keep, keepFiles, sent, state } from './store.js';

/** @import {Json} from './store.js' */

const FLOWS = new Map([
  ['import', 'imported'],
  ['export', 'exported'],
  ['load', 'used'],
  ['solar', 'of sun'],
]);
const MEANINGS = [...FLOWS.keys(), 'price'];
const OPTIONS = new Map(Object.entries({ day_first: 'The day', month_first: 'The month', '¤/kWh': 'per kWh' }));

/** The function's last answer about the files. @type {Json} */
let contents = { files: [] };
let turn = 0;

/**
 * The files that were read and hold one of some quantities.
 * @param {string[]} quantities
 * @param {boolean} [typical]
 * @returns {Json[]}
 */
const holding = (quantities, typical = false) =>
  contents.files.filter(
    (/** @type {Json} */ file) =>
      file.errors.length === 0 &&
      file.quantities?.some(
        (/** @type {Json} */ each) => quantities.includes(each.quantity) && each.typical_year === typical,
      ),
  );

/** What the files can be used for. A typical year stands for panels that are not there yet. */
export function found() {
  const names = (/** @type {Json[]} */ list) => list.map((file) => String(file.name));
  const meters = holding([...FLOWS.keys()]);
  /** @type {Map<string, Json>} */
  const flows = new Map(contents.measured?.quantities?.map((/** @type {Json} */ each) => [each.quantity, each]));
  return {
    meters: names(meters),
    prices: names(holding(['price'])),
    typical: holding(['solar'], true)[0],
    flows,
    record: flows.get('load') ?? flows.get('import'),
    loadIsMeasured: holding(['load']).length > 0,
  };
}

/** @param {Blob} blob */
async function base64(blob) {
  const reader = new FileReader();
  await new Promise((resolve, reject) => {
    Object.assign(reader, { onload: resolve, onerror: reject }).readAsDataURL(blob);
  });
  return String(reader.result).replace(/^.*?base64,|^data:$/, '');
}

/** Large text is packed, since base64 would take it past the limit on a request. @param {File[]} dropped */
export async function addFiles(dropped) {
  for (const file of dropped) {
    const packs = file.size > 200_000 && !/\.(zip|gz|xlsx)$/i.test(file.name);
    const bytes = packs ? await new Response(file.stream().pipeThrough(new CompressionStream('gzip'))).blob() : file;
    files.set(file.name, await base64(bytes));
    delete state.hints[file.name];
  }
}

/** @param {string[]} names */
const ask = async (names) =>
  (await post('read', JSON.stringify({ time_zone: text('zone'), files: sent(names) }))).answer;

/**
 * Reads the files again, and then calls `changed`.
 * @param {() => void} changed
 */
export async function readFiles(changed) {
  const mine = ++turn;
  byId('found').replaceChildren(files.size > 0 ? 'Reading…' : '');
  const kept = await keepFiles();
  try {
    const answer = files.size > 0 ? await ask([...files.keys()]) : {};
    if (mine !== turn) return;
    contents = { files: [], ...answer };
    const real = holding(MEANINGS).map((file) => file.name);
    const measured = real.length > 0 && found().typical ? (await ask(real)).together : contents.together;
    if (mine !== turn) return;
    contents.measured = real.length > 0 ? measured : undefined;
  } catch (error) {
    contents = { files: [], errors: [{ message: `The function did not answer: ${error.message}` }] };
  }
  const notes = [...(contents.errors ?? []), ...(contents.measured?.errors ?? [])].map(({ message }) => message);
  if (!kept) notes.push('This browser has no room to keep the files, so drop them again after a reload.');
  const rows = [...files.keys()].map((name) => fileRow(name, () => readFiles(changed)));
  const open = rows.length < 6 || rows.some((row) => row.querySelector('.fault, select'));
  byId('found').replaceChildren(
    ...summary(),
    ...notes.map((note) => html('p', { className: 'fault' }, note)),
    ...(open ? rows : [html('details', {}, html('summary', {}, `${rows.length} files`), ...rows)]),
  );
  changed();
}

/** @returns {HTMLElement[]} */
function summary() {
  const { flows, record, typical } = found();
  const shown = [...FLOWS.keys()].filter((name) => flows.has(name)).map((name) => flows.get(name));
  const sentences = [];
  if (shown.length > 0) {
    const amounts = shown.map(({ kwh, quantity }, k) => `${count(kwh)}${k ? '' : ' kWh'} ${FLOWS.get(quantity)}`);
    const { start, end, missing_hours: missing } = record ?? shown[0];
    const lastDay = new Date(Date.parse(`${end.slice(0, 19)}Z`) - 1).toISOString();
    sentences.push(`${listed(amounts)}, ${date(start)} to ${date(lastDay)}.`);
    if (missing > 0) sentences.push(`${count(missing, 1)} hours are missing.`);
  }
  if (flows.has('price')) sentences.push(`Spot prices that average ${cash(flows.get('price').mean_price, 3)} a kWh.`);
  if (typical) sentences.push('A typical year of sun, for new panels.');
  const months = [...new Set(shown.flatMap((each) => Object.keys(each.months)))].sort();
  const series = shown.map(({ quantity, months: kwh }) => ({
    name: `kWh ${FLOWS.get(quantity)}`,
    colour: quantity,
    values: months.map((month) => kwh[month] ?? 0),
  }));
  const names = months.map((month) => date(`${month}-01`, { month: 'short' }));
  const chart = shown.length > 0 ? [bars('Energy by month', names, series, count, 130)] : [];
  return [html('p', { className: 'lead' }, sentences.join(' ')), ...chart];
}

/**
 * @param {string} name
 * @param {() => void} again
 * @returns {HTMLElement}
 */
function fileRow(name, again) {
  /** @type {Json} */
  const file = contents.files.find((/** @type {Json} */ each) => each.name === name) ?? {};
  const hints = state.hints[name] ?? {};
  const hint = (/** @type {Json} */ more) => {
    state.hints[name] = { ...hints, ...more };
    keep();
    again();
  };
  const remove = () => {
    files.delete(name);
    delete state.hints[name];
    again();
  };
  const holds = (file.quantities ?? []).map((/** @type {Json} */ each) => `${each.quantity} in ${each.unit}`);
  const messages = (/** @type {string} */ list, /** @type {string} */ className) =>
    (file[list] ?? []).map((/** @type {Json} */ issue) => html('p', { className }, issue.message));
  const questions = (file.questions ?? []).flatMap((/** @type {Json} */ question) =>
    question.field === 'columns' ? columnChoices(file, hints, hint) : [answerChoice(question, hint)],
  );
  const correction = html('details', {}, html('summary', {}, 'Not right?'));
  correction.ontoggle = () => {
    const unit = { field: 'unit', text: 'Unit', options: ['kWh', 'Wh', 'kW', 'W', '¤/kWh', 'c/kWh', '¤/MWh'] };
    const order = { field: 'date_order', text: 'First in a date', options: ['day_first', 'month_first'] };
    const rising = { field: 'cumulative', text: 'Are they meter readings, which only rise?', options: ['yes', 'no'] };
    const choices = [
      ...columnChoices(file, hints, hint),
      ...[unit, order, rising].map((each) => answerChoice(each, hint, hints)),
    ];
    correction.replaceChildren(correction.firstChild, html('div', { className: 'entries' }, ...choices));
  };
  return html(
    'div',
    { className: 'file' },
    html('strong', {}, name),
    html('small', {}, holds.length > 0 ? ` holds ${listed(holds)}` : ''),
    button('Remove', remove, { className: 'small', ariaLabel: `Remove ${name}` }),
    ...messages('errors', 'fault'),
    ...messages('warnings', 'note'),
    html('div', { className: 'entries' }, ...questions),
    correction,
  );
}

/**
 * @param {string} title
 * @param {string[]} options
 * @param {string | undefined} chosen
 * @param {(value: string | undefined) => void} choose
 */
function select(title, options, chosen, choose) {
  const choices = options.map((value) =>
    html('option', { value, selected: value === chosen }, OPTIONS.get(value) ?? value.replace('¤/', 'per ')),
  );
  const input = html(
    'select',
    { onchange: () => choose(input.value || undefined) },
    html('option', { value: '' }, 'Choose…'),
    ...choices,
  );
  return html('div', { className: 'entry' }, html('label', {}, html('span', {}, title), input));
}

/**
 * @param {Json} question
 * @param {(hints: Json) => void} hint
 * @param {Json} [hints]
 */
function answerChoice({ field, text: title, options = [] }, hint, hints = {}) {
  const choices =
    options.length > 0 ? options : ['UTC', '+01:00', '+02:00', '+10:00', ...Intl.supportedValuesOf('timeZone')];
  return select(title, choices, hints[field], (value) => hint({ [field]: value }));
}

/**
 * The function offers only columns of data, and never a meter's number.
 * @param {Json} file
 * @param {Json} hints
 * @param {(hints: Json) => void} hint
 * @returns {HTMLElement[]}
 */
function columnChoices(file, hints, hint) {
  return (file.columns ?? []).map((/** @type {string} */ column) =>
    select(`What is “${column}”?`, MEANINGS, hints.columns?.[column], (meaning) =>
      hint({ columns: { ...hints.columns, [column]: meaning } }),
    ),
  );
}
