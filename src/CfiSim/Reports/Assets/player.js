// Moves the plan view. The page was written with one frame drawn; this redraws the same elements for any other time.

const { start, end, radius, worst, scenes } = JSON.parse(document.querySelector('#scenes').textContent);
const player = document.querySelector('#player');
const panels = [...player.querySelectorAll('[data-plan]')];
const maps = panels.map((panel) => panel.querySelector('.map'));
const [play, scrub, speed] = ['#play', '#scrub', '#speed'].map((id) => player.querySelector(id));
const home = { x: 0, y: 0, radius: maps[0].viewBox.baseVal.width / 2 };
const CLOSEST = 40;

let plan = panels.findIndex((panel) => panel.classList.contains('chosen'));
let time = worst.time;
let view = home;
let request = null;
let wantsToPlay = !matchMedia('(prefers-reduced-motion: reduce)').matches;
let inSight = false;

const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

/** Follows `given`, which never falls, to a value, and reads the same place off each of `wanted`. */
function follow(given, value, ...wanted) {
  const next = given.findIndex((each) => each > value);
  if (next <= 0) {
    return wanted.map((values) => values.at(next));
  }
  const share = (value - given[next - 1]) / (given[next] - given[next - 1]);
  return wanted.map((values) => values[next - 1] + share * (values[next] - values[next - 1]));
}

const everyOther = (numbers, first) => numbers.filter((_, i) => i % 2 === first);

function runningSum(steps) {
  let sum = 0;
  return steps.map((step) => (sum += step));
}

function unpack(scene) {
  const tracks = scene.tracks.map(({ kind, pieces }) => {
    const points = pieces.flatMap((piece) => scene.pieces[piece]);
    const [xs, ys] = [everyOther(points, 0), everyOther(points, 1)];
    return { kind, xs, ys, distances: runningSum(xs.map((x, i) => (i ? Math.hypot(x - xs[i - 1], ys[i] - ys[i - 1]) : 0))) };
  });
  return scene.vehicles.map(([track, heavy, ...steps]) => {
    const [times, distances] = [0, 1].map((first) => runningSum(everyOther(steps, first)).map((tenths) => tenths / 10));
    return { track: tracks[track], length: scene.lengths[heavy], times, distances };
  });
}

/** From rear bumper to front. Most of a jam is standing, so the last answer is kept. */
function bodyOf(motion) {
  const [front] = follow(motion.times, time, motion.distances);
  if (front !== motion.front) {
    const { distances, xs, ys } = motion.track;
    const ends = [...follow(distances, front - motion.length, xs, ys), ...follow(distances, front, xs, ys)];
    motion.front = front;
    motion.body = `M${ends.map((value) => Math.round(value * 10) / 10).join(' ')}`;
  }
  return motion.body;
}

function drawVehicles(scene, map) {
  const paths = { through: '', turn: '', curb: '' };
  scene.motions ??= unpack(scene);
  for (const motion of scene.motions) {
    if (time >= motion.times[0] && time < motion.times.at(-1)) {
      paths[motion.track.kind] += bodyOf(motion);
    }
  }
  for (const [kind, path] of Object.entries(paths)) {
    map.querySelector(`.cars.${kind}`).setAttribute('d', path);
  }
}

function colourOf(lights, cycle) {
  for (const [from, green, yellow] of lights) {
    const since = (time - from + cycle) % cycle;
    if (since < green + yellow) {
      return since < green ? 'green' : 'yellow';
    }
  }
  return 'red';
}

