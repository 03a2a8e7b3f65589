// Changes to a leg that bring other changes with them.

import { APPROACHES, crossingsOf, exitOf, SIDES, TURNS, turnsOf } from './compass.js';

/** @import { Leg, Side, Work } from './types.js' */

/**
 * @param {Work} work
 * @param {Side} side
 * @param {Leg['type']} type
 */
export function changeType(work, side, type) {
  const leg = work.network.legs[side];
  if (type === 'displaced') {
    countLanes(leg, turnsOf(work.network).turn[0].toUpperCase());
    delete leg.turnPhasing;
  }
  if (type !== 'displaced') {
    // A bypass has a signal only where it joins a displaced leg.
    const curb = turnsOf(work.network).curb[0].toUpperCase();
    const feeder = work.network.legs[/** @type {Side} */ (SIDES.find((from) => exitOf(from, curb) === side))];
    feeder.curbTurn = feeder.curbTurn === 'bypass-signal' ? 'bypass-yield' : feeder.curbTurn;
  }
  if (type === 'none') {
    removeTraffic(work, side);
  }
  leg.type = type;
}

/**
 * A displaced leg has counts of lanes in place of their markings.
 * @param {Leg} leg
 * @param {string} turn The letter of the turn that is displaced.
 */
function countLanes(leg, turn) {
  if (leg.lanes) {
    const curbLanes = leg.lanes.filter((lane) => lane !== turn && lane !== 'T' && lane.length === 1);
    leg.turnLanes = Math.max(1, leg.lanes.filter((lane) => lane === turn).length);
    leg.throughLanes = Math.max(1, leg.lanes.filter((lane) => lane.includes('T')).length);
    leg.curbTurn = curbLanes.length > 0 && !leg.curbTurn.startsWith('bypass') ? 'lane' : leg.curbTurn;
    delete leg.lanes;
  }
}

/**
 * @param {Work} work
 * @param {Side} side
 */
function removeTraffic(work, side) {
  const { volumes } = work.demand;
  for (const from of SIDES) {
    for (const turn of TURNS.filter((each) => from === side || exitOf(from, each) === side)) {
      volumes[APPROACHES[from] + turn] = 0;
    }
  }
  for (const crossing of crossingsOf(side)) {
    volumes[crossing] = 0;
  }
}

/**
 * @param {Leg} leg
 * @param {string | undefined} text As in "L T T TR", or "none" for a leg that traffic only leaves by.
 */
export function markLanes(leg, text) {
  if (text === undefined) {
    delete leg.lanes;
    return;
  }
  leg.lanes = text.toLowerCase() === 'none' ? [] : text.toUpperCase().split(/[\s,]+/).filter((lane) => lane !== '');
}

/** @param {Leg} leg */
export const markingsOf = (leg) => leg.lanes && (leg.lanes.join(' ') || 'none');
