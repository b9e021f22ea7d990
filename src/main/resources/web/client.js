// Calls the function. URLs are relative, so that the page works behind Home Assistant's ingress.
import { byId } from './dom.js';

/** @typedef {Record<string, any>} Json */

/** @type {Promise<void> | null} */
let signingIn = null;

export const token = () => /** @type {HTMLInputElement} */ (byId('token')).value.trim();

/** Resolves once the user has given a token. */
function signIn() {
  byId('sign-in').hidden = false;
  byId('token-error').textContent = token() ? 'That token was refused.' : '';
  byId('token').focus();
  signingIn ??= new Promise((resolve) => {
    byId('sign-in').onsubmit = (event) => {
      event.preventDefault();
      byId('sign-in').hidden = true;
      signingIn = null;
      resolve();
    };
  });
  return signingIn;
}

/**
 * Asks for the token if the function needs one. `progress` hears how far a long call has come.
 * @param {string} route
 * @param {BodyInit} body
 * @param {{signal?: AbortSignal, progress?: (progress: Json) => void}} [options]
 * @returns {Promise<{answer: Json}>}
 */
export async function post(route, body, { signal, progress } = {}) {
  const id = crypto.getRandomValues(new Uint32Array(4)).join('-');
  const headers = { 'X-Request-Id': id, ...(token() && { Authorization: `Bearer ${token()}` }) };
  let waiting = true;
  const poll = async () => {
    const update = await fetch(`progress/${id}`, { headers })
      .then((reply) => reply.json())
      .catch(() => ({}));
    if (waiting && !signal?.aborted && update.done !== undefined) progress(update);
  };
  const timer = progress && setInterval(poll, 500);
  try {
    const response = await fetch(route, { method: 'POST', body, signal, headers });
    if (response.status !== 401) return { answer: await response.json() };
  } finally {
    waiting = false;
    clearInterval(timer);
  }
  await signIn();
  return post(route, body, { signal, progress });
}

/** @param {Json} progress */
export function progressText({ done, seconds_left: seconds }) {
  const left = seconds < 90 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`;
  return `${Math.round(100 * done)}% done${seconds === undefined ? '' : `, about ${left} left`}`;
}
