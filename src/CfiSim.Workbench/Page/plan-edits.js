// Changes to a plan that keep its splits adding up to the cycle, and its rings meeting at the barriers.

import { toTenths, wrap } from './numbers.js';

/** @import { Plan, Signal } from './types.js' */

/**
 * For each ring, and each barrier, the places in the list of phases of those that run before it.
 * @param {Signal} signal
 */
export function ringsOf(signal) {
  const everyPhase = signal.phases.map((_, index) => index);
  return signal.rings?.map((ring) => ring.map((names) => names.map((name) => indexOf(signal, name)))) ?? [[everyPhase]];
}

/** @type {(signal: Signal, name: string) => number} */
const indexOf = (signal, name) => signal.phases.findIndex((phase) => phase.name.toLowerCase() === name.toLowerCase());

/** The phase whose start the offset gives. @type {(signal: Signal) => number} */
const referenceOf = (signal) => (signal.coordinated?.length ? indexOf(signal, signal.coordinated[0]) : 0);

/**
 * When each phase starts, in seconds from the start of the rings.
 * @param {Signal} signal
 */
function startsInRings(signal) {
  const rings = ringsOf(signal);
  const starts = signal.phases.map(() => 0);
  let barrierTime = 0;
  rings[0].forEach((_, barrier) => {
    const ends = rings.map((ring) => {
      let time = barrierTime;
      for (const index of ring[barrier]) {
        starts[index] = time;
        time = toTenths(time + signal.phases[index].split);
      }
      return time;
    });
    barrierTime = Math.max(...ends);
  });
  return starts;
}

/**
 * When each phase starts on the clock that the signals share.
 * @param {Signal} signal
 * @param {number} cycle
 */
export function startsOnClock(signal, cycle) {
  const starts = startsInRings(signal);
  return starts.map((start) => wrap(signal.offset + start - starts[referenceOf(signal)], cycle));
}

/**
 * The phases that end when this one does, and those that then start. At a barrier there is one of each in every ring.
 * @param {Signal} signal
 * @param {number} index
 */
export function changeoverAfter(signal, index) {
  const rings = ringsOf(signal);
  const ring = /** @type {number[][]} */ (rings.find((each) => each.flat().includes(index)));
  const barrier = ring.findIndex((group) => group.includes(index));
  const next = ring[barrier][ring[barrier].indexOf(index) + 1];
  if (next !== undefined) {
    return { ending: [index], starting: [next] };
  }
  return {
    ending: rings.flatMap((each) => each[barrier].slice(-1)),
    starting: rings.flatMap((each) => each[(barrier + 1) % each.length].slice(0, 1)),
  };
}

/**
 * Lengthens a phase with time from the one that follows it.
 * @param {Signal} signal
 * @param {number} index
 * @param {number} time In seconds, and below 0 to shorten it.
 */
export function lengthen(signal, index, time) {
  const { ending, starting } = changeoverAfter(signal, index);
  for (const phase of ending.map((each) => signal.phases[each])) {
    phase.split = toTenths(phase.split + time);
  }
  for (const phase of starting.map((each) => signal.phases[each])) {
    phase.split = toTenths(phase.split - time);
  }
}

/**
 * The same, as a drag does it: every other changeover stays where it is on the clock, and each phase keeps a second.
 * @param {Signal} signal
 * @param {number} cycle
 * @param {number} index
 * @param {number} time
 */
export function moveChangeover(signal, cycle, index, time) {
  const { ending, starting } = changeoverAfter(signal, index);

  /** @type {(phases: number[]) => number} */
  const spareIn = (phases) => Math.max(0, Math.min(...phases.map((each) => signal.phases[each].split - 1)));
  const moved = Math.min(Math.max(time, -spareIn(ending)), spareIn(starting));
  lengthen(signal, index, moved);
  if (starting.includes(referenceOf(signal))) {
    signal.offset = wrap(signal.offset + moved, cycle);
  }
}

/**
 * Stretches every split and offset in proportion. A plan in whole seconds stays in whole seconds.
 * @param {Plan} plan
 * @param {number} cycle
 */
export function stretchTo(plan, cycle) {
  const factor = cycle / /** @type {number} */ (plan.cycle);
  plan.cycle = cycle;
  if (!(factor > 0 && Number.isFinite(factor))) {
    return;
  }
  for (const signal of Object.values(plan.signals)) {
    const isWhole = [cycle, signal.offset, ...signal.phases.map(({ split }) => split)].every(Number.isInteger);

    /** @type {(time: number) => number} */
    const stretched = (time) => (isWhole ? Math.round(time * factor) : toTenths(time * factor));
    const starts = startsInRings(signal);
    signal.phases.forEach((phase, index) => {
      phase.split = toTenths(stretched(toTenths(starts[index] + phase.split)) - stretched(starts[index]));
    });
    signal.offset = wrap(stretched(signal.offset), cycle);
  }
}

/**
 * Only format 2 takes tenths. The saved file is in format 1 again whenever it can be.
 * @param {Plan} plan
 */
export function allowTenths(plan) {
  plan.format = 2;
  return plan;
}
