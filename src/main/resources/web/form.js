// A form over the document. Each change rewrites one field, so what the form does not know stays.
import { byId, html } from './dom.js';
import { localZone } from './questions.js';
import * as work from './work.js';

const PARTS = [
  { title: 'Tariff', type: 'grid', added: [{ name: 'grid', import_price: 0.3, export_price: 0.05 }], fields: [
    ['import_price', 'Import price (per kWh)', 'With taxes, such as 0.28 or 28p.', 'series'],
    ['export_price', 'Export price (per kWh)', 'What you are paid.', 'series'],
    ['standing_charge', 'Standing charge (a day)'],
    ['import_limit', 'Import limit (kW)', 'Your main fuse. Empty for none.']] },
  { title: 'Load', type: 'load', added: [{ name: 'house', forecast: '10 kWh/day' }], fields: [
    ['forecast', 'Consumption (kW)', 'Such as 10 kWh/day, or drop a CSV from your meter or inverter.', 'series']] },
  { title: 'Solar', type: 'solar', added: [{ name: 'roof', forecast: { daily: [{ from: '09:00', to: '16:00', value: 2 }] } }], fields: [
    ['forecast', 'Production (kW)', 'Drop a CSV from your inverter.', 'series']] },
  { title: 'Battery', type: 'battery', added: [{
    name: 'battery', capacity: 10, initial_charge_percentage: 50, efficiency: 95, max_charge_power: 5, max_discharge_power: 5, salvage_value: 'auto',
  }], fields: [
    ['capacity', 'Capacity (kWh)'], ['initial_charge_percentage', 'Level now (%)'], ['min_charge_percentage', 'Lowest level (%)'],
    ['max_charge_power', 'Charges at up to (kW)'], ['max_discharge_power', 'Discharges at up to (kW)'], ['efficiency', 'Efficiency each way (%)'],
    ['salvage_value', 'Worth of a kWh left', 'Leave it at auto, which judges it from your prices, load and sun.']] },
  { title: 'Car', type: 'ev', added: [{
    name: 'car', capacity: 60, initial_charge_percentage: 60, max_charge_power: 7, targets: [{ time: '07:00', percentage: 80 }],
    available: { daily: [{ from: '18:00', to: '07:00', value: 1 }] }, usage: { daily: [{ from: '08:00', to: '09:00', value: 8 }] },
  }], fields: [
    ['capacity', 'Capacity (kWh)'], ['initial_charge_percentage', 'Level now (%)'], ['max_charge_power', 'Charger (kW)'],
    ['targets.0.time', 'Ready by', 'Such as 07:00.'], ['targets.0.percentage', 'To a level of (%)'],
    ['available.daily.0.from', 'Home from'], ['available.daily.0.to', 'Home until'], ['usage.daily.0.value', 'Driving (kWh a day)']] },
  { title: 'Hot water', type: 'heat_store', added: [
    { name: 'tank', litres: 200, loss: 0.002, initial_temperature: 50, min_temperature: 45, max_temperature: 60, demand: '5 kWh/day' },
    { type: 'heat_pump', name: 'heater', max_power: 3, heats: [{ store: 'tank', cop: 1 }] }], fields: [
    ['litres', 'Tank (litres)'], ['demand', 'Heat used (kW)', 'Such as 5 kWh/day.'], ['min_temperature', 'At least (°C)'], ['max_temperature', 'At most (°C)'],
    ['max_power', 'Heater (kW)', '', '', 'heat_pump'], ['heats.TANK.cop', 'COP', '1 for an immersion heater, about 3 for a heat pump.', '', 'heat_pump']] },
];

/** The element that the form shows of a type. Hot water is a store in litres, never a building, with the pump that heats it. */
function first(problem, type) {
  const tank = type === 'heat_pump' && first(problem, 'heat_store');
  return problem.elements.find((element) => element?.type === type && (type !== 'heat_store' || !('heat_capacity' in element))
    && (type !== 'heat_pump' || element.heats?.some?.(({ store }) => store === tank?.name)));
}

const typed = (text) => (/^-?\d+(\.\d+)?$/.test(text) ? Number(text) : text);
const holder = (object, path) => path.split('.').slice(0, -1).reduce((inner, key) => inner?.[key], object);
const isHome = (problem) => Array.isArray(problem?.elements);

export const newHome = () => ({
  horizon: { time_zone: localZone() },
  elements: PARTS.filter(({ type }) => ['grid', 'load', 'battery'].includes(type)).map(({ type, added }) => ({ type, ...added[0] })),
});

