// Moves the plan view. The page was written with one frame drawn; this redraws the same elements for any other time.

/**
 * The data, as SceneJson.cs writes it. Times are in seconds on the common clock.
 * @typedef {[from: number, until: number, aspect: string]} LightSpan
 * @typedef {object} Scene
 * @property {number} worst When its worst queue is to be seen.
 * @property {number} cycle 0 when the signals run free.
 * @property {number[]} lengths Of the kinds of vehicle.
 * @property {{ name: string, holdups: [number, number][] }[]} storages
 * @property {LightSpan[][]} lights By stop line.
 * @property {LightSpan[][]} walks By crosswalk that has a signal.
 * @property {number[][]} people 1 for a cyclist, and then time, x and y in turn.
 * @property {{ name: string, waiting: number[] }[]} legs
 * @property {number[][]} pieces x and y in turn.
 * @property {{ kind: string, pieces: number[] }[]} tracks
 * @property {number[][]} vehicles The track, the kind, and then steps of time and distance in turn, in tenths.
 * @typedef {{ start: number, end: number, scenes: Scene[] }} Replay
 */

/**
 * The same, unpacked for drawing.
 * @typedef {{ kind: string, xs: number[], ys: number[], distances: number[] }} Track
 * @typedef {{ track: Track, length: number, times: number[], distances: number[], front: number, body: string }} Motion
 * @typedef {{ kind: string, times: number[], xs: number[], ys: number[] }} Walker
 * @typedef {{ motions: Motion[], walkers: Walker[] }} Traffic
 */

/** @typedef {{ time: number, wantsToPlay: boolean, speed: string }} Playing */

/** @type {(parent: ParentNode, selector: string) => Element} */
const find = (parent, selector) => /** @type {Element} */ (parent.querySelector(selector));

/**
 * Follows `given`, which never falls, to a value, and reads the same place off each of `wanted`.
 * @param {number[]} given
 * @param {number} value
 * @param {number[][]} wanted
 */
function follow(given, value, ...wanted) {
  const next = given.findIndex((each) => each > value);
  if (next <= 0) {
    return wanted.map((values) => values[next === 0 ? 0 : values.length - 1]);
  }
  const share = (value - given[next - 1]) / (given[next] - given[next - 1]);
  return wanted.map((values) => values[next - 1] + share * (values[next] - values[next - 1]));
}

/**
 * Deals numbers out in turn, into so many lists.
 * @param {number[]} numbers
 * @param {number} count
 */
function deal(numbers, count) {
  return Array.from({ length: count }, (_, list) => numbers.filter((number, i) => i % count === list));
}

/** @param {number[]} steps */
function runningSum(steps) {
  let sum = 0;
  return steps.map((step) => {
    sum += step;
    return sum;
  });
}

/** @type {(numbers: number[]) => string} */
const moveTo = (numbers) => `M${numbers.map((value) => Math.round(value * 10) / 10).join(' ')}`;

/**
 * @param {Scene} scene
 * @returns {Traffic}
 */
function unpack(scene) {
  const tracks = scene.tracks.map(({ kind, pieces }) => {
    const [xs, ys] = deal(pieces.flatMap((piece) => scene.pieces[piece]), 2);
    const steps = xs.map((x, i) => (i ? Math.hypot(x - xs[i - 1], ys[i] - ys[i - 1]) : 0));
    return { kind, xs, ys, distances: runningSum(steps) };
  });
  const motions = scene.vehicles.map(([track, kind, ...steps]) => {
    const [times, distances] = deal(steps, 2).map((list) => runningSum(list).map((tenths) => tenths / 10));
    return { track: tracks[track], length: scene.lengths[kind], times, distances, front: -1, body: '' };
  });
  const walkers = scene.people.map(([rides, ...places]) => {
    const [times, xs, ys] = deal(places, 3);
    return { kind: rides ? 'cyclist' : 'pedestrian', times, xs, ys };
  });
  return { motions, walkers };
}

/**
 * From rear bumper to front. Most of a jam is standing, so the last answer is kept.
 * @param {Motion} motion
 * @param {number} time
 */
function bodyOf(motion, time) {
  const [front] = follow(motion.times, time, motion.distances);
  if (front !== motion.front) {
    const { distances, xs, ys } = motion.track;
    motion.front = front;
    motion.body = moveTo([...follow(distances, front - motion.length, xs, ys), ...follow(distances, front, xs, ys)]);
  }
  return motion.body;
}

/**
 * @param {Element} panel
 * @param {Traffic} traffic
 * @param {number} time
 */
function drawTraffic(panel, traffic, time) {
  /** @type {(mover: { times: number[] }) => boolean} */
  const isPresent = ({ times }) => time >= times[0] && time < times[times.length - 1];
  /** @type {Record<string, string>} */
  const paths = { through: '', turn: '', curb: '', pedestrian: '', cyclist: '' };
  for (const motion of traffic.motions.filter(isPresent)) {
    paths[motion.track.kind] += bodyOf(motion, time);
  }
  for (const walker of traffic.walkers.filter(isPresent)) {
    paths[walker.kind] += `${moveTo(follow(walker.times, time, walker.xs, walker.ys))}h0`;
  }
  for (const [kind, path] of Object.entries(paths)) {
    for (const element of panel.querySelectorAll(`.map .${kind}`)) {
      element.setAttribute('d', path);
    }
  }
}

/**
 * @param {Element} panel
 * @param {string} style The class of the elements.
 * @param {LightSpan[][]} lights For each of them. Where spans overlap, the first is shown.
 * @param {number} time
 */
