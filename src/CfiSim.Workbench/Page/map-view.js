// The report's moving map, on which a click chooses a leg. A new result keeps the zoom and the playing.

import { SIDES } from './compass.js';
import { byId, fromReport, makeSvg, refill } from './elements.js';
import { startPlayer } from './player.js';
import { startViewer } from './viewer.js';

/** @import { Side } from './types.js' */

/** In pixels. A press that moves further is a pan. */
const LONGEST_CLICK = 5;

/** Of the outline round the chosen leg, in the map's metres. */
const OUTLINE = { start: 50, halfWidth: 62 };

export class MapView {
  /** @type {ReturnType<typeof startPlayer> | null} */
  #stopPlayer = null;

  /** @type {ReturnType<typeof startViewer> | null} */
  #stopViewer = null;

  #parent = byId('map-view');
  #outline = makeSvg('path', { class: 'chosen-leg' });

  /** @param {(side: Side) => void} choose */
  constructor(choose) {
    let pressed = { x: 0, y: 0 };
    this.#parent.addEventListener('pointerdown', (event) => {
      pressed = { x: event.clientX, y: event.clientY };
    });
    this.#parent.addEventListener('pointerup', (event) => {
      const map = /** @type {Element} */ (event.target).closest('.map');
      const distance = Math.hypot(event.clientX - pressed.x, event.clientY - pressed.y);
      if (map instanceof SVGSVGElement && event.button === 0 && distance <= LONGEST_CLICK) {
        choose(sideAt(new DOMPoint(event.clientX, event.clientY).matrixTransform(map.getScreenCTM()?.inverse())));
      }
    });
  }

  /** @param {string} markup */
  draw(markup) {
    const playing = this.#stopPlayer?.();
    const view = this.#stopViewer?.();
    const hadFocus = document.activeElement?.matches('#map-view .map');
    refill(this.#parent, fromReport(markup));
    const map = /** @type {SVGSVGElement} */ (this.#parent.querySelector('.map'));
    map.prepend(this.#outline);
    this.#stopPlayer = startPlayer(this.#parent, playing);
    this.#stopViewer = startViewer(this.#parent, view);
    if (hadFocus) {
      map.focus();
    }
  }

  /** @param {Side | null} side */
  outline(side) {
    const { start, halfWidth } = OUTLINE;
    this.#outline.setAttribute('d', side ? `M${-halfWidth} -20000V${-start}H${halfWidth}V-20000` : '');
    this.#outline.setAttribute('transform', `rotate(${side ? 90 * SIDES.indexOf(side) : 0})`);
  }
}

/**
 * @param {DOMPoint} point From the centre, with y running south.
 * @returns {Side}
 */
function sideAt({ x, y }) {
  if (Math.abs(x) > Math.abs(y)) {
    return x > 0 ? 'east' : 'west';
  }
  return y > 0 ? 'south' : 'north';
}
