// Drives the files in the current folder in the Chromium named by the argument.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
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

async function construction() {
  const page = await open("both.html");
  const rows = () => page.$$eval("#rows tr", (all) => all.map((row) => [...row.children].map((e) => e.textContent).join(" ")));
  const edges = () => page.$$eval("#diagram :is(.extends, .back)", (all) => all.filter((e) => getComputedStyle(e).visibility === "visible").map((e) => e.id));
  const from = async (s) => (await edges()).filter((id) => id === "f" + s || id.startsWith(`e${s}-`)).sort();
  const whole = await edges();
  await page.click("#build");
  assert.deepEqual([await edges(), await rows(), await page.isVisible("#text")], [[], ["state prefix link a b c", "0 ε  0 0 0"], false]);

  for (let i = 0; i < 14; i++) await page.keyboard.press("ArrowRight");
  assert.equal(await page.textContent("#status"), "State 5 is ababa. Its last byte, a, extends the border ab. So its link is state 3.");
  assert.deepEqual([await from(5), (await rows())[6]], [["f5"], "5 ababa 3   "]);
  await page.click("#forward");
  assert.deepEqual([await from(5), (await rows())[6]], [["e5-1", "e5-4", "f5"], "5 ababa 3 1 4 0"]);
  assert.equal(await page.textContent("#rows .source th"), "3");
  await page.click("#forward");
  assert.deepEqual([await lit(page), (await rows())[6]], [["e5-6", "s5"], "5 ababa 3 1 4 6"]);
  assert.deepEqual(await page.locator("#rows .current").allTextContents(), ["6"]);
  await page.click("#back");
  assert.deepEqual(await from(5), ["e5-1", "e5-4", "f5"]);
  await page.keyboard.press("End");
  assert.deepEqual((await edges()).sort(), whole.sort());

  await page.click("#reset");
  await page.click("#search");
  assert.deepEqual((await edges()).sort(), whole);
  await page.keyboard.press("End");
  assert.deepEqual(await lit(page), ["e3-4", "e5-4", "f5", "s4"]);

  const set = await open("set.html");
  assert.equal(await set.title(), "The automaton of he, she, his, hers");
  await set.click("#build");
  await set.keyboard.press("End");
  assert.match(await set.textContent("#status"), /Row 9 is copied from the row of its link, state 2\. The DFA is complete/);
  assert.equal(await set.locator("#diagram .unbuilt").count(), 0);
}

// conditions wants the page to find what the naive search does.
async function conditions() {
  for (const name of ["conditions", "words", "emoji"]) {
    const page = await open(name + ".html");
    await page.keyboard.press("End");
    assert.equal(await page.textContent("#matches"), readFileSync(name + ".want", "utf8"));
  }
}

async function characters() {
  const page = await open("chars.html");
  assert.equal(await page.inputValue("#text"), "\\xd0колоколокол");
  await page.keyboard.press("End");
  assert.equal(await page.textContent("#matches"), "колокол at 1, колокол at 5");
  assert.deepEqual([await lit(page), await shift(page)], [["e6-7", "s7"], "5"]);
  await page.click("#build");
  assert.deepEqual(await page.locator("#rows tr:first-child th").allTextContents(), ["state", "prefix", "link", "к", "л", "о"]);
}

// space wants Space to play after a click, and still to press a button that the keyboard has reached.
async function space() {
  const page = await open("dfa.html");
  await page.click("#back");
  await page.keyboard.press("Space");
  await page.waitForSelector("#s2.current");
  await page.click("#reset");
  await page.focus("#forward");
  await page.keyboard.press("Space");
  assert.deepEqual([await lit(page), await page.textContent("#play")], [["e0-1", "s1"], "Play"]);
}

// fitting wants all that a lecture needs to be in view at once, at every step. With SHOTS set to a
// folder, it leaves screenshots there.
async function fitting() {
  const outOfView = () => {
    const outside = (inner, outer) => inner.left < outer.left - 1 || inner.top < outer.top - 1 || inner.right > outer.right + 1 || inner.bottom > outer.bottom + 1;
    const picture = innerWidth > 1000 && mode === "search" ? "#diagram .node ellipse" : ".node.current ellipse"; // Otherwise it may scroll.
    const hidden = [...document.querySelectorAll(picture + ", button, input, #cells span, #rows tr, #status, #found")].filter((e) => {
      const box = e.getBoundingClientRect(), frame = e.closest(".scroll")?.getBoundingClientRect() ?? box;
      return box.width > 0 && (outside(box, new DOMRect(0, 0, innerWidth, innerHeight)) || outside(box, frame));
    });
    const tiny = document.querySelector("#s0 ellipse").getBoundingClientRect().width < 12;
    return [...hidden.map((e) => e.id || e.tagName), ...(tiny ? ["a tiny picture"] : []), ...(document.documentElement.scrollWidth > innerWidth ? ["the page's edge"] : [])];
  };
  for (const name of ["chars.html", "both.html", ...readdirSync(".").filter((name) => name.startsWith("fit"))]) {
    for (const [width, height] of [[1280, 720], [375, 667], [844, 390]]) {
      const page = await open(name, { viewport: { width, height }, reducedMotion: "reduce" });
      for (const mode of ["search", "build"]) {
        await page.click("#" + mode);
        for (const key of ["Home", "ArrowRight", "ArrowRight", "End", "ArrowLeft"]) {
          await page.keyboard.press(key);
          assert.deepEqual(await page.evaluate(outOfView), [], `${name} at ${width}, in ${mode}`);
        }
        if (process.env.SHOTS) await page.screenshot({ path: `${process.env.SHOTS}/${name}-${width}-${mode}.png` });
      }
      await page.close();
    }
  }
}

