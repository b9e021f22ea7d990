// Loads a document, sends it to the function and shows the answer.
import { drawCharts } from './charts.js';
import { toCsv } from './csv.js';
import { drawDiagram } from './diagram.js';
import { byId, html } from './dom.js';
import { locate } from './locate.js';
import { showSummary } from './summary.js';

const editor = byId('document');
let answer = null;
let latest = 0;

const shown = () => answer?.results?.[byId('member').selectedIndex] ?? answer;

function say(text, state) {
  byId('status').textContent = text;
  document.body.dataset.state = state;
}

function showFailure(message) {
  answer = { status: 'failed', warnings: [], errors: [{ path: '', message }] };
  byId('batch').hidden = true;
  show();
}

async function solve(body = editor.value) {
  const turn = ++latest;
  const token = byId('token').value.trim();
  say('Solving…', 'solving');
  try {
    const response = await fetch('optimize', { method: 'POST', body, headers: token ? { Authorization: `Bearer ${token}` } : {} });
    const received = await response.json();
    if (turn !== latest) return;
    answer = received;
    byId('sign-in').hidden = response.status !== 401;
    if (response.status === 401) byId('token').focus();
  } catch (error) {
    if (turn === latest) showFailure(`The function did not answer: ${error.message}`);
    return;
  }
  const members = answer.results ?? [];
  byId('batch').hidden = members.length === 0;
  byId('member').replaceChildren(...members.map((result, i) => html('option', {}, `${result.id ?? i + 1}: ${result.status}`)));
  show();
}

function show() {
  const result = shown();
  const planned = 'objective' in result;
  byId('answer').classList.remove('stale');
  byId('issues').replaceChildren(
    ...(result.errors ?? []).map((issue) => issueItem('Error', issue)),
    ...(result.warnings ?? []).map((issue) => issueItem('Warning', issue)));
  byId('plan').hidden = !planned;
  byId('json').disabled = false;
  byId('csv').disabled = !planned;
  if (planned) {
    showSummary(result);
    drawCharts(result);
    drawDiagram(result);
  }
  const status = result.status ?? 'empty batch';
  say(planned ? `${status}, in ${result.solver.milliseconds} ms` : status, status);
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

async function openExample() {
  const turn = ++latest;
  say('Loading…', 'solving');
  try {
    const text = await (await fetch(`examples/${byId('example').value}`)).text();
    if (turn !== latest) return;
    editor.value = text;
    await solve();
  } catch (error) {
    showFailure(`The example could not be loaded: ${error.message}`);
  }
}

/** The function gets the file's own bytes, so that it is the one to judge their encoding. */
async function openFile(file) {
  if (!file) return;
  say('Loading…', 'solving');
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = bytes[0] === 0xfe || bytes[0] === 0 ? 'utf-16be' : bytes[0] === 0xff || bytes[1] === 0 ? 'utf-16le' : 'utf-8';
  editor.value = new TextDecoder(encoding).decode(bytes);
  byId('example').selectedIndex = -1;
  byId('file').value = '';
  await solve(bytes);
}

function download(name, type, text) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  html('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

byId('solve').onclick = () => solve();
byId('example').onchange = openExample;
byId('member').onchange = show;
byId('open').onclick = () => byId('file').click();
byId('file').onchange = (event) => openFile(event.target.files[0]);
byId('json').onclick = () => download('plan.json', 'application/json', JSON.stringify(answer, null, 2));
byId('csv').onclick = () => download('plan.csv', 'text/csv', toCsv(shown()));
byId('sign-in').onsubmit = (event) => {
  event.preventDefault();
  solve();
};
editor.oninput = () => {
  byId('answer').classList.add('stale');
  say('Edited; not solved yet', 'edited');
};
editor.onkeydown = (event) => {
  if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) solve();
};
for (const type of ['dragover', 'dragleave', 'drop']) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dropping', type === 'dragover');
    if (type === 'drop') openFile(event.dataTransfer.files[0]);
  });
}
matchMedia('(prefers-color-scheme: dark)').onchange = () => answer && show();

const examples = await (await fetch('examples.json')).json();
byId('example').append(...Object.entries(examples).map(([value, title]) => html('option', { value }, title)));
await openExample();
