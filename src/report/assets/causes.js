/* Which results are worst, and which went wrong for one reason. */
/* exported bySeverity, ownCauses, groupByCause */
"use strict";

const STATUS_ORDER = ["crash", "timeout", "error", "fail", "new", "xpass", "flake", "xfail", "skip", "pass"];

const STATUS_WORDS = {
  crash: "crashed",
  timeout: "ran out of time",
  error: "had an error",
  new: "had no golden",
  xpass: "passed against the baseline",
  flake: "failed, and then passed",
  xfail: "failed as the baseline says",
  skip: "skipped",
  pass: "passed",
};

/* What `changed` holds besides files. */
const CHANGE_WORDS = new Map([["driver", "the driver"], ["cpu", "the CPU"], ["tool", "the tool"]]);

/* A failure with no pixels to show for it has another size or an unmet expectation. */
function visibility(result) {
  if (result.status === "fail" && !result.differing_pixels) {
    return Infinity;
  }
  return result.flip ? result.flip.mean : 0;
}

function bySeverity(a, b) {
  return b.fails - a.fails || STATUS_ORDER.indexOf(a.status) - STATUS_ORDER.indexOf(b.status) ||
    visibility(b) - visibility(a) || b.differing_pixels - a.differing_pixels || a.index - b.index;
}

/* Each scene names its files from its own folder, so one file can have many names. */
function fromWorkingFolder(file, scene) {
  const parts = [];
  for (const part of [...file.startsWith("/") ? [] : scene.split("/").slice(0, -1), ...file.split("/")]) {
    if (part === ".." && parts.length > 0 && parts[parts.length - 1] !== "..") {
      parts.pop();
    } else if (part !== ".") {
      parts.push(part);
    }
  }
  return parts.join("/");
}

function changes({ changed, scene = "" }) {
  return changed.map(what => CHANGE_WORDS.get(what) ||
    (what === "scene" ? scene || "the scene" : fromWorkingFolder(what, scene)));
}

/* The best clue to a result's cause: `names` say what it is, `lead` introduces them, and `alone`
 * describes results that have such a clue but do not share it. */
function clue(result) {
  const { status, message = "", passes, objects } = result;
  if (status !== "fail") {
    const words = STATUS_WORDS[status];
    const names = /^(crash|error)$/.test(status) ? [message.split("\n")[0]].filter(Boolean) : [];
    return { lead: `${words}:`, names, alone: words };
  }
  if (result.changed.length > 0) {
    return { lead: "changed with", names: changes(result), alone: "changed, each with files of its own" };
  }
  if (passes && passes.first_changed) {
    return { lead: "changed first in the pass", names: [passes.first_changed], alone: "changed first in a pass" };
  }
  const names = objects.slice(0, 1).map(object => object.name);
  const differs = result.artifacts.golden || result.differing_pixels > 0;
  return { lead: "differed mostly on", names, alone: differs ? "differed" : "failed" };
}

function ownCauses(result) {
  return clue(result).names;
}

/* Results are grouped by those names of their clues that another result has too. So a shared
 * shader makes one group, whatever else changed in each scene. The groups keep the results' order. */
function groupByCause(results) {
  const clues = results.map(clue);
  const counts = new Map();
  for (const { lead, names } of clues) {
    new Set(names).forEach(name => counts.set(lead + name, (counts.get(lead + name) || 0) + 1));
  }
  const groups = new Map();
  results.forEach((result, i) => {
    const { lead, names, alone } = clues[i];
    const shared = names.filter(name => counts.get(lead + name) > 1).sort();
    const words = shared.length > 0 ? lead : alone;
    const key = JSON.stringify([result.fails, words, shared]);
    if (!groups.has(key)) {
      groups.set(key, { key, words, names: shared, results: [], first: clues[i] });
    }
    groups.get(key).results.push(result);
  });
  return Array.from(groups.values(), group => group.results.length === 1 && group.first.names.length > 0
    ? { ...group, words: group.first.lead, names: group.first.names } : group);
}
