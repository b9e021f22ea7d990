// Numbers, money and dates as the page's sentences have them.
import { text } from './fields.js';

/**
 * @param {number} value
 * @param {number} [places]
 */
export const count = (value, places = 0) =>
  value.toLocaleString('en-GB', { maximumFractionDigits: places, signDisplay: 'negative' }).replace('-', '−');

/**
 * @param {number} amount
 * @param {number} [places]
 */
export function cash(amount, places = 0) {
  const digits = { minimumFractionDigits: places, maximumFractionDigits: places };
  const number = amount.toLocaleString('en-GB', { ...digits, signDisplay: 'negative' }).replace('-', '−');
  const sign = text('sign');
  return sign.length > 1 ? `${number} ${sign}` : number.replace(/\d/, (digit) => sign + digit);
}

/**
 * The site's own date, whatever zone the browser is in.
 * @param {string} time in ISO 8601, or only its date
 * @param {Intl.DateTimeFormatOptions} [parts]
 */
export const date = (time, parts = { day: 'numeric', month: 'long', year: 'numeric' }) =>
  new Date(time.slice(0, 10)).toLocaleDateString('en-GB', { ...parts, timeZone: 'UTC' });

/** @param {string[]} words */
export const listed = (words) => new Intl.ListFormat('en-GB').format(words);