function say(element, text) {
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

function draw() {
  const [scene, panel, second] = [scenes[plan], panels[plan], Math.floor(time)];
  const [stopLines, overflows] = ['.stop', '.map .overflow'].map((selector) => panel.querySelectorAll(selector));
  const full = scene.storages.filter(({ holdups }) => holdups.some(([from, until]) => time >= from && time <= until));
  const queues = scene.legs.filter(({ waiting }) => waiting[second - start] > 0);
  const clock = `${Math.floor(second / 60)}:${String(second % 60).padStart(2, '0')}`;
  drawVehicles(scene, maps[plan]);
  scene.storages.forEach((storage, i) => {
    stopLines[i].setAttribute('class', `stop ${colourOf(storage.lights, scene.cycle)}`);
    overflows[i].classList.toggle('on', full.includes(storage));
  });
  say(panel.querySelector('.clock'), `at ${clock}, second ${Math.floor(second % scene.cycle)} of ${scene.cycle}`);
  say(panel.querySelector('.full'), full.map(({ name }) => name).join(', '));
  say(panel.querySelector('.waiting'), queues.map(({ name, waiting }) => `${name} ${waiting[second - start]}`).join(', '));
  scrub.value = second;
  scrub.setAttribute('aria-valuetext', clock);
}

/** In pixels, the shorter side of the map, which the view's square fills. */
function side() {
  const { width, height } = maps[plan].getBoundingClientRect();
  return Math.max(1, Math.min(width, height));
}

function drawScale(map, { unit, metresPerUnit }) {
  const least = view.radius / 5 / metresPerUnit;
  const length = [1, 2, 5, 10].map((factor) => factor * 10 ** Math.floor(Math.log10(least))).find((round) => round >= least);
  const scale = map.querySelector('.scale');
  scale.setAttribute('transform', `translate(${view.x - 0.92 * view.radius} ${view.y + 0.92 * view.radius})`);
  scale.querySelector('path').setAttribute('d', `M0 0h${length * metresPerUnit}`);
  say(scale.querySelector('text'), `${length} ${unit}`);
}

function look(at) {
  view = { x: clamp(at.x, -radius, radius), y: clamp(at.y, -radius, radius), radius: clamp(at.radius, CLOSEST, radius) };
  const pixels = side();
  maps.forEach((map, i) => {
    map.setAttribute('viewBox', `${view.x - view.radius} ${view.y - view.radius} ${2 * view.radius} ${2 * view.radius}`);
    map.style.setProperty('--radius', `${view.radius}px`);
    map.style.setProperty('--side', pixels);
    drawScale(map, scenes[i]);
  });
  player.classList.toggle('zoomed', view.radius < home.radius);
}

/** Keeps the point under the pointer, if there is one, where it is. */
function zoom(factor, pointer) {
  const { x, y } = pointer ? new DOMPoint(pointer.clientX, pointer.clientY).matrixTransform(maps[plan].getScreenCTM().inverse()) : view;
  const shrink = clamp(view.radius / factor, CLOSEST, radius) / view.radius;
  look({ x: x + (view.x - x) * shrink, y: y + (view.y - y) * shrink, radius: view.radius * shrink });
}

function pan(right, down) {
  const pixel = (2 * view.radius) / side();
  look({ ...view, x: view.x + right * pixel, y: view.y + down * pixel });
}

function setPlaying(wanted) {
  wantsToPlay = wanted;
  play.textContent = wanted ? 'Pause' : 'Play';
  cancelAnimationFrame(request);
  let before = null;
  const step = (now) => {
    // A long gap means that the tab was hidden, and should not be made up.
    time += (Math.min(now - (before ?? now), 250) / 1000) * speed.value;
    time = time > end ? start : time;
    before = now;
    draw();
    request = requestAnimationFrame(step);
  };
  request = wanted && inSight ? requestAnimationFrame(step) : null;
}

function goTo(when) {
  setPlaying(false);
  time = when;
  draw();
}

const keys = {
  ' ': () => setPlaying(!wantsToPlay),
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
    if (map.hasPointerCapture(event.pointerId) && event.pointerId === last.pointerId) {
      pan(last.clientX - event.clientX, last.clientY - event.clientY);
      last = event;
    }
  });
}

const clicks = {
  '#play': keys[' '],
  '#zoom-in': keys['+'],
  '#zoom-out': keys['-'],
  '#zoom-reset': keys[0],
  '#jump': () => {
    const [x, y, around] = worst.place;
    document.querySelectorAll('#plans button')[worst.plan]?.click();
    goTo(worst.time);
    look({ x, y, radius: Math.min(around, home.radius) });
  },
};

for (const [id, action] of Object.entries(clicks)) {
  player.querySelector(id).addEventListener('click', action);
}

scrub.addEventListener('input', () => goTo(scrub.valueAsNumber));
document.addEventListener('planchosen', ({ detail }) => {
  plan = detail;
  draw();
});
new ResizeObserver(() => look(view)).observe(player);
new IntersectionObserver((entries) => {
  inSight = entries.at(-1).isIntersecting;
  setPlaying(wantsToPlay);
}).observe(player);
