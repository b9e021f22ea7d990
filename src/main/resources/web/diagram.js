// The network: balance points in the middle row, supply above them, and storage and loads below.
import { byId, elementsOf, fixed, svg } from './dom.js';

const SLOT = 112;
const BOX = { width: 100, height: 38 };
const ROWS = { above: 22, middle: 102, below: 182 };
const BUSES = ['node', 'inverter', 'battery_section'];
const FLOWS = [
  ['power', ''], ['power_import', 'import '], ['power_export', 'export '], ['power_charge', 'charge '],
  ['power_discharge', 'supply '], ['power_dc_to_ac', 'to AC '], ['power_ac_to_dc', 'to DC '],
];

function caption(element) {
  const flows = FLOWS.filter(([key]) => element[key]);
  const [key, verb] = flows.find(([each]) => element[each][0] > 0) ?? [];
  return key ? `${verb}${fixed(element[key][0], 1)} kW` : flows.length > 0 ? 'idle' : element.type;
}

function box(element, { x, y }) {
  const letters = [...element.name];
  return svg('g', {},
    svg('title', {}, `${element.name} (${element.type})`),
    svg('rect', { x: x - BOX.width / 2, y: y - BOX.height / 2, ...BOX, rx: BUSES.includes(element.type) ? 19 : 6, stroke: element.colour }),
    svg('text', { x, y: y - 2 }, letters.length > 14 ? `${letters.slice(0, 13).join('')}…` : element.name),
    svg('text', { x, y: y + 12, class: 'power' }, caption(element)));
}

/** A line between boxes. One that would pass through a box in the middle row bends around it. */
function link(from, to, title) {
  const bend = from.y === to.y && from.order !== undefined && Math.abs(from.order - to.order) > 1 ? 75 : 0;
  return svg('path', { d: `M${from.x},${from.y} Q${(from.x + to.x) / 2},${(from.y + to.y) / 2 + bend} ${to.x},${to.y}` }, svg('title', {}, title));
}

export function drawDiagram(result) {
  const elements = elementsOf(result);
  const places = new Map();
  let width = 0;
  elements.filter(({ type }) => BUSES.includes(type)).forEach((bus, order) => {
    const leaves = elements.filter((element) => element.connection === bus.name && !BUSES.includes(element.type));
    const above = leaves.filter(({ type }) => ['grid', 'solar', 'generator'].includes(type));
    const below = leaves.filter((element) => !above.includes(element));
    const span = SLOT * Math.max(1.15, above.length, below.length);
    const middle = width + span / 2;
    places.set(bus.name, { x: middle, y: ROWS.middle, order });
    for (const [row, y] of [[above, ROWS.above], [below, ROWS.below]]) {
      row.forEach((element, i) => places.set(element.name, { x: middle + SLOT * (i - (row.length - 1) / 2), y }));
    }
    width += span;
  });
  const links = elements
    .map((element) => [places.get(element.source ?? element.name), places.get(element.target ?? element.connection), element.name])
    .filter(([from, to]) => from && to);
  const height = ROWS.below + BOX.height / 2 + 3;
  const drawing = svg('svg', { viewBox: `0 0 ${width} ${height}`, width, height, role: 'img', 'aria-label': 'The network' },
    ...links.map((ends) => link(...ends)),
    ...elements.filter(({ name }) => places.has(name)).map((element) => box(element, places.get(element.name))));
  // A large site scrolls rather than shrinks past reading.
  drawing.style.minWidth = `${width * 0.65}px`;
  byId('diagram').replaceChildren(drawing);
}
