// What the household has typed and dropped. It survives a reload, and never leaves the browser unasked.
import { currencyOf } from '../currency.js';

/**
 * @typedef {Record<string, any>} Json
 * @typedef {{id: string, bands: string[]}} Tariff
 * @typedef {{version: 1, question: string, values: Record<string, string>, tariffs: Tariff[], hints: Record<string, Json>, count: number}} State
 */

const KEY = 'gridplan.home';

/** @returns {State} */
export function blank() {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const values = { zone, sign: currencyOf('', zone), 't0-name': 'My tariff' };
  return { version: 1, question: 'tariff', values, tariffs: [{ id: 't0', bands: [] }], hints: {}, count: 1 };
}

/** @returns {State | null} */
function saved() {
  try {
    return JSON.parse(localStorage.getItem(KEY));
  } catch {
    return null;
  }
}

export const isNew = saved() === null;
export const state = saved() ?? blank();

/** Each file's bytes in base64, by name. @type {Map<string, string>} */
export const files = new Map();

/**
 * A year of readings is too large for local storage.
 * @param {(store: IDBObjectStore) => IDBRequest} use
 * @returns {Promise<any>}
 */
function inDatabase(use) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open(KEY);
    opening.onupgradeneeded = () => opening.result.createObjectStore('files');
    opening.onerror = reject;
    opening.onsuccess = () => {
      const transaction = opening.result.transaction('files', 'readwrite');
      const request = use(transaction.objectStore('files'));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = reject;
    };
  });
}

export async function restoreFiles() {
  const kept = await inDatabase((store) => store.get('all')).catch(() => []);
  for (const [name, bytes] of kept ?? []) files.set(name, bytes);
}

/** False if the browser has no room. */
export const keepFiles = () =>
  inDatabase((store) => store.put([...files], 'all')).then(
    () => true,
    () => false,
  );

/** False if the browser has no room. */
export function keep() {
  try {
    localStorage.setItem(KEY, JSON.stringify(state));
    return true;
  } catch {
    return false;
  }
}

/**
 * The `files` of a request.
 * @param {string[]} names
 */
export const sent = (names) =>
  Object.fromEntries(names.map((name) => [name, { base64: files.get(name), ...state.hints[name] }]));
