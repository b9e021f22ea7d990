// Turns the form into the problem document for its question.
import { battery, car, hotWater, isInReadings } from './equipment.js';
import { Reader, text, ticked } from './fields.js';
import { count, date } from './format.js';
import { found } from './records.js';
import { sent, state } from './store.js';
import { gridFields } from './tariffs.js';

/** @import {Json} from './store.js' */

const DAY = 86_400_000;
const NAMES = new Map(Object.entries({ battery: 'battery', car: 'car', tank: 'hot water' }));

/**
 * For readings too old to forecast tonight from: this day of their year, or else their last whole day.
 * @returns {string | undefined} the date
 */
export function standInDay() {
  const { record } = found();
  if (!record || Math.abs(Date.now() - Date.parse(record.end)) < 14 * DAY) return undefined;
  const [first, last] = [Date.parse(record.start) + 7 * DAY, Date.parse(record.end) - 2 * DAY];
  const day = new Date();
  while (day.getTime() > last) day.setFullYear(day.getFullYear() - 1);
  return new Date(day.getTime() >= first ? day : last).toISOString().slice(0, 10);
}

export class Request {
  read = new Reader();

  /** The input that each path of the document comes from. @type {Map<string, string>} */
  places = new Map([
    ['/files', 'drop'],
    ['/horizon/time_zone', 'zone'],
  ]);

  /** What the answer takes for granted, in sentences. @type {string[]} */
  assumptions = [];

  /** @type {Json[]} */
  #elements = [{ type: 'node', name: 'home' }];

  /** @param {string} [day] the date to plan, if not today */
  constructor(day) {
    const { read } = this;
    this.question = state.question;
    this.day = day;
    this.#addGrid();
    this.#addRecord();
    this.#addDevices();
    const horizon = { time_zone: read.required('zone') };
    const asked = this.question === 'tonight' ? this.#tonight(horizon) : this.#comparison(horizon);
    const text = JSON.stringify({ ...asked, elements: this.#elements });
    const { meters, prices, typical } = found();
    const named = [...new Set([...meters, ...prices, typical?.name])].filter(
      (name) => name && text.includes(JSON.stringify(name)),
    );
    /** @type {Json} */
    this.problem = { ...JSON.parse(text), ...(named.length > 0 && { files: sent(named) }) };
  }

  /** The input that a fault at a path belongs beside. @param {string} path */
  inputAt(path) {
    const known = [...this.places.keys()].filter((place) => `${path}/`.startsWith(`${place}/`));
    return this.places.get(known.sort((a, b) => b.length - a.length)[0]);
  }

  /**
   * @param {Json} element
   * @param {string} input
   */
  #add(element, input) {
    this.places.set(`/elements/${this.#elements.length}`, input);
    this.#elements.push(element);
  }

  #addGrid() {
    const { read } = this;
    const prices = gridFields(state.tariffs[0], read, (path, id) => this.places.set(`/elements/1/${path}`, id));
    const limits = {
      import_limit: read.optional('import-limit', 0.1, 999),
      export_limit: read.optional('export-limit', 0, 999),
    };
    this.places.set('/elements/1/import_limit', 'import-limit');
    this.#add({ type: 'grid', name: 'grid', connection: 'home', ...prices, ...limits }, 't0-name');
  }