function drawLights(panel, style, lights, time) {
  panel.querySelectorAll(`.map .${style}`).forEach((element, i) => {
    const span = lights[i].find(([from, until]) => time >= from && time < until);
    element.setAttribute('class', `${style} ${span?.[2] ?? 'red'}`);
  });
}

/**
 * @param {Element} element
 * @param {string} text
 */
function say(element, text) {
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

/** @type {(second: number) => string} */
const clockOf = (second) => `${Math.floor(second / 60)}:${String(second % 60).padStart(2, '0')}`;

/**
 * The clock, the storages that overflow, and the queues beyond the map.
 * @param {Element} panel
 * @param {Scene} scene
 * @param {number} time
 * @param {number} start Of the replay.
 */
function drawStatus(panel, scene, time, start) {
  const second = Math.floor(time);
  const full = scene.storages.filter(({ holdups }) => holdups.some(([from, until]) => time >= from && time <= until));
  const queues = scene.legs.filter(({ waiting }) => waiting[second - start] > 0);
  panel.querySelectorAll('.map .overflow').forEach((lanes, i) => {
    lanes.classList.toggle('on', full.includes(scene.storages[i]));
  });
  const inCycle = scene.cycle > 0 ? `, second ${Math.floor(second % scene.cycle)} of ${scene.cycle}` : '';
  say(find(panel, '.clock'), `at ${clockOf(second)}${inCycle}`);
  say(find(panel, '.full'), full.map(({ name }) => name).join(', '));
  say(find(panel, '.waiting'), queues.map(({ name, waiting }) => `${name} ${waiting[second - start]}`).join(', '));
}

/**
 * Plays a plan view.
 * @param {ParentNode} parent Holds the plan view and its data.
 * @param {Playing} [before] How an earlier one was left, to go on in the same way.
 * @returns {() => Playing} Stops it for good, and says how it was left.
 */
export function startPlayer(parent, before) {
  /** @type {Replay} */
  const { start, end, scenes } = JSON.parse(find(parent, '#scenes').textContent);
  const player = find(parent, '#player');
  const panels = [...player.querySelectorAll('[data-plan]')];
  const play = find(player, '#play');
  const scrub = /** @type {HTMLInputElement} */ (find(player, '#scrub'));
  const speed = /** @type {HTMLSelectElement} */ (find(player, '#speed'));
  const stopping = new AbortController();

  /** By plan, once it has been shown. @type {Traffic[]} */
  const unpacked = [];

  let plan = panels.findIndex((panel) => panel.classList.contains('chosen'));
  let time = before && before.time >= start && before.time <= end ? before.time : scenes[plan].worst;
  let request = 0;
  let wantsToPlay = before?.wantsToPlay ?? !matchMedia('(prefers-reduced-motion: reduce)').matches;
  let inSight = false;

  function draw() {
    const [scene, panel] = [scenes[plan], panels[plan]];
    unpacked[plan] ??= unpack(scene);
    drawTraffic(panel, unpacked[plan], time);
    drawLights(panel, 'stop', scene.lights, time);
    drawLights(panel, 'crosswalk', scene.walks, time);
    drawStatus(panel, scene, time, start);
    scrub.valueAsNumber = Math.floor(time);
    scrub.setAttribute('aria-valuetext', clockOf(Math.floor(time)));
  }

  /** @param {boolean} wanted */
  function setPlaying(wanted) {
    wantsToPlay = wanted;
    play.textContent = wanted ? 'Pause' : 'Play';
    cancelAnimationFrame(request);
    /** @type {number | null} */
    let last = null;
    /** @param {number} now */
    const step = (now) => {
      // A long gap means that the tab was hidden, and should not be made up.
      time += (Math.min(now - (last ?? now), 250) / 1000) * Number(speed.value);
      time = time > end ? start : time;
      last = now;
      draw();
      request = requestAnimationFrame(step);
    };
    request = wanted && inSight ? requestAnimationFrame(step) : 0;
  }

  /** @param {number} when */
  function goTo(when) {
    setPlaying(false);
    time = when;
    draw();
  }

  /** On paper, each map shows the moment that its caption describes. */
  function showWorstMoments() {
    const shown = plan;
    for (plan = 0; plan < scenes.length; plan++) {
      goTo(scenes[plan].worst);
    }
    plan = shown;
    goTo(scenes[plan].worst);
  }

  /** @param {Event} event */
  function showPlan(event) {
    plan = /** @type {CustomEvent<number>} */ (event).detail;
    draw();
  }

  for (const panel of panels) {
    const map = /** @type {SVGSVGElement} */ (find(panel, '.map'));
    map.addEventListener('keydown', (event) => {
      if (event.key === ' ' && !event.ctrlKey && !event.metaKey && !event.altKey) {
        event.preventDefault();
        setPlaying(!wantsToPlay);
      }
    });
  }

  play.addEventListener('click', () => setPlaying(!wantsToPlay));
  find(player, '#jump').addEventListener('click', () => goTo(scenes[plan].worst));
  scrub.addEventListener('input', () => goTo(scrub.valueAsNumber));
  addEventListener('beforeprint', showWorstMoments, { signal: stopping.signal });
  document.addEventListener('planchosen', showPlan, { signal: stopping.signal });
  const sight = new IntersectionObserver((entries) => {
    inSight = entries[entries.length - 1].isIntersecting;
    setPlaying(wantsToPlay);
  });
  sight.observe(player);
  if (before) {
    speed.value = before.speed;
    setPlaying(wantsToPlay);
    draw();
  }

  return () => {
    stopping.abort();
    sight.disconnect();
    cancelAnimationFrame(request);
    return { time, wantsToPlay, speed: speed.value };
  };
}
