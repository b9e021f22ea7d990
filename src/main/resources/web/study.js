// A backtest by month, the cost curve of each size, and one day of a long result.
import { byId, fixed, html, money, table } from './dom.js';

export function showMonths({ backtest }) {
  byId('months-card').hidden = !backtest;
  const months = new Map();
  backtest?.days.forEach((day, k) => {
    const month = day.date?.slice(0, 7) ?? `From day ${k - (k % 30)}`;
    const sums = months.get(month) ?? [0, 0, 0, 0];
    months.set(month, ['plain_', 'timer_', '', 'perfect_'].map((way, at) => sums[at] + day[`${way}bill`] + (day[`${way}fuel`] ?? 0)));
  });
  byId('months').replaceChildren(table(['Month', 'Plain inverter', 'Best timer', 'Gridplan', 'Saved', 'Perfect forecast'],
    [...months].map(([month, [plain, timer, bill, perfect]]) => [month, ...[plain, timer, bill, timer - bill, perfect].map((amount) => money(amount))])));
}

function gain(how, { yearly_saving: saving, net_yearly_saving: net, payback_years: years } = {}) {
  if (saving === undefined) return [];
  return [html('p', {}, `${how}, these sizes save ${money(saving)} a year, or ${money(net)} after their own cost${years ? `, and pay back in ${fixed(years, 1)} years` : ''}.`)];
}

/** Each bar is what a size costs a year above the best one. */
function curve(name, points, best) {
  const costs = points.map((point) => point.yearly_cost);
  const least = Math.min(...costs);
  return table([`Units of ${name}`, 'A year', 'Above the best'], points.map(({ size, yearly_cost: cost }) => [
    `${fixed(size, 1)}${size === best ? ' (best)' : ''}`, money(cost),
    html('span', {}, `${money(cost - least)} `, html('progress', { max: Math.max(...costs) - least || 1, value: cost - least, ariaHidden: 'true' }))]));
}

export function showSizes({ sizing }) {
  byId('sizes-card').hidden = !sizing;
  if (!sizing) return;
  byId('sizes').replaceChildren(...gain('With a perfect forecast', sizing), ...gain('On learnt forecasts', sizing.replayed),
    ...Object.entries(sizing.curves).map(([name, points]) => curve(name, points, sizing.sizes[name])));
}

/** For a result of over a week, each day's label and its first and last boundary. Otherwise none. */
export function daysOf({ horizon: { hours, boundaries } }) {
  const days = new Map();
  let elapsed = 0;
  hours.forEach((width, t) => {
    const day = boundaries?.[t].slice(0, 10) ?? `Day ${Math.floor(elapsed / 24 + 1e-9) + 1}`;
    days.set(day, [days.get(day)?.[0] ?? t, t + 1]);
    elapsed += width;
  });
  return days.size > 8 ? days : new Map();
}

/** The result from one boundary to another. */
export function slice(result, [from, to]) {
  const periods = result.horizon.hours.length;
  const cut = (value, key) => {
    if (key === 'targets') return value.filter(({ boundary }) => boundary >= from && boundary <= to).map((target) => ({ ...target, boundary: target.boundary - from }));
    if (Array.isArray(value)) return typeof value[0] === 'object' ? value.map(cut) : value.slice(from, to + value.length - periods);
    return value && typeof value === 'object' ? Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, cut(inner, name)])) : value;
  };
  return cut({ horizon: result.horizon, elements: result.elements, outcomes: result.outcomes });
}
