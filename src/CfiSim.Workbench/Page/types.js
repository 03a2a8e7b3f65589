// What the page and the server send each other. The server's C# records say what each part means.

/** @typedef {'north' | 'east' | 'south' | 'west'} Side */

/**
 * A leg as a network file has it. Only the keys that scripts read by name are listed.
 * @typedef {object} Leg
 * @property {'displaced' | 'conventional' | 'none'} type
 * @property {string[]} [lanes]
 * @property {number} throughLanes
 * @property {number} turnLanes
 * @property {string} curbTurn
 * @property {string} [turnPhasing]
 */

/**
 * @typedef {object} Network
 * @property {string} name
 * @property {'right' | 'left'} drivingSide
 * @property {'metric' | 'us'} units
 * @property {{ cycle?: number }} signals
 * @property {Record<Side, Leg>} legs
 */

/**
 * @typedef {{ name: string, split: number, serves?: string[], passage?: number, maxGreen?: number }} Phase
 * @typedef {{ offset: number, coordinated?: string[], rings?: string[][][], phases: Phase[] }} Signal
 * @typedef {{ format: number, cycle: number | null, signals: Record<string, Signal> }} Plan
 */

/**
 * What went with a leg, and comes back with it: its volumes, and the other legs' markings as they were and as they
 * were left.
 * @typedef {{ volumes: Record<string, number>, markings: Remarking[] }} SetAside
 * @typedef {{ side: Side, before: string[], after: string[] }} Remarking
 */

/**
 * @typedef {object} Work
 * @property {Network} network
 * @property {{ volumes: Record<string, number>, source: string, notes: string[] }} demand
 * @property {Plan | null} plan
 * @property {number} replications
 * @property {number} seed
 * @property {boolean} [hasUntriedPlan] Set by each edit of the plan, and cleared once it has been simulated. While it
 * is set, a plan that cannot run is the user's to mend. Otherwise the site has changed under it, and it is made again.
 * @property {Partial<Record<Side, SetAside>>} [setAside] For each leg that the user has taken away.
 */

/**
 * @typedef {'network' | 'demand' | 'plan' | 'simulation'} Part
 * @typedef {{ part: Part | '', path: string, message: string }} WorkFault
 * @typedef {{ mean: number, halfWidth: number | null }} Estimate
 * @typedef {{ delay: Estimate, levelOfService: string }} GradedDelay
 */

/**
 * @typedef {object} Figures
 * @property {GradedDelay} overall
 * @property {boolean} locks
 * @property {string | null} worstMovement
 * @property {string[]} overCapacity
 * @property {GradedDelay | null} people
 * @property {Record<string, GradedDelay>} delays
 * @property {number} storages
 * @property {number} overflowing
 * @property {number} overflowLimit
 */

/**
 * @typedef {object} Result
 * @property {Figures} figures
 * @property {{ figures: Figures, difference: Estimate } | { problem: string } | null} pinned
 * @property {Plan | null} newPlan
 * @property {string[]} warnings
 * @property {Record<string, string>} files Their text, by name.
 * @property {string[]} command
 * @property {{ movements: string, queues: string, timing: string }} markup
 */

/** @typedef {{ traffic: string, timeSpace: string, movement: string | null }} Pictures */

/**
 * @typedef {{ name: string, work: Work, isRecommended: boolean }} JobChoice
 * @typedef {{ markup: string, choices: JobChoice[], report: string }} Answer
 */

/**
 * @typedef {object} Start
 * @property {string} key
 * @property {string} version
 * @property {Work} work
 * @property {boolean} canReplace
 * @property {string | null} problem
 * @property {Record<string, string>} sampleTitles
 * @property {number} droppedMegabytes
 */

/**
 * @typedef {{ value: string, label: string }} MenuEntry
 * @typedef {{ intersections: MenuEntry[], days: string[], hasTimes: boolean, isSynchro: boolean }} CountMenus
 * @typedef {{ work: Work | null, menus: CountMenus | null, problem: string | null }} DropReply
 */

/** @typedef {{ replaced: string[], unsaved: string[], siteName: string, version: string }} Replacement */

export {};
