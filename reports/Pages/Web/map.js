// A map without tiles, so that it needs no network. `view` is what the reader has chosen; it outlives new data.

function drawMap(host) {
  const view = { focus: null, hidden: new Set(), frame: null, time: null };
  const frame = host.appendChild(element("div", { className: "map-frame" }));
  const { box, chart } = addChart(frame, "map");
  const showScale = addMapControls(frame, box, chart, () => panel.ground);
  const setReplay = addReplay(host, state => {
    view.frame = state;
    paint(layer => layer.name === panel.replay.layer || isLine(layer));
  });
  const setDay = addDayReplay(host, time => {
    const wasStill = view.time === null;
    view.time = time;
    paint(() => wasStill || time === null);
  });
  const legend = host.appendChild(element("div", { className: "map-legend" }));
  let panel, layers, toKm;

  function paint(isChanged = () => true) {
    const series = layers.filter(isChanged).flatMap(layer => layerSeries(panel, layer, view));
    chart.setOption({
      series: [...series, ...replayRings(panel, layers, view), ...daySeries(panel, layers, toKm, view)],
    });
  }

  function choose(change) {
    change();
    fillMapLegend(legend, panel, view, choose);
    paint();
  }

  function describe({ seriesId, data }) {
    if (data.facts) {
      return data.facts;
    }

    const layer = layers.find(one => one.name === seriesId);
    const feature = layer.features[data.feature];
    const facts = layer.fields.map((field, index) => [words(field), feature.facts[index]]);
    const isPast = view.frame?.isPast && layer.name === panel.replay.layer;
    return [
      layer.name,
      ...facts,
      ["in this round", isPast ? (panel.keys[view.frame.keys[data.feature]]?.name ?? "nobody's") : null],
    ];
  }

  chart.on(
    "click",
    ({ data }) => data?.key >= 0 && choose(() => (view.focus = view.focus === data.key ? null : data.key)),
  );
  return next => {
    const isFirst = !panel;
    panel = next;
    const projected = project(panel);
    ({ layers, toKm } = projected);
    if (isFirst) {
      if (panel.credit) {
        frame.append(
          element("a", { className: "credit", href: "https://www.openstreetmap.org/copyright" }, panel.credit),
        );
      }
      if (projected.bounds !== projected.whole) {
        addFarSitesSwitch(frame, chart, projected);
      }
      fitMap(frame, projected.bounds);
      chart.resize();
      chart.setOption({ ...baseOptions(), tooltip: tooltip(describe), geo: geoOptions(projected.bounds) });
    }
    view.frame = setReplay(panel.replay);
    view.time = setDay(panel.day);
    choose(() => {});
    showScale();
  };
}

function geoOptions([[left, right], [bottom, top]]) {
  echarts.registerMap("blank", { type: "FeatureCollection", features: [] });
  return {
    map: "blank",
    boundingCoords: [
      [left, top],
      [right, bottom],
    ],
    aspectScale: 1,
    preserveAspect: true,
    left: 28,
    right: 52,
    top: 30,
    bottom: 30,
    roam: true,
    roamTrigger: "global",
    scaleLimit: { min: 0.001, max: 500 },
    silent: true,
  };
}

/** The frame takes the shape of what it shows, within the style's limits. */
function fitMap(frame, [[left, right], [bottom, top]]) {
  frame.style.aspectRatio = Math.max(0.75, (right - left) / (top - bottom));
}
