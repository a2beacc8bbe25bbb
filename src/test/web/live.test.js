// The page that the app serves, against a lab that is up and has no chains. The lab's PageTest runs this.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { after, afterEach, before, test } from "node:test";
import { ROOT, launch, names, open, row } from "./browser.js";

const APP = process.env.CHAINLOOM_URL ?? "http://127.0.0.1:8181/onos/chainloom/";
const ADMIN = { httpCredentials: { username: "onos", password: "rocks" } };
const VIEWER = { httpCredentials: { username: "viewer", password: "viewer" } };
let browser;

async function rest(method, path, body) {
    const headers = { Authorization: `Basic ${btoa("onos:rocks")}`, "Content-Type": "application/json" };
    const response = await fetch(APP + path, { method, headers, body: JSON.stringify(body) });
    const text = await response.text();
    assert.ok(response.ok, text);
    return JSON.parse(text);
}

function lab(...words) {
    execFileSync(join(ROOT, "bin/lab"), words);
}

function chain(name, dstPort, more = {}) {
    const [from, to] = ["00:00:00:00:00:01", "00:00:00:00:00:02"];
    return { name, from, to, through: ["firewall", "ids"], bandwidth: 50, match: { ipProto: "udp", dstPort }, ...more };
}

function hops(page) {
    return page.locator(".steps .hop span").allTextContents();
}

before(async () => {
    browser = await launch();
});

afterEach(() => rest("DELETE", "chains?all=true&wait=60"));

after(() => browser?.close());

test("an admin corrects, previews, adds and removes a chain", async (t) => {
    const page = await open(t, browser, `${APP}ui/`, ADMIN);
    await page.click("#add");
    for (const [name, value] of Object.entries({ name: "a/b", from: "of:1/1", to: "of:6/1", bandwidth: "400 MB" })) {
        await page.fill(`[name=${name}]`, value);
    }
    await page.getByRole("button", { name: "+ firewall" }).click();
    await page.click("#preview");
    await page.locator("#editor-error", { hasText: "bytes or bits" }).waitFor();

    await page.fill("[name=bandwidth]", "600M");
    await page.click("#preview");
    await page.locator("#detail .bar .state", { hasText: "Would not fit" }).waitFor();
    assert.match(await page.textContent("#detail .reason"), /500/);
    assert.equal(await page.textContent("#detail .reason code"), "function-full");

    await page.fill("[name=bandwidth]", "480M");
    await page.click("#preview");
    await page.locator("#detail .bar .state", { hasText: "Would fit" }).waitFor();
    const previewed = await hops(page);
    assert.ok(previewed.length >= 3);
    assert.deepEqual((await rest("GET", "chains")).chains, []);

    await page.click("#submit");
    await page.locator("#detail .bar .state", { hasText: "Installed" }).waitFor();
    assert.deepEqual(await hops(page), previewed);
    await page.locator(".instances rect.load-full").waitFor();
    await page.locator(".figure p", { hasText: "1 bound 1 · optimal" }).waitFor();

    await page.getByRole("button", { name: "Remove", exact: true }).click();
    await page.getByRole("button", { name: "Remove chain" }).click();
    await page.getByText("There are no chains yet.").waitFor();
    assert.deepEqual((await rest("GET", "chains")).chains, []);
});

test("a viewer follows traffic and a repair as they happen, and is offered no change", async (t) => {
    const web = await rest("POST", "chains?wait=60", chain("web", 5000));
    const page = await open(t, browser, `${APP}ui#chain=web`, VIEWER);
    assert.equal(await page.getByRole("button", { name: /Add chain|Remove/ }).count(), 0);
    lab("send", "h1", "h2", "--count", "7");
    await page.locator(".facts div", { hasText: /^Packets7$/ }).waitFor();

    const [cut] = await hops(page);
    const link = web.paths.flatMap((path) => path.links)[0];
    const ends = [link.src, link.dst].map((port) => port.split("/")[0]);
    lab("link", ...ends, "down");
    t.after(() => lab("link", ...ends, "up"));
    await page.locator("#activity li", { hasText: "Chain web moved" }).waitFor();
    await page.locator("#activity li", { hasText: "went down" }).waitFor();
    assert.ok(!(await hops(page)).includes(cut));
    assert.equal(await page.locator(".links .load-down").count(), 2);
    await page
        .locator(".timeline li", { has: page.locator('[title="link-down"]'), hasText: ends[0] })
        .first()
        .waitFor();
    await page.locator(".timeline li:first-child", { hasText: /^Installedafter \d/ }).waitFor();
    assert.ok((await page.locator(".route .former").count()) > 0);
});

