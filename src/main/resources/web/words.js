// The schedule in words, and the energy of each day.
import { byId, elementsOf, fixed, html, table } from './dom.js';
import { timelineOf } from './timeline.js';

const MOST_STRETCHES = 8;
const VERBS = [['power_charge', 'charge'], ['power_discharge', 'discharge'], ['power', 'run']];
const ENERGIES = [['power_import', ' import'], ['power_export', ' export'], ['power', ''], ['power_charge', ' charge'], ['power_discharge', ' discharge']];

/** Each unbroken run of a series, as [first, end]. */
function stretches(values) {
  const runs = [];
  values.forEach((kw, t) => {
    if (kw < 0.005) return;
    if (runs.at(-1)?.[1] === t) runs.at(-1)[1]++;
    else runs.push([t, t + 1]);
  });
  return runs;
}

function sentence(element, hours, timeline) {
  const all = VERBS.flatMap(([key, verb]) => stretches(element[key] ?? []).map(([first, end]) => {
    const kw = element[key].slice(first, end);
    const mean = kw.reduce((sum, value, k) => sum + value * hours[first + k], 0) / (timeline.edges[end] - timeline.edges[first]);
    return [first, `${verb} ${timeline.at(first)} to ${timeline.at(end)} at ${kw.every((value) => Math.abs(value - mean) < 0.01) ? '' : 'about '}${Number(mean.toFixed(1))} kW`];
  })).sort(([a], [b]) => a - b).map(([, text]) => text);
  const more = all.length > MOST_STRETCHES ? `; and ${all.length - MOST_STRETCHES} more` : '';
  return html('li', {}, html('strong', {}, element.name), `: ${all.slice(0, MOST_STRETCHES).join('; ') || 'idle'}${more}.`);
}

export function showWords(result) {
  const { hours, boundaries } = result.horizon;
  const timeline = timelineOf(result.horizon);
  const elements = elementsOf(result);
  const steered = elements.filter((element) => !['load', 'solar'].includes(element.type) && VERBS.some(([key]) => element[key]));
  byId('words').replaceChildren(...steered.map((element) => sentence(element, hours, timeline)));
  byId('words-card').hidden = steered.length === 0;

  const dayOf = (t) => boundaries?.[t].slice(5, 10) ?? `Day ${Math.floor(timeline.edges[t] / 24 + 1e-9) + 1}`;
  const days = [...new Set(hours.map((_, t) => dayOf(t)))];
  byId('energy').replaceChildren(table(['Flow', ...days], elements.flatMap((element) => ENERGIES.filter(([key]) => element[key]?.some((kw) => kw > 0))
    .map(([key, suffix]) => [element.name + suffix, ...days.map((day) => fixed(element[key].reduce((sum, kw, t) => sum + (dayOf(t) === day ? kw * hours[t] : 0), 0), 1))]))));
}
