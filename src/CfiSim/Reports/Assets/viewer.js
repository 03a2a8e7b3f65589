// Zooms and pans the plan view. Every plan's map shows the same place.

/**
 * The middle of what is shown and half its shorter side, in metres.
 * @typedef {{ x: number, y: number, radius: number }} View
 */

const CLOSEST = 40;

/** @type {(value: number, least: number, most: number) => number} */
const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

/**
 * @param {SVGSVGElement} map
 * @param {View} view
 */
function drawScale(map, view) {
  const metresPerUnit = Number(map.dataset.metres);
  const least = view.radius / 5 / metresPerUnit;
  const power = 10 ** Math.floor(Math.log10(least));
  const length = [power, 2 * power, 5 * power].find((round) => round >= least) ?? 10 * power;
  const scale = /** @type {Element} */ (map.querySelector('.scale'));
  const [bar, label] = scale.children;
  scale.setAttribute('transform', `translate(${view.x - 0.92 * view.radius} ${view.y + 0.92 * view.radius})`);
  bar.setAttribute('d', `M0 0h${length * metresPerUnit}`);
  label.textContent = `${length} ${map.dataset.unit}`;
}

/**
 * Keeps the names of a corridor's sites at the edge of the view. Words give way where they would run into each other.
 * @param {HTMLElement} player
 * @param {View} view
 * @param {number} pixel In metres.
 */
function drawNames(player, view, pixel) {
  const names = /** @type {SVGGElement | null} */ (player.querySelector('.site-names'));
  if (names) {
    const inset = Number(names.dataset.inset) * view.radius;
    const shift = player.classList.contains('east-west') ? `0 ${view.y - inset}` : `${view.x - inset} 0`;
    names.setAttribute('transform', `translate(${shift})`);
    player.classList.toggle('crowded', pixel > Number(names.dataset.crowded));
    player.classList.toggle('distant', pixel > Number(names.dataset.distant));
  }
}

/**
 * Lets the user move a plan view.
 * @param {ParentNode} parent Holds the plan view.
 * @param {View} [before] What an earlier one was left showing.
 * @returns {() => View | undefined} Stops it for good, and says what it showed if that was not the whole site.
 */
