// Starts the page on the running controller, and keeps it up to date.
"use strict";

const POLL_MS = 1000;

/** The page rests this many times as long as a refresh took, so that it never keeps a large controller busy. */
const REST_FACTOR = 4;

class LivePage {
    #page = new Page(TRAFFIC, (chain) => this.#actions(chain), new Timeline());
    #changes = new Changes();
    /** @type {{user: string, admin: boolean} | undefined} */
    #session;
    /** @type {Editor | undefined} */
    #editor;
    /** Refreshes run one after another, so an old answer never replaces a newer one. */
    #queue = Promise.resolve();

    async run() {
        for (;;) {
            const start = performance.now();
            await this.#refresh();
            const pause = Math.min(10 * POLL_MS, Math.max(POLL_MS, REST_FACTOR * (performance.now() - start)));
            await new Promise((wake) => setTimeout(wake, pause));
            // Browsers draw no frames for a hidden tab, so this stops the polling until it is looked at again.
            await new Promise(requestAnimationFrame);
        }
    }

    #refresh() {
        this.#queue = this.#queue
            .then(() => this.#load())
            .catch((error) => {
                byId("status").classList.remove("live");
                byId("status").textContent = "Not connected";
                announce(`${messageOf(error)} What is shown may be out of date; trying again.`);
            });
        return this.#queue;
    }

    async #load() {
        this.#session ??= /** @type {{user: string, admin: boolean}} */ (await call("GET", "ui/session"));
        if (this.#session.admin) {
            this.#editor ??= new Editor(this.#page, () => this.#refresh());
        }
        const [substrate, { chains }] = /** @type {[RestSubstrate, {chains: RestChain[]}]} */ (
            await Promise.all([call("GET", "substrate"), call("GET", "chains")])
        );
        const view = this.#changes.follow(viewOf(substrate, chains));
        this.#page.show(view);
        this.#editor?.suggest(substrate);
        const status = `${describeNetwork(view)} · ${this.#session.user}${this.#session.admin ? "" : ", read-only"}`;
        byId("status").classList.add("live");
        if (byId("status").textContent !== status) {
            byId("status").textContent = status;
        }
        announce([...new Set([...substrate.warnings, ...(substrate.lastPlan?.warnings ?? [])])].join(" · "));
    }

    /** @type {Actions} */
    #actions(chain) {
        if (!this.#session?.admin || PREVIEWS.has(chain.state) || chain.state === "WITHDRAWING") {
            return [];
        }
        return [button("Remove", () => this.#confirmRemoval(chain.name), "danger")];
    }

    /** @param {string} name */
    #confirmRemoval(name) {
        const dialog = /** @type {HTMLDialogElement} */ (byId("removal"));
        const error = element("p", "reason");
        error.hidden = true;
        const remove = async () => {
            confirm.disabled = true;
            try {
                await call("DELETE", `chains?name=${encodeURIComponent(name)}`);
                await this.#refresh();
                dialog.close();
            } catch (refusal) {
                error.textContent = messageOf(refusal);
                error.hidden = confirm.disabled = false;
            }
        };
        const confirm = button("Remove chain", remove, "danger");
        dialog.replaceChildren(
            element("h2", "", `Remove ${name}?`),
            element("p", "", "Its rules are deleted, and its traffic is no longer steered through its functions."),
            error,
            element(
                "div",
                "bar",
                button("Keep it", () => dialog.close()),
                confirm,
            ),
        );
        dialog.showModal();
    }
}

new LivePage().run();
