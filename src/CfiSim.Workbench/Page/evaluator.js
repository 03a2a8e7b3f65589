// Has the work simulated after each edit. A newer edit cancels the older one.

import { askForLines, messageOf, Refusal, ServerGone } from './server.js';

/** @import { Bench, State } from './bench.js' */
/** @import { Plan, Result, Work } from './types.js' */

/**
 * In milliseconds. A drag makes an edit every frame, and if each cancelled the one before, nothing would be seen
 * until the mouse stopped. So during a drag, a simulation gets this long to finish.
 */
const GRACE_IN_A_DRAG = 300;

const FIRST_PLAN = 'The first plan is that of the method "practice". Optimise improves it.';

/** @type {(plan: Plan) => string} */
const retimed = ({ cycle }) => `The plan did not fit the site as it now is, so the method "practice" made a new one, `
  + `on a ${cycle} s cycle. Undo goes back, and Optimise improves it.`;

export class Evaluator {
  /** @type {{ stop: AbortController, started: number } | null} */
  #running = null;

  /** The timer of an edit that waits for the running simulation, or 0. */
  #waiting = 0;

  /** What the result and the pictures on screen were asked for with. */
  #shown = '';

  /** @param {Bench} bench */
  constructor(bench) {
    this.bench = bench;
  }

  /** @param {{ isDragging: boolean }} edit */
  evaluate({ isDragging }) {
    const grace = this.#running && isDragging ? this.#running.started + GRACE_IN_A_DRAG - performance.now() : 0;
    clearTimeout(this.#waiting);
    if (grace > 0) {
      this.#waiting = setTimeout(() => this.#start(), grace);
      this.#enter('simulating');
    } else {
      this.#start();
    }
  }

  async #start() {
    clearTimeout(this.#waiting);
    this.#waiting = 0;
    this.#running?.stop.abort();
    const running = { stop: new AbortController(), started: performance.now() };
    this.#running = running;
    this.#enter('simulating');

    const state = await this.#simulateCurrent(running.stop.signal);
    if (this.#running === running) {
      this.#running = null;
      if (this.#waiting) {
        this.#start();
      } else {
        this.#enter(state);
      }
    }
  }

  /**
   * @param {AbortSignal} signal
   * @returns {Promise<State>}
   */
  async #simulateCurrent(signal) {
    const { bench } = this;
    try {
      await this.#simulate(bench.work, signal);
      return 'ready';
    } catch (error) {
      if (!(error instanceof Refusal)) {
        messageOf(error);
        return error instanceof ServerGone ? 'stopped' : 'simulating';
      }
      bench.faults = error.faults;
    }

    // The last good result stays. After a reload, or with another pinned plan, it has to be worked out again.
    if (bench.lastGood && this.#shown !== this.#requestFor(bench.lastGood)) {
      await this.#simulate(bench.lastGood, signal).catch(messageOf);
    }
    return 'refused';
  }

  /** @param {Work} work */
  #requestFor(work) {
    return JSON.stringify([work, this.bench.pinned, this.bench.movement]);
  }

  /**
   * @param {Work} work
   * @param {AbortSignal} signal
   */
  async #simulate(work, signal) {
    const { bench } = this;
    const request = { work, mayRetime: !work.hasUntriedPlan, pinned: bench.pinned, movement: bench.movement };
    for await (const line of askForLines('evaluate', request, signal)) {
      if (line.result) {
        this.#shown = '';
        this.#accept(work, line.result);
      } else {
        this.#shown = this.#requestFor(/** @type {Work} */ (bench.lastGood));
        bench.pictures = line.pictures;
        bench.announce('pictures');
      }
    }
  }

  /**
   * @param {Work} work
   * @param {Result} result
   */
  #accept(work, result) {
    const { bench } = this;
    bench.lastGood = { ...work, plan: result.newPlan ?? work.plan, hasUntriedPlan: false };
    bench.result = result;
    if (work === bench.work) {
      bench.history.current = bench.lastGood;
      bench.faults = [];
      if (result.newPlan) {
        bench.notice = `${bench.notice} ${work.plan ? retimed(result.newPlan) : FIRST_PLAN}`.trim();
        bench.announce('work');
      }
      this.#enter('drawing');
    }
    bench.announce('result');
    bench.store();
  }

  /** @param {State} state */
  #enter(state) {
    this.bench.state = state;
    this.bench.announce('state');
  }
}
