// The chosen chain's history, latest first.
"use strict";

/**
 * @typedef {object} RestHistoryEntry
 * @property {string} time
 * @property {string} state
 * @property {string} code
 * @property {string} cause
 * @property {string} [reason]
 * @property {string} [moved]
 * @property {number} [tookMillis]
 */

const MOMENT = new Intl.DateTimeFormat("en", {
    month: "short",
    day: "numeric",
    hour: "2-digit",
    minute: "2-digit",
    second: "2-digit",
    hourCycle: "h23",
});

class Timeline {
    #entries = element("ol", "");
    element = element("section", "timeline", element("h3", "", "History"), this.#entries);
    /** @type {string | undefined} */
    #name;
    /** @type {Set<string>} The chains whose history has been asked for and has not yet come. */
    #awaited = new Set();

    /** @param {string | undefined} name of the chain whose history to show, which is asked for anew */
    async follow(name) {
        if (name !== this.#name) {
            this.#name = name;
            this.element.hidden = true;
        }
        if (name === undefined || this.#awaited.has(name)) {
            return;
        }
        this.#awaited.add(name);
        const answer = await call("GET", `chains/${encodeURIComponent(name)}/history`).then(
            (body) => /** @type {{history: RestHistoryEntry[]}} */ (body).history.reverse(),
            messageOf,
        );
        this.#awaited.delete(name);
        if (name === this.#name) {
            this.element.hidden = answer.length === 0;
            refill(this.#entries, answer, () =>
                typeof answer === "string" ? [element("li", "", answer)] : answer.map(Timeline.#row),
            );
        }
    }

    /** @param {RestHistoryEntry} entry */
    static #row({ time, state, code, cause, reason, moved, tookMillis }) {
        const moment = element("time", "", MOMENT.format(new Date(time)));
        moment.dateTime = moment.title = time;
        const took = tookMillis === undefined ? "" : `after ${Timeline.#duration(tookMillis)}`;
        const why = element("p", "", cause);
        why.title = code;
        const more = [moved ?? [], reason ?? []].flat().map((text) => element("p", "more", text));
        const head = element("div", "", badge(state), element("small", "", took), moment);
        return element("li", "", head, why, ...more);
    }

    /** @param {number} ms */
    static #duration(ms) {
        if (ms < 120_000) {
            return ms < 1000 ? show.latency(ms) : `${show.number(ms / 1000)} s`;
        }
        return ms < 7_200_000 ? `${show.number(ms / 60_000)} min` : `${show.number(ms / 3_600_000)} h`;
    }
}
