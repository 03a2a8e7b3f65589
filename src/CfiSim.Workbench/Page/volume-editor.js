// The turning diagram, with each movement's volume to edit and its delay beside it. North is up.

import { APPROACHES, capitalized, crossingsOf, SIDES, TURNS } from './compass.js';
import { byId, make, makeSvg } from './elements.js';
import { Form } from './fields.js';
import { seconds } from './numbers.js';

/** @import { Bench } from './bench.js' */
/** @import { Side } from './types.js' */

/** For northbound traffic. The style sheet turns them for the other legs. @type {Record<string, string>} */
const ARROWS = {
  L: 'M14 19v-7q0-4-4-4H3m4-4L3 8l4 4',
  T: 'M10 19V2M6 6l4-4 4 4',
  R: 'M6 19v-7q0-4 4-4h7m-4-4 4 4-4 4',
};

/** @param {Bench} bench */
export function startVolumeEditor(bench) {
  const parent = byId('volume-editor');
  const sides = () => SIDES.filter((side) => bench.work.network.legs[side].type !== 'none');

  function showDelays() {
    for (const place of parent.querySelectorAll('[data-delay]')) {
      const graded = bench.result?.figures.delays[place.getAttribute('data-delay') ?? ''];
      place.textContent = graded ? `${seconds(graded.delay.mean, 0)} ${graded.levelOfService}` : '';
    }
  }

  new Form(bench, parent, sides, (form) => {
    const total = make('b', {});
    const source = make('p', { class: 'note' });
    form.whenChanged(() => {
      const { volumes } = bench.work.demand;
      const movements = SIDES.flatMap((side) => TURNS.map((turn) => APPROACHES[side] + turn));
      total.textContent = Math.round(movements.reduce((sum, name) => sum + volumes[name], 0)).toLocaleString('en-US');
      source.textContent = `Opened from ${bench.work.demand.source}.`;
      showDelays();
    });

    // A missing leg keeps its fields, since a count may give it traffic that has to be taken out.
    const approaches = SIDES.flatMap((side) => approach(form, side, sides().includes(side)));
    const middle = make('p', { class: 'middle' }, total, ' veh/h');
    return [make('div', { id: 'turning-diagram' }, ...approaches, middle), ...people(form), source];
  });
  bench.on('result', showDelays);
}

/** @type {(name: string) => HTMLElement} */
const delayOf = (name) => make('span', { class: 'delay', 'data-delay': name, title: 'Delay and level of service' });

/**
 * A leg's three movements, and the corner in which their faults are shown.
 * @param {Form} form
 * @param {Side} side
 * @param {boolean} exists
 */
function approach(form, side, exists) {
  const messages = make('p', { class: `messages from-${side}` });
  const movements = TURNS.map((turn) => {
    const name = APPROACHES[side] + turn;
    const { input } = form.number({ part: 'demand', path: name, label: name, step: 10, messages });
    const arrow = makeSvg('svg', { viewBox: '0 0 20 20', 'aria-hidden': 'true' }, makeSvg('path', { d: ARROWS[turn] }));
    const words = make('span', { class: 'about' }, make('label', { for: input.id }, name), delayOf(name));
    return make('div', { class: 'movement' }, arrow, input, words);
  });
  const attributes = { class: `approach from-${side}${exists ? '' : ' missing'}`, role: 'group' };
  return [make('div', { ...attributes, 'aria-label': `Arriving on the ${side} leg` }, ...movements), messages];
}

/** @param {Form} form */
function people(form) {
  const messages = make('p', { class: 'messages' });
  const rows = ['Pedestrians', 'Cyclists'].map((who, kind) => {
    const cells = SIDES.map((side) => {
      const path = crossingsOf(side)[kind];
      const { input } = form.number({ part: 'demand', path, label: `${who}, ${side} leg`, step: 5, messages });
      return make('td', {}, input, delayOf(path));
    });
    return make('tr', {}, make('th', { scope: 'row' }, who), ...cells);
  });
  const headings = ['People/h', ...SIDES.map((side) => `${capitalized(side)} leg`)];
  const head = make('thead', {}, make('tr', {}, ...headings.map((text) => make('th', { scope: 'col' }, text))));
  const table = make('table', { id: 'people', 'aria-label': 'People who cross' }, head, make('tbody', {}, ...rows));
  return [table, messages];
}
