// Everything from a document reaches the page through here, as text and never as markup.

export const byId = (id) => document.getElementById(id);

export function html(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export function svg(tag, attributes, ...children) {
  const node = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
}

/** A number with fixed decimals, and no minus sign on a zero. */
export function fixed(value, places = 2) {
  const text = value.toFixed(places);
  return Number(text) === 0 ? (0).toFixed(places) : text.replace('-', '−');
}

/** An amount with the currency sign that the user has set. */
export function money(amount) {
  const sign = byId('currency').value.trim();
  return sign.length > 1 ? `${fixed(amount)} ${sign}` : fixed(amount).replace(/\d/, (digit) => sign + digit);
}

/** A table whose first column names its rows. */
export function table(header, rows) {
  return html('table', {}, html('thead', {}, html('tr', {}, ...header.map((title) => html('th', { scope: 'col' }, title)))),
    html('tbody', {}, ...rows.map(([name, ...cells]) => html('tr', {}, html('th', { scope: 'row' }, name), ...cells.map((cell) => html('td', {}, cell))))));
}

/** Export has a colour of its own, in power and in prices. */
export const EXPORT = '#d1609b';

const COLOURS = {
  grid: ['#5b8def', '#3f62b8'],
  solar: ['#f0b429', '#d98e04', '#f7d070'],
  storage: ['#2fb380', '#18a0b0', '#7bc043'],
  load: ['#8b95a7', '#66718a'],
  flexible: ['#b57be0', '#7d5bd0', '#cfa8ee'],
  heat: ['#e8845a', '#c2503a', '#f2ad8c'],
  generator: ['#9c7b4f'],
};
const FAMILIES = { battery: 'storage', ev: 'storage', battery_section: 'storage', deferrable_load: 'flexible', appliance: 'flexible', heat_pump: 'heat', heat_store: 'heat' };

/** The result's elements, each with its name and one colour for every view. */
export function elementsOf(result) {
  const used = new Map();
  return Object.entries(result.elements).map(([name, element]) => {
    const family = FAMILIES[element.type] ?? element.type;
    const shades = COLOURS[family] ?? ['#7a8699', '#4f9c9c'];
    const index = used.get(shades[0]) ?? 0;
    used.set(shades[0], index + 1);
    return { ...element, name, colour: shades[index % shades.length] };
  });
}
