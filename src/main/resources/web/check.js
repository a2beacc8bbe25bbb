// Offers the check of the set-up, and shows what it finds in a dialog.
"use strict";

/**
 * @typedef {object} RestFinding
 * @property {string} code
 * @property {"problem" | "reminder"} severity
 * @property {string} message
 * @property {string} remedy
 */

/** @param {RestFinding} finding */
function describeFinding({ code, severity, message, remedy }) {
    return element(
        "div",
        severity === "problem" ? "reason" : "reason caveat",
        element("strong", "", `${severity === "problem" ? "Problem" : "Reminder"}: ${code}`),
        element("p", "", message),
        element("p", "", `Remedy: ${remedy}`),
    );
}

/** It reads every switch's rules, so it runs when asked and not with each refresh. */
async function checkSetup() {
    const dialog = /** @type {HTMLDialogElement} */ (byId("findings"));
    const parts = await call("GET", "check").then(
        (answer) => {
            const { ok, findings } = /** @type {{ok: boolean, findings: RestFinding[]}} */ (answer);
            return [
                element("h2", "", ok ? "No problem found" : "The set-up needs attention"),
                ...findings.map(describeFinding),
            ];
        },
        (error) => [element("h2", "", "The check failed"), element("p", "reason", messageOf(error))],
    );
    dialog.replaceChildren(
        ...parts,
        element(
            "div",
            "bar",
            button("Close", () => dialog.close()),
        ),
    );
    dialog.showModal();
}

byId("figures").after(button("Check set-up", checkSetup));
