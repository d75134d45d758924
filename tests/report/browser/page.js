/* Uses the reports that test_browser.c wrote into the working directory. */
/* eslint-env node */
"use strict";

const { deepStrictEqual: same, match, notDeepStrictEqual: different, ok } = require("assert");
const { execSync, spawnSync } = require("child_process");
const fs = require("fs");
const { after, afterEach, before, describe, it } = require("node:test");
const { fileURLToPath } = require("url");
const { Browser } = require("./chromium");

const AWKWARD = "<b>&x</script><!--\"'#%41]]>\\x1b[31m\\xff";
const SHIFT = { modifiers: 8 };
const browser = new Browser();

function shows(name) {
  return browser.until(wanted => document.querySelector("#name").textContent === wanted &&
    document.querySelector("#viewer").ariaBusy !== "true", name);
}

async function open(name, folder = "few") {
  await browser.open(`${folder}/index.html`, `#/${encodeURIComponent(name)}`);
  await shows(name);
}

function paneAt(index) {
  return `.pane:nth-child(${index + 1}) canvas`;
}

/* Where a pixel's centre is on the screen while the frame is fitted to the pane. */
async function locate(x, y, { pane = 0, width = 64, height = 48 } = {}) {
  const box = await browser.box(paneAt(pane));
  const scale = Math.min(box.width / width, box.height / height);
  return {
    x: box.x + box.width / 2 + (x + 0.5 - width / 2) * scale,
    y: box.y + box.height / 2 + (y + 0.5 - height / 2) * scale,
  };
}

async function hover(x, y, frame) {
  await browser.mouse("mouseMoved", await locate(x, y, frame));
  same(await browser.texts("#pixel"), [`${x}, ${y}`]);
}

/* The colour that a pane shows for a pixel. */
async function shown(x, y, pane = 0) {
  return browser.run((selector, point) => {
    const canvas = document.querySelector(selector);
    const box = canvas.getBoundingClientRect();
    return Array.from(canvas.getContext("2d").getImageData(point.x - box.x, point.y - box.y, 1, 1).data);
  }, paneAt(pane), await locate(x, y, { pane }));
}

function readout(quantity) {
  return browser.texts(`#readout-${quantity} td`);
}

function showsOverview() {
  return browser.until(() => !document.querySelector("#overview").hidden);
}

/* Pastes into the search field. */
async function copiedBy(button) {
  await browser.until(one => document.querySelector(one).textContent === "Copied", button);
  await browser.press("/");
  await browser.press("v", { modifiers: 2, text: "", commands: ["paste"] });
  return browser.run(() => document.querySelector("#search").value);
}

function showsThumbnails(count) {
  return browser.until(all => [...document.images].filter(image => image.naturalWidth).length === all, count);
}

function overviewTests() {
  it("opens on groups by cause, the worst first", async () => {
    await browser.open("real/index.html");
    same(await browser.texts("#summary, .group h3"), ["5 failures in 3 groups",
      "3 changed with scenes/noise.glsl", "1 changed with scenes/own.scene", "1 had no golden", "1 passed"]);
    same(await browser.texts(".card-name"), ["deep/it's large", "medium", "small", "own", "new", "same"]);
    match((await browser.texts(".card-note"))[0], /^256 pixels · FLIP 0\.\d+ · [\d.]+ dB$/);
    match((await browser.texts("#key"))[0], /under 4 levels.*from 128/);
    await showsThumbnails(13);
    await browser.click(".result-card a");
    await shows("deep/it's large");
    match((await browser.texts("#marks"))[0], /^under 4 levels/);
    await browser.press(["Escape"]);
    await showsOverview();
    await browser.press("j");
    await browser.press(["Enter"], { text: "\r" });
    await shows("medium");
  });

  it("has thumbnails without its folder", async () => {
    fs.copyFileSync("real/index.html", "alone.html");
    await browser.open("alone.html");
    await showsThumbnails(13);
  });

  it("ticks only what the search shows, and offers no command for nothing", async () => {
    await browser.open("real/index.html");
    await browser.press(["/", ..."medium", "Enter"]);
    await browser.click("#tick-all input");
    match((await browser.texts("#ticked pre"))[0], / medium$/);
    same(await browser.texts("#ticked h3"), ["Accept 1"]);
    await browser.click("#clear-ticks");
    same(await browser.texts("#ticked"), []);
  });

  it("copies a command that accepts exactly what is ticked", async () => {
    await browser.open("real/index.html");
    await browser.press("jAjajjj");
    await browser.press(["Tab"], { windowsVirtualKeyCode: 9 });
    await browser.press(" ", { windowsVirtualKeyCode: 32 });
    ok(await browser.run(() => document.querySelector(".group .tick").indeterminate));
    await browser.press("y");
    execSync(await copiedBy("#copy-ticked"));
    spawnSync("render-scene test --out after", { shell: true });
    const { results } = JSON.parse(fs.readFileSync("after/results.json"));
    same(results.filter(result => result.status !== "pass").map(result => result.name), ["medium", "own"]);
  });

  it("shows a user's own image of depth", async () => {
    await browser.open("own/index.html");
    same(await browser.texts(".group h3, .card-note"), ["1 differed", "3 pixels · depth only"]);
    match((await browser.texts("#key"))[0], /depth:nearer by under/);
    await showsThumbnails(1);
  });

  it("opens results of version 1, which cannot be ticked", async () => {
    await browser.open("old/index.html");
    ok((await browser.texts(".card-name")).includes("bare"));
    match((await browser.texts("#key"))[0], /colour:differs/);
    await browser.press("jaAy");
    same(await browser.texts(".tick, #ticked"), []);
  });
}

