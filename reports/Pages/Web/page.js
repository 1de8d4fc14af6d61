// Lays out a page. Given a newer one, it redraws only the panels that changed, so sliders and zooms stay where they
// are.

function drawerOf(panel) {
  const drawers = {
    bars: drawBars,
    choice: drawChoice,
    curves: drawCurves,
    intervals: drawIntervals,
    map: drawMap,
    matrix: drawMatrix,
    table: drawTable,
    timeline: drawTimeline,
  };
  return drawers[panel.kind];
}

function notesOf(panel) {
  return [panel.note, panel.omitted].filter(Boolean).join(" ");
}

function showReport() {
  drawPage(document.querySelector("main"))(JSON.parse(document.getElementById("page").textContent));
}

function drawPage(host) {
  const [title, subtitle] = [element("h1"), element("p", { className: "subtitle" })];
  const [overview, body] = [element("nav", { className: "overview" }), element("div")];
  host.append(element("header", {}, title, subtitle), overview, body);
  const setChapters = keepChildren(
    body,
    chapter => chapter.title,
    () => element("section"),
    drawChapter,
  );
  return page => {
    [title.textContent, subtitle.textContent] = [page.title, page.subtitle];
    overview.hidden = page.chapters.length < 3;
    overview.replaceChildren(
      ...page.chapters.map(chapter =>
        element(
          "a",
          { href: `#${anchorOf(chapter)}` },
          element("b", {}, chapter.title),
          element("span", {}, chapter.sentences[0]),
        ),
      ),
    );
    setChapters(page.chapters);
  };
}

function anchorOf(chapter) {
  return chapter.title.toLowerCase().replace(/\W+/g, "-");
}

function drawChapter(section) {
  const [title, answer, tiles, panels] = ["h2", "div", "dl", "div"].map(tag => element(tag));
  [answer.className, tiles.className, panels.className] = ["answer", "tiles", "panels"];
  section.append(title, answer, tiles, panels);
  const setPanels = keepChildren(panels, panel => `${panel.kind} ${panel.title}`, frameOf, drawPanel);
  return chapter => {
    const [first, ...others] = chapter.sentences;
    [section.id, title.textContent] = [anchorOf(chapter), chapter.title];
    answer.replaceChildren(element("p", {}, first), element("p", { hidden: !others.length }, others.join(" ")));
    tiles.replaceChildren(
      ...chapter.tiles.map(tile => element("div", {}, element("dt", {}, tile.label), element("dd", {}, tile.value))),
    );
    setPanels(chapter.panels);
  };
}

function frameOf(panel) {
  const title = element("h3", {}, panel.title);
  return element(
    "figure",
    { className: panel.wide ? "wide" : "" },
    panel.folded ? element("details", {}, element("summary", {}, title)) : title,
  );
}

function drawPanel(figure, first) {
  const [notes, stage] = [element("p", { className: "note" }), element("div", { className: "stage" })];
  (figure.querySelector("details") ?? figure).append(notes, stage);
  const update = drawerOf(first)(stage);
  let drawn;
  return panel => {
    const text = JSON.stringify(panel);
    if (text !== drawn) {
      drawn = text;
      setText(notes, notesOf(panel));
      update(panel);
    }
  };
}

/**
 * Keeps a child of the host for each item, by key. All are in place before any is drawn, since charts measure their
 * room.
 */
function keepChildren(host, keyOf, make, draw) {
  let kept = new Map();
  return items => {
    const next = new Map(items.map(item => [keyOf(item), kept.get(keyOf(item)) ?? { node: make(item) }]));
    kept.forEach(({ node }, key) => next.has(key) || node.remove());
    [...next.values()].forEach(
      ({ node }, index) => host.children[index] === node || host.insertBefore(node, host.children[index] ?? null),
    );
    kept = next;
    for (const item of items) {
      const child = kept.get(keyOf(item));
      child.update ??= draw(child.node, item);
      child.update(item);
    }
  };
}
