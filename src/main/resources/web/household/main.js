// Wires the household's page.
import { hasWork, isProblem, openDocument, openFiles, saveJson, showCurl } from '../app.js';
import { currencyOf } from '../currency.js';
import { byId } from '../dom.js';
import { ask, checkedRequest, stop, tell } from './asking.js';
import { drawEquipment } from './equipment.js';
import { flag, text } from './fields.js';
import { addFiles, readFiles } from './records.js';
import { loadSample } from './sample.js';
import { blank, files, isNew, keep, restoreFiles, state } from './store.js';
import { drawStrips, drawTariffs } from './tariffs.js';

const ASKS = new Map(
  Object.entries({ tonight: 'Plan tonight', tariff: 'Compare the tariffs', size: 'Compare the sizes' }),
);

function draw() {
  const focused = document.activeElement?.id;
  /** @type {HTMLInputElement} */ (byId(`ask-${state.question}`)).checked = true;
  byId('ask').textContent = ASKS.get(state.question);
  drawTariffs(redraw);
  drawEquipment();
  flag('drop', '');
  if (focused) byId(focused)?.focus();
}

/** An answer to an earlier form is greyed, and one on its way is dropped. */
function edited() {
  stop();
  tell(keep() ? '' : 'This browser has no room to keep what you type.', 'edited');
}

function redraw() {
  draw();
  edited();
}

/** @param {() => Promise<unknown> | void} change */
async function withFiles(change) {
  stop();
  tell('', 'reading');
  await change();
  await readFiles(redraw);
}

/** A problem document goes to the editor, and so does what is dropped on that. @param {File[]} dropped */
async function take(dropped) {
  if (dropped.length === 1 && (await isProblem(dropped[0]))) await openFiles(dropped);
  else await withFiles(() => addFiles(dropped));
}

const mayReplace = () =>
  (files.size === 0 && !text('t0-rate')) ||
  files.has('sample-meter.csv') ||
  confirm('Replace your files and all that you typed?');

byId('household').oninput = ({ target }) => {
  const input = /** @type {HTMLInputElement} */ (target);
  if (input.name === 'question') {
    state.question = input.value;
    byId('reply').hidden = true;
    redraw();
  } else if ('field' in input.dataset) {
    const box = input.type === 'checkbox';
    state.values[input.id] = box && !input.checked ? '' : (box && 'yes') || input.value;
    flag(input.id, '');
    (box ? draw : drawStrips)();
    edited();
  }
};
byId('household').onchange = ({ target }) => {
  const input = /** @type {HTMLInputElement} */ (target);
  if (input.id === 'drop') {
    take([...input.files]);
    input.value = '';
  } else if (input.id === 'zone') {
    withFiles(() => {
      state.values.sign = currencyOf('', text('zone')) || text('sign');
    });
  }
};
byId('household').onsubmit = (event) => {
  event.preventDefault();
  if (byId('household').dataset.phase !== 'reading') ask();
};
byId('stop').onclick = () => {
  stop();
  tell('Stopped.', 'stopped');
};
byId('sample').onclick = () => mayReplace() && withFiles(loadSample);
byId('clear').onclick = () =>
  mayReplace() &&
  withFiles(() => {
    Object.assign(state, blank());
    files.clear();
    byId('reply').hidden = true;
  });
for (const [id, use] of Object.entries({
  'to-editor': openDocument,
  'save-question': saveJson,
  'curl-question': showCurl,
})) {
  byId(id).onclick = () => {
    const request = checkedRequest();
    if (request) use(request.problem);
  };
}
for (const type of ['dragover', 'dragleave', 'drop']) {
  document.addEventListener(type, (/** @type {DragEvent} */ event) => {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dropping', type === 'dragover');
    const inEditor = byId('advanced').contains(/** @type {Node} */ (event.target));
    if (type === 'drop') (inEditor ? openFiles : take)([...event.dataTransfer.files]);
  });
}

// Work from the editor is all that some visitors have saved.
/** @type {HTMLDetailsElement} */ (byId('advanced')).open = isNew && hasWork;
draw();
await restoreFiles();
await readFiles(() => {
  draw();
  tell('', 'ready');
});
