// Shows one section at a time, and keeps the ticks. Without it the page reads from top to bottom.
"use strict";
const DOUBLE_TAP_MILLISECONDS = 300;
const GAP = 12; // in pixels, above the buttons
const MOST_SHRINKING = 0.22;
document.documentElement.classList.add("paged");

// The names of the ticked boxes. Where storage is refused, they last as long as the page.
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

document.addEventListener("DOMContentLoaded", () => {
  const byId = (id) => document.getElementById(id);
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const [start, contents, back, next] = ["start", "contents", "back", "next"].map(byId);
  const pages = all("article section");
  const flow = [start, ...pages];
  const ticks = new Ticks(`loadbay ${document.body.dataset.plan}`);
  const names = new Map(
    pages.flatMap((page) => all("input", page).map((box, k) => [box, `${page.id}/${k}`])),
  );
  const mainBoxes = new Map(all("h2 input").map((box) => [box.closest("section"), box]));
  const isDone = (page) => mainBoxes.has(page) && mainBoxes.get(page).checked;
  const isOpen = (page) => mainBoxes.has(page) && !isDone(page);
  let shown = start;
  let before = null; // the page that a link has left for a look at something, and Back returns to

  // The first page of these if none is done, and otherwise the first that is not.
  const resumed = (some) => (some.some(isDone) ? some.find(isOpen) : some[0]);
  const count = (some) => [some.filter(isDone).length, some.filter((p) => mainBoxes.has(p)).length];
  const tally = (some) => `${count(some).join(" of ")} done`;

  function nextLabel() {
    if (pages.includes(shown)) {
      const isLast = shown === pages[pages.length - 1];
      if (isOpen(shown)) return isLast ? "Done" : "Done, next";
      return isLast ? "Finish" : "Next";
    }
    if (!resumed(pages)) return pages.length ? "All done" : "Nothing to do";
    return pages.some(isDone) ? "Go to first unticked" : "Start";
  }

  function refresh() {
    names.forEach((name, box) => (box.checked = ticks.names.has(name)));
    const chapter = shown.closest("article");
    const counted = chapter ? all("section", chapter) : pages;
    const [done, steps] = count(counted);
    byId("chapter").textContent = chapter ? chapter.getAttribute("aria-label") : document.title;
    byId("count").textContent = tally(counted);
    document.querySelector("progress").value = done / (steps || 1);
    byId("forgetful").hidden = ticks.kept;
    back.disabled = shown === start && !before;
    next.disabled = !chapter && !resumed(pages);
    next.textContent = nextLabel();
    if (!chapter) refreshLinks();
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

  // So that a list which runs on under the buttons is not taken for complete.
  function hintAtMore() {
    const last = all(".item, .notice, h3", shown).pop();
    const foot = next.getBoundingClientRect().top;
    const runsOn = Boolean(last) && last.getBoundingClientRect().bottom > foot;
    byId("more").hidden = !(runsOn && pages.includes(shown));
  }

  // The picture gives up a little, if the view from above then fits on the screen too.
  function fitPictures() {
    const [scene, plan] = [".scene svg", ".scene + .plan"].map((s) => shown.querySelector(s));
    if (!plan) return;
    scene.style.width = "";
    const over = plan.getBoundingClientRect().bottom - next.getBoundingClientRect().top + GAP;
    const width = scene.getBoundingClientRect().width;
    if (over > 0 && over < MOST_SHRINKING * width) scene.style.width = `${width - over}px`;
  }

  function show(page, from = null) {
    shown.classList.remove("shown");
    [shown, before] = [page, from];
    shown.classList.add("shown");
    refresh();
    scrollTo(0, 0);
    fitPictures();
    hintAtMore();
  }

  // Some viewers have no history to write to.
  function go(page, from = null) {
    try {
      if (page !== shown) history.pushState(null, "", `#${page.id}`);
    } catch (refused) {
      // then a reload comes back to the first page
    }
    show(page, from);
  }

  function showAddressed() {
    show([contents, ...flow].find((page) => `#${page.id}` === location.hash) || start);
  }

  function tick(box, on) {
    ticks.change((ticked) => (on ? ticked.add(names.get(box)) : ticked.delete(names.get(box))));
    refresh();
  }

  // A glove often taps twice, which would tick off a step that nobody has seen.
  next.addEventListener("click", () => {
    if (next.hasAttribute("aria-disabled")) return;
    next.setAttribute("aria-disabled", "true");
    setTimeout(() => next.removeAttribute("aria-disabled"), DOUBLE_TAP_MILLISECONDS);
    if (isOpen(shown)) tick(mainBoxes.get(shown), true);
    go(pages.includes(shown) ? flow[flow.indexOf(shown) + 1] || start : resumed(pages));
  });
  back.addEventListener("click", () => {
    go(before || flow[flow.indexOf(shown) - 1] || start);
  });
  byId("clear").addEventListener("click", (event) => {
    ticks.change((ticked) => ticked.clear());
    event.target.closest("details").open = false;
    go(start);
  });
  document.addEventListener("change", (event) => tick(event.target, event.target.checked));
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a");
    if (!link) return;
    event.preventDefault();
    const target = byId(link.hash.slice(1));
    const page = target.closest("section");
    if (page !== shown) go(page, link.closest("nav") ? null : shown);
    if (target !== page) target.scrollIntoView();
  });
  addEventListener("scroll", hintAtMore);
  addEventListener("resize", hintAtMore);
  addEventListener("popstate", showAddressed);
  addEventListener("storage", () => {
    ticks.read();
    refresh();
  });
  history.scrollRestoration = "manual";
  showAddressed();
});