test("names that look like markup stay text", async (t) => {
    const ids = ["</td><script>alert(1)</script>", "<img src=x onerror=alert(2)>", '"&amp;#?\\ 防火墙', "__proto__"];
    const page = await open(t, browser, `${APP}ui`, ADMIN);
    await rest("POST", "chains?wait=60", [
        ...ids.map((id, i) => chain(id, i + 1)),
        chain("lost", 9, { through: ["<u>none</u>"] }),
    ]);
    await row(page, "lost").filter({ hasText: "Rejected" }).filter({ hasText: "<u>none</u>" }).waitFor();
    assert.deepEqual((await names(page)).sort(), [...ids, "lost"].sort());
    for (const id of ids.slice(0, 3)) {
        await row(page, id).click();
        await page.getByRole("button", { name: "Remove", exact: true }).click();
        assert.equal(await page.textContent("#removal h2"), `Remove ${id}?`);
        await page.getByRole("button", { name: "Remove chain" }).click();
        await row(page, id).waitFor({ state: "detached" });
        assert.equal(await page.locator("img, u, td script").count(), 0);
    }
});

test("a chain's warnings are shown as text, apart from its definition", async (t) => {
    const { from, to } = chain("odd", 1);
    const type = "firewall";
    await rest("POST", "chains?wait=60", {
        name: "odd",
        match: { ipProto: "udp" },
        nodes: [{ id: "in", at: from }, { type }, { id: "<u>out</u>", at: to }],
        edges: [
            { from: "in", to: type, bandwidth: 1 },
            { from: type, to: "<u>out</u>", bandwidth: 1, match: { ipProto: "tcp" } },
        ],
    });
    const page = await open(t, browser, `${APP}ui#chain=odd`, VIEWER);
    await page
        .locator("#detail .caveat", { hasText: "no packet takes the edge from firewall to <u>out</u>" })
        .waitFor();
    await row(page, "odd").filter({ hasText: "Unless a function rewrites" }).waitFor();
    assert.doesNotMatch(await page.textContent("#detail pre"), /warnings/);
});

test("a function is spread and another made optional in the form, and each branch is shown", async (t) => {
    const page = await open(t, browser, `${APP}ui`, ADMIN);
    await page.click("#add");
    const fields = { name: "wide", from: "of:1/1", to: "of:6/1", bandwidth: "800", through: "firewall, nothing" };
    for (const [name, value] of Object.entries(fields)) {
        await page.fill(`[name=${name}]`, value);
    }
    await page.getByLabel("Instances of firewall").selectOption("auto");
    await page.getByLabel("nothing is optional").check();
    await page.click("#submit");

    await page.locator("#detail .reason code", { hasText: "function-skipped" }).waitFor();
    for (const instance of ["fw1", "fw2"]) {
        await page
            .locator(".steps li", { hasText: `firewall · 50%${instance} at` })
            .first()
            .waitFor();
        await page.locator(".facts dt", { hasText: `Via ${instance}` }).waitFor();
    }
    assert.equal(await page.locator(".marks g").count(), 4);
});

test("when ONOS stops answering, the page says so, keeps its picture and recovers", async (t) => {
    await rest("POST", "chains", chain("web", 5000));
    const page = await open(t, browser, `${APP}ui`, VIEWER);
    await page.context().setOffline(true);
    await page.locator("#alert", { hasText: "ONOS does not answer" }).waitFor();
    assert.deepEqual(await names(page), ["web"]);
    await page.context().setOffline(false);
    await page.locator("#status.live").waitFor();
});

test("a viewer checks the set-up, and sees each finding with its remedy", async (t) => {
    const page = await open(t, browser, `${APP}ui`, VIEWER);
    await page.getByRole("button", { name: "Check set-up" }).click();
    await page.locator("#findings h2").waitFor();

    const shown = await page.locator("#findings .reason").allTextContents();
    const { findings } = await rest("GET", "check");
    assert.equal(shown.length, findings.length);
    findings.forEach(({ code, remedy }, i) => assert.ok(shown[i].includes(code) && shown[i].includes(remedy)));
    await page.getByRole("button", { name: "Close", exact: true }).click();
    await page.locator("#findings").waitFor({ state: "hidden" });
});