// legibility wants the current step in view and legible, for patterns of every length and for a long text.
async function legibility() {
  const faults = () => {
    const all = (selector) => [...document.querySelectorAll(selector)].filter((e) => e.getBoundingClientRect().width > 0);
    const isHidden = (e) => {
      const box = e.getBoundingClientRect(), x = box.left + box.width / 2, y = box.top + box.height / 2;
      const frames = [e.parentElement.closest(".scroll")?.getBoundingClientRect() ?? box, new DOMRect(0, 0, innerWidth, innerHeight)];
      return frames.some((frame) => x < frame.left || x > frame.right || y < frame.top || y > frame.bottom);
    };
    const svg = document.querySelector("#diagram svg"), label = 13 * svg.getBoundingClientRect().width / svg.viewBox.baseVal.width;
    const size = (e) => parseFloat(getComputedStyle(e).fontSize), scale = innerWidth > 1900 ? 1.4 : 1;
    return [
      ...all(".node.current ellipse, button, #status, #found, #cells .current, #slider :first-child.ahead, #rows tr:first-child th:first-child").filter(isHidden).map((e) => "hidden " + (e.id || e.className)),
      ...all(".long .current").filter((e) => size(e) < 14).map(() => "small letters"),
      ...all("#status, #rows").filter((e) => size(e) < 11 * scale * scale * .95).map((e) => "small " + e.id),
      ...(label < 10 && (innerWidth > 1000 || machine.Depths.length > 9) ? [`labels of ${label} px`] : []),
    ];
  };
  const page = await open("long.html", { reducedMotion: "reduce" });
  for (const name of ["long.html", ...readdirSync(".").filter((name) => name.startsWith("length"))]) {
    await page.setContent(readFileSync(name, "utf8").replace(/<script>([^]*)<\/script>/, "<script>{$1;window.machine=machine}</script>"));
    for (const [width, height] of [[1920, 1080], [1280, 720], [390, 844], [844, 390]]) {
      await page.setViewportSize({ width, height });
      for (const mode of ["search", "build"]) {
        await page.evaluate((id) => document.getElementById(id).click(), mode);
        await page.keyboard.press("End");
        assert.deepEqual(await page.evaluate(faults), [], `${name} at ${width}, in ${mode}`);
        if (process.env.SHOTS) await page.screenshot({ path: `${process.env.SHOTS}/${name}-${width}-${mode}.png` });
      }
    }
  }
}

// typing holds the links, the table and the picture of a typed pattern to those that kmpgen gives.
async function typing() {
  for (const name of ["both", "chars", "folded"]) {
    const page = await open(name + ".html");
    await page.click("#build");
    for (const { Typed, Text, Table, IDs } of JSON.parse(readFileSync(name + ".json", "utf8"))) {
      await page.fill("#pattern", Typed);
      const got = await page.evaluate(() => {
        actions.end();
        return {
          rows: [...$("rows").rows].slice(1).map((row) => [...row.querySelectorAll("td")].map((e) => Number(e.textContent))),
          tried: machine.Origins.map(({ tried }) => tried),
          ids: [...document.querySelectorAll("#diagram :is(.node, .extends, .back)")].map((e) => e.id).sort(),
          tables: $("tables").textContent,
        };
      });
      assert.deepEqual(got.rows, Table.derivation.map(({ link, cells }) => [link, ...cells.map(({ to }) => to)]), Typed);
      assert.deepEqual([got.tried, got.ids], [Table.derivation.map(({ tried }) => tried), IDs], Typed);
      const words = (line) => line.trim().split(/ +/).join(" ");
      for (const line of Table.fail.length < 19 ? got.tables.split("\n") : []) {
        assert.ok(Text.split("\n").some((want) => words(want).startsWith(words(line))), `${line} is not in\n${Text}`);
      }
    }
  }
}

