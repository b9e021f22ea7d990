// Wires the page: loading documents and files, and asking the three questions.
import { fail, present, say, shown, whole } from './answer.js';
import { optimize } from './client.js';
import { toCsv } from './csv.js';
import { currencyOf } from './currency.js';
import { byId, html } from './dom.js';
import { drawForm, newHome, setSeries } from './form.js';
import * as questions from './questions.js';
import { chooseColumn } from './reader.js';
import * as work from './work.js';

const editor = byId('document');
let running = null;
let wanted;

function busy(controller) {
  running?.abort();
  running = controller;
  byId('cancel').hidden = !controller;
  byId('progress').hidden = !controller;
  byId('progress').removeAttribute('value');
}

async function send(body) {
  const mine = new AbortController();
  busy(mine);
  say('Solving…', 'solving');
  try {
    const { status, answer } = await optimize(body, { signal: mine.signal, progress: (done) => { byId('progress').value = done; } });
    busy(null);
    byId('sign-in').hidden = status !== 401;
    if (status === 401) byId('token').focus();
    present(answer);
  } catch (error) {
    if (running && running !== mine) return;
    if (error.name !== 'AbortError') fail(`The function did not answer: ${error.message}`);
    busy(null);
  }
}

/** The text goes as it stands wherever it can, so that the function is the one to judge it. */
function ask(question = (problem) => problem) {
  const problem = work.tree();
  try {
    const asked = Array.isArray(problem?.elements) ? question(structuredClone(problem)) : problem;
    return send(JSON.stringify(asked) === JSON.stringify(problem) && !work.namesFiles(problem) ? editor.value : work.withFiles(asked));
  } catch (error) {
    return fail(error.message);
  }
}

/** A document with a backtest asks that question; any other asks for a plan. */
const solve = () => ask(work.tree()?.backtest ? undefined : questions.plan);

function edited() {
  byId('answer').classList.add('stale');
  byId('example').selectedIndex = -1;
  say(work.keep() ? 'Edited; not solved yet' : 'Edited. This browser has no room to keep it, so save the problem.', 'edited');
}

function pickCsv(series) {
  wanted = series;
  byId('file').click();
}

function loaded() {
  byId('currency').value = currencyOf(editor.value, work.tree()?.horizon?.time_zone);
  work.keep();
  drawForm(edited, pickCsv);
}

async function openExample() {
  const name = byId('example').value;
  say('Loading…', 'solving');
  try {
    const text = await (await fetch(`examples/${name}`)).text();
    if (name !== byId('example').value) return;
    work.replace(text);
    loaded();
    await solve();
  } catch (error) {
    fail(`The example could not be loaded: ${error.message}`);
  }
}

async function openCsv(name, text, series) {
  const own = Array.isArray(work.tree()?.elements) && (series || byId('example').selectedIndex < 0);
  const problem = own ? work.tree() : newHome();
  const named = work.namesFiles(problem) || !JSON.stringify(problem).includes(`"file":${JSON.stringify(name)}`);
  const chosen = named ? await chooseColumn(name, text, series, problem.horizon?.time_zone) : [];
  if (!chosen) return;
  work.files.set(name, text);
  if (named) {
    setSeries(problem, ...chosen);
    problem.horizon = { time_zone: questions.localZone(), ...problem.horizon };
    work.write(problem);
  }
  if (own) drawForm(edited, pickCsv);
  else loaded();
  edited();
}

/** Anything that is not a problem is data for one, and never replaces it. */
async function openFile(file, series) {
  if (!file) return;
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = work.decode(bytes);
  byId('file').value = '';
  if (series || !(/\.(json|ya?ml)$/i.test(file.name) || /^\s*\{|^["']?(elements|problems)["']?:/m.test(text))) return openCsv(file.name, text, series);
  work.replace(text);
  byId('example').selectedIndex = -1;
  loaded();
  return work.tree() ? solve() : send(bytes);
}

function download(name, type, text) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  html('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

byId('solve').onclick = () => ask(questions.plan);
byId('replay').onclick = () => ask(questions.replay);
byId('size').onclick = () => ask(questions.size);
byId('cancel').onclick = () => {
  busy(null);
  say('Cancelled', 'cancelled');
};
byId('example').onchange = openExample;
byId('new').onclick = () => {
  work.write(newHome());
  byId('example').selectedIndex = -1;
  loaded();
  solve();
};
byId('undo').onclick = () => {
  work.undo();
  loaded();
  edited();
};
byId('open').onclick = () => pickCsv();
byId('file').onchange = (event) => openFile(event.target.files[0], wanted);
byId('save').onclick = () => (work.namesFiles(work.tree())
  ? download('problem.json', 'application/json', work.withFiles(work.tree(), 2))
  : download(editor.value.trimStart().startsWith('{') ? 'problem.json' : 'problem.yaml', 'application/octet-stream', editor.value));
byId('json').onclick = () => download('plan.json', 'application/json', JSON.stringify(whole(), null, 2));
byId('csv').onclick = () => download('plan.csv', 'text/csv', toCsv(shown()));
byId('currency').onchange = () => work.keep() && whole() && present(whole());
byId('battery-price').onchange = work.keep;
byId('battery-years').onchange = work.keep;
byId('sign-in').onsubmit = (event) => {
  event.preventDefault();
  solve();
};
editor.oninput = () => {
  drawForm(edited, pickCsv);
  edited();
};
editor.onkeydown = (event) => {
  if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) ask();
};
for (const type of ['dragover', 'dragleave', 'drop']) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dropping', type === 'dragover');
    if (type === 'drop') openFile(event.dataTransfer.files[0], event.target.closest('[data-series]')?.dataset.series);
  });
}

const examples = await (await fetch('examples.json')).json();
byId('example').append(...Object.entries(examples).map(([value, title]) => html('option', { value }, title)));
if (work.restore()) {
  byId('example').selectedIndex = -1;
  drawForm(edited, pickCsv);
  await solve();
} else {
  await openExample();
}
