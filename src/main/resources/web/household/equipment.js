// The home's equipment and what it might buy: their forms, and the elements that they stand for.
import { byId, html } from '../dom.js';
import { field, text, ticked } from './fields.js';
import { found } from './records.js';
import { state } from './store.js';

/** @import {Reader, Spec} from './fields.js' */
/** @import {Json} from './store.js' */

const YES_OR_NO = [
  ['', 'Choose…'],
  ['no', 'No'],
  ['yes', 'Yes'],
];

/**
 * @param {string | HTMLElement} title
 * @param {Record<string, Spec | false> | false} specs
 */
function group(title, specs) {
  const fields = Object.entries(specs || {}).flatMap(([id, spec]) => (spec ? [field(id, spec)] : []));
  return html('fieldset', {}, html('legend', {}, title), html('div', { className: 'entries' }, ...fields));
}

/**
 * @param {string} id
 * @param {string} label
 * @param {Record<string, Spec | false>} specs
 */
const owned = (id, label, specs) => group(field(id, { label, type: 'checkbox' }), ticked(id) && specs);

/** A file with the home's own load has the battery's flow taken out already. @param {string} device */
const asksIfIncluded = (device) => Boolean(found().record) && !(device === 'battery' && found().loadIsMeasured);

export function drawEquipment() {
  const [tonight, buying] = [state.question === 'tonight', state.question === 'size'];
  const { record, typical } = found();
  const included = (/** @type {string} */ device, /** @type {string} */ words) =>
    asksIfIncluded(device) && { label: `Do the readings already include ${words}?`, options: YES_OR_NO };
  const parts = [
    owned('battery', 'I have a battery', {
      'battery-kwh': { label: 'Capacity (kWh)' },
      'battery-kw': { label: 'Power (kW)' },
      'battery-level': tonight && { label: 'Level now (%)' },
      'battery-included': included('battery', 'it'),
    }),
    buying &&
      group('Batteries to try', {
        'buy-sizes': { label: 'Sizes (kWh)', type: 'text', start: '5 10 15', help: 'Empty to try none.' },
        'buy-price': { label: 'Price for each kWh', help: 'From a quote.' },
        'buy-fitting': { label: 'Fitting and inverter', start: '0' },
        'buy-kw': { label: 'Power (kW)', start: '5' },
        'buy-years': { label: 'It lasts (years)', start: '15' },
      }),
    (buying || ticked('battery')) &&
      group('How the battery runs', {
        efficiency: { label: 'Efficiency each way (%)', start: '95' },
        reserve: { label: 'Lowest level (%)', start: '10' },
        wear: { label: 'Wear for each kWh', type: 'text', start: '0' },
        hybrid: { label: 'Hybrid inverter (kW)', help: 'If it shares one with the panels.' },
      }),
    buying &&
      typical &&
      group('Panels to try', {
        'panel-sizes': { label: 'Sizes (kWp)', type: 'text', start: '3 6' },
        'panel-price': { label: 'Price for each kWp' },
        'panel-years': { label: 'They last (years)', start: '25' },
        'panel-file': !typical.peak_power && { label: 'The file’s panels (kWp)' },
      }),
    buying &&
      !typical &&
      html('p', { className: 'empty' }, 'To try panels too, drop an hourly PVGIS or PVWatts file for your roof above.'),
    owned('car', 'I charge a car', {
      'car-kwh': { label: 'Capacity (kWh)' },
      'car-kw': { label: 'Charger (kW)' },
      'car-daily': { label: 'Driving (kWh a day)', help: 'About 18 for each 100 km.' },
      'car-level': tonight && { label: 'Level now (%)' },
      'car-home': { label: 'Plugged in from', type: 'time', start: '18:00' },
      'car-ready': { label: 'Ready every morning by', type: 'time', start: '07:00' },
      'car-target': { label: 'To a level of (%)', start: '80' },
      'car-included': included('car', 'the car'),
    }),
    owned('tank', 'I heat water with electricity', {
      'tank-litres': { label: 'Tank (litres)' },
      'tank-kw': { label: 'Heater (kW)' },
      'tank-daily': {
        label: 'Heat used (kWh a day)',
        help: 'With the tank’s losses; about 2 a person. It is spread over the day.',
      },
      'tank-level': tonight && { label: 'Temperature now (°C)' },
      'tank-min': { label: 'At least (°C)', start: '45' },
      'tank-max': { label: 'At most (°C)', start: '60' },
      'tank-cop': { label: 'Heat for each kWh', start: '1', help: 'About 3 for a heat pump.' },
      'tank-included': included('tank', 'the hot water'),
    }),
    group('The connection', {
      yearly: tonight && !record && { label: 'With no file: kWh a year', help: 'It is spread evenly, with no sun.' },
      'export-limit': { label: 'Export limit (kW)', help: 'Empty for none.' },
      'import-limit': { label: 'Main fuse (kW)', help: 'Empty for no limit.' },
      zone: { label: 'Time zone', type: 'text' },
      sign: { label: 'Currency sign', type: 'text' },
    }),
  ];
  byId('equipment').replaceChildren(...parts.filter(Boolean));
}