function listTests() {
  it("puts failures first, and moves by key, click and address", async () => {
    await open("color");
    same(await browser.texts(".row .badge"), ["crash", ...Array(7).fill("fail"), "new", "skip", "pass"]);
    await browser.press(["j", "ArrowDown", "k"]);
    await shows("depth");
    same(await browser.run(() => location.hash), "#/depth");
    await browser.click(".row[title=crash]");
    await shows("crash");
    same(await browser.texts("#message, #viewer"), ["the worker died"]);
    await browser.run(() => history.back());
    await shows("depth");
    await browser.open("few/index.html", "#/%nothing");
    same(await browser.texts("#summary, #name"), ["9 failures in 4 groups"]);
  });

  it("searches and filters", async () => {
    await open("size");
    await browser.press("/BULB driver");
    same(await browser.texts(".row-name, #name"), ["color", "color"]);
    await browser.press("x");
    same(await browser.texts(".row-name, #no-result"), ["No result to show."]);
    await browser.run(() => { location.hash = "#/a/skip"; });
    await shows("a/skip");
    await browser.click("#filters [value=pass]");
    await browser.click("#filters [value=new]");
    same(await browser.texts(".row-name, #shown"), ["new", "a/pass", "2 of 11 shown"]);
  });

  it("explains a failure, and copies its command", async () => {
    await open("color");
    same(await browser.texts("#objects tr:first-child td"), ["bulb", "field", "1,412", "1,400", "10", "2"]);
    same(await browser.texts("#changed li"), ["driver", "shaders/bulb.glsl"]);
    await browser.click("#copy-command");
    same(await copiedBy("#copy-command"), "render-scene test 'scenes/a b.scene'");
  });

  it("keeps users' text as text", async () => {
    await open(AWKWARD);
    const places = "#name, #message, #explanation, #warnings pre, #reproduce pre, #accept pre, #changed li, " +
      "#objects td:nth-child(-n+2), #facts, #run-warnings, .row[aria-current=true] .row-name";
    same(await browser.texts(places), Array(12).fill(AWKWARD));
    const links = await browser.run(() => Array.from(document.querySelectorAll("#files a"), a => a.href));
    same(links.map(link => fs.existsSync(fileURLToPath(link))), Array(4).fill(true));
    await browser.press("ao");
    await showsOverview();
    same(await browser.texts("#ticked pre"), [`accept ${AWKWARD}`]);
    ok((await browser.texts(".card-name")).includes(AWKWARD));
    ok((await browser.texts(".card-note")).some(text => text.endsWith(AWKWARD.slice(-20))));
    same(await browser.run(() => document.querySelectorAll("b").length), 0);
    await open(AWKWARD, "labelled");
    same(await browser.texts("h1, .pane:first-child .caption:not(:empty)"), [AWKWARD, "<b>old"]);
    same(await browser.run(() => document.querySelectorAll("b").length), 0);
  });

  it("follows the system's theme until told otherwise", async () => {
    const background = () => browser.run(() => getComputedStyle(document.body).backgroundColor);
    await open("color");
    const light = await background();
    await browser.send("Emulation.setEmulatedMedia", { features: [{ name: "prefers-color-scheme", value: "dark" }] });
    await open("color");
    different(await background(), light);
    await browser.press("t");
    same(await background(), light);
  });

  it("does not pass a run that tested nothing", async () => {
    await browser.open("empty/index.html");
    await browser.press("jfdw+");
    same(await browser.texts("#verdict, #no-result, #needs-script"), ["failed", "No result to show."]);
  });
}

