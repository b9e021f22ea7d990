// The bill, the savings, what to do now and the cost breakdown.
import { byId, elementsOf, fixed, html } from './dom.js';

const PARTS = {
  import: 'Import', export: 'Export', demand: 'Demand charges', operating: 'Wear and policies',
  penalties: 'Penalties', incentives: 'Early-charge incentive', salvage: 'Worth of energy left',
};

function duration(minutes) {
  const whole = Math.round(minutes);
  if (minutes < 1) return `${Math.round(minutes * 60)} s`;
  return whole < 60 ? `${whole} min` : `${Math.floor(whole / 60)} h${whole % 60 ? ` ${whole % 60} min` : ''}`;
}

function action({ name, now }) {
  const steady = now.power_minutes === now.minutes;
  const power = now.power > 0 ? `${steady ? ' at' : ', starting at'} ${fixed(now.power)} kW,` : '';
  const until = now.until ? ` (until ${now.until.slice(11, 16)})` : '';
  return html('li', {}, html('strong', {}, name), `: ${now.action.replaceAll('_', ' ')}${power} for ${duration(now.minutes)}${until}`);
}

function missed({ name, targets = [], shortfall = 0 }) {
  const lines = targets.filter((target) => target.shortfall > 0)
    .map((target) => ` reaches ${fixed(target.reached_percentage, 0)}% of a ${target.percentage}% target`);
  if (shortfall > 0) lines.push(` goes ${fixed(shortfall)} kWh short`);
  return lines.map((line) => html('li', {}, html('strong', {}, name), line));
}

const row = (className, label, amount) => html('tr', { className }, html('th', { scope: 'row' }, label), html('td', {}, fixed(amount)));

export function showSummary(result) {
  const elements = elementsOf(result);
  const figures = [['Bill', result.bill]];
  if (result.baseline) figures.push(['With a plain inverter', result.baseline.bill], ['Savings', result.baseline.savings]);
  if (result.status === 'feasible') figures.push(['Could be cheaper by up to', result.gap]);
  byId('figures').replaceChildren(...figures.map(([label, amount]) => html('div', {}, html('dt', {}, label), html('dd', {}, fixed(amount)))));

  const leftover = result.baseline ? result.baseline.plan_stored_value - result.baseline.stored_value : 0;
  byId('money-note').textContent = !result.baseline ? 'Set options.baseline to true to see the savings.'
    : Math.abs(leftover) >= 0.005 ? `The savings count ${fixed(leftover)} for the difference in energy left stored.` : '';

  const lines = [...elements.filter((element) => element.now).map(action), ...elements.flatMap(missed)];
  byId('now').replaceChildren(...lines);
  byId('now-card').hidden = lines.length === 0;

  byId('costs').replaceChildren(
    ...Object.entries(result.cost).map(([part, amount]) => row('', PARTS[part] ?? part, amount)),
    row('total', 'Objective', result.objective),
    ...(result.policies ?? []).map((policy) => row('detail', `${policy.name}: ${fixed(policy.energy, 1)} kWh`, policy.cost)),
    ...elements.flatMap(({ name, demand_charges: charges = [] }) =>
      charges.map((charge) => row('detail', `${name}: peak of ${fixed(charge.peak, 1)} kW`, charge.cost))));
}