/** The series that a CSV can fill, as [type, field, label]. */
export const SERIES = PARTS.flatMap(({ type, fields }) => fields.filter((field) => field[3] === 'series').map(([key, label]) => [type, key, label.replace(/ \(.*/, '')]));

function addPart(problem, { type, added }) {
  const connection = problem.elements.find((element) => element?.type === 'node')?.name;
  problem.elements.push(...structuredClone(added).map((element) => ({ type, ...element, ...(connection && (element.type ?? type) !== 'heat_store' && { connection }) })));
}

/** Sets one field, and adds its element if the document has none. */
export function setSeries(problem, type, key, value) {
  if (!first(problem, type)) addPart(problem, PARTS.find((part) => part.type === type));
  first(problem, type)[key] = value;
}

/** `changed` is called after each edit, and `pickCsv` with a series' type and field. */
export function drawForm(changed, pickCsv) {
  const edit = (change, redraw) => {
    const problem = work.tree();
    change(problem);
    work.write(problem);
    changed();
    if (redraw) drawForm(changed, pickCsv);
  };

  function input(label, value, help, set) {
    const rich = value !== null && typeof value === 'object';
    const placeholder = !rich ? '' : value.file ? `${value.file}${value.column ? `: ${value.column}` : ''}` : 'See the document';
    const box = html('input', { value: rich ? '' : value ?? '', placeholder, onchange: () => edit((problem) => set(problem, box.value.trim())) });
    return html('div', {}, html('label', { className: 'field' }, label, box), ...(help ? [html('small', {}, help)] : []));
  }

  function field(problem, part, [pattern, label, help, kind, type = part.type]) {
    const path = pattern.replace('TANK', () => first(problem, type)?.heats.findIndex(({ store }) => store === first(problem, 'heat_store').name));
    const key = path.split('.').at(-1);
    const owner = holder(first(problem, type), path);
    if (!owner || typeof owner !== 'object') return [];
    const row = input(label, owner[key], help, (now, text) => { holder(first(now, type), path)[key] = text === '' ? undefined : typed(text); });
    if (kind === 'series') {
      row.dataset.series = `${type}.${path}`;
      row.append(html('button', { type: 'button', className: 'small', ariaLabel: `Choose a CSV for ${label}`, onclick: () => pickCsv(row.dataset.series) }, 'CSV…'));
    }
    return [row];
  }

  /** A flat price, or a day price with one cheap window. */
  function cheapHours(grid) {
    const price = grid.import_price;
    const simple = price?.daily?.length === 2 && price.daily[0].to && !price.daily[1].from;
    if (typeof price === 'object' && !simple) return [];
    const toggle = html('input', { type: 'checkbox', id: 'cheap-hours', checked: simple, onchange: () => edit((problem) => {
      const now = first(problem, 'grid');
      now.import_price = simple ? now.import_price.daily[1].value : { daily: [{ from: '00:30', to: '05:30', value: 0.09 }, { value: now.import_price }] };
    }, true) });
    const rows = [['0.from', 'Cheap from'], ['0.to', 'Cheap until'], ['0.value', 'Cheap price'], ['1.value', 'Other hours']];
    return [html('label', {}, toggle, ' I have cheap hours'),
      ...(simple ? rows.flatMap(([path, label]) => field({ elements: [grid] }, PARTS[0], [`import_price.daily.${path}`, label])) : [])];
  }

  function section(problem, part) {
    const element = first(problem, part.type);
    const toggle = html('input', { type: 'checkbox', id: `has-${part.type}`, checked: Boolean(element), onchange: () => edit((now) => {
      if (!element) return addPart(now, part);
      now.elements = now.elements.filter((each) => each.name !== element.name && !(each.heats?.length === 1 && each.heats[0].store === element.name));
      now.elements.filter((each) => Array.isArray(each.heats)).forEach((pump) => { pump.heats = pump.heats.filter(({ store }) => store !== element.name); });
    }, true) });
    return html('fieldset', {}, html('legend', {}, html('label', {}, toggle, ` ${part.title}`)),
      ...(element ? [...part.fields.flatMap((each) => field(problem, part, each)), ...(part.type === 'grid' ? cheapHours(element) : [])] : []));
  }

  const problem = work.tree();
  const focused = byId('form').contains(document.activeElement) && document.activeElement.id;
  byId('form').replaceChildren(...(isHome(problem)
    ? [input('Time zone', problem.horizon?.time_zone, '', (now, text) => { now.horizon = { ...now.horizon, time_zone: text || undefined }; }), ...PARTS.map((part) => section(problem, part))]
    : [html('p', {}, 'The form shows one problem with a list of elements. Edit this document below, or start with your home.')]));
  if (focused) byId(focused)?.focus();
}
