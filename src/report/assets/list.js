/* The results that match the search and the filter. Only the rows in sight exist. */
/* global query, element, linkTo, statusTone, statusBadge */
/* exported ResultList */
"use strict";

const ROW_HEIGHT = 30;
const SPARE_ROWS = 8;

function searchText(result) {
  if (!result.searchText) {
    const objects = result.objects.map(object => object.name);
    const parts = [result.name, result.message, result.warnings, ...objects, ...result.changed];
    result.searchText = parts.join("\n").toLowerCase();
  }
  return result.searchText;
}

class ResultList {
  /* `onFilter` receives the results that show, and `onSelect` one of them or undefined,
   * and the one before. */
  constructor(results, onFilter, onSelect) {
    Object.assign(this, { results, onFilter, onSelect, shown: results, statuses: new Set() });
    this.scroller = query("#list");
    this.search = query("#search");
    this.search.oninput = () => this.filter();
    this.scroller.onscroll = () => this.draw();
    new ResizeObserver(() => this.draw()).observe(this.scroller);
    this.addStatusButtons();
  }

  addStatusButtons() {
    for (const status of new Set(this.results.map(result => result.status))) {
      const alike = this.results.filter(result => result.status === status);
      const button = element("button", { className: statusTone(alike[0]), value: status },
        `${status} ${alike.length}`);
      button.onclick = () => {
        if (!this.statuses.delete(status)) {
          this.statuses.add(status);
        }
        this.filter();
      };
      query("#filters").append(button);
    }
  }

  /* A selected result that no longer shows gives way to the first that does. */
  filter() {
    const words = this.search.value.toLowerCase().split(/\s+/).filter(Boolean);
    this.shown = this.results.filter(result =>
      (this.statuses.size === 0 || this.statuses.has(result.status)) &&
      words.every(word => searchText(result).includes(word)));
    for (const button of query("#filters").children) {
      button.ariaPressed = this.statuses.has(button.value);
    }
    query("#shown").textContent = `${this.shown.length} of ${this.results.length} shown`;
    query("#rows").style.height = `${this.shown.length * ROW_HEIGHT}px`;
    this.onFilter(this.shown);
    this.select(!this.selected || this.shown.includes(this.selected) ? this.selected : this.shown[0]);
  }

  /* Selects a result even if the search or the filter hides it, or none. */
  reveal(result) {
    if (result && !this.shown.includes(result)) {
      this.search.value = "";
      this.statuses.clear();
      this.filter();
    }
    this.select(result);
  }

  step(count) {
    this.select(this.shown[this.shown.indexOf(this.selected) + count] || this.selected);
  }

  select(result) {
    if (result) {
      const top = this.shown.indexOf(result) * ROW_HEIGHT;
      const { scrollTop, clientHeight } = this.scroller;
      this.scroller.scrollTop = Math.min(top, Math.max(scrollTop, top + ROW_HEIGHT - clientHeight));
    }
    const previous = this.selected;
    this.selected = result;
    this.draw();
    if (result !== previous) {
      this.onSelect(result, previous);
    }
  }

  row(result, place) {
    const pixels = result.differing_pixels ? `${result.differing_pixels.toLocaleString("en")} px` : "";
    const row = element("a", { className: "row", href: linkTo(result), title: result.name },
      statusBadge(result), element("span", { className: "row-name" }, result.name),
      element("span", { className: "row-pixels" }, result.cached ? "cached" : pixels));
    row.ariaCurrent = result === this.selected;
    Object.assign(row.style, { top: `${place * ROW_HEIGHT}px`, height: `${ROW_HEIGHT}px` });
    return row;
  }

  draw() {
    const { scrollTop, clientHeight } = this.scroller;
    const first = Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const end = Math.ceil((scrollTop + clientHeight) / ROW_HEIGHT) + SPARE_ROWS;
    const rows = this.shown.slice(first, end).map((result, i) => this.row(result, first + i));
    query("#rows").replaceChildren(...rows);
  }
}
