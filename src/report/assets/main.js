/* Reads the run, and ties the list, the details, the viewer, the address and the keys together. */
/* global query, linkTo, page, Viewer, ResultList, showDetails, copyOnClick */
"use strict";

const STATUS_ORDER = ["fail", "crash", "timeout", "error", "new", "xpass", "flake", "xfail", "skip", "pass"];

/* Failures first, and by name within a status. */
function readResults(run) {
  const failing = new Set(page.failing);
  const withFrames = new Set(page.withFrames);
  const results = run.results.map((stored, index) => {
    const result = { objects: [], changed: [], artifacts: {}, ...stored, index };
    result.fails = failing.has(index);
    result.hasFrames = withFrames.has(index);
    result.onlyDepthDiffers = result.objects.length > 0 && !result.objects.some(object => object.color_pixels);
    return result;
  });
  const rank = result => STATUS_ORDER.indexOf(result.status);
  return results.sort((a, b) => b.fails - a.fails || rank(a) - rank(b) || a.index - b.index);
}

function showRun({ driver = {}, orphans = [], seconds = 0, warnings }) {
  const facts = [driver.renderer, driver.mesa && `Mesa ${driver.mesa}`, `${seconds.toFixed(2)} s`];
  query("#driver").textContent = facts.filter(Boolean).join(" · ");
  query("#driver").title = [driver.gl, driver.backend, driver.cpu].filter(Boolean).join("\n");
  Object.assign(query("#run-warnings"), { textContent: warnings, hidden: !warnings });
  query("#orphans").hidden = orphans.length === 0;
  query("#orphans summary").textContent = `Goldens with no scene: ${orphans.length}`;
  query("#orphans pre").textContent = orphans.join("\n");
}

function setTheme(dark) {
  document.documentElement.dataset.theme = dark ? "dark" : "light";
}

function toggleTheme() {
  setTheme(document.documentElement.dataset.theme !== "dark");
}

function watchTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)");
  system.onchange = () => setTheme(system.matches);
  setTheme(system.matches);
  query("#theme").onclick = toggleTheme;
}

function keyActions(list, viewer) {
  return new Map(Object.entries({
    "j": () => list.step(1),
    "k": () => list.step(-1),
    "ArrowDown": () => list.step(1),
    "ArrowUp": () => list.step(-1),
    "/": () => query("#search").select(),
    "c": () => viewer.setChannel("Color"),
    "d": () => viewer.setChannel("Depth"),
    "b": () => viewer.setMode("side"),
    "s": () => viewer.setMode("slider"),
    "f": () => viewer.setMode("flip"),
    "x": () => viewer.setMode("difference"),
    "w": () => viewer.zoomToLargestDifference(),
    "[": () => viewer.setExposure(viewer.exposure - 1),
    "]": () => viewer.setExposure(viewer.exposure + 1),
    "+": () => viewer.zoomBy(2),
    "=": () => viewer.zoomBy(2),
    "-": () => viewer.zoomBy(1 / 2),
    "0": () => viewer.zoomToFit(),
    "1": () => viewer.zoomToActualSize(),
    "Shift+ArrowLeft": () => viewer.stepPixel(-1, 0),
    "Shift+ArrowRight": () => viewer.stepPixel(1, 0),
    "Shift+ArrowUp": () => viewer.stepPixel(0, -1),
    "Shift+ArrowDown": () => viewer.stepPixel(0, 1),
    "t": toggleTheme,
    "?": () => query("#keys").showModal(),
  }));
}

function watchKeys(actions) {
  const search = query("#search");
  query("#show-keys").onclick = actions.get("?");
  document.addEventListener("keydown", event => {
    const key = event.shiftKey && event.key.startsWith("Arrow") ? `Shift+${event.key}` : event.key;
    const typing = event.target === search && key !== "ArrowDown" && key !== "ArrowUp";
    const modified = event.ctrlKey || event.metaKey || event.altKey;
    if (typing && (key === "Enter" || key === "Escape")) {
      search.blur();
    } else if (actions.has(key) && !typing && !modified && !query("#keys").open) {
      event.preventDefault();
      actions.get(key)();
    }
  });
}

function nameInAddress() {
  const name = location.hash.slice("#/".length);
  try {
    return decodeURIComponent(name);
  } catch (malformed) {
    return name;
  }
}

function start() {
  const run = JSON.parse(query("#run").textContent);
  const results = readResults(run);
  const viewer = new Viewer();
  const list = new ResultList(results, result => {
    query("#result").hidden = !result;
    query("#no-result").hidden = Boolean(result);
    if (result) {
      showDetails(result);
      viewer.show(result);
      history.replaceState(null, "", linkTo(result));
    }
  });
  const followAddress = () => {
    const name = nameInAddress();
    list.reveal(results.find(result => result.name === name) || list.selected || results[0]);
  };
  query("#needs-script").remove();
  watchTheme();
  showRun(run);
  watchKeys(keyActions(list, viewer));
  copyOnClick(query("#copy-command"), () => list.selected.reproduce);
  copyOnClick(query("#copy-link"), () => new URL(linkTo(list.selected), location).href);
  window.addEventListener("hashchange", followAddress);
  followAddress();
}

start();
