// The drawing of the network. Zooming spreads the switches and leaves symbols and text at a readable size.
"use strict";

/** Room around the network for labels and controls, in pixels. */
const MARGIN = 84;

/** With links shorter than this many pixels there is no room for labels. */
const CROWDED = 70;

class NetworkMap {
    #svg = d3.select(/** @type {Element} */ (byId("map")));
    #links = this.#svg.append("g").attr("class", "links");
    #arms = this.#svg.append("g").attr("class", "arms");
    #routes = this.#svg.append("g");
    #switches = this.#svg.append("g").attr("class", "switches");
    #instances = this.#svg.append("g").attr("class", "instances");
    #route = new Route(this, this.#routes, this.#svg.append("g"));
    #zoom = d3.zoom().scaleExtent([0.5, 40]);

    /** @type {View} */
    #view = { switches: [], arcs: [], instances: [], chains: [] };
    #index = new Index(this.#view);
    /** @type {Map<string, Point>} */
    #positions = new Map();
    /** @type {Map<string, number>} */
    #bearings = new Map();
    /** @type {Map<string, number>} By arc: how many lanes to the right of the straight line it runs. */
    #lanes = new Map();
    /** @type {Set<string>} Links with one direction only. */
    #oneWay = new Set();
    #linksLaidOut = 0;
    /** @type {(point: Point) => Point} From the layout to the screen, before zooming. */
    #fitted = (point) => point;
    #fittedHop = HOP;
    #transform = d3.zoomIdentity;
    #onPlace;

    /** The scale of the symbols, which shrink where switches are close. */
    size = 1;

