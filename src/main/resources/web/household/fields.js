// A labelled input with its error beside it, and the reading of what was typed into one.
import { byId, html } from '../dom.js';
import { state } from './store.js';

/** @typedef {{label: string, start?: string, help?: string, type?: string, options?: string[][]}} Spec */

/** What was typed is kept while its field is hidden. @param {string} id */
export const text = (id) => (state.values[id] ?? '').trim();

/** @param {string} id */
export const ticked = (id) => state.values[id] === 'yes';

/**
 * Every starting value stands in its input, so that none is assumed unseen.
 * @param {string} id
 * @param {Spec} spec
 * @returns {HTMLElement}
 */
export function field(id, { label, start = '', help, type = 'number', options }) {
  const value = (state.values[id] ??= start);
  const kind = {
    number: { inputMode: 'decimal', value },
    text: { value },
    time: { type, value },
    checkbox: { type, checked: value === 'yes' },
  }[type];
  const choices = options?.map(([key, title]) => html('option', { value: key, selected: key === value }, title));
  const input = choices ? html('select', { id }, ...choices) : html('input', { id, autocomplete: 'off', ...kind });
  input.dataset.field = '';
  input.setAttribute('aria-describedby', `${id}-error`);
  const parts = type === 'checkbox' ? [input, ` ${label}`] : [html('span', {}, label), input];
  return html(
    'div',
    { className: `entry ${options ? 'choice' : type}` },
    html('label', {}, ...parts),
    ...(help ? [html('small', {}, help)] : []),
    html('p', { id: `${id}-error`, className: 'fault' }),
  );
}

/**
 * @param {string} label
 * @param {() => void} onclick
 * @param {object} [more]
 * @returns {HTMLButtonElement}
 */
export const button = (label, onclick, more) => html('button', { type: 'button', onclick, ...more }, label);

/**
 * Shows a message beside a field, or clears it. False if the field is not on the page.
 * @param {string} id
 * @param {string} message
 */
export function flag(id, message) {
  const place = byId(`${id}-error`);
  if (place) place.textContent = message;
  byId(id)?.setAttribute('aria-invalid', String(message !== ''));
  return place !== null;
}

const NUMBER = /^([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+))\s*(.*)$/;
const CENTS = /^(p|c|ct|cents?|¢|rp|öre|øre)$/i;
const DAYS = new Map(Object.entries({ day: 1, week: 7, month: 365 / 12, quarter: 365 / 4, year: 365 }));

/** Reads fields, and collects what is wrong with them. A field that is refused reads as NaN. */
export class Reader {
  /** @type {Map<string, string>} */
  faults = new Map();

  /**
   * @param {string} id
   * @param {string} message
   */
  refuse(id, message) {
    if (!this.faults.has(id)) this.faults.set(id, message);
    return NaN;
  }

  /** @param {string} id */
  required(id) {
    if (!text(id)) this.refuse(id, 'Fill this in.');
    return text(id);
  }

  /**
   * A comma is a decimal mark, unless it could as well part thousands.
   * @param {string} id
   * @param {string} typed
   * @param {boolean} thousands whether the number may be that large
   * @returns {[number, string]}
   */
  #measured(id, typed, thousands) {
    const [, digits, rest] = typed.replace('−', '-').match(NUMBER) ?? [];
    if (!digits) return [this.refuse(id, typed ? 'Type a number.' : 'Fill this in.'), ''];
    if (thousands && /^[1-9]\d{0,2}[.,]\d{3}$/.test(digits)) {
      return [this.refuse(id, `Is that ${digits.replace(/\D/, '')}? Write it with no mark between the thousands.`), ''];
    }
    return [Number(digits.replace(',', '.')), rest];
  }

  /**
   * @param {string} id
   * @param {number} [least]
   * @param {number} [most]
   * @param {string} [typed]
   */
  number(id, least = 0, most = Infinity, typed = text(id)) {
    const [value, rest] = this.#measured(id, typed, most >= 1000);
    if (rest) return this.refuse(id, 'Type only the number.');
    const range = most === Infinity ? `of ${least} or more` : `from ${least} to ${most}`;
    return value < least || value > most ? this.refuse(id, `Type a number ${range}.`) : value;
  }

  /**
   * @param {string} id
   * @param {number} [least]
   * @param {number} [most]
   */
  optional(id, least, most) {
    return text(id) ? this.number(id, least, most) : undefined;
  }

  /** Sizes, parted by spaces. @param {string} id */
  list(id) {
    const sizes = this.required(id).split(/[,;]?\s+|;/);
    return [...new Set(sizes.map((size) => this.number(id, 0.1, 999, size)))].sort((a, b) => a - b);
  }

  /**
   * Whole units of money, from such as 0,32 or 28p. A bare number above `usual` is probably cents.
   * @param {string} id
   * @param {number} [usual]
   * @param {string} [typed]
   */
  money(id, usual = 1.5, typed = text(id)) {
    const sign = text('sign');
    const bare = sign ? typed.replace(sign, '').trim() : typed;
    const [value, rest] = this.#measured(id, bare, false);
    if (CENTS.test(rest)) return value / 100;
    const cent = sign === '£' ? 'p' : 'c';
    if (rest) return this.refuse(id, `Type a price, such as 0.28 or 28${cent}.`);
    const small = ['£', '€', '$', 'CHF', ''].includes(sign);
    if (small && bare === typed && Math.abs(value) > usual) {
      const whole = sign ? `${sign}${typed}` : 'your currency sign above, and put it before the number';
      return this.refuse(id, `Do you mean ${typed}${cent}? Write that. If it really is so much, write ${whole}.`);
    }
    return value;
  }

  /** Money a day, from such as 50p or 12/month. @param {string} id */
  daily(id) {
    const [amount, period] = (text(id) || '0').split(/\s*\/\s*/);
    if (period === undefined) return this.money(id, 3, amount);
    if (!DAYS.has(period)) return this.refuse(id, 'After the slash, write day, week, month, quarter or year.');
    return this.money(id, 3 * DAYS.get(period), amount) / DAYS.get(period);
  }
}
