// A chain's way through the network: as a list of steps, and as lines on the map that light up one after another.
"use strict";

/**
 * @typedef {object} Step
 * @property {string} key
 * @property {Segment} segment
 * @property {Stop} [stop] an end or a function; otherwise the step is an arc
 * @property {number} [number] of a stop, in the order of first visits
 * @property {Arc} [arc]
 * @property {boolean} [jump] whether it starts a branch, and so does not follow from the step before
 */

/** @type {(segments: Segment[], index: Index) => Step[]} */
function stepsOf(segments, index) {
    /** @param {Stop} stop */
    const identity = (stop) => JSON.stringify([stop.label, stop.instance ?? stop.at]);
    const stops = [...new Set(segments.flatMap(({ from, to }) => [identity(from), identity(to)]))];
    return segments.flatMap((segment, i) => {
        /** @type {(stop: Stop, role: string) => Step} */
        const visit = (stop, role) => ({
            key: `${i}.${role}`,
            segment,
            stop,
            number: stops.indexOf(identity(stop)) + 1,
        });
        const follows = i > 0 && identity(segments[i - 1].to) === identity(segment.from);
        return [
            ...(follows ? [] : [{ ...visit(segment.from, "from"), jump: i > 0 }]),
            ...index.hops(segment).map((arc, hop) => ({ key: `${i}.${hop}`, segment, arc })),
            visit(segment.to, "to"),
        ];
    });
}

class Route {
    /** @type {{key: string, former: boolean, trace: () => Curve}[]} */
    #lines = [];
    /** @type {{steps: Step[], at: () => Point}[]} */
    #marks = [];
    #drawn = "";
    #map;
    #lineLayer;
    #markLayer;

    /**
     * @param {NetworkMap} map
     * @param {d3.Selection<SVGGElement, unknown, null, undefined>} lineLayer under the switches
     * @param {d3.Selection<SVGGElement, unknown, null, undefined>} markLayer above them
     */
    constructor(map, lineLayer, markLayer) {
        this.#map = map;
        this.#lineLayer = lineLayer.attr("class", "route");
        this.#markLayer = markLayer.attr("class", "marks");
    }

    /** @type {(segments: Segment[], former: Segment[], index: Index) => void} */
    draw(segments, former, index) {
        const steps = stepsOf(segments, index);
        const drawn = JSON.stringify([segments, former, steps.length]);
        if (drawn === this.#drawn) {
            return;
        }
        this.#drawn = drawn;
        const used = new Set(segments.flatMap((segment) => segment.arcs));
        const left = former.flatMap((segment) => index.hops(segment)).filter((arc) => !used.has(arc.id));
        this.#lines = [
            ...left.map((arc) => ({ key: "", former: true, trace: () => this.#map.curveOf(arc, 12 * this.#map.size) })),
            ...this.#trace(steps, index),
        ];
        const lines = this.#lineLayer.selectAll("g").data([]).join("g");
        lines
            .data(this.#lines)
            .enter()
            .append("g")
            .attr("class", (line) => (line.former ? "former" : "hop"))
            .style("animation-delay", (_, i) => `${(i - left.length) * Math.min(140, 2000 / this.#lines.length)}ms`)
            .call((g) => g.append("path").attr("class", "line"))
            .call((g) => g.append("path").attr("class", "arrow").attr("d", "M-5,-5L5,0L-5,5Z"));
        this.#mark(steps, index);
        this.place();
    }

    /** @param {string | undefined} key */
    stress(key) {
        this.#lineLayer
            .selectAll("g")
            .data(this.#lines)
            .classed("stressed", (line) => line.key === key);
        this.#markLayer
            .selectAll("g")
            .data(this.#marks)
            .classed("stressed", (mark) => mark.steps.some((step) => step.key === key));
    }

    place() {
        const size = Math.max(0.6, this.#map.size);
        const lines = this.#lineLayer.selectAll("g").data(this.#lines);
        lines.select(".line").attr("d", (line) => pathData(line.trace()));
        lines.select(".arrow").attr("transform", (line) => {
            const [from, , to] = line.trace();
            const degrees = (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;
            const scale = Math.min(size * 1.2, Math.hypot(to.x - from.x, to.y - from.y) / 60);
            return `${translate(firstHalf(line.trace())[2])} rotate(${degrees}) scale(${scale})`;
        });
        this.#markLayer
            .selectAll("g")
            .data(this.#marks)
            .attr("transform", (mark) => translate(mark.at()));
    }

    /**
     * Lines keep to the right, and bend further each time that they repeat an arc, so that hairpins can be followed.
     *
     * @param {Step[]} steps
     * @param {Index} index
     */
    #trace(steps, index) {
        const map = this.#map;
        /** @type {Map<string, number>} */
        const walked = new Map();
        return steps.flatMap(({ key, arc, stop, segment }, i) => {
            if (arc) {
                const times = (walked.get(arc.id) ?? 0) + 1;
                walked.set(arc.id, times);
                return [{ key, former: false, trace: () => map.curveOf(arc, 12 * times * map.size) }];
            }
            const instance = index.instances.get(stop?.instance ?? "");
            if (!stop || !instance) {
                return [];
            }
            const next = steps[i + 1]?.jump ? undefined : steps[i + 1]?.segment.from.at;
            /** @type {(() => Curve)[]} */
            const traces = [];
            if (stop === segment.to) {
                traces.push(() => curve(map.switchAt(stop.at), map.instanceAt(instance), 5 * map.size));
            }
            if (next !== undefined) {
                traces.push(() => curve(map.instanceAt(instance), map.switchAt(next), 5 * map.size));
            }
            return traces.map((trace) => ({ key, former: false, trace }));
        });
    }

    /** @type {(steps: Step[], index: Index) => void} */
    #mark(steps, index) {
        const map = this.#map;
        const visits = steps.flatMap((step) => (step.stop ? [{ ...step, stop: step.stop }] : []));
        this.#marks = d3
            .groups(visits, ({ stop }) => JSON.stringify([stop.instance, stop.instance ? "" : stop.at]))
            .map(([, group]) => {
                const instance = index.instances.get(group[0].stop.instance ?? "");
                const at = () => (instance ? map.instanceAt(instance) : map.switchAt(group[0].stop.at));
                return { steps: group, at };
            });
        this.#markLayer.selectAll("g").remove();
        const marks = this.#markLayer.selectAll("g").data(this.#marks).join("g");
        marks.each(function (mark) {
            const label = [...new Set(mark.steps.map((step) => step.number))].join(",");
            const width = 9.5 + 6.5 * label.length;
            const g = d3.select(this);
            g.append("rect")
                .attr("x", -width / 2)
                .attr("y", -8)
                .attr("width", width)
                .attr("height", 16)
                .attr("rx", 8);
            g.append("text").attr("y", 4).text(label);
        });
    }
}
