// Calls the function. URLs are relative, so that the page works behind Home Assistant's ingress.
import { byId } from './dom.js';

/** The HTTP status and the answer. `progress` gets the share of a backtest that is done. */
export async function optimize(body, { signal, progress } = {}) {
  const token = byId('token').value.trim();
  const id = crypto.getRandomValues(new Uint32Array(4)).join('-');
  const timer = progress && setInterval(async () => {
    const { done } = await fetch(`progress/${id}`).then((reply) => reply.json()).catch(() => ({}));
    if (done !== undefined) progress(done);
  }, 500);
  try {
    const response = await fetch('optimize', { method: 'POST', body, signal, headers: { 'X-Request-Id': id, ...(token && { Authorization: `Bearer ${token}` }) } });
    return { status: response.status, answer: await response.json() };
  } finally {
    clearInterval(timer);
  }
}
