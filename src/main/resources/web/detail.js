// The panel on the chosen chain: its figures, its reason if it is not carried, and its way step by step.
"use strict";

/** @typedef {(chain: Chain) => HTMLElement[]} Actions Makes the buttons for what the user may do to a chain. */

/**
 * A further part of the panel, which fills itself for the stored chain that it is told of.
 *
 * @typedef {{element: HTMLElement, follow: (name: string | undefined) => unknown}} Annex
 */

class ChainDetail {
    #panel = byId("detail");
    #heading = element("div", "bar");
    #facts = element("dl", "facts");
    #reason = element("p", "reason");
    #warnings = element("div", "");
    #steps = element("ol", "steps");
    #definition = element("pre", "");
    #source = element("details", "", element("summary", "", "Definition"), this.#definition);
    #actions;
    #onClose;
    #onStep;
    #annex;

    /**
     * @param {Actions} actions
     * @param {() => void} onClose
     * @param {(key: string | undefined) => void} onStep told which step the pointer is on
     * @param {Annex} [annex]
     */
    constructor(actions, onClose, onStep, annex) {
        this.#annex = annex;
        this.#actions = actions;
        this.#onClose = onClose;
        this.#onStep = onStep;
        this.#panel.append(
            this.#heading,
            this.#facts,
            element("div", "scroll", this.#reason, this.#warnings, this.#steps, this.#source),
        );
        this.#source.before(annex?.element ?? "");
    }

    /** @type {(chain: Chain | undefined, index: Index) => void} */
    show(chain, index) {
        this.#panel.hidden = !chain;
        this.#annex?.follow(chain && !PREVIEWS.has(chain.state) ? chain.name : undefined);
        refill(this.#heading, [chain?.name, chain?.state], () => (chain ? this.#headingOf(chain) : []));
        if (!chain) {
            return;
        }
        const facts = [
            ["Bandwidth", show.bandwidth(chain.bandwidth)],
            ["Profit", show.number(chain.profit)],
            ...(chain.latency === undefined ? [] : [["Latency", show.latency(chain.latency)]]),
            ...(chain.packets === undefined
                ? []
                : [
                      ["Packets", show.number(chain.packets)],
                      ["Traffic", show.bytes(chain.bytes)],
                  ]),
            ...(chain.dropped ? [["Dropped", show.number(chain.dropped)]] : []),
            ...Object.entries(chain.branches ?? {}).map(([id, { packets }]) => [
                `Via ${id}`,
                show.count(packets, "packet"),
            ]),
            ...(chain.protection
                ? [
                      ["Protected", `${chain.protection.links} of ${show.count(chain.protection.of, "link")}`],
                      ["On a backup", `≤ ${show.latency(chain.protection.latency)}`],
                  ]
                : []),
        ];
        refill(this.#facts, facts, () =>
            facts.map(([name, value]) => element("div", "", element("dt", "", name), element("dd", "", value))),
        );
        this.#reason.hidden = !chain.reason;
        refill(this.#reason, [chain.reason, chain.codes], () => [
            chain.reason ?? "",
            ...(chain.codes ?? []).map((code) => element("code", "", code)),
        ]);
        const warnings = chain.warnings ?? [];
        refill(this.#warnings, warnings, () => warnings.map((warning) => element("p", "reason caveat", warning)));
        const steps = stepsOf(chain.segments, index);
        refill(this.#steps, steps, () => steps.map((step) => this.#row(step, index)));
        this.#source.hidden = !chain.definition;
        refill(this.#definition, chain.definition ?? "", () => [JSON.stringify(chain.definition ?? {}, null, 2)]);
    }

    /** @param {Chain} chain */
    #headingOf(chain) {
        const close = button("✕", this.#onClose);
        close.setAttribute("aria-label", "Close the chain");
        const name = element("h2", "", chain.name);
        name.title = chain.name;
        return [name, badge(chain.state), ...this.#actions(chain), close];
    }

    /** @type {(step: Step, index: Index) => HTMLElement} */
    #row({ key, stop, number, arc, jump, segment }, index) {
        const row = element("li", jump ? "jump" : "");
        if (stop) {
            const instance = index.instances.get(stop.instance ?? "");
            const which = instance && instance.label !== stop.label ? `${instance.label} ` : "";
            const note = stop === segment.to && segment.note ? ` · ${segment.note}` : "";

            row.append(
                element("i", "", String(number)),
                element("b", "", stop.share ? `${stop.label} · ${show.percent(stop.share)}` : stop.label),
                element("small", "", `${which}at ${index.label(stop.at)}${stop.port ?? ""}${note}`),
            );
        } else if (arc) {
            const load = arc.down ? "down" : `${show.percent(share(arc))} full · ${show.latency(arc.latency)}`;
            row.classList.add("hop", arc.down ? "load-down" : loadClass(arc));
            row.append(
                element("i", ""),
                element("span", "", `${index.label(arc.from)} → ${index.label(arc.to)}`),
                element("small", "", load),
            );
        }
        row.onpointerenter = () => this.#onStep(key);
        row.onpointerleave = () => this.#onStep(undefined);
        return row;
    }
}
