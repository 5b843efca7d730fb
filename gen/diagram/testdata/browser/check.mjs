// Drives the files in the current folder in the Chromium named by the argument.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const browser = await chromium.launch({ executablePath: process.argv[2] });
const problems = [];

async function open(name, options) {
  const page = await browser.newPage({ offline: true, ...options });
  const url = pathToFileURL(name).href;
  page.setDefaultTimeout(20000);
  page.on("pageerror", (error) => problems.push(`${name}: ${error}`));
  page.on("dialog", (dialog) => { problems.push(`${name}: a dialog opened`); dialog.dismiss(); });
  page.on("request", (request) => request.url() === url || problems.push(`${name}: requested ${request.url()}`));
  await page.goto(url);
  return page;
}

const lit = (page) => page.$$eval("#diagram .current", (all) => all.map((e) => e.id).sort());
const shift = (page) => page.$eval("#slider", (e) => e.style.getPropertyValue("--shift"));

async function stepping() {
  const page = await open("dfa.html");
  assert.deepEqual(await lit(page), ["s0"]);
  for (let i = 0; i < 5; i++) await page.keyboard.press("ArrowRight");
  assert.equal(await shift(page), "0");
  await page.click("#forward");
  assert.deepEqual(await lit(page), ["e5-4", "s4"]);
  assert.equal(await shift(page), "2");
  await page.click("#back");
  await page.keyboard.press("ArrowLeft");
  assert.deepEqual(await lit(page), ["e3-4", "s4"]);
  await page.keyboard.press("End");
  assert.equal(await page.textContent("#matches"), "ababac at 2");
  assert.match(await page.textContent("#tables"), /fail +0 +0 +1 +2 +3 +0/);

  await page.fill("#text", "\\x61b");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Space");
  await page.waitForSelector("#s2.current");
  assert.equal(await page.textContent("#play"), "Play");

  const links = await open("fail.html");
  await links.keyboard.press("End");
  assert.deepEqual(await lit(links), ["e3-4", "f5", "s4"]);
}

async function hostileText() {
  const page = await open("hostile.html", { viewport: { width: 360, height: 700 }, colorScheme: "dark" });
  await page.keyboard.press("End");
  assert.match(await page.textContent("#matches"), /^<\/script><img src=x onerror=alert\(1\)><!-- at \d+$/);
  assert.equal(await page.locator("img").count(), 0);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 360), "the page is wider than a phone");
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(20, 23, 28)");

  const wild = await open("wild.html");
  await wild.keyboard.press("End");
  assert.equal(await wild.textContent("#matches"), '</title><b>`*x*`$$y$$#35;" at 0, "d\\n" at 6');
}

async function mermaidText() {
  const page = await browser.newPage({ offline: true });
  await page.addScriptTag({ path: fileURLToPath(new URL("node_modules/mermaid/dist/mermaid.min.js", import.meta.url)) });
  const labels = (name) => page.evaluate(async (source) => {
    await mermaid.parse(source);
    document.body.innerHTML = (await mermaid.render("g", source)).svg;
    return [...document.querySelectorAll(".nodeLabel")].map((e) => e.textContent.replaceAll("\u2060", ""));
  }, readFileSync(name, "utf8"));
  const shows = async (name, text) => {
    const all = await labels(name);
    assert.ok(all.some((label) => label.includes(text)), `${name} shows ${all.join(" | ")}`);
  };
  await shows("bytes.mmd", '7"\\\\n␣\\n&<');
  await shows("keywords.mmd", "[flex direction LR]");
  await shows("keywords.mmd", "[a direction\u00a0TB ¶ß]");
  await shows("wild.mmd", '[</title><b>`*x*`$$y$$#35;"]');
}

try {
  await stepping();
  await hostileText();
  await mermaidText();
  assert.deepEqual(problems, []);
} finally {
  await browser.close();
}
