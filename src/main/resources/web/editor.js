// The form for a new chain. It checks nothing itself: the API's refusals name the field and the remedy.
"use strict";

const MATCH_FIELDS = ["ipSrc", "ipDst", "ipProto", "dstPort"];

const SPREADS = [...d3.range(1, 9).map(String), "auto"];

class Editor {
    #form = /** @type {HTMLFormElement} */ (byId("editor"));
    #json = /** @type {HTMLTextAreaElement} */ (byId("json"));
    #fields = /** @type {HTMLFieldSetElement} */ (byId("fields"));
    /** The form's chain when it was last copied into the JSON box; hand edits stay until the form changes. */
    #copied = "";
    #page;
    #refresh;

    /**
     * @param {Page} page
     * @param {() => Promise<void>} refresh
     */
    constructor(page, refresh) {
        this.#page = page;
        this.#refresh = refresh;
        byId("add").hidden = false;
        byId("add").onclick = () => this.#setOpen(true);
        byId("cancel").onclick = () => this.#setOpen(false);
        byId("as-json").onclick = () => this.#useJson(this.#json.hidden);
        byId("preview").onclick = () => this.#form.reportValidity() && this.#send(true);
        this.#form.onsubmit = (event) => {
            event.preventDefault();
            this.#send(false);
        };
        // A preview is of the chain as it was when it was asked for.
        this.#form.oninput = () => this.#changed();
    }

    /** @param {RestSubstrate} substrate whose hosts and function types the form suggests */
    suggest({ hosts, functions }) {
        refill(byId("ends"), hosts, () => hosts.map(({ id, at }) => new Option(`at ${at}`, id)));
        const types = d3.sort(new Set(functions.map((instance) => instance.type)));
        refill(byId("types"), types, () => types.map((type) => button(`+ ${type}`, () => this.#append(type), "chip")));
    }

    /** @param {string} name */
    #input(name) {
        return /** @type {HTMLInputElement} */ (this.#form.elements.namedItem(name));
    }

    #through() {
        return this.#input("through")
            .value.split(",")
            .map((type) => type.trim())
            .filter(Boolean);
    }

    /** @param {string} type */
    #append(type) {
        this.#input("through").value = [...this.#through(), type].join(", ");
        this.#changed();
    }

    /** Each function has a row of options, which keeps its choices for as long as its type keeps its place. */
    #changed() {
        d3.select("#functions")
            .selectAll("div")
            .data(this.#through().entries(), (entry) => String(entry))
            .join((enter) => enter.append(([, type]) => Editor.#optionsOf(type)));
        this.#page.choose(undefined);
    }

    /** @param {string} type */
    static #optionsOf(type) {
        const spread = element("select", "", ...SPREADS.map((count) => new Option(count)));
        spread.setAttribute("aria-label", `Instances of ${type}`);
        const optional = element("input", "");
        optional.type = "checkbox";
        optional.setAttribute("aria-label", `${type} is optional`);
        const labels = [
            element("label", "check", "Instances", spread),
            element("label", "check", optional, "Optional"),
        ];
        return element("div", "", element("b", "", type), ...labels);
    }

    #functions() {
        return this.#through().map((type, i) => {
            const row = byId("functions").children.item(i);
            const count = row?.querySelector("select")?.value ?? "1";
            const spread = count === "1" ? undefined : Number(count) || count;
            const optional = row?.querySelector("input")?.checked || undefined;
            return spread || optional ? { type, spread, optional } : type;
        });
    }

    /** @param {boolean} open */
    #setOpen(open) {
        this.#form.hidden = !open;
        byId("list").hidden = open;
        this.#complain("");
        this.#page.choose(undefined);
        (open ? this.#input("name") : byId("add")).focus();
    }

    /** @param {boolean} json */
    #useJson(json) {
        if (json && this.#copied !== this.#fromFields()) {
            this.#copied = this.#json.value = this.#fromFields();
        }
        this.#json.hidden = !json;
        this.#fields.hidden = this.#fields.disabled = json;
        byId("as-json").setAttribute("aria-pressed", String(json));
    }

    #fromFields() {
        /** @param {string[]} names */
        const values = (names) => names.map((name) => [name, this.#input(name).value.trim()]);
        /** @param {string[]} names */
        const given = (names) => Object.fromEntries(values(names).filter(([, value]) => value));
        const match = given(MATCH_FIELDS);
        const chain = {
            ...Object.fromEntries(values(["name", "from", "to", "bandwidth"])),
            through: this.#functions(),
            match: Object.keys(match).length > 0 ? match : undefined,
            symmetric: this.#input("symmetric").checked || undefined,
            protect: this.#input("protect").checked || undefined,
            ...given(["profit", "maxLatency"]),
        };
        return JSON.stringify(chain, null, 2);
    }

    /** @param {boolean} dryRun */
    async #send(dryRun) {
        const buttons = d3.selectAll("#preview, #submit").property("disabled", true);
        this.#complain("");
        try {
            const body = this.#json.hidden ? this.#fromFields() : this.#json.value;
            const answer = /** @type {RestChain & {chains?: RestChain[]}} */ (
                await call("POST", `chains?dryRun=${dryRun}`, body)
            );
            const chains = (answer.chains ?? [answer]).map(chainOf);
            if (dryRun) {
                // Of a batch, what would not fit matters most.
                const chain = chains.find(({ state }) => state !== "INSTALLED") ?? chains[0];
                this.#page.preview(chain && { ...chain, state: chain.state === "INSTALLED" ? "FITS" : "MISFIT" });
            } else {
                await this.#refresh();
                this.#form.reset();
                this.#changed();
                this.#copied = "";
                this.#useJson(false);
                this.#setOpen(false);
                this.#page.choose(chains[0]?.name);
            }
        } catch (error) {
            this.#complain(messageOf(error));
        } finally {
            buttons.property("disabled", false);
        }
    }

    /** @param {string} message */
    #complain(message) {
        byId("editor-error").hidden = !message;
        byId("editor-error").textContent = message;
    }
}
