// Asks the household's question, and shows the answer or puts each fault beside its field.
import { post, progressText } from '../client.js';
import { byId, html } from '../dom.js';
import { comparisonEvidence, comparisonSentence, grid } from './comparison.js';
import { button, flag } from './fields.js';
import { date } from './format.js';
import { found } from './records.js';
import { Request, standInDay } from './request.js';
import { state } from './store.js';
import { tonightEvidence, tonightSentence } from './tonight.js';

/** @import {Json} from './store.js' */

/** @type {AbortController | null} */
let running = null;

/** The day that the user agreed to plan in place of today. @type {string | undefined} */
let agreedDay;

/**
 * @param {string} words
 * @param {string} phase
 */
export function tell(words, phase) {
  byId('asking').textContent = words;
  byId('household').dataset.phase = phase;
  byId('stop').hidden = byId('waiting').hidden = phase !== 'working';
}

export function stop() {
  running?.abort();
  running = null;
}

/** @param {Map<string, string>} faults by the id of their input */
function refuse(faults) {
  const placeless = [...faults].filter(([id, message]) => !flag(id, message));
  show(placeless.map(([, message]) => html('p', { className: 'fault' }, message)));
  tell(faults.size === 1 ? 'One thing needs a look.' : `${faults.size} things need a look.`, 'refused');
  /** @type {HTMLElement} */ (document.querySelector('[aria-invalid="true"]') ?? byId('reply')).focus();
}

/** @param {HTMLElement[]} parts */
function show(parts) {
  byId('reply').replaceChildren(...parts);
  byId('reply').hidden = parts.length === 0;
}

/** The request, or null once its faults are shown. */
export function checkedRequest() {
  document.querySelectorAll('[aria-invalid="true"]').forEach(({ id }) => flag(id, ''));
  const request = new Request(state.question === 'tonight' ? standInDay() : undefined);
  if (request.read.faults.size === 0) return request;
  refuse(request.read.faults);
  return null;
}

/** @param {string} day */
function offer(day) {
  const agree = () => {
    agreedDay = day;
    ask();
  };
  const words = `Your readings end on ${date(found().record.end)}, too long ago to forecast tonight from.`;
  show([
    html('p', { className: 'lead' }, words),
    button(`Plan the evening of ${date(day)} instead`, agree, { id: 'stand-in', className: 'primary' }),
  ]);
  tell('', 'offered');
  byId('stand-in').focus();
}

/** @param {Json} progress */
function advance(progress) {
  byId('waiting').setAttribute('value', progress.done);
  byId('asking').textContent = progressText(progress);
  if (progress.rows) show([html('h2', {}, 'So far'), grid(progress.rows)]);
}

export async function ask() {
  stop();
  const request = checkedRequest();
  if (!request) return;
  if (request.day && request.day !== agreedDay) return offer(request.day);
  running = new AbortController();
  const { signal } = running;
  show([]);
  byId('waiting').removeAttribute('value');
  tell('Working…', 'working');
  try {
    const { answer } = await post('optimize', JSON.stringify(request.problem), { signal, progress: advance });
    if ('bill' in answer || answer.comparison?.best !== undefined) return present(request, answer);
    /** @type {Json[]} */
    const errors = answer.errors;
    refuse(new Map(errors.map(({ path, message }) => [request.inputAt(path) ?? path, plain(message)])));
  } catch (error) {
    if (!signal.aborted) refuse(new Map([['', `The function did not answer: ${error.message}`]]));
  }
}

/** The page has its own names for the elements. @param {string} message */
const plain = (message) => message.replace(/^In "[\w ]+": /, '');

/**
 * @param {Request} request
 * @param {Json} result
 */
function present(request, result) {
  const { comparison } = result;
  /** @type {Json[]} */
  const options = Object.values(request.problem.compare ?? {}).flat();
  const years = Math.max(...options.map((option) => option.years ?? 0));
  const sentence = comparison ? comparisonSentence(comparison, request.question === 'size') : tonightSentence(result);
  /** @type {Json[]} */
  const rows = comparison?.rows ?? [];
  /** @type {Json[]} */
  const issues = [...result.warnings, ...result.errors, ...rows.flatMap((row) => [...row.warnings, ...row.errors])];
  // A grid meter alone is the usual case, and all else is a reason for doubt.
  const messages = (/** @type {boolean} */ usual) => [
    ...new Set(
      issues.filter(({ code }) => (code === 'grid_meter_only') === usual).map(({ message }) => plain(message)),
    ),
  ];
  show([
    html('h2', { id: 'sentence' }, sentence),
    ...messages(false).map((message) => html('p', { className: 'note' }, message)),
    ...(comparison ? comparisonEvidence(result, years) : tonightEvidence(result)),
    html('h3', {}, 'What this assumes'),
    html(
      'ul',
      { className: 'assumed' },
      ...[...typed(), ...request.assumptions, ...messages(true)].map((words) => html('li', {}, words)),
    ),
    button('Print', () => print(), { className: 'screen' }),
  ]);
  tell('', 'answered');
  byId('reply').focus();
  byId('reply').scrollIntoView();
}

/** A line for each part of the form, so that a printed answer stands by itself. */
function typed() {
  const parts = [...document.querySelectorAll('#tariffs > fieldset, #equipment > fieldset')].map((part) => {
    const inputs = /** @type {HTMLInputElement[]} */ ([
      ...part.querySelectorAll('[data-field]:not([type="checkbox"])'),
    ]);
    const values = inputs
      .filter(({ value }) => value)
      .map((input) => `${input.labels[0].firstChild.textContent.replace('?', '')}: ${input.value}`);
    return values.length > 0 && `${part.firstChild.textContent.trim()}. ${values.join('; ')}.`;
  });
  return [byId('found').querySelector('.lead')?.textContent, ...parts].filter(Boolean);
}
