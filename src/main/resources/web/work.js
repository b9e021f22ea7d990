// The user's work: the document, the data files that it names, and the way back. It survives a reload.
import { byId } from './dom.js';
import yaml from './yaml.js';

const KEY = 'gridplan.work';
const SETTINGS = ['currency', 'battery-price', 'battery-years'];
// The default schema would turn times into dates.
const SCHEMA = yaml.CORE_SCHEMA.extend({ implicit: [yaml.types.merge] });
const editor = byId('document');
const earlier = [];

/** Each data file by name: its text, or its entry in a request's `files`. */
export const files = new Map();

/** An example's files never replace the user's own. */
export const exampleFiles = new Map();

/** The document as a tree without shared parts; null if it cannot be read here. The function says why. */
export function tree() {
  try {
    const parsed = JSON.parse(JSON.stringify(yaml.load(editor.value, { schema: SCHEMA })));
    return parsed && typeof parsed === 'object' && !Array.isArray(parsed) ? parsed : null;
  } catch {
    return null;
  }
}

/** False if the browser has no room for it. */
export function keep() {
  const work = { text: editor.value, files: [...new Map([...exampleFiles, ...files])], settings: SETTINGS.map((id) => byId(id).value) };
  try {
    localStorage.setItem(KEY, JSON.stringify(work));
    return true;
  } catch {
    return false;
  }
}

/** False if there was none. */
export function restore() {
  try {
    const work = JSON.parse(localStorage.getItem(KEY));
    editor.value = work.text;
    work.files.forEach(([name, text]) => files.set(name, text));
    SETTINGS.forEach((id, i) => { byId(id).value = work.settings[i]; });
    return true;
  } catch {
    return false;
  }
}

export function replace(text) {
  if (editor.value && editor.value !== text) earlier.push(editor.value);
  editor.value = text;
  byId('undo').disabled = earlier.length === 0;
}

export function undo() {
  editor.value = earlier.pop();
  byId('undo').disabled = earlier.length === 0;
}

const named = (problem) => [...new Map([...exampleFiles, ...files])].filter(([name]) => JSON.stringify(problem).includes(JSON.stringify(name)) && !problem.files?.[name]);

export const namesFiles = (problem) => named(problem).length > 0;

/** JSON for the function, which opens no path, with each file that it names inside. */
export function withFiles(problem) {
  const carried = named(problem).map(([name, file]) => [name, typeof file === 'string' ? { text: file } : file]);
  return JSON.stringify({ ...problem, ...(carried.length > 0 && { files: { ...problem.files, ...Object.fromEntries(carried) } }) });
}

/** A file's text. Spreadsheets on Windows write UTF-16 or their own code page. */
export function decode(bytes) {
  const encoding = bytes[0] === 0xfe || bytes[0] === 0 ? 'utf-16be' : bytes[0] === 0xff || bytes[1] === 0 ? 'utf-16le' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
