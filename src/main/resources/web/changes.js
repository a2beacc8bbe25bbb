// What changed between one view and the next: failed parts stay on the map for a while, and a feed tells the story.
"use strict";

/** How long a lost link or switch, and a line of the feed, stay in sight. */
const LOST_MS = 10 * 60_000;
const NEWS_MS = 60_000;
const NEWS_LINES = 6;

/** More changes of one kind than this are counted instead of named. */
const NAMED = 3;

class Changes {
    /** @type {View | undefined} */
    #last;
    /** @type {Map<string, number>} When each link and switch was last seen. */
    #seen = new Map();
    /** @type {Map<string, string>} Each chain's route when it was last installed. */
    #routes = new Map();

    /**
     * @param {View} fresh
     * @returns {View} the same, with what was lost lately marked as down
     */
    follow(fresh) {
        const last = this.#last;
        const now = Date.now();
        [...fresh.switches, ...fresh.arcs].forEach(({ id }) => this.#seen.set(id, now));
        [...this.#seen].filter(([, seen]) => now - seen > LOST_MS).forEach(([id]) => this.#seen.delete(id));
        const view = {
            ...fresh,
            switches: this.#withLost(fresh.switches, last?.switches ?? []),
            arcs: this.#withLost(fresh.arcs, last?.arcs ?? []),
        };
        if (last) {
            this.#tellNetwork(last, view);
            this.#tellChains(last, view);
        }
        this.#routes = new Map(
            view.chains.map((chain) => [
                chain.name,
                chain.state === "INSTALLED" ? routeKey(chain) : (this.#routes.get(chain.name) ?? ""),
            ]),
        );
        this.#last = view;
        return view;
    }

    /**
     * @template {{id: string, down?: boolean}} T
     * @param {T[]} present
     * @param {T[]} before
     * @returns {T[]}
     */
    #withLost(present, before) {
        const ids = new Set(present.map(({ id }) => id));
        const lost = before.filter(({ id }) => !ids.has(id) && this.#seen.has(id));
        return [...present, ...lost.map((part) => ({ ...part, down: true }))];
    }

    /** @type {(last: View, view: View) => void} */
    #tellNetwork(last, view) {
        const [before, now] = [new Index(last), new Index(view)];
        for (const down of [true, false]) {
            const verb = down ? "went down" : "came back";
            /** @type {(was: boolean | undefined, is: boolean | undefined) => boolean} */
            const turned = (was, is) => was !== undefined && was !== down && is === down;
            const arcs = view.arcs.filter((arc) => turned(isDown(before.arcs.get(arc.id)), isDown(arc)));
            const links = new Map(
                arcs.map((arc) => [
                    arc.link,
                    [arc.from, arc.to]
                        .sort()
                        .map((id) => now.label(id))
                        .join(" – "),
                ]),
            );
            const switches = view.switches.filter((node) => turned(isDown(before.switches.get(node.id)), isDown(node)));
            const instances = view.instances.filter((one) => turned(isDown(before.instances.get(one.id)), isDown(one)));
            tell(
                switches.map((node) => node.label),
                "Switch",
                "switches",
                verb,
                down,
            );
            tell([...links.values()], "Link", "links", verb, down);
            tell(
                instances.map((one) => one.label),
                "Function",
                "functions",
                down ? "became unavailable" : verb,
                down,
            );
        }
    }

    /** @type {(last: View, view: View) => void} */
    #tellChains(last, view) {
        const states = new Map(last.chains.map((chain) => [chain.name, chain.state]));
        const byNews = d3.group(view.chains, (chain) => {
            const route = this.#routes.get(chain.name);
            if (chain.state === "INSTALLED" && route && route !== routeKey(chain)) {
                return "moved";
            }
            const settled = ["INSTALLED", "REJECTED", "FAILED"].includes(chain.state);
            return settled && chain.state !== states.get(chain.name) ? chain.state.toLowerCase() : "";
        });
        byNews.delete("");
        for (const [news, chains] of byNews) {
            tell(
                chains.map((chain) => chain.name),
                "Chain",
                "chains",
                news,
                news === "failed" || news === "rejected",
            );
        }
        tell(
            [
                ...d3.difference(
                    states.keys(),
                    view.chains.map((chain) => chain.name),
                ),
            ],
            "Chain",
            "chains",
            "removed",
            false,
        );
    }
}

/** @param {{id: string, down?: boolean, outage?: string} | undefined} part */
function isDown(part) {
    return part && (part.down === true || part.outage !== undefined);
}

/** @param {Chain} chain */
function routeKey(chain) {
    return JSON.stringify(chain.segments);
}

/** @type {(names: string[], noun: string, plural: string, verb: string, bad: boolean) => void} */
function tell(names, noun, plural, verb, bad) {
    const feed = byId("activity");
    const subjects =
        names.length > NAMED ? [`${show.number(names.length)} ${plural}`] : names.map((name) => `${noun} ${name}`);
    for (const subject of subjects) {
        const time = element("time", "", new Date().toLocaleTimeString("en-GB"));
        const line = element("li", bad ? "bad" : "", time, `${subject} ${verb}`);
        feed.append(line);
        setTimeout(() => line.remove(), NEWS_MS);
    }
    [...feed.children].slice(0, -NEWS_LINES).forEach((line) => line.remove());
}
