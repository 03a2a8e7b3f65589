// The tabs of results. Only the one in sight is drawn, and the others when they are chosen.

import { byId, fillMenu, fromReport, make, makeList, selectById } from './elements.js';
import { seconds, signed } from './numbers.js';

/** @import { Bench } from './bench.js' */
/** @import { MapView } from './map-view.js' */
/** @import { Tabs } from './tabs.js' */
/** @import { GradedDelay, Pictures, Result } from './types.js' */

/**
 * @param {Bench} bench
 * @param {Tabs} tabs
 * @param {MapView} map
 */
export function startViews(bench, tabs, map) {
  const movementMenu = selectById('time-space-movement');

  /** @type {Record<string, (result: Result) => Node[]>} */
  const ofResult = {
    'delay-view': (result) => [...fromReport(result.markup.movements), ...againstPinned(result)],
    'queue-view': (result) => fromReport(result.markup.queues),
    'sheet-view': (result) => fromReport(result.markup.timing),
    'warning-view': (result) => warningLists(bench, result),
  };

  /** @type {Record<string, (pictures: Pictures) => void>} */
  const ofPictures = {
    'map-view': (pictures) => map.draw(pictures.traffic),
    'time-space-view': (pictures) => {
      const movements = Object.keys(bench.result?.figures.delays ?? {}).filter((name) => /^.B[LTR]$/.test(name));
      if (movements.join() !== [...movementMenu.options].map(({ value }) => value).join()) {
        fillMenu(movementMenu, movements.map((name) => ({ value: name, label: name })));
      }
      movementMenu.value = pictures.movement ?? '';
      byId('time-space-diagram').replaceChildren(...fromReport(pictures.timeSpace));
    },
  };

  /** By panel, the result or the pictures that it shows. @type {Map<string, object>} */
  const drawn = new Map();

  function drawShown() {
    const panel = tabs.shown;
    const { result, pictures } = bench;
    if (panel in ofResult && result && drawn.get(panel) !== result) {
      drawn.set(panel, result);
      byId(panel).replaceChildren(...ofResult[panel](result));
    }
    if (panel in ofPictures && pictures && drawn.get(panel) !== pictures) {
      drawn.set(panel, pictures);
      ofPictures[panel](pictures);
    }
  }

  tabs.onShown = drawShown;
  bench.on('pictures', drawShown);
  bench.on('result', () => {
    const count = warningsOf(/** @type {Result} */ (bench.result)).length + (bench.lastGood?.demand.notes.length ?? 0);
    byId('warning-tab').textContent = `Warnings (${count})`;
    drawShown();
  });
  movementMenu.addEventListener('change', () => {
    bench.movement = movementMenu.value;
    bench.refresh();
  });
}

/** @param {Result} result */
function warningsOf({ warnings, pinned }) {
  const hasProblem = pinned && 'problem' in pinned;
  return hasProblem ? [`The pinned plan cannot run with these volumes. ${pinned.problem}`, ...warnings] : warnings;
}

/**
 * @param {Bench} bench
 * @param {Result} result
 */
function warningLists(bench, result) {
  const warnings = warningsOf(result);
  const notes = bench.lastGood?.demand.notes ?? [];
  const none = make('p', {}, 'There are no warnings about this result.');
  return [
    ...(warnings.length > 0 ? makeList('About this result', warnings) : [none]),
    ...(notes.length > 0 ? makeList('From reading the demand', notes) : []),
  ];
}

/**
 * The delay of each movement and crossing under both plans.
 * @param {Result} result
 */
function againstPinned({ figures, pinned }) {
  if (!pinned || 'problem' in pinned) {
    return [];
  }

  /** @type {(graded?: GradedDelay) => string} */
  const cell = (graded) => (graded ? `${seconds(graded.delay.mean)} ${graded.levelOfService}` : '');

  /** @type {(name: string, before: GradedDelay | undefined, now: GradedDelay) => HTMLElement} */
  const rowOf = (name, before, now) => {
    const cells = [cell(before), cell(now), before ? signed(now.delay.mean - before.delay.mean) : ''];
    return make('tr', {}, make('th', { scope: 'row', class: 'words' }, name), ...cells.map((t) => make('td', {}, t)));
  };

  const title = 'Delay against the pinned plan, on the same vehicles';
  const headings = ['Pinned', 'Now', 'Difference'].map((text) => make('th', { scope: 'col' }, text));
  const head = make('tr', {}, make('th', { scope: 'col', class: 'words' }, 'Movement'), ...headings);
  const rows = Object.entries(figures.delays).map(([name, now]) => rowOf(name, pinned.figures.delays[name], now));
  rows.push(rowOf('Intersection', pinned.figures.overall, figures.overall));
  const table = make('table', { 'aria-label': title }, make('thead', {}, head), make('tbody', {}, ...rows));
  return [make('figure', {}, make('figcaption', {}, title), table)];
}
