// One signal's rings along the common cycle. Dragging the end of a phase changes its split, and dragging a phase itself
// changes the offset. The same handles take the arrow keys.

import { make, setAttributes } from './elements.js';
import { fieldId } from './faults.js';
import { blame } from './fields.js';
import { wrap } from './numbers.js';
import { allowTenths, moveChangeover, ringsOf, startsOnClock } from './plan-edits.js';

/** @import { Form } from './fields.js' */
/** @import { Phase, Plan, Signal } from './types.js' */

/** @typedef {(signal: Signal, cycle: number, seconds: number) => void} Move */

/** The seconds by which each key moves a handle. @type {Record<string, number>} */
const KEYS = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, PageDown: -5, PageUp: 5 };

/**
 * As in "exit", or "2 EBT EBR" for a phase that says what it serves.
 * @param {Phase} phase
 */
export function titleOf({ name, serves = [] }) {
  const traffic = serves.filter((group) => !group.startsWith('Ped') && group !== name);
  return [name, ...traffic].join(' ');
}

/**
 * @param {Form} form
 * @param {string} name The signal's key in the plan.
 * @param {string} title What the user knows it as.
 */
export function timingDiagram(form, name, title) {
  const { bench } = form;
  const plan = () => /** @type {Plan & { cycle: number }} */ (bench.work.plan);
  const diagram = make('div', { class: 'rings' });

  /**
   * @param {HTMLElement} handle
   * @param {string} path Of the value that it changes, beside whose field a fault is shown.
   * @param {Move} move
   */
  function operate(handle, path, move) {
    /** @type {(seconds: number, how: { step?: string, isDragging: boolean }) => void} */
    const edit = (seconds, how) => {
      blame(fieldId('plan', path));
      bench.edit((work) => {
        const changed = allowTenths(/** @type {Plan} */ (work.plan));
        move(changed.signals[name], /** @type {number} */ (changed.cycle), seconds);
        work.hasUntriedPlan = true;
      }, how);
    };
    followDrags(handle, () => plan().cycle / diagram.clientWidth, (seconds) => {
      edit(seconds, { step: `dragging ${path}`, isDragging: true });
    });
    handle.addEventListener('lostpointercapture', () => bench.endStep());
    handle.addEventListener('keydown', (event) => {
      if (event.key in KEYS && !event.altKey && !event.ctrlKey && !event.metaKey) {
        event.preventDefault();
        edit(KEYS[event.key], { isDragging: event.repeat });
      }
    });
  }

  /** @type {Move} */
  const moveOffset = (signal, cycle, seconds) => {
    signal.offset = wrap(signal.offset + seconds, cycle);
  };

  const offsetPath = `signals.${name}.offset`;
  const marker = slider('offset', `${title}: move the offset`);
  operate(marker, offsetPath, moveOffset);
  diagram.append(marker);
  form.whenChanged(() => {
    const offset = wrap(plan().signals[name].offset, plan().cycle);
    place(marker, offset, offset, plan().cycle);
  });

  for (const ring of ringsOf(plan().signals[name])) {
    const track = make('div', { class: 'ring' });
    diagram.append(track);
    for (const [order, index] of ring.flat().entries()) {
      // A phase that runs over the end of the cycle is drawn in two pieces.
      const pieces = [0, 1].map(() => make('div', { class: `phase shade-${order % 2}` }));
      const end = slider('changeover', `${title}: move the end of ${plan().signals[name].phases[index].name}`);
      pieces.forEach((piece) => operate(piece, offsetPath, moveOffset));
      operate(end, `signals.${name}.phases[${index}].split`, (signal, cycle, seconds) => {
        moveChangeover(signal, cycle, index, seconds);
      });
      track.append(...pieces, end);
      form.whenChanged(() => drawPhase(pieces, end, plan().signals[name], index, plan().cycle));
    }
  }
  return diagram;
}

/** @type {(style: string, label: string) => HTMLElement} */
const slider = (style, label) => make('div', { class: style, role: 'slider', tabindex: '0', 'aria-label': label });

/** @type {(time: number, cycle: number) => string} */
const share = (time, cycle) => `${(100 * Math.max(0, time)) / cycle}%`;

/**
 * @param {HTMLElement} handle
 * @param {number} time Where it stands on the clock.
 * @param {number} value What it sets.
 * @param {number} cycle
 */
function place(handle, time, value, cycle) {
  handle.style.left = share(time, cycle);
  setAttributes(handle, { 'aria-valuemax': `${cycle}`, 'aria-valuenow': `${value}`, 'aria-valuetext': `${value} s` });
}

/**
 * @param {HTMLElement[]} pieces
 * @param {HTMLElement} end
 * @param {Signal} signal
 * @param {number} index
 * @param {number} cycle
 */
function drawPhase(pieces, end, signal, index, cycle) {
  const phase = signal.phases[index];
  const start = startsOnClock(signal, cycle)[index];
  const first = Math.min(phase.split, cycle - start);
  const spans = [[start, first], [0, Math.min(phase.split - first, cycle)]];
  const labelled = spans[1][1] > first ? 1 : 0;
  spans.forEach(([from, length], i) => {
    pieces[i].style.left = share(from, cycle);
    pieces[i].style.width = share(length, cycle);
    pieces[i].textContent = i === labelled ? titleOf(phase) : '';
    pieces[i].title = `${titleOf(phase)}: ${phase.split} s`;
  });
  place(end, wrap(start + phase.split, cycle) || cycle, phase.split, cycle);
}

/**
 * @param {HTMLElement} handle
 * @param {() => number} secondsPerPixel
 * @param {(seconds: number) => void} moved Is told how far it is from where it was taken, in whole seconds.
 */
function followDrags(handle, secondsPerPixel, moved) {
  let takenAt = 0;
  let distance = 0;
  handle.addEventListener('pointerdown', (event) => {
    if (event.button === 0) {
      handle.setPointerCapture(event.pointerId);
      takenAt = event.clientX;
      distance = 0;
    }
  });
  handle.addEventListener('pointermove', (event) => {
    const seconds = Math.round((event.clientX - takenAt) * secondsPerPixel());
    if (handle.hasPointerCapture(event.pointerId) && seconds !== distance) {
      distance = seconds;
      moved(seconds);
    }
  });
}
