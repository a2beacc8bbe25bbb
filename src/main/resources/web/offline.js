// Starts the page on the plan that the planner wrote into it.
"use strict";

{
    /** @type {View & {warnings: string[]}} */
    const view = JSON.parse(byId("plan").textContent ?? "");
    new Page(PROFIT, () => []).show(view);
    byId("status").textContent = `Offline plan · ${describeNetwork(view)}`;
    announce(view.warnings.join(" "));
}
