/* All that is said of one result, but for its pictures. */
/* global query, element, encodePath, statusBadge, page */
/* exported showDetails, copyOnClick */
"use strict";

const COPIED_MILLISECONDS = 1500;

function showText(node, text) {
  node.textContent = text || "";
  node.closest("section, #result > *").hidden = !text;
}

function showItems(node, items) {
  node.replaceChildren();
  items.forEach(item => node.append(item));
  node.closest("section").hidden = items.length === 0;
}

function objectRow(object) {
  const counts = [object.pixels, object.color_pixels, object.depth_pixels, object.coverage_pixels];
  const cells = [object.name, object.kind || "", ...counts.map(count => (count || 0).toLocaleString("en"))];
  return element("tr", {}, ...cells.map(cell => element("td", {}, cell)));
}

function fileLink([key, path]) {
  const title = key.replace(/_/g, " ").replace(/^(golden|actual)/, side =>
    side === "golden" ? page.expected : page.actual);
  return element("li", {}, element("a", { href: `./${encodePath(path)}`, title: path }, title));
}

function describeFacts(result) {
  const time = result.seconds > 0 && `${result.seconds.toFixed(3)} s`;
  const cached = result.cached && "cached from an earlier run";
  return [result.known && "a known flake", cached, result.scene, time].filter(Boolean).join(" · ");
}

function showDetails(result) {
  query("#status").replaceChildren(statusBadge(result));
  query("#name").textContent = result.name;
  query("#facts").textContent = describeFacts(result);
  showText(query("#message"), result.message || (result.status === "pass" && "Passed."));
  showText(query("#explanation"), result.explanation);
  showText(query("#warnings pre"), result.warnings);
  showText(query("#accept pre"), result.accept);
  showText(query("#reproduce pre"), result.reproduce);
  showItems(query("#objects tbody"), result.objects.map(objectRow));
  showItems(query("#changed ul"), result.changed.map(what => element("li", {}, what)));
  showItems(query("#files ul"), Object.entries(result.artifacts).map(fileLink));
  query("#cards").hidden = !query("#cards > :not([hidden])");
}

/* A page served over plain HTTP has no navigator.clipboard. */
function copyThroughSelection(text) {
  const field = element("textarea", { value: text });
  document.body.append(field);
  field.select();
  const copied = document.execCommand("copy");
  field.remove();
  return copied;
}

async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch (refusal) {
    return copyThroughSelection(text);
  }
}

function copyOnClick(button, currentText) {
  const label = button.textContent;
  button.onclick = async () => {
    button.textContent = await copy(currentText()) ? "Copied" : "Cannot copy";
    setTimeout(() => { button.textContent = label; }, COPIED_MILLISECONDS);
  };
}