function viewerTests() {
  it("reads exact colours in every pane, translucent ones too", async () => {
    await open("color");
    for (const pane of [0, 1, 2]) {
      await hover(63, 47, { pane });
      same(await readout("color"), ["252 235 77 255", "252 235 77 255", "none"]);
      await hover(10, 20, { pane });
      same(await readout("color"), ["40 100 77 255", "201 103 57 3", "+161 +3 -20 -252"]);
    }
    same(await shown(10, 20, 0), [40, 100, 77, 255]);
    same(await shown(10, 20, 2), [255, 0, 0, 255]);
    same(await browser.texts("#marks"), ["differs"]);
  });

  it("flips and slides between the sides", async () => {
    const blues = async () => [(await shown(20, 40))[2], (await shown(44, 40))[2]];
    await open("color");
    await browser.press("f");
    same(await blues(), [77, 77]);
    await browser.press("f");
    same(await blues(), [177, 177]);
    await browser.click("[data-mode=slider]");
    same(await blues(), [77, 177]);
    await browser.drag(await browser.middle(".divider"), await locate(50, 5));
    same(await blues(), [77, 77]);
  });

  it("zooms about the cursor, pans, and finds the largest difference", async () => {
    await open("color");
    const point = await locate(30, 30);
    const fitted = await browser.texts("#zoom-actual");
    await browser.mouse("mouseWheel", point, { deltaX: 0, deltaY: -200 });
    await browser.until(old => document.querySelector("#zoom-actual").textContent !== old, fitted[0]);
    await browser.mouse("mouseMoved", point);
    same(await browser.texts("#pixel"), ["30, 30"]);
    await browser.press("w");
    same(await browser.texts("#pixel, #zoom-actual"), ["2400%", "10, 20"]);
    const middle = await browser.middle(paneAt(1));
    await browser.drag(middle, { x: middle.x - 3 * 24, y: middle.y + 2 * 24 });
    await browser.mouse("mouseMoved", middle);
    same(await browser.texts("#pixel"), ["13, 18"]);
    await browser.press(["ArrowDown", "ArrowLeft"], SHIFT);
    same((await readout("color"))[0], "48 95 77 255");
  });
}

