// Changes to a leg that bring other changes with them.

import { APPROACHES, crossingsOf, exitOf, SIDES, TURNS, turnsOf } from './compass.js';

/** @import { Leg, SetAside, Side, Work } from './types.js' */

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
    takeAway(work, side);
  } else {
    bringBack(work, side);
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
 * Sets aside a leg's traffic and people, and the arrows on other legs that lead to it.
 * @param {Work} work
 * @param {Side} side
 */
function takeAway(work, side) {
  /** @type {SetAside} */
  const aside = { volumes: {}, markings: [] };
  const names = crossingsOf(side);
  for (const from of SIDES) {
    const turns = TURNS.filter((turn) => from === side || exitOf(from, turn) === side);
    names.push(...turns.map((turn) => APPROACHES[from] + turn));

    const leg = work.network.legs[from];
    if (from !== side && leg.lanes) {
      const after = leg.lanes.map((lane) => lane.replace(turns[0], '')).filter((lane) => lane !== '');
      aside.markings.push({ side: from, before: leg.lanes, after });
      leg.lanes = after;
    }
  }
  for (const name of names) {
    aside.volumes[name] = work.demand.volumes[name];
    work.demand.volumes[name] = 0;
  }
  work.setAside = { ...work.setAside, [side]: aside };
}

/**
 * Puts back what was set aside, except where the user has since changed it.
 * @param {Work} work
 * @param {Side} side
 */
function bringBack(work, side) {
  const aside = work.setAside?.[side];
  for (const [name, volume] of Object.entries(aside?.volumes ?? {})) {
    work.demand.volumes[name] ||= volume;
  }
  for (const { side: other, before, after } of aside?.markings ?? []) {
    const leg = work.network.legs[other];
    if (leg.lanes?.join() === after.join()) {
      leg.lanes = before;
    }
  }
  delete work.setAside?.[side];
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
