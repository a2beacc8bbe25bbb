// The REST API: calling it, and turning its answers into a view.
"use strict";

/**
 * The parts of the API's answers that the page reads.
 *
 * @typedef {{capacity: number | null, load: number, reserved: number}} RestUsage
 * @typedef {{src: string, dst: string}} RestHop
 * @typedef {{unavailable?: string, probeState?: string}} RestCondition
 * @typedef {RestUsage & RestCondition & {id: string, type: string, in?: string, out?: string}} RestFunction
 *
 * @typedef {object} RestPlan
 * @property {string} scope
 * @property {string} objective
 * @property {string} algorithm
 * @property {number} requests
 * @property {number} admitted
 * @property {number} value
 * @property {number | null} bound
 * @property {string[]} warnings
 *
 * @typedef {object} RestSubstrate
 * @property {string[]} devices
 * @property {(RestHop & RestUsage & {latency: number})[]} links
 * @property {RestFunction[]} functions
 * @property {{id: string, at: string}[]} hosts
 * @property {RestPlan} [lastPlan]
 * @property {string[]} warnings
 *
 * @typedef {object} RestPath
 * @property {string} from
 * @property {string} to
 * @property {string} [fromInstance]
 * @property {string} [toInstance]
 * @property {boolean} [reverse]
 * @property {boolean} [copy]
 * @property {RestHop[]} links
 *
 * @typedef {object} RestChain
 * @property {string} name
 * @property {string} state
 * @property {string} [reason]
 * @property {string} [code]
 * @property {string} [refusedChange]
 * @property {string} [refusedChangeCode]
 * @property {string[]} [warnings]
 * @property {number} profit
 * @property {number} [bandwidth]
 * @property {(string | {type: string})[]} [through]
 * @property {{type?: string}[]} [nodes]
 * @property {{bandwidth: number}[]} [edges]
 * @property {{node: string, instance?: string, share?: number, in: string, out: string}[]} [hosts]
 * @property {RestPath[]} [paths]
 * @property {{backups: RestHop[], unprotected: RestHop[], worstLatency: number}} [protection]
 * @property {number} [latency]
 * @property {{packets: number, bytes: number, dropped: number, branches?: Record<string, {packets: number}>}} [counters]
 */

/** Longer than the app waits for any plan, so only a controller that has hung runs into it. */
const PATIENCE_MS = 60_000;

/**
 * @param {string} method
 * @param {string} path below the app's context
 * @param {string} [body] JSON
 * @returns {Promise<unknown>} the answer; rejected with a message for the user if the call was refused
 */
async function call(method, path, body) {
    // Built from the origin because fetch refuses an address that holds the user's name and password.
    const address = new URL(path, location.origin + location.pathname);
    const headers = body === undefined ? undefined : { "Content-Type": "application/json" };
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const response = await fetch(address, { method, body, headers, signal, cache: "no-store" }).catch(() => {
        throw new Error("ONOS does not answer.");
    });
    const answer = await response.json().catch(() => undefined);
    if (!response.ok || (answer === undefined && response.status !== 204)) {
        throw new Error(answer?.message ?? `ONOS answers ${response.status} ${response.statusText}.`);
    }
    return answer;
}

/** @param {unknown} error */
function messageOf(error) {
    return error instanceof Error ? error.message : String(error);
}

/** @param {string} port a connect point */
function deviceOf(port) {
    return port.slice(0, port.lastIndexOf("/"));
}

/** @param {RestHop} hop */
function arcId(hop) {
    return `${hop.src} ${hop.dst}`;
}

/** @param {RestUsage} resource what other apps have reserved counts as load, since no chain can have it */
function amountsOf(resource) {
    return { capacity: resource.capacity ?? Infinity, load: resource.load + resource.reserved };
}

/** @type {(substrate: RestSubstrate, chains: RestChain[]) => View} */
function viewOf(substrate, chains) {
    const instances = substrate.functions.map((instance) => ({
        id: instance.id,
        label: instance.id,
        type: instance.type,
        switches: [instance.in ?? [], instance.out ?? []].flat().map(deviceOf),
        outage: instance.unavailable,
        probe: instance.probeState?.toLowerCase(),
        ...amountsOf(instance),
    }));
    const arcs = substrate.links.map((link) => ({
        id: arcId(link),
        link: [link.src, link.dst].sort().join(" "),
        name: `${link.src} – ${link.dst}`,
        from: deviceOf(link.src),
        to: deviceOf(link.dst),
        latency: link.latency,
        ...amountsOf(link),
    }));
    const up = new Set(substrate.devices);
    const named = [...instances.flatMap((instance) => instance.switches), ...arcs.flatMap((arc) => [arc.from, arc.to])];
    return {
        switches: [...new Set([...up, ...named])].map((id) => ({
            id,
            label: id.replace(/^(\w+:)0+(?=[0-9a-f]+$)/, "$1"),
            down: !up.has(id),
        })),
        arcs,
        instances,
        chains: chains.map(chainOf),
        plan: substrate.lastPlan && planOf(substrate.lastPlan),
    };
}

/** @type {(plan: RestPlan) => Plan} */
function planOf({ objective, algorithm, value, bound, scope, requests, admitted }) {
    return {
        title: `Last plan, ${show.number(admitted)} of ${show.count(requests, "chain")}`,
        objective,
        value,
        bound: bound ?? undefined,
        gap: bound === null ? undefined : Math.abs(bound - value) / (Math.max(bound, value) || 1),
        note: `Made by ${algorithm}. Value and bound are for ${scope}.`,
    };
}

/** @type {(status: RestChain) => Chain} */
function chainOf(status) {
    const { state, reason, code, refusedChange, refusedChangeCode, warnings, ...others } = status;
    const { hosts = [], paths = [], latency, protection, counters, ...definition } = others;
    /** @type {(node: string, instance: string | undefined, arm: "in" | "out") => Stop} */
    const stop = (node, instance, arm) => {
        const host = hosts.find((one) => one.node === node && (instance ?? one.instance) === one.instance);
        const port = host?.[arm] ?? "/";
        const place = { at: deviceOf(port), port: port.slice(port.lastIndexOf("/")) };
        return { label: node, ...place, instance: host?.instance, share: host?.share };
    };
    const functions = status.through ?? status.nodes ?? [];
    return {
        name: status.name,
        state,
        reason:
            [reason ?? [], refusedChange ? `The last change was refused: ${refusedChange}` : []].flat().join(" ") ||
            undefined,
        codes: [code ?? [], refusedChangeCode ?? []].flat(),
        warnings,
        through: functions.flatMap((node) => (typeof node === "string" ? node : (node.type ?? []))),
        bandwidth: status.bandwidth ?? d3.max(status.edges ?? [], (edge) => edge.bandwidth) ?? 0,
        profit: status.profit,
        latency,
        ...counters,
        protection: protection && {
            links: protection.backups.length,
            of: protection.backups.length + protection.unprotected.length,
            latency: protection.worstLatency,
        },
        segments: paths.map((path) => ({
            from: stop(path.from, path.fromInstance, path.reverse ? "in" : "out"),
            to: stop(path.to, path.toInstance, path.reverse ? "out" : "in"),
            arcs: path.links.map(arcId),
            note: path.reverse ? "way back" : path.copy ? "a copy" : undefined,
        })),
        definition,
    };
}
