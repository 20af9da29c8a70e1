// Shows one section at a time, and keeps the ticks. Without it the page reads from top to bottom.
"use strict";
const DOUBLE_TAP_MILLISECONDS = 300;
const GAP = 12; // in pixels, above the buttons
const MOST_SHRINKING = 0.22;
const MOST_NAMED = 15;
const SCROLLED = 0.8; // of the room between the bars
document.documentElement.classList.add("paged");

// The names of the ticked boxes, the latest last. Where storage is refused, they last as long as
// the page.
class Ticks {
  constructor(key) {
    this.key = key;
    this.names = new Set();
    this.kept = true;
    this.change(() => {});
  }

  read() {
    if (!this.kept) return;
    try {
      this.names = new Set((localStorage.getItem(this.key) || "").split(" ").filter(Boolean));
    } catch (refused) {
      this.kept = false;
    }
  }

  // It reads first, because the same plan may be open in another tab.
  change(edit) {
    this.read();
    edit(this.names);
    try {
      localStorage.setItem(this.key, [...this.names].join(" "));
    } catch (refused) {
      this.kept = false;
    }
  }
}

const byId = (id) => document.getElementById(id);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const boxOf = (element) => element.querySelector("input");
const titleOf = (row) => row.querySelector("b").lastChild.textContent.trim();
const stopOf = (page) => Number(page.id.split("-s")[1]);

function some(words) {
  const more = words.length - MOST_NAMED;
  return words.slice(0, MOST_NAMED).join("; ") + (more > 0 ? `; and ${more} more` : "");
}

// Such as "1–4, 6".
function runs(numbers) {
  const has = (number) => numbers.includes(number);
  const ends = numbers.filter((number) => !has(number + 1));
  const starts = numbers.filter((number) => !has(number - 1));
  return starts.map((start, k) => (start < ends[k] ? `${start}–${ends[k]}` : start)).join(", ");
}

// A stop's pictures leave out the earlier stops. This says what is still there of them.
function stillAboard(notice) {
  const page = notice.closest("section");
  const pageOf = (lot) => lot.closest("section");
  const lots = all(".lot", page.closest("article")).filter((l) => stopOf(pageOf(l)) < stopOf(page));
  const isAboard = (lot) => !boxOf(lot).checked && !boxOf(pageOf(lot)).checked;
  const stops = [...new Set(lots.filter(isAboard).map(pageOf))].map(stopOf);
  if (!stops.length || boxOf(page).checked) return "";
  const isBefore = (k) => parseInt(notice.dataset.behind[k >> 2], 16) & (8 >> k % 4);
  const counts = new Map();
  for (const lot of lots.filter((own, k) => isBefore(k) && isAboard(own))) {
    const [, count, name] = titleOf(lot).match(/^([\d,]+)(.*)$/s);
    const what = `${name} (stop ${stopOf(pageOf(lot))})`;
    counts.set(what, (counts.get(what) || 0) + Number(count.replace(/,/g, "")));
  }
  const inTheWay = [...counts].map(([what, count]) => count + what);
  const [open, their] =
    stops.length > 1 ? [`Stops ${runs(stops)} are`, "their"] : [`Stop ${stops[0]} is`, "its"];
  const which = inTheWay.length ? `In the way: ${some(inTheWay)}.` : "None of it is in the way.";
  return `${open} still open, and the pictures leave out ${their} cargo. ${which}`;
}

