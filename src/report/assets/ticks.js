/* The results that are ticked, and the one command that accepts exactly those. */
/* global query, element, copyOnClick */
/* exported Ticks */
"use strict";

class Ticks {
  /* `prefix` is undefined in results that an older release wrote. */
  constructor(results, prefix) {
    Object.assign(this, { results, prefix, ticked: new Set(), covered: new WeakMap() });
    copyOnClick(query("#copy-ticked"), () => this.command());
    query("#clear-ticks").onclick = () => this.set(results, false);
  }

  acceptable(results) {
    return results.filter(result => this.prefix && result.accept_word);
  }

  /* Empty when nothing is ticked, as the prefix alone would accept everything. */
  command() {
    const words = this.results.filter(result => this.ticked.has(result)).map(result => result.accept_word);
    return words.length > 0 ? [this.prefix.trimEnd(), ...words].join(" ") : "";
  }

  /* A checkbox for those of the results that can be accepted, which is hidden if none can. */
  box(results, label) {
    const own = this.acceptable(results);
    const box = element("input", { type: "checkbox", className: "tick", ariaLabel: label, hidden: own.length === 0 });
    box.onchange = () => this.set(own, box.checked);
    this.covered.set(box, own);
    this.drawBox(box);
    return box;
  }

  toggle(results) {
    const own = this.acceptable(results);
    this.set(own, !own.every(result => this.ticked.has(result)));
  }

  set(results, ticked) {
    results.forEach(result => ticked ? this.ticked.add(result) : this.ticked.delete(result));
    document.querySelectorAll(".tick").forEach(box => this.drawBox(box));
    query("#ticked").hidden = this.ticked.size === 0;
    query("#ticked h3").textContent = `Accept ${this.ticked.size.toLocaleString("en")}`;
    query("#ticked pre").textContent = this.command();
  }

  drawBox(box) {
    const own = this.covered.get(box);
    const count = own.filter(result => this.ticked.has(result)).length;
    box.checked = count > 0 && count === own.length;
    box.indeterminate = count > 0 && count < own.length;
  }
}
