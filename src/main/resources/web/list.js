// The table of chains, with its search, filters and sorting.
"use strict";

/** Rows are drawn this many at a time, which keeps the page quick with thousands of chains. */
const PAGE = 100;

/** States in the order of how much they need an operator. */
const STATES = ["FAILED", "REJECTED", "PENDING", "INSTALLING", "WITHDRAWING", "INSTALLED", "EMBEDDED"];

/** @typedef {{title: string, cell: (chain: Chain) => Node | string, amount?: (chain: Chain) => number}} Column */

/** @type {Column[]} */
const COLUMNS = [
    { title: "Chain", cell: (chain) => element("button", "name", chain.name) },
    { title: "State", cell: (chain) => badge(chain.state), amount: (chain) => -STATES.indexOf(chain.state) },
    { title: "Mbit/s", cell: (chain) => show.number(chain.bandwidth), amount: (chain) => chain.bandwidth },
    { title: "Latency", cell: (chain) => show.latency(chain.latency), amount: (chain) => chain.latency ?? -1 },
];

/** @type {Column} */
const TRAFFIC = { title: "Traffic", cell: (chain) => show.bytes(chain.bytes), amount: (chain) => chain.bytes ?? -1 };

/** @type {Column} */
const PROFIT = { title: "Profit", cell: (chain) => show.number(chain.profit), amount: (chain) => chain.profit };

class ChainList {
    /** @type {Chain[]} */
    #chains = [];
    /** @type {string | undefined} */
    #chosen;
    /** @type {string | undefined} */
    #state;
    /** @type {Place | undefined} */
    #place;
    #search = /** @type {HTMLInputElement} */ (byId("search"));
    #order = COLUMNS[0];
    #reversed = false;
    #limit = PAGE;
    #collator = new Intl.Collator("en", { numeric: true });
    #columns;
    #onChoose;

    /**
     * @param {Column} last the column after the common ones
     * @param {(name: string) => void} onChoose
     */
    constructor(last, onChoose) {
        this.#columns = [...COLUMNS, last];
        this.#onChoose = onChoose;
        this.#search.oninput = () => this.#narrow(this.#state, this.#place);
        byId("more").onclick = () => {
            this.#limit += PAGE;
            this.#draw();
        };
        const headings = this.#columns.map((column) =>
            element(
                "th",
                "",
                button(column.title, () => this.#sortBy(column)),
            ),
        );
        byId("columns").append(...headings);
    }

    /** @type {(chains: Chain[], chosen: string | undefined) => void} */
    show(chains, chosen) {
        [this.#chains, this.#chosen] = [chains, chosen];
        this.#draw();
    }

    /** @param {Place} place */
    onlyThrough(place) {
        this.#narrow(this.#state, place);
    }

    /** @type {(state: string | undefined, place: Place | undefined) => void} */
    #narrow(state, place) {
        [this.#state, this.#place, this.#limit] = [state, place, PAGE];
        this.#draw();
    }

    /** @param {Column} column */
    #sortBy(column) {
        this.#reversed = column === this.#order && !this.#reversed;
        this.#order = column;
        this.#draw();
    }

    #draw() {
        const words = this.#search.value.trim().toLowerCase();
        const found = this.#chains.filter(
            (chain) =>
                (!this.#place || chain.segments.some(this.#place.uses)) &&
                [chain.name, chain.reason, ...(chain.codes ?? []), ...(chain.warnings ?? []), ...chain.through].some(
                    (text) => text?.toLowerCase().includes(words),
                ),
        );
        const listed = found.filter((chain) => !this.#state || chain.state === this.#state);
        const amount = this.#order.amount ?? (() => 0);
        const sign = this.#reversed ? -1 : 1;
        listed.sort((a, b) => sign * (amount(b) - amount(a) || this.#collator.compare(a.name, b.name)));
        this.#drawFilters(found);
        this.#drawRows(listed.slice(0, this.#limit));
        const direction = this.#reversed === !this.#order.amount ? "descending" : "ascending";
        d3.selectAll("#columns th").attr("aria-sort", (_, i) => (this.#columns[i] === this.#order ? direction : null));
        byId("more").hidden = listed.length <= this.#limit;
        byId("more").textContent = `Show more (${show.number(listed.length - this.#limit)} left)`;
        byId("no-chains").hidden = listed.length > 0;
        byId("no-chains").textContent = this.#chains.length > 0 ? "No chain matches." : "There are no chains yet.";
    }

    /** @param {Chain[]} found */
    #drawFilters(found) {
        const counts = d3.rollup(
            found,
            (chains) => chains.length,
            (chain) => chain.state,
        );
        const states = STATES.filter((state) => counts.has(state) || state === this.#state);
        /** @type {(label: string, state: string | undefined) => HTMLElement} */
        const chip = (label, state) => {
            const made = button(label, () => this.#narrow(state, this.#place), "chip");
            made.setAttribute("aria-pressed", String(state === this.#state));
            return made;
        };
        const place = this.#place;
        refill(byId("filters"), [[...counts], this.#state, place?.label], () => [
            chip(`All ${show.number(found.length)}`, undefined),
            ...states.map((state) => chip(`${show.state(state)} ${show.number(counts.get(state) ?? 0)}`, state)),
            ...(place
                ? [button(`Through ${place.label} ✕`, () => this.#narrow(this.#state, undefined), "chip place")]
                : []),
        ]);
    }

    /** @param {Chain[]} chains */
    #drawRows(chains) {
        const columns = this.#columns;
        d3.select(byId("chains"))
            .selectAll("tr")
            .data(chains, (chain) => /** @type {Chain} */ (chain).name)
            .join((enter) =>
                enter.append(() => element("tr", "", ...[...columns, undefined].map(() => element("td", "")))),
            )
            .classed("chosen", (chain) => chain.name === this.#chosen)
            .on("click", (_, chain) => this.#onChoose(chain.name))
            .each(function (chain) {
                const cells = /** @type {HTMLTableRowElement} */ (this).cells;
                columns.forEach(({ cell, amount }, i) => refill(cells[i], amount?.(chain) ?? "", () => [cell(chain)]));
                const remark = chain.reason ?? chain.warnings?.[0] ?? (chain.through.join(" → ") || "no functions");
                refill(cells[columns.length], remark, () => [remark]);
            });
    }
}