export function startViewer(parent, before) {
  const player = /** @type {HTMLElement} */ (parent.querySelector('#player'));
  const maps = [.../** @type {NodeListOf<SVGSVGElement>} */ (player.querySelectorAll('.map'))];
  const farthest = Number(player.dataset.farthest);
  const reach = Number(player.dataset.reach ?? farthest);
  const square = maps[0].viewBox.baseVal;

  /** @type {View} */
  const home = { x: square.x + square.width / 2, y: square.y + square.height / 2, radius: square.width / 2 };
  let view = before ?? home;

  const shownMap = () => /** @type {SVGSVGElement} */ (player.querySelector('.chosen .map'));

  /** In pixels, the shorter side of the map, which the view's square fills. */
  function side() {
    const { width, height } = shownMap().getBoundingClientRect();
    return Math.max(1, Math.min(width, height));
  }

  /** @param {View} at */
  function look(at) {
    view = {
      x: clamp(at.x, -reach, reach),
      y: clamp(at.y, -reach, reach),
      radius: clamp(at.radius, CLOSEST, farthest),
    };
    const pixels = side();
    const { x, y, radius } = view;
    for (const map of maps) {
      map.setAttribute('viewBox', `${x - radius} ${y - radius} ${2 * radius} ${2 * radius}`);
      map.style.setProperty('--radius', `${radius}px`);
      map.style.setProperty('--side', `${pixels}`);
      drawScale(map, view);
    }
    drawNames(player, view, (2 * radius) / pixels);
    player.classList.toggle('zoomed', radius < home.radius);
  }

  /**
   * @param {string | null | undefined} place x, y and radius.
   * @param {number} widest The largest radius to go to.
   */
  function lookAt(place, widest = home.radius) {
    const [x, y, radius] = String(place).split(' ').map(Number);
    look({ x, y, radius: Math.min(radius, widest) });
  }

  /**
   * Keeps the point under the pointer, if there is one, where it is.
   * @param {number} factor
   * @param {MouseEvent} [pointer]
   */
  function zoom(factor, pointer) {
    const toMap = shownMap().getScreenCTM()?.inverse();
    const { x, y } = pointer ? new DOMPoint(pointer.clientX, pointer.clientY).matrixTransform(toMap) : view;
    const shrink = clamp(view.radius / factor, CLOSEST, farthest) / view.radius;
    look({ x: x + (view.x - x) * shrink, y: y + (view.y - y) * shrink, radius: view.radius * shrink });
  }

  /**
   * @param {number} right In pixels.
   * @param {number} down In pixels.
   */
  function pan(right, down) {
    const pixel = (2 * view.radius) / side();
    look({ ...view, x: view.x + right * pixel, y: view.y + down * pixel });
  }

  /** @type {Record<string, () => void>} */
  const keys = {
    '+': () => zoom(1.5),
    '=': () => zoom(1.5),
    '-': () => zoom(1 / 1.5),
    0: () => look(home),
    ArrowLeft: () => pan(-60, 0),
    ArrowRight: () => pan(60, 0),
    ArrowUp: () => pan(0, -60),
    ArrowDown: () => pan(0, 60),
  };

  for (const map of maps) {
    /** @type {PointerEvent | null} */
    let last = null;
    map.tabIndex = 0;
    map.ariaLabel += '. Arrow keys pan, plus and minus zoom, and space plays or pauses.';
    map.addEventListener('dblclick', (event) => zoom(2, event));
    map.addEventListener('keydown', (event) => {
      if (keys[event.key] && !event.ctrlKey && !event.metaKey && !event.altKey) {
        event.preventDefault();
        keys[event.key]();
      }
    });
    // A plain wheel must go on scrolling the page. A pinch on a touchpad arrives as a wheel with Ctrl.
    map.addEventListener('wheel', (event) => {
      if (event.ctrlKey) {
        event.preventDefault();
        zoom(Math.exp(-clamp(event.deltaY, -30, 30) / 100), event);
      }
    }, { passive: false });
    map.addEventListener('pointerdown', (event) => {
      map.setPointerCapture(event.pointerId);
      last = event;
    });
    map.addEventListener('pointermove', (event) => {
      if (map.hasPointerCapture(event.pointerId) && event.pointerId === last?.pointerId) {
        pan(last.clientX - event.clientX, last.clientY - event.clientY);
        last = event;
      }
    });
  }

  player.querySelector('#zoom-in')?.addEventListener('click', keys['+']);
  player.querySelector('#zoom-out')?.addEventListener('click', keys['-']);
  player.querySelector('#zoom-reset')?.addEventListener('click', keys[0]);
  for (const button of player.querySelectorAll('[data-view]')) {
    button.addEventListener('click', () => lookAt(button.getAttribute('data-view')));
  }

  // Once it is left, the menu goes back to its heading, so that the same site can be chosen again after a pan.
  const sites = /** @type {HTMLSelectElement | null} */ (player.querySelector('#go-to'));
  sites?.addEventListener('change', () => lookAt(sites.value, farthest));
  sites?.addEventListener('blur', () => {
    sites.selectedIndex = 0;
  });
  const whole = player.querySelector('#zoom-whole');
  whole?.addEventListener('click', () => lookAt(whole.getAttribute('data-whole'), farthest));
  player.querySelector('#jump')?.addEventListener('click', () => {
    lookAt(player.querySelector('.chosen [data-worst]')?.getAttribute('data-worst'));
  });
  addEventListener('beforeprint', keys[0]);
  const size = new ResizeObserver(() => look(view));
  size.observe(player);

  return () => {
    removeEventListener('beforeprint', keys[0]);
    size.disconnect();
    const isHome = view.x === home.x && view.y === home.y && view.radius === Math.min(home.radius, farthest);
    return isHome ? undefined : view;
  };
}
