// Shows what the function reads from a CSV, before it goes into the document.
import { optimize } from './client.js';
import { byId, fixed, html, table } from './dom.js';
import { SERIES } from './form.js';
import { localZone } from './questions.js';

const dialog = byId('reader');
const control = (name) => byId(`reader-${name}`);
let turn = 0;

function choices() {
  const [column, unit, order] = ['column', 'unit', 'order'].map((name) => control(name).value.trim());
  return { ...(column && { column }), ...(unit && { unit }), ...(order && { date_order: order }), ...(control('cumulative').checked && { cumulative: true }) };
}

/** A replay of a bare site gives the series back, over the whole of the file. */
async function read(csv, zone) {
  const price = control('series').value.startsWith('grid');
  const series = { csv, ...choices() };
  const { answer } = await optimize(JSON.stringify({
    horizon: { time_zone: zone },
    backtest: { from: 0, forecasts: 'perfect', replan_minutes: 1440 },
    elements: [{ type: 'grid', name: 'grid', import_price: price ? series : 1 }, { type: 'load', name: 'file', forecast: price ? 0 : series }],
    options: { outputs: { series: ['power', 'import_price'] } },
  }));
  return { answer, price, values: price ? answer.elements?.grid.import_price : answer.elements?.file.power };
}

async function preview(csv, zone) {
  const mine = ++turn;
  control('use').disabled = true;
  control('preview').replaceChildren('Reading…');
  const { answer, price, values } = await read(csv, zone).catch((error) => ({ answer: { errors: [{ path: '', message: error.message }], warnings: [] } }));
  if (mine !== turn) return undefined;
  const ask = answer.errors.find(({ path, code }) => code === 'missing_field' && path.endsWith('/column'));
  const columns = [...(ask?.message.split('meant: ')[1] ?? '').matchAll(/"(.*?)"(?=, "|\.$)/g)].map(([, name]) => html('option', { value: name }, name));
  if (columns.length > 0) {
    control('column').replaceChildren(...columns);
    return preview(csv, zone);
  }
  const lines = [...answer.errors, ...answer.warnings].map(({ message }) => html('p', { className: 'note' }, message.replace(/^In "\w+": /, '')));
  if (values) {
    const { boundaries, hours } = answer.horizon;
    const mean = values.reduce((sum, value) => sum + value) / values.length;
    const when = (t) => boundaries[t].slice(0, 16).replace('T', ' ');
    lines.unshift(
      html('p', {}, `${fixed(values.length * hours[0] / 24, 0)} days of ${Math.round(hours[0] * 60)} minutes, from ${when(0)} to ${when(values.length)} (${zone}). `,
        html('strong', {}, price ? `The mean price is ${fixed(mean, 3)} a kWh.` : `That is ${fixed(mean * 24, 1)} kWh a day.`)),
      table(['Time', price ? 'Per kWh' : 'kW'], values.slice(0, 3).map((value, t) => [when(t), fixed(value, 3)])));
  }
  control('preview').replaceChildren(...lines);
  control('use').disabled = !values;
  return undefined;
}

/** Resolves to [type, field, series], or to null if the user cancels. */
export function chooseColumn(name, csv, series = 'load.forecast', zone = localZone()) {
  control('title').textContent = name;
  control('series').replaceChildren(...SERIES.map(([type, key, label]) => html('option', { value: `${type}.${key}` }, label)));
  dialog.querySelector('form').reset();
  control('series').value = series;
  control('column').replaceChildren(html('option', { value: '' }, 'The only one'));
  dialog.onchange = () => preview(csv, zone);
  dialog.returnValue = '';
  dialog.showModal();
  preview(csv, zone);
  return new Promise((resolve) => {
    dialog.onclose = () => resolve(dialog.returnValue ? [...control('series').value.split('.'), { file: name, ...choices() }] : null);
  });
}