async function addresses() {
  const shown = async (page) => [await page.inputValue("#pattern"), await page.inputValue("#text"), await page.textContent("#status")];
  const page = await open("dfa.html"), asWritten = await shown(page), hostile = "<img src=x>&#%+\\n";
  for (const [typed, message] of [["", /^Type a pattern/], ["я".repeat(25), /up to 24 characters here, and this one has 25/]]) {
    await page.fill("#pattern", typed);
    assert.match(await page.textContent("#status"), message);
  }
  await page.fill("#pattern", hostile);
  await page.fill("#text", "é" + hostile);
  for (const mode of ["search", "build"]) {
    await page.click("#" + mode);
    await page.keyboard.press("End");
    const before = await shown(page);
    await page.reload();
    assert.deepEqual([await shown(page), await page.locator("img").count()], [before, 0]);
    assert.match(before[2], mode === "search" ? /A match ends here: <img src=x>&#%\+\\n at 2/ : /complete/);
  }
  for (const hash of ["pattern=%E0", "pattern=", "pattern=a&mode=x", "pattern=a&step=99", "text=a&step=-1", "pattern=" + "a".repeat(25)]) {
    await page.evaluate((hash) => new Promise((done) => { addEventListener("hashchange", done); location.hash = hash; }), hash);
    assert.deepEqual(await shown(page), asWritten, hash);
    await page.reload();
    assert.deepEqual(await shown(page), asWritten, hash);
  }
  assert.equal(await (await open("set.html")).locator("#pattern").count(), 0);
}

// windows wants legible labels, whole buttons and the row that is being copied, at every step of some windows.
async function windows() {
  const faults = (least) => {
    const within = (e, outer) => { const box = e.getBoundingClientRect(); return box.top >= outer.top - 1 && box.bottom <= outer.bottom + 1; };
    const found = [];
    for (let step = 0; step <= last(); step++) {
      go(step);
      const svg = $("diagram").querySelector("svg"), label = 12 * svg.getBoundingClientRect().width / svg.viewBox.baseVal.width;
      if (label < least) found.push(`labels of ${label} px`);
      if (![...document.querySelectorAll("button")].every((e) => within(e, { top: 0, bottom: innerHeight }))) found.push("a button");
      const cells = mode === "build" ? [...$("rows").querySelectorAll(".source th:first-child, .current")] : [];
      if (!cells.every((e) => within(e, $("sheet").getBoundingClientRect()))) found.push(`a row at step ${step}`);
    }
    return found;
  };
  for (const [name, typed] of [["both.html"], ["parac.html"], ["both.html", "aabaabac"], ["dfa.html", "participate in parachute"]]) {
    for (const [width, height, least] of [[1280, 720, 16], [375, 553, 11], [667, 331, 11], [780, 280, 11]]) {
      const page = await open(name, { viewport: { width, height }, reducedMotion: "reduce" });
      if (typed) await page.fill("#pattern", typed);
      for (const mode of ["search", "build"]) {
        await page.click("#" + mode);
        assert.deepEqual(await page.evaluate(faults, name === "both.html" ? 11 : least), [], `${typed ?? name} at ${width}, in ${mode}`);
        await page.evaluate(() => go(last() - 2));
        if (process.env.SHOTS) await page.screenshot({ path: `${process.env.SHOTS}/w-${typed ?? name}-${width}-${mode}.png` });
      }
      await page.close();
    }
  }
}

async function cues() {
  const page = await open("long.html");
  for (let i = 0; i < 6; i++) await page.keyboard.press("ArrowRight");
  assert.match(await page.textContent("#status"), /falls back to state 3, where b extends the match to state 4\.$/);
  assert.equal(await page.getAttribute("#diagram .source", "id"), "s3");
  await page.keyboard.press("End");
  assert.match(await page.textContent("#found"), /^Matches so far \(7\): ababac at 2/);
  assert.equal(await page.textContent("#offsets :nth-child(46)"), "45");
  const words = await open("words.html");
  await words.fill("#text", "concat");
  await words.keyboard.press("Enter");
  await words.keyboard.press("End");
  assert.match(await words.textContent("#status"), /But cat does not match here: it is part of a longer word/);
}

async function wording() {
  const page = await open("set.html");
  await page.fill("#text", "ushers!");
  await page.keyboard.press("Enter");
  for (let i = 0; i < 4; i++) await page.keyboard.press("ArrowRight");
  assert.match(await page.textContent("#status"), /2 matches end here: she at 1, he at 2\.$/);
  await page.click("#search");
  assert.equal(await page.textContent("#matches"), "she at 1, he at 2");
  await page.keyboard.press("End");
  assert.match(await page.textContent("#status"), /to state 0\. It extends neither state 9 nor any suffix of it\.$/);
  await page.click("#build");
  await page.keyboard.press("ArrowRight");
  assert.match(await page.textContent("#status"), /^Change 1 of 2 in this row: h /);
}

async function hostileText() {
  const page = await open("hostile.html", { viewport: { width: 360, height: 700 }, colorScheme: "dark" });
  await page.keyboard.press("End");
  assert.match(await page.textContent("#matches"), /^<\/script><img src=x onerror=alert\(1\)><!-- at \d+$/);
  await page.click("#build");
  await page.keyboard.press("End");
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
  await construction();
  await conditions();
  await characters();
  await space();
  await fitting();
  await legibility();
  await typing();
  await addresses();
  await windows();
  await cues();
  await wording();
  await hostileText();
  await mermaidText();
  assert.deepEqual(problems, []);
} finally {
  await browser.close();
}