/**
 * Whether the readings hold a device's use already. A replay then takes it as it ran, or it would count twice.
 * @param {string} device
 * @param {Reader} read
 */
export function isInReadings(device, read) {
  if (!ticked(device) || !asksIfIncluded(device)) return false;
  if (!text(`${device}-included`)) read.refuse(`${device}-included`, 'Choose yes or no.');
  return ticked(`${device}-included`);
}

/**
 * A replay starts it empty, so that it gets no energy for free.
 * @param {Reader} read
 * @param {number} capacity
 * @param {number} power
 * @returns {Json}
 */
export function battery(read, capacity, power) {
  const reserve = read.number('reserve', 0, 95);
  return {
    type: 'battery',
    name: 'battery',
    connection: text('hybrid') ? 'inverter' : 'home',
    capacity,
    initial_charge_percentage: state.question === 'tonight' ? read.number('battery-level', 0, 100) : reserve,
    min_charge_percentage: reserve,
    efficiency: read.number('efficiency', 50, 100),
    max_charge_power: power,
    max_discharge_power: power,
    discharge_cost: read.money('wear'),
  };
}

/** It is driven evenly while it is away. @param {Reader} read */
export function car(read) {
  const [home, ready] = [read.required('car-home'), read.required('car-ready')];
  const hours = (/** @type {string} */ clock) => Number(clock.slice(0, 2)) + Number(clock.slice(3)) / 60;
  const away = (hours(home) - hours(ready) + 24) % 24;
  if (away === 0) read.refuse('car-home', 'Give a time that differs from when it is ready.');
  const [capacity, target] = [read.number('car-kwh', 1, 499), read.number('car-target', 1, 100)];
  const driven = read.number('car-daily', 0, 499);
  if (driven > (capacity * target) / 100) read.refuse('car-daily', 'That is more than the car holds in the morning.');
  return {
    type: 'ev',
    name: 'car',
    connection: 'home',
    capacity,
    initial_charge_percentage: state.question === 'tonight' ? read.number('car-level', 0, 100) : target,
    max_charge_power: read.number('car-kw', 0.1, 499),
    available: { daily: [{ from: home, to: ready, value: 1 }] },
    usage: { daily: [{ from: ready, to: home, value: driven / away }] },
    targets: [{ time: ready, percentage: target, repeat: 'daily' }],
  };
}

/** @param {Reader} read */
export function hotWater(read) {
  const least = read.number('tank-min', 0, 100);
  const tank = {
    type: 'heat_store',
    name: 'tank',
    litres: read.number('tank-litres', 1, 9999),
    initial_temperature: state.question === 'tonight' ? read.number('tank-level', 0, 100) : least,
    min_temperature: least,
    max_temperature: read.number('tank-max', least, 100),
    demand: read.number('tank-daily', 0, 999) / 24,
  };
  const heats = [{ store: 'tank', cop: read.number('tank-cop', 0.5, 10) }];
  return [
    tank,
    { type: 'heat_pump', name: 'heater', connection: 'home', max_power: read.number('tank-kw', 0.1, 499), heats },
  ];
}
