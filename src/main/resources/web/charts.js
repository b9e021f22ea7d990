// Power, state of charge, temperatures and prices, on one time axis with one cursor.
import { byId, elementsOf, EXPORT, fixed, html } from './dom.js';
import { timelineOf } from './timeline.js';
import uPlot from './uplot.js';

const steps = uPlot.paths.stepped({ align: 1 });
const SOURCES = [['solar', 'power', ''], ['', 'power_discharge', ' discharge'], ['generator', 'power', ''], ['', 'power_import', ' import']];
const USES = [['load', 'power', ''], ['deferrable_load', 'power', ''], ['appliance', 'power', ''], ['heat_pump', 'power', ''], ['', 'power_charge', ' charge'], ['', 'power_export', ' export']];

let plots = [];
let timeline = null;
let period = 0;

/** A period's value lasts to its end, so the last one is drawn at the last boundary too. */
const toEnd = (values) => [...values, values.at(-1)];
const faded = (colour) => `${colour}22`;

/** Running totals, outermost first, so that each area is painted over the one before it. */
function stack(elements, kinds, sign) {
  let total = timeline.edges.map(() => 0);
  const lines = [];
  for (const [type, key, suffix] of kinds) {
    for (const element of elements.filter((each) => (!type || each.type === type) && each[key]?.some((kw) => kw > 0))) {
      const values = toEnd(element[key]);
      total = total.map((sum, t) => sum + sign * values[t]);
      const colour = key === 'power_export' ? EXPORT : element.colour;
      lines.unshift({ label: element.name + suffix, drawn: total, values, stroke: colour, fill: colour, width: 0, paths: steps });
    }
  }
  return lines;
}

function powerLines(elements) {
  const lost = [['power_curtailed', ' curtailed'], ['power_shed', ' shed']].flatMap(([key, suffix]) => elements
    .filter((element) => element[key]?.some((kw) => kw > 0))
    .map((element) => ({ label: element.name + suffix, values: toEnd(element[key]), stroke: colourOf('--error'), dash: [4, 3], width: 1, paths: steps })))
    .map((line) => ({ ...line, drawn: line.values.map((kw, t) => (kw > 0 || line.values[t - 1] > 0 ? kw : null)) }));
  return [...stack(elements, SOURCES, 1), ...stack(elements, USES, -1), ...lost, ...elements.flatMap(peakLine)];
}

/** A level that is drawn only where a series is above zero. */
const during = (values, level) => toEnd(values).map((value, t) => (value > 0 || values[t - 1] > 0 ? level : null));

/** The peak that a demand charge bills, over its window. */
function peakLine({ name, demand_window: window, demand_charges: charges }) {
  if (!window) return [];
  const peak = Math.max(...charges.map((charge) => charge.peak));
  return [{ label: `${name} billed peak`, values: toEnd(window).map(() => peak), drawn: during(window, peak), stroke: colourOf('--text'), dash: [8, 3], width: 1.5 }];
}

/** A store's targets as dots, its absence as shading, and its level under the other outcomes. */
function marks({ name, colour, targets = [], available }, outcomes) {
  const lines = outcomes.filter((outcome) => !outcome.shown && outcome.state_of_charge[name])
    .map((outcome, k) => ({ label: `${name}, outcome ${k + 1}`, values: outcome.state_of_charge[name], stroke: `${colour}88`, width: 1 }));
  if (targets.length > 0) {
    const values = timeline.edges.map((_, b) => targets.find((target) => target.boundary === b)?.percentage ?? null);
    lines.push({ label: `${name} target`, values, stroke: colour, paths: () => null, points: { show: true, size: 9, width: 2 } });
  }
  if (available) {
    const away = toEnd(available).map((share) => 100 * (1 - share));
    lines.push({ label: `${name} away`, values: away, stroke: faded(colour), fill: faded(colour), width: 0, paths: steps });
  }
  return lines;
}

function temperatureLines(elements) {
  return elements.filter((element) => element.temperature).flatMap(({ name, colour, ...series }) => [
    { label: name, values: series.temperature, stroke: colour, width: 2.5 },
    ...['min', 'max'].filter((side) => series[`${side}_temperature`])
      .map((side) => ({ label: `${name} ${side}`, values: series[`${side}_temperature`], stroke: colour, width: 1, dash: [6, 4] }))]);
}

/** Each battery's level, its preferred range as dashes, and the priced bands beyond that range as shading. */
function chargeLines(elements, outcomes) {
  return elements.filter((element) => element.state_of_charge).flatMap((element) => {
    const bound = (key, label, style) => (element[key] ? [{ label: `${element.name} ${label}`, values: element[key], stroke: element.colour, width: 1, ...style }] : []);
    const band = { dash: [1, 3], shade: faded(element.colour) };
    return [
      { label: element.name, values: element.state_of_charge, stroke: element.colour, width: 2.5 },
      ...bound('min_charge_percentage', 'min', { dash: [6, 4] }),
      ...bound('undercharge_percentage', 'hard min', { ...band, side: -1 }),
      ...bound('max_charge_percentage', 'max', { dash: [6, 4] }),
      ...bound('overcharge_percentage', 'hard max', { ...band, side: 1 }),
      ...marks(element, outcomes),
    ];
  });
}

