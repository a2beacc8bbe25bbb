// The view: what the page draws, whether it comes from the REST API or from a plan file, and how its parts are worded.
// Every string in it may be a user's, so it reaches the document only as text, never as markup.
"use strict";

/**
 * @typedef {{id: string, label: string, down?: boolean}} Switch
 *
 * @typedef {object} Arc One direction of a link.
 * @property {string} id
 * @property {string} link the same for both directions
 * @property {string} from
 * @property {string} to
 * @property {string} name tells parallel links apart
 * @property {number} capacity Mbit/s
 * @property {number} load Mbit/s
 * @property {number} latency milliseconds
 * @property {boolean} [down]
 *
 * @typedef {object} Instance A function instance.
 * @property {string} id
 * @property {string} label
 * @property {string} type
 * @property {string[]} switches one for each arm
 * @property {number} capacity
 * @property {number} load
 * @property {string} [outage] why it takes no chains, if so
 * @property {string} [probe] the state of its probe, if it has one
 *
 * @typedef {{label: string, at: string, port?: string, instance?: string, share?: number}} Stop An end or a function.
 * @typedef {{from: Stop, to: Stop, arcs: string[], note?: string}} Segment
 *
 * @typedef {object} Chain
 * @property {string} name
 * @property {string} state
 * @property {string} [reason]
 * @property {string[]} [codes] of the reason
 * @property {string[]} [warnings]
 * @property {string[]} through function types
 * @property {number} bandwidth Mbit/s, of its widest edge
 * @property {number} profit
 * @property {number} [latency] milliseconds
 * @property {number} [packets]
 * @property {number} [bytes]
 * @property {number} [dropped] packets
 * @property {Record<string, {packets: number}>} [branches] by instance of a spread function
 * @property {{links: number, of: number, latency: number}} [protection] its links with a backup; its worst latency
 * @property {Segment[]} segments none unless it is placed
 * @property {object} [definition] as it was submitted
 *
 * @typedef {{title: string, objective: string, value: number, bound?: number, gap?: number, note: string}} Plan
 * @typedef {{switches: Switch[], arcs: Arc[], instances: Instance[], chains: Chain[], plan?: Plan}} View
 * @typedef {{x: number, y: number}} Point
 * @typedef {{label: string, uses: (segment: Segment) => boolean}} Place Something on the map that chains may use.
 */

/** The classes of load, each up to a share of capacity. The slack absorbs rounding errors. */
const LOADS = [
    { name: "idle", upTo: 0, label: "idle" },
    { name: "low", upTo: 0.5, label: "≤ 50%" },
    { name: "medium", upTo: 0.75, label: "≤ 75%" },
    { name: "high", upTo: 0.9, label: "≤ 90%" },
    { name: "full", upTo: 1 + 1e-6, label: "≤ 100%" },
    { name: "over", upTo: Infinity, label: "overloaded" },
];

/** @param {{load: number, capacity: number}} resource */
function share(resource) {
    return resource.load > 0 ? resource.load / resource.capacity : 0;
}

/** @param {{load: number, capacity: number}} resource */
function loadClass(resource) {
    return "load-" + LOADS.find((level) => share(resource) <= level.upTo)?.name;
}

const NUMBER = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });

/** The two outcomes of a preview, which the page treats as states. */
const PREVIEWS = new Map([
    ["FITS", "Would fit"],
    ["MISFIT", "Would not fit"],
]);

/** How amounts are written. */
const show = {
    /** @param {number} value */
    number: (value) => (Math.abs(value) >= 100 ? WHOLE : NUMBER).format(value),
    /** @param {number} part */
    percent: (part) => `${show.number(part >= 0.1 ? Math.round(part * 100) : Math.round(part * 1e4) / 100)}%`,
    /** @param {number} mbps */
    bandwidth: (mbps) => (mbps >= 1000 ? `${show.number(mbps / 1000)} Gbit/s` : `${show.number(mbps)} Mbit/s`),
    /** @param {number | undefined} ms */
    latency: (ms) => (ms === undefined ? "–" : `${show.number(ms)} ms`),
    /** @param {number | undefined} bytes */
    bytes: (bytes) =>
        bytes === undefined
            ? "–"
            : d3
                  .format(".3~s")(bytes)
                  .replace(/[a-zA-Z]?$/, " $&B"),
    /** @type {(count: number, noun: string, plural?: string) => string} */
    count: (count, noun, plural = noun + "s") => `${show.number(count)} ${count === 1 ? noun : plural}`,
    /** @param {string} state */
    state: (state) => PREVIEWS.get(state) ?? state.charAt(0) + state.slice(1).toLowerCase(),
    /** @param {string} text a name on the map, where there is little room */
    short: (text) => ([...text].length > 20 ? [...text].slice(0, 19).join("") + "…" : text),
};

/** @type {(resource: {load: number, capacity: number}, amount: (value: number) => string) => string} */
function usage(resource, amount) {
    if (resource.capacity === Infinity) {
        return `${amount(resource.load)}, with no limit`;
    }
    return `${amount(resource.load)} of ${amount(resource.capacity)} (${show.percent(share(resource))})`;
}

/**
 * Makes an element. Strings among the children become text.
 *
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
function element(tag, className, ...children) {
    const made = document.createElement(tag);
    made.className = className;
    made.append(...children);
    return made;
}

/** @type {(label: string, action: () => void, className?: string) => HTMLButtonElement} */
function button(label, action, className = "") {
    const made = element("button", className, label);
    made.type = "button";
    made.onclick = action;
    return made;
}

/** @param {string} state */
function badge(state) {
    return element("span", `state ${state.toLowerCase()}`, show.state(state));
}

/** @param {string} id of an element of index.html */
function byId(id) {
    return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Fills an element, unless it shows the same data already: redrawing would take the focus and the selected text.
 *
 * @param {HTMLElement} parent
 * @param {unknown} data all that the children depend on
 * @param {() => (Node | string)[]} children
 */
function refill(parent, data, children) {
    const shown = JSON.stringify(data);
    if (SHOWN.get(parent) !== shown) {
        SHOWN.set(parent, shown);
        parent.replaceChildren(...children());
    }
}

/** @type {WeakMap<HTMLElement, string>} */
const SHOWN = new WeakMap();

/** Finds the parts of a view by id. */
class Index {
    /** @param {View} view */
    constructor(view) {
        this.switches = new Map(view.switches.map((node) => [node.id, node]));
        this.arcs = new Map(view.arcs.map((arc) => [arc.id, arc]));
        this.instances = new Map(view.instances.map((instance) => [instance.id, instance]));
    }

    /** @param {string} id of a switch */
    label(id) {
        return this.switches.get(id)?.label ?? id;
    }

    /**
     * @param {Segment} segment
     * @returns {Arc[]} its arcs; just after a failure some may be unknown, and are left out
     */
    hops(segment) {
        return segment.arcs.flatMap((id) => this.arcs.get(id) ?? []);
    }
}