function frameTests() {
  it("reads window depth and eye distance", async () => {
    await open("depth");
    await hover(30, 10);
    same(await readout("depth"), ["0.75", "0.5625", "-0.188"]);
    same(await readout("eye"), ["3", "2", "-1 (-33.3%)"]);
    await hover(31, 10);
    same(await readout("eye"), ["3", "background", "coverage"]);
    await hover(33, 10);
    same((await readout("depth"))[1], "0.75000006");
    same(await shown(32, 10, 1), [255, 0, 255, 255]);
    same(await shown(5, 5, 0), await shown(40, 30, 1));
    ok((await shown(30, 10, 1))[1] > (await shown(30, 10, 0))[1], "what is nearer is lighter");
    await browser.press("w");
    same(await readout("depth"), ["0.75", "NaN", "NaN"]);

    await open("oblique");
    await hover(47, 1);
    same(Number((await readout("eye"))[1]), 0.5 + (47.5 / 32 - 1) - 2 * (1 - 1.5 / 24));
  });

  it("shows floats at any exposure, and reads them exactly", async () => {
    await open("bright", "floats");
    same(await shown(10, 20, 0), [255, 255, 255, 255]);
    await browser.press("[[[[[");
    same(await browser.texts("#exposure output"), ["-5 EV"]);
    same([await shown(10, 20, 0), await shown(10, 20, 1)], [[64, 64, 64, 255], [96, 0, 64, 255]]);
    await hover(10, 20);
    same(await readout("color"), ["8 8 8 1", "12 -0.1 8.000001 1", "+4 -8.1 +9.5367e-7 0"]);
    await hover(5, 5);
    same(await readout("color"), ["Infinity 8 8 1", "Infinity 8 8 1", "none"]);
    same(await shown(30, 30, 1), [255, 0, 255, 255]);
    await browser.click("#exposure input");
    same(await shown(10, 20, 0), [255, 255, 255, 255]);
    await browser.press("w");
    same(await readout("color"), ["8 8 8 1", "8 NaN 8 1", "0 NaN 0 0"]);
    await open("color");
    await browser.press("[");
    same([await browser.texts("#exposure"), await shown(10, 20, 0)], [[], [40, 100, 77, 255]]);
  });

  it("reads the exact pixels of a PNG under every filter", async () => {
    for (const [index, name] of ["rgb", "rgba"].entries()) {
      await open(name, "filtered");
      const samples = await browser.run(async result => {
        const { actualColor } = await window.fetchFrames(result);
        return actualColor.rows && Array.from((await window.decodePicture(actualColor, "Color")).samples);
      }, { index });
      ok(Buffer.from(samples).equals(fs.readFileSync(`filtered/${name}`)));
    }
  });

  it("makes sense of other sizes, 16 bits, no golden and lost files", async () => {
    await open("size");
    same(await browser.texts(".caption:not(:empty), .note:not(:empty)"),
      ["golden · 64 × 48", "actual · 80 × 40", "The sizes differ.", "difference"]);
    await hover(70, 3, { width: 80 });
    same(await readout("color"), ["outside", "24 15 77 255", ""]);
    await open("wide");
    await hover(1, 0);
    same(await readout("color"), ["1028 258 19789 65535 of 65535", "4 0 77 255", "0 -1.0039 0 0"]);
    await open("new");
    same(await browser.texts(".note"), ["No golden image.", "", "Nothing to compare."]);
    await hover(1, 2, { pane: 1 });
    same(await readout("eye"), ["", "no projection recorded", ""]);
    await open("lost");
    match((await browser.texts(".note"))[0], /^gone\.png: cannot open/);
    await browser.press("d");
    match((await browser.texts(".note"))[1], /^lost\.1\.exr: /);
  });
}

function scaleTests() {
  it("builds and loads only what is in sight of 5,000 failures", async () => {
    const loaded = () => browser.requests.filter(url => url.endsWith(".js")).map(url => url.split("/").pop());
    await open("scene/4998", "many");
    ok((await browser.texts(".row")).length < 60);
    same(await browser.texts(".row[aria-current=true] .row-name, #shown"), ["scene/4998", "5000 of 5000 shown"]);
    same(loaded(), ["4998.js"]);
    await hover(2, 0, { width: 3, height: 1 });
    same((await readout("color"))[1], "8 0 77 255");

    fs.copyFileSync("many/index.data/4998.js", "many/index.data/4997.js");
    fs.unlinkSync("many/index.data/4999.js");
    for (const name of ["scene/4997", "scene/4999"]) {
      await open(name, "many");
      match((await browser.texts(".note"))[1], /is missing, or from another run/);
    }
  });

  it("makes cards for 5,000 failures on request, and ticks them all", async () => {
    await browser.open("many/index.html");
    const first = (await browser.texts(".result-card")).length;
    ok(first < 10);
    await browser.click(".more");
    same((await browser.texts(".result-card")).length, first + 120);
    await browser.press("A");
    same(await browser.texts("#ticked h3"), ["Accept 4,999"]);
  });

  it("reaches the last pixel of a 4K frame", async () => {
    await open("4k", "many");
    await browser.press("++++++++");
    const middle = await browser.middle(paneAt(1));
    await browser.drag(middle, { x: -99999, y: -99999 });
    await browser.mouse("mouseMoved", { x: middle.x - 5, y: middle.y - 5 });
    same(await browser.texts("#pixel, #readout-color td"), ["3839, 2159", "", "1 2 3 4", ""]);
  });
}

describe("index.html", () => {
  before(() => browser.start());
  after(() => browser.stop());
  afterEach(() => {
    same(browser.exceptions.splice(0), []);
    same(browser.requests.splice(0).filter(url => !/^(file|data|blob):/.test(url)), []);
  });
  overviewTests();
  listTests();
  viewerTests();
  frameTests();
  scaleTests();
});
