/** Adds the zoom buttons and the scale bar. Returns a function that measures the bar again. */
function addMapControls(frame, box, chart, groundOf) {
  const bar = element("div", { className: "scale" });
  const zoom = factor =>
    chart.dispatchAction({
      type: "geoRoam",
      componentType: "geo",
      zoom: factor,
      originX: chart.getWidth() / 2,
      originY: chart.getHeight() / 2,
    });
  const reset = () => chart.setOption({ geo: { zoom: 1, center: null } });
  frame.append(
    bar,
    element(
      "div",
      { className: "zoom" },
      button("+", "Zoom in (or Ctrl and the wheel)", () => zoom(1.6)),
      button("−", "Zoom out", () => zoom(1 / 1.6)),
      button("↺", "Back to the first view", reset),
    ),
  );

  // The wheel scrolls the page, as the reader expects, unless Ctrl is held.
  for (const name of ["wheel", "mousewheel"]) {
    box.addEventListener(name, event => event.ctrlKey || event.metaKey || event.stopPropagation(), {
      capture: true,
      passive: true,
    });
  }

  // One finger scrolls the page too, unless the reader has zoomed in. Two fingers zoom.
  let isZoomed = false;
  for (const name of ["touchstart", "touchmove"]) {
    box.addEventListener(
      name,
      event => {
        isZoomed = name === "touchstart" ? chart.getOption().geo[0].zoom > 1 : isZoomed;
        isZoomed || event.touches.length > 1 || event.stopPropagation();
      },
      { capture: true, passive: true },
    );
  }

  function showScale() {
    if (groundOf() === "sketch") {
      bar.classList.add("sketch");
      bar.textContent = "A sketch from travel times: not every site has coordinates.";
      return;
    }

    const pixelsPerKm = chart.convertToPixel("geo", [1, 0])[0] - chart.convertToPixel("geo", [0, 0])[0];
    const decade = 10 ** Math.floor(Math.log10(110 / pixelsPerKm));
    const km = [5, 2, 1].map(step => step * decade).find(length => length * pixelsPerKm <= 110) ?? decade;
    bar.style.width = `${km * pixelsPerKm}px`;
    bar.textContent = `${tick(km)} km`;
  }

  chart.on("rendered", showScale);
  return showScale;
}

/** The map opens on where most sites are. This button says so, and zooms out to the rest. */
function addFarSitesSwitch(frame, chart, { bounds, whole }) {
  const zoom = Math.min(...[0, 1].map(axis => (bounds[axis][1] - bounds[axis][0]) / (whole[axis][1] - whole[axis][0])));
  const center = whole.map(([low, high]) => (low + high) / 2);
  const showAll = () => chart.setOption({ geo: { zoom, center } });
  frame.append(
    element("button", { type: "button", className: "far-sites", onclick: showAll }, "Show the far sites too"),
  );
}

/** A key singles out its features, and a layer's name hides or shows it. `choose` applies a change of the view. */
function fillMapLegend(legend, panel, view, choose) {
  const short = shortener(
    [...panel.keys, ...panel.layers].map(({ name }) => name),
    22,
  );
  const chip = (mark, name, isOn, change) =>
    element(
      "button",
      { type: "button", className: "chip", title: name, ariaPressed: String(isOn), onclick: () => choose(change) },
      mark,
      element("span", {}, short(name)),
    );
  const keys = panel.keys.map((key, index) =>
    chip(
      swatch(colourOfKey(panel, index)),
      key.name,
      view.focus === null || view.focus === index,
      () => (view.focus = view.focus === index ? null : index),
    ),
  );
  const layers = panel.layers
    .filter(layer => layer.mark !== "backdrop" && layer.features.length)
    .map(({ name, mark }) =>
      chip(swatch(MUTED, mark), name, !view.hidden.has(name), () => view.hidden.delete(name) || view.hidden.add(name)),
    );
  const focused = [...legend.querySelectorAll("button")].indexOf(document.activeElement);
  const scrolled = legend.firstChild?.scrollTop ?? 0;
  legend.replaceChildren(
    element("div", { className: "keys" }, keys),
    element("div", { hidden: layers.length < 2 }, layers),
  );
  legend.firstChild.scrollTop = scrolled;
  legend.querySelectorAll("button")[focused]?.focus();
}
