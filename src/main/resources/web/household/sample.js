// A generated home with panels and a small battery, for a visitor who has no file.
import { addFiles } from './records.js';
import { blank, files, state } from './store.js';

const VALUES = {
  zone: 'Europe/London',
  sign: '£',
  't0-name': 'Economy',
  't0-rate': '30p',
  'b3-from': '00:30',
  'b3-to': '07:30',
  'b3-rate': '15p',
  't0-export': '6p',
  't0-standing': '50p',
  't1-name': 'Cheap nights',
  't1-rate': '29p',
  't1-export': '6p',
  't1-standing': '50p',
  'b2-from': '00:00',
  'b2-to': '05:00',
  'b2-rate': '9p',
  battery: 'yes',
  'battery-kwh': '3',
  'battery-kw': '3',
  'battery-level': '40',
  'battery-included': 'no',
  'buy-sizes': '3 6 9',
  'buy-price': '350',
};

export async function loadSample() {
  const meter = await (await fetch('examples/meter.csv')).blob();
  const tariffs = [
    { id: 't0', bands: ['b3'] },
    { id: 't1', bands: ['b2'] },
  ];
  Object.assign(state, blank(), { question: state.question, values: { ...VALUES }, tariffs, count: 4 });
  files.clear();
  await addFiles([new File([meter], 'sample-meter.csv')]);
}
