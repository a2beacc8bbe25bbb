// The page that `bin/chainloom plan --html` writes.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { ROOT, launch, names, open, row } from "./browser.js";

const folder = mkdtempSync(join(tmpdir(), "chainloom-page-"));
let browser;
let small;

/** Plans a problem, and gives the address of its page. */
function plan(name, problem, algorithm = "exact", status = 0) {
    const [input, output] = [join(folder, `${name}.json`), join(folder, `${name}.html`)];
    writeFileSync(input, JSON.stringify(problem));
    const run = spawnSync(join(ROOT, "bin/chainloom"), ["plan", input, "--algorithm", algorithm, "--html", output]);
    assert.equal(run.status, status, String(run.stderr));
    return pathToFileURL(output).href;
}

function chain(id, from, type, to, bandwidth, profit = 1) {
    return {
        id,
        profit,
        nodes: [
            { id: "in", at: from },
            { id: type, type, demand: bandwidth },
            { id: "out", at: to },
        ],
        edges: [
            { from: "in", to: type, bandwidth },
            { from: type, to: "out", bandwidth },
        ],
    };
}

/** A line a - b - c, with the only firewall on a stub off b, so that chains hairpin. */
const STUB = {
    substrate: {
        nodes: [{ id: "a" }, { id: "b" }, { id: "c" }, { id: "stub", functions: { fw: { capacity: 100 } } }],
        links: [
            { from: "a", to: "b", capacity: 1000, latency: 1 },
            { from: "b", to: "c", capacity: 1000, latency: 2 },
            { from: "b", to: "stub", capacity: 100, latency: 0.25 },
        ],
    },
    requests: [
        chain("web", "a", "fw", "c", 80, 10),
        chain("mail", "b", "fw", "b", 15, 2),
        chain("video", "a", "fw", "c", 60, 3),
    ],
};

before(async () => {
    small = plan("small", STUB);
    browser = await launch();
});

after(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true });
});

test("links, each way, and functions are coloured by their load", async (t) => {
    const page = await open(t, browser, small);
    const classes = (selector) => page.locator(selector).evaluateAll((all) => all.map((e) => e.getAttribute("class")));
    assert.deepEqual(await classes(".links path"), [
        "load-low",
        "load-idle",
        "load-low",
        "load-idle",
        "load-full",
        "load-full",
    ]);
    assert.deepEqual(await classes(".instances rect"), ["load-full"]);
    await page.locator(".instances rect").hover();
    assert.match(await page.textContent("#tooltip"), /95 of 100 \(95%\)/);
});

test("the value stands beside its bound", async (t) => {
    const page = await open(t, browser, small);
    assert.equal(await page.locator(".figure p").first().textContent(), "12 bound 12 · optimal");
});

test("a chosen chain lights up hop by hop, its hairpin included", async (t) => {
    const page = await open(t, browser, small);
    await row(page, "web").click();
    assert.deepEqual(await page.locator(".steps :is(b, span)").allTextContents(), [
        "in",
        "a → b",
        "b → stub",
        "fw",
        "stub → b",
        "b → c",
        "out",
    ]);
    assert.match(await row(page, "web").textContent(), /3\.5 ms/);
    const lines = await page.locator(".route .line").evaluateAll((all) => all.map((e) => e.getAttribute("d")));
    assert.equal(new Set(lines).size, 6, "four links, and into and out of the firewall");
    await page.locator(".steps .hop").first().hover();
    assert.equal(await page.locator(".route .stressed").count(), 1);
    await page.keyboard.press("Escape");
    assert.equal(await page.locator(".route .line").count(), 0);
});

test("the address of a rejected chain opens on its reason", async (t) => {
    const page = await open(t, browser, `${small}#chain=video`);
    assert.equal(await page.textContent("#detail .state"), "Rejected");
    assert.match(await page.textContent("#detail .reason"), /60/);
});

test("the list is sorted by a column, and narrowed by state, words or a place on the map", async (t) => {
    const page = await open(t, browser, small);
    await page.getByRole("button", { name: "Mbit/s" }).click();
    assert.deepEqual(await names(page), ["web", "video", "mail"]);
    await page.getByRole("button", { name: "Rejected 1" }).click();
    assert.deepEqual(await names(page), ["video"]);
    await page.getByRole("button", { name: "All 3" }).click();
    await page.fill("#search", "MAIL");
    assert.deepEqual(await names(page), ["mail"]);
    await page.fill("#search", "");
    await page.locator(".switches circle").first().click();
    assert.deepEqual(await names(page), ["web"]);
});

test("names that look like markup stay text", async (t) => {
    const [node, type] = ["<svg onload=alert(1)>", "<img src=x onerror=alert(2)>"];
    const ids = ["</script><script>alert(3)</script>", "<!--<script>", '"&amp;$1\\ 防火墙', "__proto__"];
    const problem = {
        substrate: {
            nodes: [{ id: node }, { id: "constructor", functions: { [type]: { capacity: 9 } } }],
            links: [{ id: "<u>", from: node, to: "constructor", capacity: 9 }],
        },
        requests: [...ids.map((id) => chain(id, node, type, node, 1)), chain("lost", node, "<u>none</u>", node, 1)],
    };
    const page = await open(t, browser, plan("markup", problem, "greedy"));
    assert.deepEqual((await names(page)).sort(), [...ids, "lost"].sort());
    await page.locator(".instances rect").hover();
    assert.ok((await page.textContent("#tooltip")).includes(`${type} at constructor`));
    for (const id of ids) {
        await row(page, id).click();
        assert.equal(await page.textContent("#detail h2"), id);
    }
    assert.ok((await page.textContent(".steps")).includes(`${node} → constructor`));
    assert.ok((await row(page, "lost").textContent()).includes("<u>none</u>"));
    assert.equal(await page.locator("img, u, [onload]").count(), 0);
});

test("a problem without a plan says so", async (t) => {
    const page = await open(t, browser, plan("infeasible", { ...STUB, objective: "cost" }, "exact", 3));
    assert.match(await page.textContent("#alert"), /cannot all be embedded/);
});

test("at 200 switches and 1,000 chains no switch hides another, and any chain can be found", async (t) => {
    const id = (i) => `s${i % 200}`;
    const all = [...Array(200).keys()];
    const link = (from, to) => ({ from: id(from), to: id(to), capacity: 500 });
    const problem = {
        substrate: {
            nodes: all.map((i) => ({ id: id(i), functions: i % 7 ? {} : { fw: { capacity: 400 } } })),
            links: all.flatMap((i) => [
                ...(i % 20 < 19 ? [link(i, i + 1)] : []),
                ...(i < 180 ? [link(i, i + 20)] : []),
            ]),
        },
        requests: [...Array(1000).keys()].map((i) => chain(`chain-${i}`, id(i * 7), "fw", id(i * 31 + 5), 5)),
    };
    const page = await open(t, browser, plan("large", problem, "greedy"));
    const circles = () =>
        page.locator(".switches circle").evaluateAll((e) => e.map((one) => one.getBoundingClientRect().toJSON()));
    const boxes = await circles();
    assert.equal(boxes.length, 200);
    assert.ok(boxes.every((a) => boxes.every((b) => a === b || Math.hypot(a.x - b.x, a.y - b.y) > a.width)));
    assert.equal((await names(page)).length, 100);
    await page.click("#more");
    assert.equal((await names(page)).length, 200);
    await page.fill("#search", "chain-999");
    await row(page, "chain-999").click();
    assert.ok((await page.locator(".route .hop").count()) > 2);
    await page.click("#zoom-in");
    assert.ok((await circles())[0].x !== boxes[0].x);
});
