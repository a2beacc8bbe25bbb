// Places switches so that their distance on the page follows their distance in hops. No randomness: a network always
// looks the same.
"use strict";

/** @typedef {d3.SimulationNodeDatum & Point & {id: string, neighbours: Particle[]}} Particle */

/** The ideal length of a link, in the layout's units. */
const HOP = 100;

/** Every switch is tied to this many far-apart pivots, not to all others, which keeps the work linear. */
const PIVOTS = 24;

/** Springs can settle with a part folded over, so the best of several starts is kept: this many switches in all. */
const EFFORT = 200;

/**
 * @param {View} view
 * @param {Map<string, Point>} known positions to keep, so that the map does not jump when a switch joins
 * @returns {Map<string, Point>}
 */
function layOut(view, known) {
    /** @type {Map<string, Particle>} */
    const bodies = new Map(view.switches.map(({ id }) => [id, { id, x: 0, y: 0, neighbours: [] }]));
    for (const arc of view.arcs) {
        const [from, to] = [bodies.get(arc.from), bodies.get(arc.to)];
        if (from && to && !from.neighbours.includes(to)) {
            from.neighbours.push(to);
            to.neighbours.push(from);
        }
    }
    const nodes = d3.sort(bodies.values(), (body) => body.id);
    const pivots = choosePivots(nodes);
    const springs = [
        ...nodes.flatMap((source) => source.neighbours.map((target) => ({ source, target, hops: 1 }))),
        ...pivots.flatMap((pivot) =>
            [...pivot.hops].filter(([, n]) => n > 1).map(([target, n]) => ({ source: pivot.body, target, hops: n })),
        ),
    ];
    const pull = d3
        .forceLink(springs)
        .distance((spring) => HOP * spring.hops)
        .strength((spring) => 0.3 / spring.hops ** 1.5);
    /** @param {number} first the first of the four pivots that give the starting positions */
    const settle = (first) => {
        /** @type {(pivot: number, body: Particle) => number} */
        const hops = (pivot, body) => pivots[(first + pivot) % pivots.length].hops.get(body) ?? 0;
        nodes.forEach((body, i) => {
            const kept = known.get(body.id);
            body.x = kept?.x ?? (HOP * (hops(0, body) - hops(1, body))) / 2 + 10 * Math.cos(i);
            body.y = kept?.y ?? (HOP * (hops(2, body) - hops(3, body))) / 2 + 10 * Math.sin(i);
            [body.fx, body.fy, body.vx, body.vy] = [kept?.x, kept?.y, 0, 0];
        });
        d3.forceSimulation(nodes)
            .stop()
            .alphaDecay(0.035)
            .force("springs", pull)
            .force("room", d3.forceCollide(HOP * 0.4))
            .tick(180);
        if (known.size === 0) {
            turnLengthwise(nodes);
        }
        return {
            positions: new Map(nodes.map(({ id, x, y }) => [id, { x, y }])),
            strain: d3.sum(
                springs,
                ({ source: a, target: b, hops: n }) => (Math.hypot(a.x - b.x, a.y - b.y) / (HOP * n) - 1) ** 2,
            ),
        };
    };
    const starts = Math.min(pivots.length, Math.ceil(EFFORT / nodes.length));
    return d3.least(d3.range(starts).map(settle), ({ strain }) => strain)?.positions ?? new Map();
}

/**
 * Takes each time the switch farthest from those taken.
 *
 * @param {Particle[]} nodes
 */
function choosePivots(nodes) {
    /** @type {{body: Particle, hops: Map<Particle, number>}[]} */
    const pivots = [];
    const nearest = nodes.map(() => Infinity);
    while (pivots.length < Math.min(PIVOTS, nodes.length)) {
        const body = nodes[d3.maxIndex(nearest)];
        const hops = hopsFrom(body, nodes);
        pivots.push({ body, hops });
        nodes.forEach((node, i) => (nearest[i] = Math.min(nearest[i], hops.get(node) ?? 0)));
    }
    return pivots;
}

/**
 * Breadth-first distances. What cannot be reached counts as just beyond the farthest that can, which sets the parts of
 * a divided network side by side.
 *
 * @type {(start: Particle, nodes: Particle[]) => Map<Particle, number>}
 */
function hopsFrom(start, nodes) {
    const hops = new Map([[start, 0]]);
    for (const [body, distance] of hops) {
        body.neighbours.filter((next) => !hops.has(next)).forEach((next) => hops.set(next, distance + 1));
    }
    const beyond = Math.max(...hops.values()) + 2;
    return new Map(nodes.map((node) => [node, hops.get(node) ?? beyond]));
}

/**
 * Rotates the points so that they spread most from left to right, as screens do, with the first on the left.
 *
 * @param {Point[]} points
 */
function turnLengthwise(points) {
    const centre = { x: d3.mean(points, (p) => p.x) ?? 0, y: d3.mean(points, (p) => p.y) ?? 0 };
    const offsets = points.map((p) => [p.x - centre.x, p.y - centre.y]);
    const angle =
        Math.atan2(
            d3.sum(offsets, ([x, y]) => 2 * x * y),
            d3.sum(offsets, ([x, y]) => x * x - y * y),
        ) / 2;
    offsets.forEach(([x, y], i) => {
        points[i].x = x * Math.cos(angle) + y * Math.sin(angle);
        points[i].y = y * Math.cos(angle) - x * Math.sin(angle);
    });
    if (points[0].x > 0) {
        points.forEach((point) => (point.x = -point.x));
    }
}

/**
 * Chooses for each function the direction from its switch that is clearest of links, the label and other functions.
 *
 * @param {View} view
 * @param {(id: string) => Point} at the position of a switch
 * @returns {Map<string, number>} radians, by instance
 */
function bearings(view, at) {
    const arcs = d3.group(view.arcs, (arc) => arc.from);
    const candidates = d3.range(24).map((i) => (i * Math.PI) / 12);
    const chosen = new Map();
    for (const [id, instances] of d3.group(view.instances, (instance) => instance.switches[0])) {
        const links = (arcs.get(id) ?? []).map((arc) => Math.atan2(at(arc.to).y - at(id).y, at(arc.to).x - at(id).x));
        const taken = [Math.PI / 2];
        /** @type {(angle: number, others: number[]) => number} */
        const clearance = (angle, others) => Math.min(...others.map((other) => Math.acos(Math.cos(angle - other))));
        for (const instance of instances) {
            const best = d3.greatest(candidates, (a) => Math.min(clearance(a, taken), 0.3 + clearance(a, links))) ?? 0;
            taken.push(best);
            chosen.set(instance.id, best);
        }
    }
    return chosen;
}
