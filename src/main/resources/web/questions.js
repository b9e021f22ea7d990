// Turns the document into the request for each of the three questions. The document itself stays as it is.
import { byId } from './dom.js';

const ofType = (problem, ...types) => (problem.elements ?? []).filter((element) => types.includes(element?.type));
const isRecord = (series) => ['file', 'csv', 'start', 'points'].some((key) => series?.[key] !== undefined);
const hasLength = ({ periods, hours, end } = {}) => periods || hours || end;

const localZone = () => Intl.DateTimeFormat().resolvedOptions().timeZone;

/** With no horizon of its own, the next day and a half, on forecasts learnt from the records. */
export function plan({ backtest, ...problem }) {
  if (hasLength(problem.horizon)) return problem;
  const start = new Date(Math.floor(Date.now() / 900_000) * 900_000).toISOString();
  ofType(problem, 'load', 'solar').filter(({ forecast }) => isRecord(forecast)).forEach((element) => { element.forecast = { history: element.forecast }; });
  ofType(problem, 'grid').flatMap((grid) => [grid.import_price, grid.export_price]).filter(isRecord).forEach((price) => { price.beyond ??= 'learn'; });
  return { ...problem, horizon: { ...problem.horizon, start, hours: 36, minutes: 15 }, options: { baseline: true, best_effort: true, ...problem.options } };
}

export function replay(problem) {
  if (problem.backtest) return problem;
  if (!ofType(problem, 'load').some(({ forecast }) => isRecord(forecast))) {
    throw new Error('This needs a record of what your home used. Give the load a file of three weeks or more.');
  }
  return { ...problem, horizon: { time_zone: problem.horizon?.time_zone ?? localZone() }, backtest: {} };
}

/** The document's own sizes, or else its battery in units of 1 kWh. */
export function size(problem) {
  if ((problem.elements ?? []).some((element) => element?.size)) return problem;
  const [battery] = ofType(problem, 'battery');
  if (typeof battery?.capacity !== 'number') throw new Error('This needs a battery with a plain capacity in kWh. Add one to the document.');
  for (const key of ['max_charge_power', 'max_discharge_power']) {
    if (typeof battery[key] === 'number') battery[key] /= battery.capacity;
  }
  delete battery.initial_charge_percentage;
  delete battery.salvage_value;
  Object.assign(battery, {
    capacity: 1, cyclic: true, early_charge_incentive: 0, size: { price: byId('battery-price').value, years: byId('battery-years').value, max: 200 },
  });
  return replay(problem);
}
