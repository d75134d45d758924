/* Reads the run, and ties the overview, the list, the details, the viewer, the address and the keys together. */
/* global query, linkTo, page, Viewer, ResultList, Overview, Ticks, bySeverity, showDetails, copyOnClick */
"use strict";

/* The worst first. */
function readResults(run) {
  const failing = new Set(page.failing);
  const withFrames = new Set(page.withFrames);
  const results = run.results.map((stored, index) => {
    const result = { objects: [], changed: [], artifacts: {}, differing_pixels: 0, ...stored, index };
    result.fails = failing.has(index);
    result.hasFrames = withFrames.has(index);
    result.onlyDepthDiffers = result.objects.length > 0 ? !result.objects.some(object => object.color_pixels)
      : Boolean(result.artifacts.depth_difference) && !result.mean_error;
    return result;
  });
  return results.sort(bySeverity);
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

function reviewActions(list, overview, ticks) {
  const step = count => (list.selected ? list : overview).step(count);
  const current = () => list.selected || overview.focused();
  const groupOf = result => overview.groups.find(group => group.results.includes(result));
  const showOverview = () => { location.hash = ""; };
  return {
    "j": () => step(1),
    "k": () => step(-1),
    "ArrowDown": () => step(1),
    "ArrowUp": () => step(-1),
    "o": showOverview,
    "Escape": showOverview,
    "a": () => current() && ticks.toggle([current()]),
    "A": () => current() && ticks.toggle(groupOf(current()).results),
    "y": () => ticks.command() && query("#copy-ticked").click(),
    "/": () => query("#search").select(),
    "t": toggleTheme,
    "?": () => query("#keys").showModal(),
  };
}

function viewerActions(viewer) {
  return {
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
  };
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

/* Shows a result, or else the overview. */
function showView(result, list) {
  query("#result").hidden = !result;
  query("#overview").hidden = Boolean(result) || list.shown.length === 0;
  query("#no-result").hidden = Boolean(result) || list.shown.length > 0;
}

function start() {
  const run = JSON.parse(query("#run").textContent);
  const results = readResults(run);
  const viewer = new Viewer();
  const ticks = new Ticks(results, run.accept_prefix);
  const overview = new Overview(ticks);
  const list = new ResultList(results, shown => {
    overview.show(shown);
    showView(list.selected, list);
  }, (result, previous) => {
    showView(result, list);
    history.replaceState(null, "", result ? linkTo(result) : "#");
    if (result) {
      query("main").scrollTop = previous ? query("main").scrollTop : 0;
      query("#tick-one").replaceChildren(ticks.box([result], `Tick ${result.name}`));
      showDetails(result);
      viewer.show(result);
    } else if (document.activeElement !== query("#search")) {
      overview.focusOn(previous);
    }
  });
  const followAddress = () => {
    const name = nameInAddress();
    list.reveal(results.find(result => result.name === name));
  };
  query("#needs-script").remove();
  watchTheme();
  showRun(run);
  const actions = { ...reviewActions(list, overview, ticks), ...viewerActions(viewer) };
  watchKeys(new Map(Object.entries(actions)));
  query("#show-overview").onclick = actions.o;
  copyOnClick(query("#copy-accept"), () => list.selected.accept);
  copyOnClick(query("#copy-command"), () => list.selected.reproduce);
  copyOnClick(query("#copy-link"), () => new URL(linkTo(list.selected), location).href);
  window.addEventListener("hashchange", followAddress);
  list.filter();
  followAddress();
}

start();
