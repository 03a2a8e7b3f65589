// The cycle, and each signal's diagram with the same times to type.

import { capitalized } from './compass.js';
import { byId, make } from './elements.js';
import { Form, row } from './fields.js';
import { toTenths } from './numbers.js';
import { allowTenths, lengthen, ringsOf, stretchTo } from './plan-edits.js';
import { timingDiagram } from './timing-diagram.js';

/** @import { Bench } from './bench.js' */
/** @import { Field } from './fields.js' */
/** @import { Plan, Work } from './types.js' */

/** @type {(work: Work) => Plan} */
const planToEdit = (work) => allowTenths(/** @type {Plan} */ (work.plan));

/** @param {Bench} bench */
export function startTimingEditor(bench) {
  function shapeOf() {
    const { plan } = bench.work;
    const signals = Object.entries(plan?.signals ?? {}).map(([name, { rings, phases }]) =>
      [name, rings, phases.map((phase) => [phase.name, phase.passage !== undefined])]);
    return [plan?.cycle === null, signals];
  }

  new Form(bench, byId('timing-editor'), shapeOf, (form) => {
    const { plan } = bench.work;
    if (!plan) {
      return [note('There is no plan yet. One is made as soon as the site can be simulated.')];
    }
    const signals = Object.keys(plan.signals).map((name) => signalEditor(form, plan, name));
    if (plan.cycle === null) {
      return [note('These signals run free, so they have maximum greens in place of splits and offsets.'), ...signals];
    }
    const cycle = form.number({
      part: 'plan',
      path: 'cycle',
      label: 'Cycle',
      set: (work, value) => stretchTo(planToEdit(work), toTenths(Number(value))),
    });
    const help = note('Drag the end of a phase to change its split, and the phase itself to change the offset. '
      + 'A longer split takes its time from the next phase.');
    return [make('div', { id: 'cycle' }, row(cycle, 's'), help), ...signals];
  });
}

/** @type {(text: string) => HTMLElement} */
const note = (text) => make('p', { class: 'note' }, text);

/** @type {(caption: string, field: Field) => HTMLElement} */
const captioned = (caption, { input }) => make('label', {}, make('span', {}, caption), input);

/**
 * @param {Form} form
 * @param {Plan} plan
 * @param {string} name
 */
function signalEditor(form, plan, name) {
  const signal = plan.signals[name];
  const title = name === 'main' ? 'Main signal' : `${capitalized(name)} crossover`;
  const messages = make('p', { class: 'messages' });

  /** @type {(key: string, label: string, set: (plan: Plan, value: number) => void) => Field} */
  const field = (key, label, set) => form.number({
    part: 'plan',
    path: `signals.${name}.${key}`,
    label: `${capitalized(label)} at the ${title.toLowerCase()}`,
    messages,
    set: (work, value) => set(planToEdit(work), toTenths(Number(value))),
  });

  /** @type {(index: number, key: 'maxGreen' | 'passage', words: string) => HTMLElement} */
  const phaseField = (index, key, words) => captioned(
    `${signal.phases[index].name} ${words}`,
    field(`phases[${index}].${key}`, `${words} of ${signal.phases[index].name}`, (changed, value) => {
      changed.signals[name].phases[index][key] = value;
    }),
  );

  /** @type {(index: number) => HTMLElement} */
  const splitField = (index) => captioned(
    signal.phases[index].name,
    field(`phases[${index}].split`, `split of ${signal.phases[index].name}`, (changed, value) => {
      const timing = changed.signals[name];
      lengthen(timing, index, value - timing.phases[index].split);
    }),
  );

  const rings = ringsOf(signal).map((ring) => ring.flat());
  const actuated = rings.flat().filter((index) => signal.phases[index].passage !== undefined);
  const rows = rings.map((ring) =>
    ring.map((index) => (plan.cycle === null ? phaseField(index, 'maxGreen', 'maximum') : splitField(index))));
  if (actuated.length > 0) {
    rows.push(actuated.map((index) => phaseField(index, 'passage', 'passage')));
  }

  const heading = make('div', { class: 'heading' }, make('h3', {}, title));
  const diagram = [];
  if (plan.cycle !== null) {
    heading.append(captioned('Offset', field('offset', 'offset', (changed, value) => {
      changed.signals[name].offset = value;
    })));
    diagram.push(timingDiagram(form, name, title));
  }
  const times = rows.map((fields) => make('div', { class: 'times' }, ...fields));
  return make('div', { class: 'signal', role: 'group', 'aria-label': title }, heading, ...diagram, ...times, messages);
}
