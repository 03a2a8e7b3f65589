// The values that belong to no one leg, and those of the simulation.

import { byId, make } from './elements.js';
import { Form, row } from './fields.js';

/** @param {import('./bench.js').Bench} bench */
export function startSiteEditor(bench) {
  /** @type {(path: string, label: string) => import('./fields.js').FieldOptions} */
  const of = (path, label) => ({ part: 'network', path, label });

  new Form(bench, byId('site-editor'), () => 'always the same', (form) => [
    row(form.text(of('name', 'Site name'))),
    make('h3', {}, 'Traffic'),
    row(form.number({ ...of('traffic.saturationFlow', 'Saturation flow'), step: 50 }), 'cars/h per lane'),
    row(form.number({ ...of('traffic.heavyShare', 'Heavy share, if not counted'), step: 0.01 }), 'from 0 to 1'),
    make('h3', {}, 'Limits on new plans'),
    row(form.number({ ...of('signals.cycle', "Corridor's cycle"), blank: 'not fixed', step: 5 }), 's'),
    row(form.number({ ...of('signals.minCycle', 'Shortest cycle'), step: 5 }), 's'),
    row(form.number({ ...of('signals.maxCycle', 'Longest cycle'), step: 5 }), 's'),
    make('h3', {}, 'Simulation'),
    row(form.number({ part: 'simulation', path: 'replications', label: 'Replications' })),
    row(form.number({ part: 'simulation', path: 'seed', label: 'Seed' })),
    make('p', { class: 'note' }, 'More replications narrow the intervals, and take longer. Values that have no field '
      + 'here keep what the network file gave them.'),
  ]);
}
