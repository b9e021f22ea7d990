// The bill, the savings, what to do now and the cost breakdown.
import { byId, elementsOf, fixed, html, money } from './dom.js';

const PARTS = {
  import: 'Import', export: 'Export', demand: 'Demand charges', standing: 'Standing charge', operating: 'Wear, fuel and policies',
  penalties: 'Penalties', incentives: 'Early-charge incentive', salvage: 'Worth of energy left', investment: 'The sizes’ own cost',
};
const CAPS = { import_cap: 'import', export_cap: 'export', power_limit: 'produce' };

function duration(minutes) {
  const whole = Math.round(minutes);
  if (minutes < 1) return `${Math.round(minutes * 60)} s`;
  if (minutes > 3 * 1440) return `${Math.round(minutes / 1440)} days`;
  return whole < 60 ? `${whole} min` : `${Math.floor(whole / 60)} h${whole % 60 ? ` ${whole % 60} min` : ''}`;
}

function advice({ name, now = {} }) {
  const lines = Object.entries(CAPS).filter(([key]) => key in now).map(([key, verb]) => `${verb} at most ${fixed(now[key])} kW`);
  if (now.action) {
    const power = now.power > 0 ? `${now.power_minutes === now.minutes ? ' at' : ', starting at'} ${fixed(now.power)} kW,` : '';
    lines.push(`${now.action.replaceAll('_', ' ')}${power} for ${duration(now.minutes)}${now.until ? ` (until ${now.until.slice(11, 16)})` : ''}`);
  }
  if (now.control) {
    const [min, max] = [fixed(now.control.min_power, 1), fixed(now.control.max_power, 1)];
    lines.push(`mode ${now.control.mode.replace('_', ' ')}, ${min === max ? `at ${min}` : `between ${min} and ${max}`} kW`);
  }
  Object.entries(now.temperatures ?? {}).forEach(([store, aim]) => lines.push(`aim for ${fixed(aim, 1)} °C in ${store}`));
  return lines.length > 0 ? [html('li', {}, html('strong', {}, name), `: ${lines.join('; ')}`)] : [];
}

function missed({ name, targets = [], shortfall = 0, skipped }) {
  const lines = targets.filter((target) => target.shortfall > 0).slice(0, 3)
    .map((target) => ` reaches ${fixed(target.reached_percentage, 0)}% of a ${target.percentage}% target`);
  if (shortfall > 0) lines.push(` goes ${fixed(shortfall)} kWh short`);
  if (skipped) lines.push(' is left out');
  return lines.map((line) => html('li', {}, html('strong', {}, name), line));
}

/** Whole cents, so that the figures subtract as they are shown. */
function figures({ bill, baseline, backtest, sizing }) {
  if (sizing) return [['Bill', bill]];
  const cents = (amount) => Math.round(amount * 100);
  const plain = backtest?.timer_bill ?? baseline?.bill;
  if (plain === undefined) return [['Bill', bill]];
  const savings = backtest?.savings_over_timer ?? baseline.savings;
  const other = cents(savings) - cents(plain) + cents(bill);
  const besides = Math.abs(savings - plain + bill) >= 0.005;
  return [[backtest ? 'Best timer' : 'Plain inverter', plain], ['− Bill', bill], ...(besides ? [['+ Energy left, fuel and comfort', other / 100]] : []),
    ['= Savings', besides ? savings : (cents(plain) - cents(bill)) / 100]];
}

function note({ baseline, backtest, sizing, status, gap }) {
  if (sizing) return 'This is the bill with the best sizes.';
  const cheaper = status === 'feasible' ? ` A plan could be cheaper by up to ${money(gap)}.` : '';
  if (backtest) return `The best timer in hindsight: ${backtest.timer.description}. Against a plain inverter it saved ${money(backtest.savings)}, on forecasts learnt as it went${backtest.captured === undefined ? '' : `: ${fixed(100 * backtest.captured, 0)}% of what a perfect forecast would save`}.`;
  return (baseline ? 'These savings assume a perfect forecast.' : 'Set options.baseline to true to see the savings.') + cheaper;
}

const row = (className, label, amount) => html('tr', { className }, html('th', { scope: 'row' }, label), html('td', {}, money(amount)));

export function showSummary(result) {
  const elements = elementsOf(result);
  byId('money-title').textContent = `Money over ${duration(60 * (result.backtest?.hours ?? result.horizon.hours.reduce((sum, width) => sum + width)))}`;
  byId('figures').replaceChildren(...figures(result).map(([label, amount]) => html('div', {}, html('dt', {}, label), html('dd', {}, money(amount)))));
  byId('money-note').textContent = note(result);

  const lines = result.sizing || result.backtest ? [] : [...elements.flatMap(advice), ...elements.flatMap(missed)];
  byId('now').replaceChildren(...lines);
  byId('now-card').hidden = lines.length === 0;

  byId('costs').replaceChildren(
    ...Object.entries(result.cost).filter(([, amount]) => amount !== 0).map(([part, amount]) => row('', PARTS[part] ?? part, amount)),
    row('total', 'Objective', result.objective),
    ...(result.policies ?? []).map((policy) => row('detail', `${policy.name}: ${fixed(policy.energy, 1)} kWh`, policy.cost)),
    ...elements.flatMap(({ name, demand_charges: charges = [] }) =>
      charges.map((charge) => row('detail', `${name}: peak of ${fixed(charge.peak, 1)} kW`, charge.cost))));
}
