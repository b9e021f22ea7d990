// Wires the editor under Advanced: any problem document, its data files, and the full result.
import { fail, present, say, shown, whole } from './answer.js';
import { post, progressText, token } from './client.js';
import { toCsv } from './csv.js';
import { currencyOf } from './currency.js';
import { byId, html } from './dom.js';
import * as questions from './questions.js';
import * as work from './work.js';

/** @typedef {Record<string, any>} Json */
/** @typedef {(problem: Json) => Json} Question */

const editor = /** @type {HTMLTextAreaElement} */ (byId('document'));
const examples = /** @type {HTMLSelectElement} */ (byId('example'));
const advanced = /** @type {HTMLDetailsElement} */ (byId('advanced'));
const picker = /** @type {HTMLInputElement} */ (byId('file'));

/** @type {AbortController | null} */
let running = null;
let started = false;

/** @param {AbortController | null} controller */
function busy(controller) {
  running?.abort();
  running = controller;
  byId('cancel').hidden = byId('progress').hidden = !controller;
  byId('progress').removeAttribute('value');
}

/** @param {BodyInit} body */
async function send(body) {
  const mine = new AbortController();
  busy(mine);
  say('Solving…', 'solving');
  const progress = (/** @type {Json} */ update) => {
    byId('progress').setAttribute('value', update.done);
    say(progressText(update), 'solving');
  };
  try {
    const { answer } = await post('optimize', body, { signal: mine.signal, progress });
    busy(null);
    present(answer);
  } catch (error) {
    if (mine.signal.aborted) return;
    fail(`The function did not answer: ${error.message}`);
    busy(null);
  }
}

/**
 * The text goes as it stands wherever it can, so that the function is the one to judge it.
 * @param {Question} [question]
 * @returns {string}
 */
function request(question = (problem) => problem) {
  const problem = work.tree();
  const asked = Array.isArray(problem?.elements) ? question(structuredClone(problem)) : problem;
  const unchanged = JSON.stringify(asked) === JSON.stringify(problem) && !work.namesFiles(problem);
  return unchanged ? editor.value : work.withFiles(asked);
}

/** @param {Question} [question] */
function ask(question) {
  try {
    return send(request(question));
  } catch (error) {
    return fail(error.message);
  }
}

/** A document that asks no question of its own asks for a plan. @type {Question} */
const ownQuestion = (problem) => (problem.backtest || problem.compare ? problem : questions.plan(problem));

function edited() {
  byId('answer').classList.add('stale');
  examples.selectedIndex = -1;
  say(
    work.keep() ? 'Edited; not solved yet' : 'Edited. This browser has no room to keep it, so save the problem.',
    'edited',
  );
}

function loaded() {
  /** @type {HTMLInputElement} */ (byId('currency')).value = currencyOf(editor.value, work.tree()?.horizon?.time_zone);
  work.keep();
}

/** @param {string} text */
function open(text) {
  started = advanced.open = true;
  work.replace(text);
  examples.selectedIndex = -1;
  loaded();
  editor.scrollIntoView({ block: 'center' });
}

async function openExample() {
  const name = examples.value;
  say('Loading…', 'solving');
  try {
    const get = async (/** @type {string} */ file) => (await fetch(`examples/${file}`)).text();
    const text = await get(name);
    for (const [, file] of text.matchAll(/file: ([\w.]+)/g)) work.exampleFiles.set(file, await get(file));
    if (name !== examples.value) return;
    work.replace(text);
    loaded();
    await ask(ownQuestion);
  } catch (error) {
    fail(`The example could not be loaded: ${error.message}`);
  }
}

/** Opens a document, with its files kept out of the text. @param {Json} problem */
export function openDocument({ files = {}, ...problem }) {
  Object.entries(files).forEach(([name, file]) => work.files.set(name, file));
  open(JSON.stringify(problem, null, 2));
  edited();
}

/** @param {File} file */
export async function isProblem(file) {
  const opening = await file.slice(0, 100_000).text();
  return (
    /\.(json|ya?ml)$/i.test(file.name) || /^["']?(elements|problems)["']?:/m.test(opening) || /^\s*\{/.test(opening)
  );
}

/** Anything that is not a problem is data for one, and never replaces it. @param {File[]} dropped */
export async function openFiles(dropped) {
  let unreadable;
  for (const file of dropped) {
    const bytes = new Uint8Array(await file.arrayBuffer());
    if (await isProblem(file)) {
      open(work.decode(bytes));
      unreadable = work.tree() ? undefined : bytes;
    } else {
      work.files.set(file.name, { base64: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')) });
      work.keep();
    }
  }
  await (unreadable ? send(unreadable) : ask(ownQuestion));
}

/**
 * @param {string} name
 * @param {string} text
 */
function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  html('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {Json} problem */
export const saveJson = (problem) => download('problem.json', JSON.stringify(problem, null, 2));

/** It is shown too, since a page that is not on HTTPS has no clipboard. @param {Json | string} problem */
export function showCurl(problem) {
  const body = typeof problem === 'string' ? problem : JSON.stringify(problem);
  const end = `END_${crypto.getRandomValues(new Uint32Array(1))[0]}`;
  const authorization = token() ? ' -H "Authorization: Bearer $GRIDPLAN_TOKEN"' : '';
  const url = new URL('optimize', location.href).href.replaceAll("'", '%27');
  const box = /** @type {HTMLTextAreaElement} */ (byId('curl-text'));
  box.value = `curl '${url}'${authorization} --data-binary @- <<'${end}'\n${body}\n${end}\n`;
  box.hidden = false;
  box.select();
  navigator.clipboard?.writeText(box.value).catch(() => box.focus());
}

byId('solve').onclick = () => ask(questions.plan);
byId('replay').onclick = () => ask(questions.replay);
byId('size').onclick = () => ask(questions.size);
byId('cancel').onclick = () => {
  busy(null);
  say('Cancelled', 'cancelled');
};
examples.onchange = openExample;
byId('undo').onclick = () => {
  work.undo();
  loaded();
  edited();
};
byId('open').onclick = () => picker.click();
picker.onchange = () => {
  openFiles([...picker.files]);
  picker.value = '';
};
byId('save').onclick = () => {
  const text = request(ownQuestion);
  download(text.trimStart().startsWith('{') ? 'problem.json' : 'problem.yaml', text);
};
byId('curl').onclick = () => showCurl(request(ownQuestion));
byId('json').onclick = () => download('plan.json', JSON.stringify(whole(), null, 2));
byId('csv').onclick = () => download('plan.csv', toCsv(shown()));
byId('currency').onchange = () => work.keep() && whole() && present(whole());
byId('battery-price').oninput = byId('battery-years').oninput = work.keep;
editor.oninput = edited;
editor.onkeydown = (event) => {
  if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) ask();
};

/** Whether the browser held a document from an earlier visit. */
export const hasWork = work.restore();

const titles = await (await fetch('examples.json')).json();
examples.append(...Object.entries(titles).map(([value, title]) => html('option', { value }, title)));
examples.selectedIndex = hasWork ? -1 : 0;
advanced.ontoggle = () => {
  if (advanced.open && !started) (hasWork ? () => ask(ownQuestion) : openExample)();
  started = true;
};