document.addEventListener("DOMContentLoaded", () => {
  const [start, contents, back, next] = ["start", "contents", "back", "next"].map(byId);
  const pages = all("article section");
  const flow = [start, ...pages];
  const ticks = new Ticks(`loadbay ${document.body.dataset.plan}`);
  const names = new Map(
    pages.flatMap((page) => all("input", page).map((box, k) => [box, `${page.id}/${k}`])),
  );
  const boxes = new Map([...names].map(([box, name]) => [name, box]));
  const mainBoxes = new Map(all("h2 input").map((box) => [box.closest("section"), box]));
  const isDone = (page) => mainBoxes.has(page) && mainBoxes.get(page).checked;
  const isOpen = (page) => mainBoxes.has(page) && !isDone(page);
  const count = (own) => [own.filter(isDone).length, own.filter((p) => mainBoxes.has(p)).length];
  const tally = (own) => `${count(own).join(" of ")} done`;
  let shown = start;
  let before = null; // the page that a link has left for a look at something, and Back returns to
  let unseen = false; // whether some work of the step has yet to be scrolled into view

  // The first open page from the last tick on.
  function resumed(own) {
    const last = [...ticks.names]
      .map((name) => boxes.get(name))
      .filter(Boolean)
      .map((box) => own.indexOf(box.closest("section")))
      .filter((place) => place >= 0)
      .pop();
    return last === undefined ? own[0] : own.slice(last).find(isOpen) || own.find(isOpen);
  }

  function nextLabel() {
    if (unseen) return "▼ More below";
    if (pages.includes(shown)) {
      const isLast = shown === pages[pages.length - 1];
      if (isOpen(shown)) return isLast ? "Done" : "Done, next";
      return isLast ? "Finish" : "Next";
    }
    if (!resumed(pages)) return pages.length ? "All done" : "Nothing to do";
    return ticks.names.size ? "Carry on" : "Start";
  }

  function refresh() {
    names.forEach((name, box) => (box.checked = ticks.names.has(name)));
    const chapter = shown.closest("article");
    const counted = chapter ? all("section", chapter) : pages;
    const [done, steps] = count(counted);
    byId("chapter").textContent = chapter ? chapter.getAttribute("aria-label") : document.title;
    byId("count").textContent = tally(counted);
    document.querySelector("progress").value = done / (steps || 1);
    if (pages.length) byId("forgetful").hidden = ticks.kept || shown !== start;
    back.disabled = shown === start && !before;
    next.disabled = !chapter && !resumed(pages);
    all(".earlier", shown).forEach((notice) => (notice.textContent = stillAboard(notice)));
    if (!chapter) refreshLinks();
    refreshNext();
  }

  function refreshLinks() {
    for (const link of all("a", contents)) {
      const page = byId(link.hash.slice(1));
      link.classList.toggle("done", isDone(page));
      link.classList.toggle("here", page === before);
    }
    const links = all("#chapters a");
    all("article").forEach((chapter, k) => {
      const own = all("section", chapter);
      links[k].setAttribute("href", `#${(resumed(own) || own[0]).id}`);
      links[k].lastElementChild.textContent = tally(own);
    });
  }

  // The buttons lie at the bottom, or at the side.
  const foot = () => document.querySelector("footer").getBoundingClientRect().top || innerHeight;

  function refreshNext() {
    const work = ".item, .notice:not(:empty), h3 + p, mark, .layer";
    const last = unseen && all(work, shown).pop();
    unseen = Boolean(last) && last.getBoundingClientRect().bottom > foot() + 1;
    next.textContent = nextLabel();
    next.classList.toggle("more", unseen);
  }

  // The picture gives up a little, if the view from above then fits on the screen too.
  function fitPictures() {
    const [scene, plan] = [".scene svg", ".scene + .plan"].map((s) => shown.querySelector(s));
    if (!plan) return;
    scene.style.width = "";
    const over = plan.getBoundingClientRect().bottom - foot() + GAP;
    const width = scene.getBoundingClientRect().width;
    if (over > 0 && over < MOST_SHRINKING * width) scene.style.width = `${width - over}px`;
  }

  // An address is the id of a page, and then that of the page to return to.
  function show(address) {
    const [target, from] = address.split("/").map(byId);
    shown.classList.remove("shown");
    shown = (target && target.closest("section")) || start;
    before = [contents, ...flow].includes(from) ? from : null;
    shown.classList.add("shown");
    byId("question").hidden = true;
    unseen = false;
    refresh();
    scrollTo(0, 0);
    fitPictures();
    unseen = isOpen(shown);
    refreshNext();
  }

  // Some viewers have no history to write to.
  function go(target, from = null) {
    const address = from ? `${target.id}/${from.id}` : target.id;
    try {
      if (target !== shown) history.pushState(null, "", `#${address}`);
    } catch (refused) {
      // then a reload comes back to the first page
    }
    show(address);
  }

  const goOn = () => go(flow[flow.indexOf(shown) + 1] || start);

  function tick(on, ...own) {
    ticks.change((ticked) => {
      own.forEach((name) => ticked.delete(name));
      if (on) own.forEach((name) => ticked.add(name));
    });
    refresh();
  }

  // Whoever ticks none of a stop's rows means them all. Pallets and devices are counted out.
  function openRows() {
    const rows = all(".item", shown);
    const open = rows.filter((row) => !boxOf(row).checked);
    return open.length < rows.length || shown.querySelector(".needed") ? open : [];
  }

  function finishStep(rows) {
    tick(true, ...[...rows, shown].map((own) => names.get(boxOf(own))));
    goOn();
  }

  function ask(rows) {
    byId("asked").textContent = `${rows.length} not ticked yet`;
    byId("rows").textContent = some(rows.map((row) => row.querySelector("b").textContent));
    byId("question").hidden = false;
    byId("stay").focus();
  }

  function pressNext() {
    if (unseen) {
      const top = document.querySelector("header").getBoundingClientRect().bottom;
      scrollBy(0, SCROLLED * (foot() - top));
      refreshNext();
    } else if (!pages.includes(shown)) go(resumed(pages));
    else if (!isOpen(shown)) goOn();
    else if (openRows().length) ask(openRows());
    else finishStep([]);
  }

  // A glove often taps twice, which would tick off a step that nobody has seen.
  function onPress(button, action) {
    button.addEventListener("click", () => {
      if (next.hasAttribute("aria-disabled")) return;
      const guarded = [next, ...all("#question button")];
      guarded.forEach((each) => each.setAttribute("aria-disabled", "true"));
      const release = () => guarded.forEach((each) => each.removeAttribute("aria-disabled"));
      setTimeout(release, DOUBLE_TAP_MILLISECONDS);
      action();
    });
  }

  onPress(next, pressNext);
  onPress(byId("all"), () => finishStep(openRows()));
  onPress(byId("skip"), goOn);
  onPress(byId("stay"), () => {
    byId("question").hidden = true;
    openRows().slice(0, 1).forEach((row) => row.scrollIntoView());
  });
  back.addEventListener("click", () => go(before || flow[flow.indexOf(shown) - 1] || start));
  byId("clear").addEventListener("click", (event) => {
    ticks.change((ticked) => ticked.clear());
    event.target.closest("details").open = false;
    go(start);
  });
  document.addEventListener("change", ({ target: box }) => {
    const main = mainBoxes.get(shown);
    if (box === main && box.checked && openRows().length) {
      box.checked = false;
      ask(openRows());
      return;
    }
    const own = [names.get(box)];
    if (!box.checked) own.push(names.get(main));
    tick(box.checked, ...own);
  });
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a");
    if (!link) return;
    event.preventDefault();
    const target = byId(link.hash.slice(1));
    if (target !== shown) go(target, link.closest("nav") ? null : shown);
  });
  addEventListener("scroll", refreshNext);
  addEventListener("resize", () => {
    fitPictures();
    refreshNext();
  });
  addEventListener("popstate", () => show(location.hash.slice(1)));
  addEventListener("storage", () => {
    ticks.read();
    refresh();
  });
  history.scrollRestoration = "manual";
  show(location.hash.slice(1));
});
