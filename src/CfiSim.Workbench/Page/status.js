// The line that says what is going on, and why the results may not be those of the work as it stands.

import { byId, tell } from './elements.js';
import { inWords } from './faults.js';
import { ServerGone } from './server.js';

/** @import { Bench } from './bench.js' */

const NOT_KEPT = 'This browser is not keeping your work, so save it before you close the page.';

/** @param {Bench} bench */
export function startStatus(bench) {
  bench.on('state', () => {
    const problem = problemOf(bench);
    document.body.dataset.state = bench.state;
    byId('outcome').setAttribute('aria-busy', `${bench.state === 'simulating'}`);
    byId('outcome').classList.toggle('stale', bench.state === 'stopped' || bench.faults.length > 0);
    tell(byId('status'), problem || bench.notice, problem !== '');
  });
}

/** @param {Bench} bench */
function problemOf({ state, faults, result, isKept, fileProblem }) {
  if (state === 'stopped') {
    return isKept ? new ServerGone().message : `The workbench has stopped. ${NOT_KEPT}`;
  }
  if (faults.length > 0) {
    const others = faults.length > 1 ? ` (And ${faults.length - 1} more.)` : '';
    return `${result ? 'These are the last good results. ' : ''}${inWords(faults[0])}${others}`;
  }
  return isKept ? fileProblem : NOT_KEPT;
}
