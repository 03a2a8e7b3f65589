// The few figures that are always in view, and the difference from the pinned plan.

import { byId, make } from './elements.js';
import { interval, seconds, signed } from './numbers.js';

/** @import { Bench } from './bench.js' */
/** @import { Estimate, Result } from './types.js' */

/** @param {Bench} bench */
export function startHeadlines(bench) {
  // An edit that is still being simulated is what the user means to pin.
  let wantsToPin = false;
  function pinOnceSimulated() {
    if (wantsToPin && bench.state !== 'simulating') {
      wantsToPin = false;
      queueMicrotask(() => bench.pin(bench.lastGood));
    }
  }

  byId('pin').addEventListener('click', () => {
    wantsToPin = true;
    pinOnceSimulated();
  });
  bench.on('state', pinOnceSimulated);
  byId('unpin').addEventListener('click', () => {
    bench.pin(null);
    byId('pin').focus();
  });
  bench.on('work', () => {
    byId('unpin').hidden = bench.pinned === null;
  });
  bench.on('result', () => {
    const against = bench.pinned && !bench.isPinnedSiteSame ? 'Against pinned site' : 'Against pinned plan';
    byId('headlines').replaceChildren(...headlinesOf(/** @type {Result} */ (bench.result), against));
  });
}

/** @type {(id: string, label: string, value: string, detail: string) => HTMLElement} */
const headline = (id, label, value, detail) =>
  make('div', { id }, make('dt', {}, label), make('dd', {}, make('b', {}, value), ` ${detail}`));

/**
 * @param {Result} result
 * @param {string} label Of the difference.
 */
function headlinesOf({ figures, pinned }, label) {
  const { overall, people, worstMovement, overCapacity, delays } = figures;
  const delay = `${figures.locks ? '≥ ' : ''}${seconds(overall.delay.mean)}`;
  const worst = worstMovement ? `worst: ${worstMovement} ${seconds(delays[worstMovement].delay.mean, 0)}` : '';
  const overloaded = overCapacity.length > 1 ? `${overCapacity.length} movements` : overCapacity[0];
  const headlines = [
    headline('delay', 'Mean delay', delay, figures.locks ? 'it locks up' : interval(overall.delay)),
    headline('grade', 'Level of service', overall.levelOfService, overloaded ? `${overloaded} over capacity` : worst),
    headline(
      'overflowing',
      'Storages overflowing',
      `${figures.overflowing} of ${figures.storages}`,
      `in over ${Math.round(100 * figures.overflowLimit)}% of cycles`,
    ),
  ];
  if (people) {
    const grade = `level of service ${people.levelOfService}`;
    headlines.push(headline('people-delay', "People's delay", seconds(people.delay.mean), grade));
  }

  if (!pinned) {
    return [...headlines, headline('difference', label, '–', 'nothing is pinned')];
  }
  if ('problem' in pinned) {
    return [...headlines, headline('difference', label, '–', 'see Warnings')];
  }
  const detail = figures.locks || pinned.figures.locks ? 'unsure: one locks up' : sureness(pinned.difference);
  return [...headlines, headline('difference', label, signed(pinned.difference.mean), detail)];
}

/** @param {Estimate} difference */
function sureness(difference) {
  const { mean, halfWidth } = difference;
  if (halfWidth === null) {
    return 'one replication cannot tell';
  }
  if (mean === 0 && halfWidth === 0) {
    return 'the same';
  }
  const verdict = Math.abs(mean) <= halfWidth ? 'within chance' : mean < 0 ? 'better' : 'worse';
  return `${interval(difference)}, ${verdict}`;
}
