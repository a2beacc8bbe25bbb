// Joins the map, the list and the detail panel around one view and one chosen chain.
"use strict";

class Page {
    /** @type {View} */
    #view = { switches: [], arcs: [], instances: [], chains: [] };
    #index = new Index(this.#view);
    /** @type {string | undefined} The chosen chain's name, which the address keeps so that it can be shared. */
    #chosen = Page.#nameInAddress();
    /** @type {Chain | undefined} A chain that is not in the view, shown in place of the chosen one. */
    #preview;
    /** @type {Segment[]} The chosen chain's last route. */
    #route = [];
    /** @type {Segment[]} The one before that. */
    #former = [];
    #map = new NetworkMap((place) => this.#list.onlyThrough(place));
    #list;
    #detail;

    /**
     * @param {Column} lastColumn
     * @param {Actions} actions
     * @param {Annex} [annex]
     */
    constructor(lastColumn, actions, annex) {
        this.#list = new ChainList(lastColumn, (name) => this.choose(name === this.#chosen ? undefined : name));
        this.#detail = new ChainDetail(
            actions,
            () => this.choose(undefined),
            (step) => this.#map.stress(step),
            annex,
        );
        addEventListener("keydown", (event) => event.key === "Escape" && this.choose(undefined));
        addEventListener("hashchange", () => this.choose(Page.#nameInAddress()));
    }

    static #nameInAddress() {
        return new URLSearchParams(location.hash.slice(1)).get("chain") ?? undefined;
    }

    /** @param {View} view */
    show(view) {
        this.#view = view;
        this.#index = new Index(view);
        this.#map.draw(view, this.#index);
        drawFigures(view, this.#index);
        this.#drawChoice();
    }

    /** @param {string | undefined} name */
    choose(name) {
        [this.#chosen, this.#preview, this.#route, this.#former] = [name, undefined, [], []];
        const address = new URL(document.URL);
        address.hash = name === undefined ? "" : String(new URLSearchParams({ chain: name }));
        history.replaceState(null, "", address);
        this.#drawChoice();
        this.#map.frame(this.#route);
        document.querySelector("#chains .chosen")?.scrollIntoView({ block: "nearest" });
    }

    /** @param {Chain | undefined} chain */
    preview(chain) {
        this.choose(undefined);
        this.#preview = chain;
        this.#drawChoice();
        this.#map.frame(this.#route);
    }

    #drawChoice() {
        const chain = this.#preview ?? this.#view.chains.find(({ name }) => name === this.#chosen);
        const segments = chain?.segments ?? [];
        if (JSON.stringify(segments) !== JSON.stringify(this.#route)) {
            // A chain that is down between two routes keeps the first as its former one.
            this.#former = this.#route.length > 0 ? this.#route : this.#former;
            this.#route = segments;
        }
        this.#list.show(this.#view.chains, this.#chosen);
        this.#detail.show(chain, this.#index);
        this.#map.light(segments, chain ? this.#former : []);
    }
}

/** @param {View} view */
function describeNetwork(view) {
    const links = new Set(view.arcs.filter((arc) => !arc.down).map((arc) => arc.link));
    return `${show.count(view.switches.filter((node) => !node.down).length, "switch", "switches")}, ${show.count(links.size, "link")}`;
}

/** @param {string} message what the user must know about the page as a whole; empty if nothing */
function announce(message) {
    byId("alert").hidden = !message;
    refill(byId("alert"), message, () => [message]);
}