    /** @param {(place: Place) => void} onPlace told when a switch, link or function is clicked */
    constructor(onPlace) {
        this.#onPlace = onPlace;
        this.#svg.call(
            this.#zoom.on("zoom", (event) => {
                this.#transform = event.transform;
                this.#place();
            }),
        );
        byId("zoom-in").onclick = () => this.#svg.call(this.#zoom.scaleBy, 1.5);
        byId("zoom-out").onclick = () => this.#svg.call(this.#zoom.scaleBy, 1 / 1.5);
        byId("zoom-fit").onclick = () => this.#svg.call(this.#zoom.transform, d3.zoomIdentity);
        new ResizeObserver(() => {
            this.#fit();
            this.#place();
        }).observe(byId("network"));
        const levels = [...LOADS, { name: "down", label: "down" }];
        byId("legend").append("Load", ...levels.map((level) => element("span", `load-${level.name}`, level.label)));
    }

    /** @type {(view: View, index: Index) => void} */
    draw(view, index) {
        [this.#view, this.#index] = [view, index];
        // While ONOS is still discovering the network there is no picture worth keeping.
        const grown = view.arcs.length > 1.2 * this.#linksLaidOut;
        if (grown || view.switches.some(({ id }) => !this.#positions.has(id))) {
            this.#positions = layOut(view, grown ? new Map() : this.#positions);
            this.#linksLaidOut = grown ? view.arcs.length : this.#linksLaidOut;
            this.#fit();
        }
        this.#bearings = bearings(view, (id) => this.switchAt(id));
        this.#assignLanes();
        this.#drawLinks();
        this.#drawSwitches();
        this.#drawInstances();
        this.#place();
        byId("no-network").hidden = view.switches.length > 0;
    }

    /**
     * Lights up a route, and dims the rest.
     *
     * @param {Segment[]} segments
     * @param {Segment[]} former the route that it replaced, if any
     */
    light(segments, former) {
        const hops = segments.flatMap((segment) => this.#index.hops(segment));
        const stops = segments.flatMap((segment) => [segment.from, segment.to]);
        const switches = new Set([...hops.map((arc) => arc.to), ...stops.map((stop) => stop.at)]);
        const instances = new Set(stops.map((stop) => stop.instance));
        this.#svg.classed("lit", segments.length > 0);
        this.#switches.selectAll("g").classed("used", (node) => switches.has(/** @type {Switch} */ (node).id));
        this.#instances.selectAll("g").classed("used", (node) => instances.has(/** @type {Instance} */ (node).id));
        this.#placeInstances();
        this.#route.draw(segments, former, this.#index);
    }

    /**
     * Zooms to a route if the network is too large to follow it otherwise.
     *
     * @param {Segment[]} segments
     */
    frame(segments) {
        const points = segments
            .flatMap((segment) => [segment.from.at, ...this.#index.hops(segment).map((arc) => arc.to)])
            .flatMap((id) => this.#positions.get(id) ?? [])
            .map(this.#fitted);
        if (points.length === 0 || this.#fittedHop >= CROWDED) {
            return;
        }
        const { width, height } = byId("network").getBoundingClientRect();
        const [left = 0, right = 0] = d3.extent(points, (point) => point.x);
        const [top = 0, bottom = 0] = d3.extent(points, (point) => point.y);
        const k = Math.min(
            (width - 2 * MARGIN) / (right - left),
            (height - 2 * MARGIN) / (bottom - top),
            (2 * CROWDED) / this.#fittedHop,
        );
        const centred = d3.zoomIdentity
            .translate(width / 2, height / 2)
            .scale(Math.max(k, 0.5))
            .translate(-(left + right) / 2, -(top + bottom) / 2);
        this.#svg.call(this.#zoom.transform, centred);
    }

    /** @param {string | undefined} step the key of a step of the lit route, to stress it */
    stress(step) {
        this.#route.stress(step);
    }

    /** @param {string} id */
    switchAt(id) {
        const { x, y } = this.#fitted(this.#positions.get(id) ?? { x: 0, y: 0 });
        return { x: this.#transform.applyX(x), y: this.#transform.applyY(y) };
    }

    /** @param {Instance} instance */
    instanceAt(instance) {
        const { x, y } = this.switchAt(instance.switches[0]);
        const angle = this.#bearings.get(instance.id) ?? 0;
        return { x: x + 56 * this.size * Math.cos(angle), y: y + 56 * this.size * Math.sin(angle) };
    }

    /** @type {(arc: Arc, bend?: number) => Curve} */
    curveOf(arc, bend = 0) {
        return curve(
            this.switchAt(arc.from),
            this.switchAt(arc.to),
            (this.#lanes.get(arc.id) ?? 0) * 22 * this.size + bend,
        );
    }

    #fit() {
        const { width, height } = byId("network").getBoundingClientRect();
        const [left = 0, right = 0] = d3.extent(this.#positions.values(), (point) => point.x);
        const [top = 0, bottom = 0] = d3.extent(this.#positions.values(), (point) => point.y);
        const margin = Math.min(this.#positions.size > 30 ? MARGIN / 1.5 : MARGIN * 1.3, width / 5, height / 5);
        const across = Math.min(3, (width - 2 * margin) / (right - left || 1));
        const down = Math.min(3, (height - 2 * margin) / (bottom - top || 1));
        const [kx, ky] = [Math.min(across, 1.4 * down), Math.min(down, 1.4 * across)];
        this.#fittedHop = HOP * Math.min(kx, ky);
        this.#fitted = ({ x, y }) => ({
            x: width / 2 + kx * (x - (left + right) / 2),
            y: height / 2 + ky * (y - (top + bottom) / 2),
        });
    }

    #assignLanes() {
        const pairs = d3.group(
            this.#view.arcs,
            (arc) => JSON.stringify([arc.from, arc.to].sort()),
            (arc) => arc.link,
        );
        this.#oneWay.clear();
        for (const links of pairs.values()) {
            d3.sort(links, ([link]) => link).forEach(([link, arcs], i) => {
                const lane = i - (links.size - 1) / 2;
                arcs.forEach((arc) => this.#lanes.set(arc.id, arc.from < arc.to ? lane : -lane));
                if (arcs.length === 1) {
                    this.#oneWay.add(link);
                }
            });
        }
    }

    /** Each half of a link shows the load that leaves the switch at its end. */
    #drawLinks() {
        const index = this.#index;
        const arcs = this.#links.selectAll("path").data(this.#view.arcs).join("path");
        arcs.attr("class", (arc) => (arc.down ? "load-down" : loadClass(arc)));
        this.#interact(arcs, (arc) => {
            const both = this.#view.arcs.filter((other) => other.link === arc.link);
            return {
                label: `${index.label(arc.from)} – ${index.label(arc.to)}`,
                uses: (segment) => both.some((one) => segment.arcs.includes(one.id)),
                lines: [
                    arc.name,
                    ...both.map(
                        (one) => `To ${index.label(one.to)}: ${one.down ? "down" : usage(one, show.bandwidth)}`,
                    ),
                    `Latency ${show.latency(arc.latency)}`,
                ],
            };
        });
    }

    #drawSwitches() {
        const nodes = this.#switches
            .selectAll("g")
            .data(this.#view.switches)
            .join((enter) =>
                enter
                    .append("g")
                    .call((g) => g.append("circle"))
                    .call((g) => g.append("text")),
            )
            .classed("down", (node) => node.down === true);
        nodes.select("text").text((node) => show.short(node.label));
        this.#interact(nodes, ({ id, label, down }) => ({
            label,
            uses: (segment) => segment.from.at === id || this.#index.hops(segment).some((arc) => arc.to === id),
            lines: [...(label === id ? [] : [id]), ...(down ? ["Down"] : [])],
        }));
    }

    #drawInstances() {
        const placed = this.#view.instances.filter((instance) => instance.switches.length > 0);
        const arms = placed.flatMap((instance) => [...new Set(instance.switches)].map((at) => ({ instance, at })));
        this.#arms.selectAll("path").data(arms).join("path");
        const nodes = this.#instances
            .selectAll("g")
            .data(placed)
            .join((enter) => {
                const g = enter.append("g");
                g.append("rect").attr("x", -9).attr("y", -9).attr("width", 18).attr("height", 18).attr("rx", 4);
                g.append("text");
                return g;
            });
        nodes.select("rect").attr("class", (instance) => (instance.outage ? "load-down" : loadClass(instance)));
        nodes.select("text").text((instance) => show.short(instance.label));
        this.#interact(nodes, (instance) => ({
            label: instance.label,
            uses: (segment) => segment.from.instance === instance.id || segment.to.instance === instance.id,
            lines: [
                `${instance.type} at ${[...new Set(instance.switches)].map((id) => this.#index.label(id)).join(", ")}`,
                instance.outage ?? usage(instance, show.number),
                ...(instance.probe ? [`probe ${instance.probe}`] : []),
            ],
        }));
    }

    /**
     * Gives shapes a tooltip and a click.
     *
     * @template {d3.BaseType} E
     * @template D
     * @param {d3.Selection<E, D, SVGGElement, unknown>} shapes
     * @param {(datum: D) => Place & {lines: string[]}} describe
     */
    #interact(shapes, describe) {
        const tooltip = byId("tooltip");
        shapes
            .on("click", (_, datum) => this.#onPlace(describe(datum)))
            .on("pointerleave", () => (tooltip.hidden = true))
            .on("pointermove", (event, datum) => {
                const { label, lines } = describe(datum);
                tooltip.replaceChildren(element("b", "", label), ...lines.map((line) => element("div", "", line)));
                tooltip.hidden = false;
                const frame = byId("network");
                const [x, y] = d3.pointer(event, frame);
                tooltip.style.left = `${Math.min(x + 14, frame.clientWidth - tooltip.offsetWidth)}px`;
                tooltip.style.top = `${Math.min(y + 14, frame.clientHeight - tooltip.offsetHeight)}px`;
            });
    }

    /** Moves everything to where the layout and the zoom put it. */
    #place() {
        const hop = this.#fittedHop * this.#transform.k;
        this.size = Math.max(0.25, Math.min(1.15, hop / 150));
        this.#svg.style("--size", this.size).classed("crowded", hop < CROWDED);
        this.#svg.classed("many-functions", hop < 260 && this.#view.instances.length > 24);
        this.#links.selectAll("path").attr("d", (datum) => {
            const arc = /** @type {Arc} */ (datum);
            return pathData(this.#oneWay.has(arc.link) ? this.curveOf(arc) : firstHalf(this.curveOf(arc)));
        });
        this.#arms.selectAll("path").attr("d", (datum) => {
            const { instance, at } = /** @type {{instance: Instance, at: string}} */ (datum);
            return pathData(curve(this.switchAt(at), this.instanceAt(instance), 0));
        });
        const switches = this.#switches.selectAll("g");
        switches.attr("transform", (node) => translate(this.switchAt(/** @type {Switch} */ (node).id)));
        switches.select("circle").attr("r", 12 * this.size);
        switches.select("text").attr("y", 12 * this.size + 14);
        this.#placeInstances();
        this.#route.place();
    }

    /** A function on the lit route grows to frame its number. Labels point away from the switch. */
    #placeInstances() {
        this.#instances.selectAll("g").each((datum, i, nodes) => {
            const instance = /** @type {Instance} */ (datum);
            const node = d3.select(nodes[i]);
            const scale = node.classed("used") ? 1.4 : this.size;
            const angle = this.#bearings.get(instance.id) ?? 0;
            const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
            const side = Math.abs(dx) < 0.3 ? 0 : Math.sign(dx);
            node.attr("transform", translate(this.instanceAt(instance)));
            node.select("rect").attr("transform", `scale(${scale})`);
            node.select("text")
                .attr("x", side * (9 * scale + 3))
                .attr("y", 4 + (side === 0 ? Math.sign(dy) * (9 * scale + 9) : dy * 6))
                .style("text-anchor", ["end", "middle", "start"][side + 1]);
        });
    }
}
