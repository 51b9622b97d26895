// Draws the callTree of flame.go, callers above callees. Names are only ever set as text.
const element = (id) => document.getElementById(id);
const tree = JSON.parse(element("tree").textContent);
const [graph, search, type] = ["graph", "search", "type"].map(element);
const rowHeight = 22;
const hint = "Click a function to zoom in; Escape zooms out.";

const nameOf = (node) => tree.names[tree.labels[node]];
const children = tree.parents.map(() => []);
for (let node = 1; node < children.length; node++) children[tree.parents[node]].push(node);
for (const list of children) list.sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));

let zoomed = 0;
let totals = []; // by node, with its children
let matches = []; // by name

const scales = new Map([
  ["nanoseconds", Object.entries({ s: 1e9, ms: 1e6, µs: 1e3, ns: 1 })],
  ["bytes", Object.entries({ GB: 2 ** 30, MB: 2 ** 20, kB: 2 ** 10, B: 1 })],
]);

function amount(value) {
  const steps = scales.get(tree.types[type.selectedIndex].unit) ?? [];
  const [suffix, size] = steps.find(([, step]) => value >= step) ?? ["", 1];
  const share = totals[0] === 0 ? 0 : (100 * value) / totals[0];
  return `${Number((value / size).toFixed(2))}${suffix} (${Number(share.toFixed(2))}%)`;
}

function describe(node) {
  return `${nameOf(node)}: ${amount(totals[node])}, itself ${amount(tree.types[type.selectedIndex].own[node])}`;
}

/** The functions of a package share a colour, from red to teal. */
function hueOf(name) {
  let hash = 0;
  for (const letter of /^([^[(]*\/)?[^.]*/.exec(name)[0]) hash = (hash * 31 + letter.codePointAt(0)) % 9973;
  return (hash * 47) % 200;
}

function frame(node, row, left, width) {
  const button = document.createElement("button");
  button.className = "frame";
  button.classList.toggle("match", matches[tree.labels[node]]);
  button.value = node;
  button.textContent = nameOf(node).replace(/^[^[(<]*\//, "");
  button.title = describe(node);
  button.style.setProperty("--hue", hueOf(nameOf(node)));
  Object.assign(button.style, { top: `${row * rowHeight}px`, left: `${100 * left}%`, width: `${100 * width}%` });
  return button;
}

function draw() {
  const frames = document.createDocumentFragment();
  const callers = [];
  for (let node = tree.parents[zoomed]; node >= 0; node = tree.parents[node]) callers.unshift(node);
  for (const [row, node] of callers.entries()) frames.appendChild(frame(node, row, 0, 1)).classList.add("caller");

  const narrowest = 1 / Math.max(graph.clientWidth, 1);
  const pending = [{ node: zoomed, row: callers.length, left: 0, width: 1 }];
  for (const { node, row, left, width } of pending) {
    frames.append(frame(node, row, left, width));
    let next = left;
    for (const child of children[node]) {
      const share = totals[child] / totals[zoomed];
      if (share >= narrowest) pending.push({ node: child, row: row + 1, left: next, width: share });
      next += share;
    }
  }
  graph.style.height = `${(pending.at(-1).row + 1) * rowHeight}px`;
  graph.replaceChildren(frames);
  element("reset").disabled = zoomed === 0;
  element("details").textContent = totals[0] === 0 ? "The profile has no samples of this type." : hint;
}

/** Half-typed patterns, such as "(*File", are taken literally. */
function matcherFor(query) {
  const literally = (name) => name.toLowerCase().includes(query.toLowerCase());
  try {
    const pattern = new RegExp(query, "i");
    return (name) => pattern.test(name) || literally(name);
  } catch {
    return literally;
  }
}

function update() {
  const { own } = tree.types[type.selectedIndex];
  totals = own.map((value) => Math.max(value, 0));
  for (let node = totals.length - 1; node > 0; node--) totals[tree.parents[node]] += totals[node];
  if (totals[zoomed] === 0) zoomed = 0;

  const matcher = matcherFor(search.value);
  matches = tree.names.map((name, index) => search.value !== "" && index > 0 && matcher(name));
  const underMatch = [false];
  let matched = 0;
  for (let node = 1; node < totals.length; node++) {
    underMatch[node] = underMatch[tree.parents[node]] || matches[tree.labels[node]];
    if (underMatch[node]) matched += own[node];
  }
  element("matched").textContent = search.value === "" ? "" : `Matched ${amount(matched)}`;
  draw();
}

function zoom(node) {
  zoomed = node;
  draw();
  graph.querySelector(`[value="${node}"]`).focus();
}

function switchTheme() {
  const { style } = document.documentElement;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
}

graph.addEventListener("click", ({ target }) => target !== graph && zoom(Number(target.value)));
for (const event of ["mouseover", "focusin"]) {
  graph.addEventListener(event, ({ target }) => {
    if (target !== graph) element("details").textContent = target.title;
  });
}
addEventListener("keydown", (event) => {
  if (event.target === search) return;
  if (event.key === "Escape") zoom(0);
  if (event.key === "/") {
    event.preventDefault();
    search.focus();
  }
});
addEventListener("resize", draw);
search.addEventListener("input", update);
type.addEventListener("change", update);
element("reset").addEventListener("click", () => zoom(0));
element("theme").addEventListener("click", switchTheme);

element("title").textContent = tree.title;
document.title = `${tree.title}: flame graph`;
type.append(...tree.types.map(({ name }) => new Option(name)));
type.selectedIndex = tree.shown;
update();