  #addRecord() {
    const { meters, flows, record } = found();
    const house = { type: 'load', name: 'house', connection: 'home' };
    if (!record && this.question === 'tonight') {
      this.#add({ ...house, forecast: `${this.read.number('yearly', 1)} kWh/year` }, 'yearly');
      this.assumptions.push('With no file, the load is even over the day, and there is no sun.');
    } else if (!record) {
      this.read.refuse(
        'drop',
        'This needs readings of what your home imports or uses. Drop your meter’s file, or try the sample home.',
      );
    } else {
      const forecast = this.question === 'tonight' ? { history: { file: meters } } : { file: meters };
      this.#add({ ...house, forecast }, 'drop');
      // A meter's export has already passed the inverter.
      const connection = flows.has('solar') && this.#isHybrid() ? 'inverter' : 'home';
      // An inverter's timer cannot turn the sun down, but an export limit does.
      const curtailment = Boolean(text('export-limit')) || connection === 'inverter';
      if (flows.has('solar') || flows.has('export'))
        this.#add({ type: 'solar', name: 'roof', connection, forecast, curtailment }, 'drop');
    }
  }

  #isHybrid() {
    return Boolean(text('hybrid')) && (this.question === 'size' || ticked('battery'));
  }

  /** @param {string} device */
  #plans(device) {
    if (isInReadings(device, this.read)) {
      this.assumptions.push(
        this.question === 'tonight'
          ? `The readings include the ${NAMES.get(device)}, so the load that is learnt from them is off in the hours when it usually runs.`
          : `The ${NAMES.get(device)} is counted as it ran in the readings, and is not moved to cheaper hours.`,
      );
      return this.question === 'tonight';
    }
    return ticked(device);
  }

  #addDevices() {
    const { read } = this;
    if (this.#isHybrid()) {
      const kw = read.number('hybrid', 0.1, 499);
      this.#add(
        { type: 'inverter', name: 'inverter', connection: 'home', max_power_dc_to_ac: kw, max_power_ac_to_dc: kw },
        'hybrid',
      );
    }
    if (this.#plans('battery')) {
      this.#add(
        battery(read, read.number('battery-kwh', 0.1, 999), read.number('battery-kw', 0.1, 499)),
        'battery-kwh',
      );
    }
    if (this.#plans('car')) this.#add(car(read), 'car-kwh');
    if (this.#plans('tank')) hotWater(read).forEach((element) => this.#add(element, 'tank-litres'));
  }

  /** @param {Json} horizon */
  #tonight(horizon) {
    if (!['battery', 'car', 'tank'].some(ticked))
      this.read.refuse('battery', 'There is nothing to plan. Tick a battery, a car or hot water.');
    const start = this.day ? `${this.day} 18:00` : new Date(Math.floor(Date.now() / 900_000) * 900_000).toISOString();
    if (this.day)
      this.assumptions.push(`This is the evening of ${date(this.day)}, planned from the readings before it.`);
    if (found().record)
      this.assumptions.push('The load and the sun are learnt from your readings, with no weather forecast.');
    return { horizon: { ...horizon, start, hours: 36, minutes: 15 }, options: { baseline: true, best_effort: true } };
  }

  /** @param {Json} horizon */
  #comparison(horizon) {
    const tariff = state.tariffs.map((card, k) => {
      const path = `/compare/tariff/${k}`;
      this.places.set(path, `${card.id}-name`);
      const grid = gridFields(card, this.read, (field, id) => this.places.set(`${path}/set/grid/${field}`, id));
      return { name: this.read.required(`${card.id}-name`), set: { grid } };
    });
    const compare = { tariff, ...(this.question === 'size' && this.#purchases()) };
    this.places.set('/compare', this.question === 'size' ? 'buy-sizes' : 'add-tariff');
    // Finer periods change little but the time that it takes, unless a peak is measured over them.
    const peaks = tariff.flatMap(({ set }) =>
      set.grid.demand_charges.map((/** @type {Json} */ charge) => charge.interval_minutes),
    );
    const minutes = Math.min(60, Math.max(Math.min(30, ...peaks), found().record?.step_minutes ?? 0));
    const spot = state.tariffs.some(({ id }) => ticked(`${id}-spot`));
    this.assumptions.push(
      `Your readings are replayed in steps of ${minutes} minutes. Each plan knows only the past, and the prices that were published. On the first day there is no past, so Gridplan does nothing then, while the timer runs.`,
    );
    const backtest = spot ? { prices: { published: '13:00' } } : {};
    return {
      horizon: { ...horizon, minutes },
      backtest,
      compare,
      options: { best_effort: true, outputs: { periods: 1 } },
    };
  }

  #purchases() {
    const { typical } = found();
    const panels = typical && text('panel-sizes');
    return {
      ...((text('buy-sizes') || !panels) && { battery: this.#batteries() }),
      ...(panels && { panels: this.#panels(typical) }),
    };
  }

  /** A size is added to the battery that the home has. */
  #batteries() {
    const { read } = this;
    const own = this.#elements.find(({ name }) => name === 'battery');
    const [each, fitting, years] = [
      read.number('buy-price'),
      read.number('buy-fitting'),
      read.number('buy-years', 1, 50),
    ];
    const [sizes, kw] = [read.list('buy-sizes'), read.number('buy-kw', 0.1, 499)];
    if (!own) this.#add(battery(read, sizes[0], kw), 'buy-sizes');
    this.assumptions.push(
      `A battery’s price is spread over ${years} years with no interest, and it keeps its capacity. Prices stay as they are.`,
    );
    const options = sizes.map((kwh) => ({
      name: `${count(kwh, 1)} kWh${ticked('battery') ? ' more' : ''}`,
      price: fitting + each * kwh,
      years,
      set: { battery: { capacity: (own?.capacity ?? 0) + kwh, max_charge_power: kw, max_discharge_power: kw } },
    }));
    return [{ name: 'none', ...(!own && { remove: ['battery'] }) }, ...options];
  }

  /** @param {Json} typical */
  #panels(typical) {
    const { read } = this;
    const [each, years] = [read.number('panel-price'), read.number('panel-years', 1, 50)];
    const inFile = typical.peak_power ?? read.number('panel-file', 0.1, 999);
    const connection = this.#isHybrid() ? 'inverter' : 'home';
    this.#add({ type: 'solar', name: 'new panels', connection, forecast: { file: typical.name } }, 'panel-sizes');
    this.assumptions.push(`New panels give the sun of a typical year, and their price is spread over ${years} years.`);
    const options = read.list('panel-sizes').map((kwp) => ({
      name: `${count(kwp, 1)} kWp`,
      price: each * kwp,
      years,
      set: { 'new panels': { forecast: { file: typical.name, scale: kwp / inFile } } },
    }));
    return [{ name: 'none', remove: ['new panels'] }, ...options];
  }
}
