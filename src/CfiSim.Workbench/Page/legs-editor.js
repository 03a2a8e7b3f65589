// The fields of the leg that is chosen, here or on the map.

import { APPROACHES, capitalized, SIDES, turnsOf, unitsOf } from './compass.js';
import { byId, make, makeButton } from './elements.js';
import { Form, row } from './fields.js';
import { changeType, markingsOf, markLanes } from './leg-edits.js';

/** @import { Bench } from './bench.js' */
/** @import { Leg, Side } from './types.js' */

export class LegsEditor {
  /** @type {Side} */
  side = 'south';

  /** Is called when another leg has been chosen. */
  onChosen = () => {};

  /** @param {Bench} bench */
  constructor(bench) {
    this.bench = bench;
    const shapeOf = () => {
      const { legs, units, drivingSide } = bench.work.network;
      return [this.side, legs[this.side].type, units, drivingSide];
    };
    this.form = new Form(bench, byId('legs-editor'), shapeOf, (form) => [this.#buttons(), ...this.#rows(form)]);
  }

  /** @param {Side} side */
  choose(side) {
    this.side = side;
    this.form.render();
    this.onChosen();
  }

  #buttons() {
    const buttons = SIDES.map((side) => {
      const button = makeButton(`${capitalized(side)} leg`, () => this.choose(side));
      button.id = `${side}-leg`;
      button.append(make('small', {}, ` ${APPROACHES[side]} arrives`));
      button.setAttribute('aria-pressed', `${side === this.side}`);
      return button;
    });
    return make('div', { id: 'leg-buttons', role: 'group', 'aria-label': 'The leg to edit' }, ...buttons);
  }

  /** @param {Form} form */
  #rows(form) {
    const { side } = this;
    const { network } = this.bench.work;
    const { type } = network.legs[side];
    const { length, speed } = unitsOf(network);
    const { turn, curb } = turnsOf(network);

    /** @type {(key: string, label: string) => import('./fields.js').FieldOptions} */
    const of = (key, label) => ({ part: 'network', path: `legs.${side}.${key}`, label });

    const typeRow = row(form.menu({
      ...of('type', 'Type'),
      choices: { displaced: `Displaced ${turn} turn`, conventional: 'Conventional', none: 'None: a T junction' },
      set: (work, value) => changeType(work, side, /** @type {Leg['type']} */ (value)),
    }));
    if (type === 'none') {
      return [typeRow, make('p', { class: 'note' }, 'Its volumes are set aside until it comes back.')];
    }

    const counts = [
      form.number(of('turnLanes', `${capitalized(turn)}-turn lanes`)),
      form.number(of('throughLanes', 'Through lanes')),
    ];
    const unlessBypass = make('p', { class: 'note' }, `Unless it has a bypass, the markings decide the ${curb} turn.`);
    form.whenChanged(() => {
      const isMarked = this.bench.work.network.legs[side].lanes !== undefined;
      unlessBypass.hidden = !isMarked;
      for (const { input } of counts) {
        input.parentElement?.toggleAttribute('hidden', isMarked);
      }
    });

    const ifConventional = type !== 'conventional' ? [] : [
      row(form.text({
        ...of('lanes', 'Lane markings'),
        blank: `from the median, as ${turn === 'left' ? 'L T TR' : 'R T TL'}`,
        get: (work) => markingsOf(work.network.legs[side]),
        set: (work, value) => markLanes(work.network.legs[side], /** @type {string | undefined} */ (value)),
      })),
      row(form.menu({
        ...of('turnPhasing', `${capitalized(turn)} turn, when retimed`),
        choices: {
          '': 'Protected if it has a lane',
          protected: 'Protected',
          permitted: 'Permitted',
          'protected-permitted': 'Protected-permitted',
        },
      })),
    ];
    const ifDisplaced = type !== 'displaced' ? [] : [
      row(form.number({ ...of('crossoverDistance', 'Crossover distance'), step: 10 }), length),
    ];
    const curbTurns = {
      shared: 'Shares the outer lane',
      lane: 'Own lane at the signal',
      'bypass-yield': 'Bypass that yields',
      'bypass-signal': 'Bypass with a signal',
      bypass: 'Bypass into its own lane',
    };
    const crosswalks = { none: 'None', direct: 'Direct', staged: 'Staged' };
    return [
      typeRow,
      row(form.text({ ...of('name', 'Road name'), blank: '' })),
      ...counts.map((field) => row(field)),
      ...ifConventional,
      row(form.number({ ...of('exitLanes', 'Exit lanes'), blank: 'as needed' })),
      row(form.number({ ...of('bayLength', `${capitalized(turn)}-turn bay`), step: 10 }), length),
      ...ifDisplaced,
      row(form.number({ ...of('approachLength', 'Approach length'), step: 10 }), length),
      row(form.menu({ ...of('curbTurn', `${capitalized(curb)} turn`), choices: curbTurns })),
      unlessBypass,
      row(form.number({ ...of('curbBayLength', `${capitalized(curb)}-turn bay`), blank: 'default', step: 10 }), length),
      row(form.checkbox(of('turnOnRed', `${capitalized(curb)} turn on red`))),
      row(form.menu({ ...of('crosswalk', 'Crosswalk'), choices: crosswalks })),
      row(form.number({ ...of('speed', 'Speed'), step: 5 }), speed),
    ];
  }
}
