// Optimises, sizes and compares alternatives, with progress and a way to cancel.

import { byId, dialogById, inputById, selectById, tell } from './elements.js';
import { askForLines, messageOf } from './server.js';

/** @import { Bench } from './bench.js' */
/** @import { Answer } from './types.js' */

/** @typedef {'optimize' | 'size' | 'alternatives'} JobKind */

/** An overflow is a rare event, so jobs that judge storage take this many, as their commands do. */
const REPLICATIONS_FOR_STORAGE = 50;

/** @type {Record<JobKind, { title: string, about: string }>} */
const JOBS = {
  optimize: { title: 'Optimise the timing', about: 'Makes a new plan for this site and these volumes.' },
  size: { title: 'Size the storage', about: 'Finds the bay lengths and crossover distances that the volumes need.' },
  alternatives: {
    title: 'Compare alternatives',
    about: "From today's conventional site and its plan, derives the CFIs that it could become, and sizes and times "
      + 'each. This can take a minute or two.',
  },
};

export class JobDialog {
  #dialog = dialogById('job-dialog');
  #progress = /** @type {HTMLProgressElement} */ (byId('job-progress'));
  #stop = new AbortController();

  /** @type {JobKind} */
  #kind = 'optimize';

  /**
   * @param {Bench} bench
   * @param {(kind: JobKind, answer: Answer) => void} finished
   */
  constructor(bench, finished) {
    this.bench = bench;
    this.finished = finished;
    for (const kind of /** @type {JobKind[]} */ (Object.keys(JOBS))) {
      byId(kind).addEventListener('click', () => this.#show(kind));
    }
    byId('job-form').addEventListener('submit', (event) => {
      event.preventDefault();
      this.#run();
    });
    byId('job-cancel').addEventListener('click', () => {
      this.#stop.abort();
      this.#dialog.close();
    });
    this.#dialog.addEventListener('cancel', () => this.#stop.abort());
    byId('method').addEventListener('change', () => {
      inputById('actuated').disabled = selectById('method').value !== 'refined';
    });
  }

  /** @param {JobKind} kind */
  #show(kind) {
    const { network, replications } = this.bench.work;
    this.#kind = kind;
    byId('job-title').textContent = JOBS[kind].title;
    byId('job-about').textContent = JOBS[kind].about;
    for (const row of this.#dialog.querySelectorAll('[data-job]')) {
      row.toggleAttribute('hidden', row.getAttribute('data-job') !== kind);
    }
    const usualCycle = kind === 'alternatives' ? 'as today' : `${network.signals.cycle ?? 'not held'}`;
    inputById('job-cycle').value = '';
    inputById('job-cycle').placeholder = usualCycle;
    inputById('job-replications').value = `${kind === 'optimize' ? replications : REPLICATIONS_FOR_STORAGE}`;
    tell(byId('job-message'), '');
    this.#showRunning(false);
    this.#dialog.showModal();
    byId('job-start').focus();
  }

  /** @param {boolean} isRunning */
  #showRunning(isRunning) {
    this.#progress.hidden = !isRunning;
    this.#progress.removeAttribute('value');
    byId('job-options').toggleAttribute('disabled', isRunning);
    byId('job-start').hidden = isRunning;
    byId(isRunning ? 'job-cancel' : 'job-start').focus();
  }

  async #run() {
    const actuated = inputById('actuated');
    const request = {
      work: this.bench.work,
      kind: this.#kind,
      replications: inputById('job-replications').valueAsNumber,
      cycle: inputById('job-cycle').valueAsNumber || null,
      method: selectById('method').value,
      control: actuated.checked && !actuated.disabled ? 'actuated' : 'fixed',
      fixCrossovers: inputById('fix-crossovers').checked,
    };
    this.#stop = new AbortController();
    this.#showRunning(true);
    tell(byId('job-message'), 'Working…');
    try {
      for await (const { progress, answer } of askForLines('job', request, this.#stop.signal)) {
        if (answer) {
          this.#dialog.close();
          this.finished(request.kind, answer);
        } else {
          this.#progress.value = progress;
        }
      }
    } catch (error) {
      if (messageOf(error)) {
        this.#showRunning(false);
        tell(byId('job-message'), messageOf(error), true);
      }
    }
  }
}
