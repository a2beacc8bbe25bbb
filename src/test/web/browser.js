// Headless Chromium for the page's tests.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

/** Long enough for a busy machine. Only a failing test waits it out. */
const PATIENCE_MS = 60_000;

export async function launch() {
    const name = process.env.CHROMIUM ?? "chromium";
    const executablePath = [name, ...process.env.PATH.split(delimiter).map((dir) => join(dir, name))].find(existsSync);
    assert.ok(executablePath, `${name} is not on the PATH; install it, or set CHROMIUM`);
    return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** Opens a page for one test, which fails if a script throws, a dialog opens or anything else is fetched. */
export async function open(test, browser, url, options = {}) {
    const context = await browser.newContext({ viewport: { width: 1440, height: 860 }, ...options });
    const page = await context.newPage();
    page.setDefaultTimeout(PATIENCE_MS);
    const faults = [];
    const own = url.startsWith("file:") ? url.split("#")[0] : new URL(url).origin + "/";
    page.on("pageerror", (error) => faults.push(error.stack));
    page.on("dialog", (dialog) => faults.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
    page.on("request", (request) => request.url().startsWith(own) || faults.push(`fetched ${request.url()}`));
    page.on("console", (message) => /Content Security Policy|NaN/.test(message.text()) && faults.push(message.text()));
    test.after(async () => {
        await context.close();
        assert.deepEqual(faults, []);
    });
    await page.goto(url);
    await page.locator(".figure").first().waitFor();
    return page;
}

export function row(page, name) {
    return page.locator("#chains tr").filter({ has: page.getByRole("button", { name, exact: true }) });
}

export function names(page) {
    return page.locator("#chains .name").allTextContents();
}
