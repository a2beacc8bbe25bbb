// The figures at the top of the page: the plan against its bound, the chains carried, and the fullest resources.
"use strict";

/** @typedef {{title: string, value: string, note: string, filled: number, colour: string, hint?: string}} Figure */

/** @type {(view: View, index: Index) => void} */
function drawFigures(view, index) {
    const carried = view.chains.filter((chain) => ["INSTALLED", "EMBEDDED"].includes(chain.state));
    const arcs = view.arcs.filter((arc) => !arc.down);
    const figures = [
        planFigure(view.plan),
        {
            title: "Chains carried",
            value: `${show.number(carried.length)} of ${show.number(view.chains.length)}`,
            note: show.bandwidth(d3.sum(carried, (chain) => chain.bandwidth)),
            filled: carried.length / (view.chains.length || 1),
            colour: "accent",
        },
        fullest("Fullest link", arcs, (arc) => `${index.label(arc.from)} → ${index.label(arc.to)}`),
        fullest("Fullest function", view.instances, (one) =>
            [one.label, ...one.switches.slice(0, 1).map((id) => index.label(id))].join(" at "),
        ),
    ];
    refill(byId("figures"), figures, () => figures.map(card));
}

/** @type {(plan: Plan | undefined) => Figure} */
function planFigure(plan) {
    if (!plan) {
        return { title: "Plan", value: "–", note: "no plan", filled: 0, colour: "accent" };
    }
    const figure = {
        title: `${plan.title}: ${plan.objective}`,
        value: show.number(plan.value),
        colour: "accent",
        hint: plan.note,
    };
    if (plan.bound === undefined || plan.gap === undefined) {
        return { ...figure, note: "no bound", filled: 0 };
    }
    // Only a plan that overloads can be on the far side of its bound.
    const beyond = (plan.objective === "cost" ? -1 : 1) * (plan.value - plan.bound) > 1e-6 * Math.abs(plan.bound);
    const verdict = plan.gap < 1e-6 ? "optimal" : `within ${show.percent(Math.max(plan.gap, 1e-4))}`;
    const note = `bound ${show.number(plan.bound)} · ${beyond ? "overloads" : verdict}`;
    return { ...figure, note, filled: 1 - plan.gap };
}

/**
 * @template {{load: number, capacity: number}} R
 * @param {string} title
 * @param {R[]} resources
 * @param {(resource: R) => string} name
 * @returns {Figure}
 */
function fullest(title, resources, name) {
    const top = d3.greatest(resources, share);
    if (!top || top.load === 0) {
        return { title, value: "0%", note: "all idle", filled: 0, colour: "load-idle" };
    }
    return { title, value: show.percent(share(top)), note: name(top), filled: share(top), colour: loadClass(top) };
}

/** @param {Figure} figure */
function card(figure) {
    const fill = element("i", figure.colour);
    fill.style.width = `${Math.min(1, figure.filled) * 100}%`;
    const made = element(
        "div",
        "figure",
        element("h2", "", figure.title),
        element("p", "", element("b", "", figure.value), " ", figure.note),
        element("div", "meter", fill),
    );
    made.title = figure.hint ?? figure.note;
    return made;
}
