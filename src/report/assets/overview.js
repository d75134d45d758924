/* The first view: a row for each cause, with cards for its worst results. The rest are made on request. */
/* global query, element, page, linkTo, statusBadge, groupByCause, ownCauses, thumbnails, differenceLegend */
/* exported Overview */
"use strict";

const CARD_WIDTH = 280;
const CARDS_A_STEP = 120;
const GROUPS_A_STEP = 30;
/* A view of no more results than this shows them all. */
const FEW_RESULTS = 12;

function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

function describeSize({ differing_pixels: pixels, flip, psnr, onlyDepthDiffers, message = "" }) {
  const figures = [flip && flip.max > 0 && `FLIP ${flip.mean.toPrecision(2)}`, psnr && `${psnr.toFixed(1)} dB`];
  return pixels ? [counted(pixels, "pixel"), ...onlyDepthDiffers ? ["depth only"] : figures].filter(Boolean).join(" · ")
    : message.split("\n")[0];
}

function moreButton(words, action) {
  return element("button", { className: "more", onclick: action }, words);
}

class Overview {
  constructor(ticks) {
    Object.assign(this, { ticks, root: query("#overview"), cards: new WeakMap() });
  }

  show(results) {
    const failing = results.filter(result => result.fails);
    this.groups = groupByCause(results);
    this.leastCards = failing.length <= FEW_RESULTS ? FEW_RESULTS : 1;
    this.showsOthers = results.length <= FEW_RESULTS;
    const causes = this.groups.filter(group => group.results[0].fails).length;
    query("#summary").textContent = failing.length > 0
      ? `${counted(failing.length, "failure")} in ${counted(causes, "group")}` : "No failure to show";
    query("#tick-all").replaceChildren(this.ticks.box(results, "Tick all that are shown"));
    this.showKey(results.filter(({ artifacts }) => artifacts.difference || artifacts.depth_difference));
    query("#groups").replaceChildren();
    this.addGroups(0);
  }

  showKey(compared) {
    const lines = [["Color", false, "colour"], ["Depth", true, "depth"]].flatMap(([channel, ofDepth, title]) => {
      const example = compared.find(result => result.onlyDepthDiffers === ofDepth);
      return example ? element("div", { className: "marks" }, `${title}:`, ...differenceLegend(channel, example)) : [];
    });
    const order = element("div", {}, `Each card shows ${page.expected}, ${page.actual} and their difference.`);
    query("#key").replaceChildren(...lines.length > 0 ? [order, ...lines] : []);
  }

  addGroups(first) {
    const rows = this.groups.slice(first, first + GROUPS_A_STEP).map(group => this.row(group));
    query("#groups").append(...rows);
    const left = this.groups.length - first - rows.length;
    if (left > 0) {
      query("#groups").append(moreButton(`Show more of ${counted(left, "other group")}`, event => {
        event.target.remove();
        this.addGroups(first + GROUPS_A_STEP)[0].querySelector(".more, a").focus();
      }));
    }
    return rows;
  }

  row(group) {
    const { results, words, names } = group;
    const title = element("h3", {}, `${results.length.toLocaleString("en")} ${words}`,
      ...names.flatMap((name, i) => [i > 0 ? ", " : " ", element("code", {}, name)]));
    const grid = element("div", { className: "grid" });
    const more = moreButton("", () => addCards(CARDS_A_STEP)[0].querySelector("a").focus());
    const addCards = count => {
      const first = grid.children.length;
      const cards = results.slice(first, first + count).map(result => this.card(result, group));
      grid.append(...cards);
      const left = results.length - grid.children.length;
      more.hidden = left === 0;
      more.textContent = `Show ${Math.min(left, CARDS_A_STEP)} more`;
      return cards;
    };
    const across = Math.floor(query("main").clientWidth / (CARD_WIDTH + 30));
    addCards(results[0].fails || this.showsOthers ? Math.max(across, this.leastCards) : 0);
    const box = this.ticks.box(results, `Tick all: ${title.textContent}`);
    grid.style.setProperty("--card-width", `${CARD_WIDTH}px`);
    return element("section", { className: "group" },
      element("div", { className: "group-heading" }, box, statusBadge(results[0]), title, more), grid);
  }

  card(result, group) {
    const size = describeSize(result);
    const own = ownCauses(result).filter(name => !group.names.includes(name));
    const notes = [...new Set([size, own.join(", ")])].filter(note => note && !group.names.includes(note));
    const link = element("a", { href: linkTo(result) },
      element("span", { className: "thumbnails" }, ...thumbnails(result)),
      element("span", { className: "card-name", title: result.name }, result.name),
      ...notes.map(note => element("span", { className: "card-note", title: note }, note)));
    const card = element("div", { className: "result-card" }, link, this.ticks.box([result], `Tick ${result.name}`));
    this.cards.set(card, result);
    return card;
  }

  /* The result whose card has the focus. */
  focused() {
    return this.cards.get(document.activeElement.closest(".result-card"));
  }

  links() {
    return Array.from(this.root.querySelectorAll(".result-card a"));
  }

  step(count) {
    const links = this.links();
    const place = links.findIndex(link => link.parentNode.contains(document.activeElement));
    const next = links[place < 0 ? 0 : place + count];
    if (next) {
      next.focus();
    }
  }

  focusOn(result) {
    const link = this.links().find(each => this.cards.get(each.parentNode) === result);
    if (link) {
      link.focus();
    }
  }
}
