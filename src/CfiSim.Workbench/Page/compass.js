// The names of legs and movements.

/** @import { Network, Side } from './types.js' */

/** Clockwise. @type {Side[]} */
export const SIDES = ['north', 'east', 'south', 'west'];

/** The traffic that arrives on each leg. @type {Record<Side, string>} */
export const APPROACHES = { north: 'SB', east: 'WB', south: 'NB', west: 'EB' };

/** From the driver's left. */
export const TURNS = ['L', 'T', 'R'];

/** @type {(word: string) => string} */
export const capitalized = (word) => word[0].toUpperCase() + word.slice(1);

/**
 * The leg that a movement leaves by.
 * @param {Side} from
 * @param {string} turn
 */
export const exitOf = (from, turn) => SIDES[(SIDES.indexOf(from) + 1 + TURNS.indexOf(turn)) % SIDES.length];

/**
 * As in "PedS" and "BikeS".
 * @param {Side} side
 */
export const crossingsOf = (side) => ['Ped', 'Bike'].map((who) => who + side[0].toUpperCase());

/**
 * The turn that crosses opposing traffic, and the one at the curb.
 * @param {Network} network
 */
export const turnsOf = (network) =>
  (network.drivingSide === 'right' ? { turn: 'left', curb: 'right' } : { turn: 'right', curb: 'left' });

/** @param {Network} network */
export const unitsOf = (network) =>
  (network.units === 'us' ? { length: 'ft', speed: 'mph' } : { length: 'm', speed: 'km/h' });