function priceLines(elements) {
  const line = (label, values, style) => (values ? [{ label, values: toEnd(values), paths: steps, width: 3, ...style }] : []);
  return [
    ...elements.flatMap((grid) => [
      ...line(`${grid.name} import`, grid.import_price, { stroke: grid.colour }),
      ...line(`${grid.name} export`, grid.export_price, { stroke: EXPORT }),
    ]),
    ...elements.filter(({ type }) => type === 'node' || type === 'inverter')
      // It often lies on one of the other lines, so it is thin and stands out from both.
      .flatMap((bus, i) => line(`${bus.name} shadow price`, bus.shadow_prices?.power_balance,
        { stroke: i === 0 ? colourOf('--text') : bus.colour, dash: [4, 3], width: 1.5 })),
  ];
}

function colourOf(variable) {
  return getComputedStyle(document.body).getPropertyValue(variable).trim();
}

function plot(title, lines, { height, places, range }) {
  if (lines.length === 0) return [];
  const holder = html('div', {}, html('h2', {}, title));
  byId('plots').append(holder);
  const axis = { stroke: colourOf('--muted'), grid: { stroke: colourOf('--line'), width: 1 }, ticks: { show: false }, font: '12px system-ui' };
  const chart = new uPlot({
    width: byId('plots').clientWidth,
    height,
    padding: [8, 24, 0, 0],
    scales: { x: { time: false }, y: range ? { range } : {} },
    axes: [
      { ...axis, size: 28, splits: (u, _, from, to) => timeline.ticks(from, to, u.width / 70), values: (_, ticks) => ticks.map(timeline.label) },
      { ...axis, size: 48 },
    ],
    series: [{}, ...lines.map(({ values, drawn, shade, side, ...style }) => ({
      points: { show: false }, ...style, value: (_u, _value, _series, t) => (values[t ?? period] === null ? '–' : fixed(values[t ?? period], places)),
    }))],
    // A shaded band lies between a hard bound and the preferred one just before it in the list.
    bands: lines.flatMap(({ shade, side }, i) => (shade ? [{ series: side > 0 ? [i + 1, i] : [i, i + 1], fill: shade }] : [])),
    cursor: { y: false, points: { show: false }, sync: { key: 'plan' }, dataIdx: (_u, _series, _nearest, x) => timeline.periodAt(x) },
    hooks: { setCursor: [(u) => u.cursor.left >= 0 && showPeriod(timeline.periodAt(u.posToVal(u.cursor.left, 'x')))] },
  }, [timeline.edges, ...lines.map((line) => line.drawn ?? line.values)], holder);
  // The legend is a table that only lays out its entries.
  chart.root.querySelector('.u-legend').role = 'presentation';
  // Hiding one area would leave its share in the totals of the others.
  if (lines.some((line) => line.fill)) chart.root.querySelector('.u-legend').style.pointerEvents = 'none';
  return [chart];
}

function showPeriod(t) {
  period = t;
  byId('period').textContent = timeline.describe(t);
}

export function drawCharts(result) {
  const elements = elementsOf(result);
  plots.forEach((chart) => chart.destroy());
  byId('plots').replaceChildren();
  timeline = timelineOf(result.horizon);
  showPeriod(0);
  plots = [
    ...plot('Power in kW: sources above zero, uses below', powerLines(elements), { height: 220, places: 2 }),
    ...plot('State of charge in %, at the start of the period', chargeLines(elements, result.outcomes ?? []), { height: 130, places: 0, range: [0, 100] }),
    ...plot('Temperature in °C', temperatureLines(elements), { height: 150, places: 1 }),
    ...plot('Prices per kWh', priceLines(elements), { height: 150, places: 3 }),
  ];
}

byId('charts').onkeydown = (event) => {
  const last = timeline.edges.length - 2;
  const target = { ArrowLeft: period - 1, ArrowRight: period + 1, PageDown: period + 12, PageUp: period - 12, Home: 0, End: last }[event.key];
  if (target === undefined) return;
  event.preventDefault();
  const t = Math.max(0, Math.min(last, target));
  const middle = (timeline.edges[t] + timeline.edges[t + 1]) / 2;
  plots.forEach((chart) => chart.setCursor({ left: chart.valToPos(middle, 'x'), top: 1 }));
  showPeriod(t);
};

new ResizeObserver(() => {
  const width = byId('plots').clientWidth;
  plots.filter((chart) => width > 0 && chart.width !== width).forEach((chart) => chart.setSize({ width, height: chart.height }));
}).observe(byId('plots'));
