// Adds to a page that is whole without it. Names are only ever read from the page and written back as text.
const all = (selector, root = document) => [...root.querySelectorAll(selector)];

// Pointing at a line, an area or an entry of the legend names it, and dims the rest.
const REACH = 12;
const tip = Object.assign(document.createElement("div"), { id: "name", hidden: true });
document.body.append(tip);
let lit = [];

function distance(point, line) {
  let least = Infinity;
  for (let i = 1; i < line.points.length; i++) {
    const from = line.points[i - 1];
    const dx = line.points[i].x - from.x;
    const dy = line.points[i].y - from.y;
    const along = ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy || 1);
    const share = Math.max(0, Math.min(1, along));
    least = Math.min(least, Math.hypot(from.x + share * dx - point.x, from.y + share * dy - point.y));
  }
  return least;
}

function thingAt(event) {
  const under = event.target.closest("figure [data-s]");
  const panel = event.target.closest(".panels svg");
  if (!panel || (under && !event.target.hasAttribute("fill-opacity"))) return under;
  const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(panel.getScreenCTM().inverse());
  let nearest = under;
  let least = REACH;
  for (const line of all("[data-s]:not(.off) polyline", panel)) {
    const away = distance(point, line);
    if (away <= least) [nearest, least] = [line.parentNode, away];
  }
  return nearest;
}

function point(event) {
  const thing = thingAt(event);
  lit.forEach((element) => element.classList.remove("pointing", "pointed"));
  lit = [];
  tip.hidden = !thing?.closest("svg");
  if (!thing) return;
  const figure = thing.closest("figure");
  const inView = (panel) => panel.getBoundingClientRect().top < innerHeight && panel.getBoundingClientRect().bottom > 0;
  const panels = tip.hidden ? all(".panels > div", figure).filter(inView) : [thing.closest(".panels > div")];
  for (const place of [...panels, figure.querySelector(".legend")]) {
    const same = all(`[data-s="${thing.dataset.s}"]`, place);
    place.classList.add("pointing");
    same.forEach((element) => element.classList.add("pointed"));
    lit.push(place, ...same);
  }
  if (tip.hidden) return;
  // The browser would show the title too, after a delay.
  const title = thing.querySelector("title");
  if (title) thing.setAttribute("aria-label", title.textContent);
  title?.remove();
  tip.textContent = thing.getAttribute("aria-label");
  tip.style.left = "0";
  tip.style.left = Math.max(0, Math.min(event.clientX + 12, innerWidth - tip.offsetWidth - 20)) + "px";
  tip.style.top = Math.max(0, event.clientY - tip.offsetHeight - 10) + "px";
}
addEventListener("pointermove", (event) => event.target instanceof Element && point(event));
addEventListener("pointerdown", (event) => event.target instanceof Element && point(event));
addEventListener("scroll", () => (tip.hidden = true));

// Laying out thousands of rows takes seconds, so a long table shows its first rows until all are asked for.
const FIRST_ROWS = 300;

function shorten(fold) {
  const more = fold.querySelector(".more");
  const rows = all("tbody tr:not(.off)", fold);
  const limit = fold.dataset.whole ? Infinity : FIRST_ROWS;
  rows.forEach((row, place) => (row.hidden = place >= limit));
  more.hidden = rows.length <= limit;
  more.textContent = `These are the first ${limit}. Show all ${rows.length.toLocaleString("en")} rows`;
}

for (const fold of all(".long")) {
  const more = Object.assign(document.createElement("button"), { className: "more" });
  more.addEventListener("click", () => {
    fold.dataset.whole = "yes";
    shorten(fold);
  });
  fold.append(more);
  shorten(fold);
}

// A click on a heading sorts its table, and another reverses the order. Empty cells stay last.
const RAISED = "\u207b\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079";
const byName = new Intl.Collator("en", { numeric: true }).compare;

function numberIn(text) {
  const plain = text
    .replace(/[,%]/g, "")
    .replace("\u2212", "-")
    .replace("\u221e", "Infinity")
    .replace(new RegExp(`(\u00d7)?10([${RAISED}]+)`), (power, times, exponent) =>
      (times ? "e" : "1e") + [...exponent].map((digit) => "-0123456789"[RAISED.indexOf(digit)]).join(""));
  return Number(plain);
}

function sort(heading) {
  const body = heading.closest("table").tBodies[0];
  const sign = heading.ariaSort === "ascending" ? -1 : 1;
  const names = heading.classList.contains("t");
  all("th", heading.parentNode).forEach((other) => other.removeAttribute("aria-sort"));
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const rows = [...body.rows].map((row) => {
    const text = row.cells[heading.cellIndex].textContent.trim();
    return { row, text, value: names ? 0 : numberIn(text) };
  });
  const order = (a, b) => (names ? byName(a.text, b.text) : (a.value > b.value) - (a.value < b.value));
  rows.sort((a, b) => !a.text - !b.text || sign * order(a, b));
  body.replaceChildren();
  rows.forEach(({ row }) => body.append(row));
  all(".long").filter((fold) => fold.contains(body)).forEach(shorten);
}

for (const heading of all("th")) {
  const button = document.createElement("button");
  button.append(...heading.childNodes);
  heading.append(button);
  heading.addEventListener("click", () => sort(heading));
}

// A suite's solvers and problems can be chosen: the lines, panels and rows of the others are hidden.
const choosers = all("#choose details");

function applyChoice() {
  const left = {};
  for (const chooser of choosers) {
    const boxes = all("[type=checkbox]", chooser);
    const unchosen = new Set(boxes.filter((box) => !box.checked).map((box) => box.value));
    left[chooser.dataset.kind] = unchosen;
    chooser.querySelector("output").textContent = unchosen.size
      ? `${boxes.length - unchosen.size} of ${boxes.length}`
      : "all";
  }
  for (const element of all("section :is([data-s], [data-p])")) {
    element.classList.toggle("off", left.s.has(element.dataset.s) || left.p.has(element.dataset.p));
  }
  all(".long").forEach(shorten);
}

for (const chooser of choosers) {
  const search = chooser.querySelector("[type=search]");
  const labels = all("label", chooser);
  chooser.parentNode.hidden = false;
  search.addEventListener("input", () => {
    for (const label of labels) {
      label.hidden = !label.textContent.toLowerCase().includes(search.value.toLowerCase());
    }
  });
  chooser.addEventListener("change", (event) => event.target !== search && applyChoice());
  for (const button of all("button", chooser)) {
    button.addEventListener("click", () => {
      labels.filter((label) => !label.hidden).forEach((label) => (label.control.checked = button.value === "all"));
      applyChoice();
    });
  }
}
addEventListener("click", (event) => choosers.forEach((chooser) => chooser.contains(event.target) || (chooser.open = false)));
addEventListener("keydown", (event) => event.key === "Escape" && choosers.forEach((chooser) => (chooser.open = false)));
