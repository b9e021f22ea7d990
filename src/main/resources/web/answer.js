// Shows the function's answer: its issues, and the plan, backtest or sizes.
import { drawCharts } from './charts.js';
import { drawDiagram } from './diagram.js';
import { byId, html, money, table } from './dom.js';
import { locate } from './locate.js';
import { daysOf, showMonths, showSizes, slice } from './study.js';
import { showSummary } from './summary.js';
import { showWords } from './words.js';
import { tree } from './work.js';

const editor = byId('document');
let answer = null;

export const whole = () => answer;
export const shown = () => answer?.results?.[byId('member').selectedIndex] ?? answer;

export function say(text, state) {
  byId('status').textContent = text;
  document.body.dataset.state = state;
}

export function present(received) {
  answer = received;
  const members = answer.results ?? [];
  byId('batch').hidden = members.length === 0;
  byId('member').replaceChildren(...members.map((result, i) => html('option', {}, `${result.id ?? i + 1}: ${result.status}`)));
  show();
}

export const fail = (message) => present({ status: 'failed', warnings: [], errors: [{ path: '', message }] });

function show() {
  const result = shown();
  const planned = 'objective' in result;
  byId('answer').classList.remove('stale');
  byId('issues').replaceChildren(
    ...(result.errors ?? []).map((issue) => issueItem('Error', issue)),
    ...(result.warnings ?? []).map((issue) => issueItem('Warning', issue)));
  byId('plan').hidden = !planned;
  if (planned) {
    const days = daysOf(result);
    byId('day-label').hidden = days.size === 0;
    byId('day').replaceChildren(...[...days].map(([day, span]) => html('option', { value: JSON.stringify(span) }, day)));
    showSummary(result);
    showMonths(result);
    showSizes(result);
    byId('rows').replaceChildren(...(result.comparison ? [table([Object.keys(result.comparison.rows[0].choices).join(', '), 'Bill a year', 'All costs a year'],
      result.comparison.rows.map((row, k) => [Object.values(row.choices).join(', ') + (k === result.comparison.best ? ' (best)' : ''),
        ...('yearly_bill' in row ? [money(row.yearly_bill), money(row.yearly_cost)] : [row.status, ''])]))] : []));
    showDay();
  }
  const status = result.status ?? 'empty batch';
  say(planned ? `${status.replace('_', ' ')}, in ${Math.ceil(result.solver.milliseconds)} ms` : status, status);
}

function showDay() {
  const result = byId('day').value ? slice(shown(), JSON.parse(byId('day').value)) : shown();
  const offset = result.horizon.boundaries?.[0].slice(19).replace('Z', '');
  const zone = offset === undefined ? 'hours from the start' : tree()?.horizon?.time_zone ?? `UTC${offset}`;
  byId('chart-help').textContent = `Times are in ${zone}. Drag to zoom, and double-click to go back.`;
  drawCharts(result);
  drawDiagram(result);
  showWords(result);
}

function issueItem(kind, issue) {
  const button = html('button', { type: 'button', onclick: () => reveal(issue) },
    html('strong', {}, `${kind}: `), issue.message, html('code', {}, issue.path));
  return html('li', { className: kind.toLowerCase() }, button);
}

function reveal(issue) {
  const [start, end] = locate(editor.value, issue);
  const before = editor.value.slice(0, start).split('\n');
  editor.focus();
  editor.setSelectionRange(start, end);
  const style = getComputedStyle(editor);
  editor.scrollTop = before.length * parseFloat(style.lineHeight) - editor.clientHeight / 2;
  editor.scrollLeft = before.at(-1).length * 0.6 * parseFloat(style.fontSize) - editor.clientWidth / 2;
  editor.scrollIntoView({ block: 'nearest' });
}

byId('member').onchange = show;
byId('day').onchange = showDay;
matchMedia('(prefers-color-scheme: dark)').onchange = () => answer && show();
