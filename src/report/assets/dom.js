/* Users' text reaches the page only as text nodes and properties, never as markup. */
/* exported query, element, swatch, encodePath, linkTo, statusTone, statusBadge, page */
"use strict";

function query(selector) {
  return document.querySelector(selector);
}

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function swatch(rgb) {
  const node = element("span", { className: "swatch" });
  node.style.background = `rgb(${rgb.join(",")})`;
  return node;
}

function encodePath(path) {
  return path.split("/").map(encodeURIComponent).join("/");
}

/* The slash keeps a scene's name apart from the ids of elements. */
function linkTo(result) {
  return `#/${encodePath(result.name)}`;
}

function statusTone(result) {
  if (result.fails) {
    return "failed";
  }
  return result.status === "pass" ? "passed" : "excused";
}

function statusBadge(result) {
  return element("span", { className: `badge ${statusTone(result)}` }, result.status);
}

const page = JSON.parse(query("#page").textContent);
