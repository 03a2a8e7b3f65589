// Figures as the page writes them, which is the same in any locale.

/** @import { Estimate } from './types.js' */

/** @type {(value: number, decimals?: number) => string} */
export const seconds = (value, decimals = 1) => `${value.toFixed(decimals)} s`;

/**
 * A difference in seconds, with its sign unless it rounds to nothing.
 * @param {number} value
 */
export function signed(value) {
  const size = Math.abs(value).toFixed(1);
  return `${Number(size) === 0 ? '' : value < 0 ? '−' : '+'}${size} s`;
}

/** @type {(estimate: Estimate) => string} */
export const interval = ({ halfWidth }) => (halfWidth === null ? 'one replication' : `± ${seconds(halfWidth)}`);

/** Sums of tenths pick up rounding errors, which a plan file would refuse. @type {(value: number) => number} */
export const toTenths = (value) => Math.round(value * 10) / 10;

/** @type {(time: number, cycle: number) => number} */
export const wrap = (time, cycle) => toTenths(((time % cycle) + cycle) % cycle) % cycle;
