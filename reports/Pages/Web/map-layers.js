const CROSS = "path://M2,0L5,3L8,0L10,2L7,5L10,8L8,10L5,7L2,10L0,8L3,5L0,2Z";
const FAINT = 0.1;

function colourOfKey(panel, key) {
  return key < 0 ? COLOURS.grey : panel.graded ? GRADES[key] : COLOURS[panel.keys[key].colour];
}

/** Marks shrink as they get many. */
function markSize(layer) {
  return Math.max(3, Math.min(13, 130 / Math.sqrt(layer.features.length)));
}

/** The layer's features, and under them those that are faded while one key is singled out. Those take no pointer. */
function layerSeries(panel, layer, view) {
  const isReplayed = view.frame && layer.name === panel.replay.layer;
  const heaviest = layer.fullWeight ?? extent(layer.features.map(feature => feature.weight ?? 0))[1];
  const item = isLine(layer) ? lineItem : pointItem;
  const isPlaying = view.time !== null;
  const data =
    view.hidden.has(layer.name) || (isPlaying && !isLine(layer) && layer.mark !== "base")
      ? []
      : layer.features.map((feature, index) => {
          const key = isReplayed ? view.frame.keys[index] : feature.key;
          const isFaint =
            (view.focus !== null && key !== view.focus) || ((isPlaying || view.frame?.isPast) && layer.mark === "line");
          const weight = heaviest > 0 ? Math.min(1.5, (feature.weight ?? 0) / heaviest) : null;
          return {
            feature: index,
            key,
            ...item(layer, feature, { key, colour: colourOfKey(panel, key), isFaint, weight }),
          };
        });

  const isFaded = ({ key }) => view.focus !== null && key !== view.focus;
  const style = layerStyle(layer);

  // The first features matter most, so they are drawn last, on top.
  data.reverse();
  return [
    { ...style, id: layer.name, data: data.filter(one => !isFaded(one)) },
    { ...style, id: `${layer.name}, faded`, data: data.filter(isFaded), z: style.z - 0.5, silent: true },
  ];
}

function layerStyle(layer) {
  const series = { coordinateSystem: "geo", progressive: 0, clip: false };
  if (isLine(layer)) {
    return {
      ...series,
      type: "lines",
      z: 2,
      polyline: true,
      silent: layer.mark === "backdrop",
      emphasis: { lineStyle: { width: 4, opacity: 1 } },
    };
  }

  const named = layer.mark === "base" && layer.features.length <= 60 ? layer.features : [];
  const short = shortener(
    named.map(({ facts }) => String(facts[0])),
    20,
  );
  const label = {
    show: named.length > 0,
    position: "top",
    distance: 3,
    formatter: ({ data: point }) => short(String(layer.features[point.feature].facts[0])) ?? "",
    color: INK,
    fontWeight: 600,
    textBorderColor: "#fff",
    textBorderWidth: 3,
  };
  return { ...series, type: "scatter", z: layer.mark === "base" ? 5 : 3, label, labelLayout: { hideOverlap: true } };
}

function lineItem(layer, feature, { key, colour, isFaint, weight }) {
  if (layer.mark === "backdrop") {
    return { coords: feature.points, lineStyle: { color: COLOURS.pale, width: 1, opacity: 1 } };
  }

  const isCrowded = layer.features.length > 150;
  const width = weight === null ? (isCrowded ? 1.1 : 1.8) : 0.8 + weight * (isCrowded ? 3.5 : 5.5);
  const type = layer.mark === "dashed" ? [5, 4] : "solid";
  return {
    coords: feature.points,
    lineStyle: { color: key < 0 ? MUTED : colour, width, type, opacity: isFaint ? FAINT : 0.8 },
  };
}

function pointItem(layer, feature, { key, colour, isFaint, weight }) {
  const size = markSize(layer) * (weight === null ? 0.8 : 0.5 + 0.6 * Math.sqrt(weight));
  const opacity = isFaint ? 2 * FAINT : 1;
  const filled = { color: colour, borderColor: "#fff", borderWidth: size > 5 ? 1 : 0, opacity };
  const hollow = { color: "#fff", borderColor: key < 0 ? "#7b8591" : colour, borderWidth: size > 5 ? 1.5 : 1, opacity };
  const marks = {
    dot: { symbolSize: key < 0 ? size * 0.8 : size, itemStyle: key < 0 ? hollow : filled },
    bubble: {
      symbolSize: Math.max(2, 22 * Math.sqrt(weight ?? 0)),
      itemStyle: { color: colour, opacity: 0.8 * opacity },
    },
    ring: { symbolSize: size, itemStyle: hollow },
    cross: { symbol: CROSS, symbolSize: Math.max(8, size), itemStyle: { ...filled, color: INK } },
    base: {
      symbol: "rect",
      symbolSize: Math.max(7, markSize(layer)),
      itemStyle: { color: colour, borderColor: INK, borderWidth: 1.5, opacity },
    },
  };
  return { value: feature.points[0], ...marks[layer.mark] };
}
