const KM_PER_DEGREE = 111.195;
const LANE_KM = 0.003;
const BOW_STEPS = 24;

function isLine(layer) {
  return ["backdrop", "line", "dashed"].includes(layer.mark);
}

/** Gives each feature `points` in km. `whole` bounds all but the backdrop, and `bounds` is what the map opens on. */
function project(panel) {
  const toKm = panel.ground === "globe" ? globeToKm(panel) : point => point;
  const layers = panel.layers.map(layer => ({
    ...layer,
    features: layer.features.map(feature => {
      const points = pairs(feature.at).map(toKm);
      return { ...feature, points: layer.tracks?.[feature.key] === "bow" ? bow(points[0], points.at(-1)) : points };
    }),
  }));
  const points = layers
    .filter(layer => layer.mark !== "backdrop")
    .flatMap(layer => layer.features.flatMap(feature => feature.points));
  const whole = boundsOf(points);
  const core = boundsOf(withoutFarSites(layers) ?? points);
  const bounds = sizeOf(core) < sizeOf(whole) / 3 ? widened(core) : whole;
  const size = sizeOf(bounds);
  for (const layer of layers.filter(one => isLine(one) && one.mark !== "backdrop")) {
    if (panel.credit) {
      layer.features.forEach(feature => (feature.points = toTheRight(feature.points, LANE_KM)));
    } else {
      layer.features
        .filter(feature => feature.points.length === 2)
        .forEach(feature => keepRight(feature.points, size / 300));
    }
    for (const feature of layer.features.filter(({ key }) => layer.tracks?.[key] === "beside")) {
      feature.points = toTheRight(feature.points, size / 130);
    }
  }

  return { layers, bounds, whole, toKm };
}

/** Sites on one line or one spot still get an area. */
function boundsOf(points) {
  const spans = [0, 1].map(axis => extent(points.map(point => point[axis])));
  const margin = (sizeOf(spans) || 1) / 10;
  return spans.map(([low, high]) => (high - low > margin ? [low, high] : [low - margin, high + margin]));
}

/** Leaves room to see which lines lead out to the far sites. */
function widened(bounds) {
  const margin = sizeOf(bounds) / 10;
  return bounds.map(([low, high]) => [low - margin, high + margin]);
}

function sizeOf(bounds) {
  return Math.max(...bounds.map(([low, high]) => high - low));
}

/**
 * The sites within three times the distance from the middle that holds over half of them. Null if there are few.
 * On a map of links alone, their ends are the sites.
 */
function withoutFarSites(layers) {
  const featuresOf = isWanted => layers.filter(isWanted).flatMap(layer => layer.features);
  const marks = featuresOf(layer => !isLine(layer)).map(({ points }) => points[0]);
  const ends = () => featuresOf(layer => layer.mark === "line").flatMap(({ points }) => [points[0], points.at(-1)]);
  const all = marks.length ? marks : ends();
  const sites = [...new Map(all.map(point => [String(point), point])).values()];
  if (sites.length < 5) {
    return null;
  }

  const median = values => values.sort((one, other) => one - other)[Math.floor(values.length / 2)];
  const [x, y] = [0, 1].map(axis => median(sites.map(site => site[axis])));
  const distance = site => Math.hypot(site[0] - x, site[1] - y);
  const reach = 3 * median(sites.map(distance));
  return sites.filter(site => distance(site) <= reach);
}

function pairs(flat) {
  return Array.from({ length: flat.length / 2 }, (_, index) => [flat[2 * index], flat[2 * index + 1]]);
}

/** True to scale at the middle latitude. A region across the 180th meridian stays in one piece. */
function globeToKm(panel) {
  const starts = panel.layers.flatMap(layer => layer.features.map(feature => feature.at));
  const [south, north] = extent(starts.map(at => at[1]));
  const shrink = Math.cos((((south + north) / 2) * Math.PI) / 180);
  const widthBy = turn => extent(starts.map(at => turn(at[0]))).reduce((low, high) => high - low);
  const eastward = lon => (lon < 0 ? lon + 360 : lon);
  const turn = widthBy(eastward) < widthBy(Number) - 1 ? eastward : Number;
  return ([lon, lat]) => [turn(lon) * shrink * KM_PER_DEGREE, lat * KM_PER_DEGREE];
}

/** A curve that swings out to its right by a tenth of its length, so that the way back swings to the other side. */
function bow([x, y], [toX, toY]) {
  const [east, north] = [toX - x, toY - y];
  return Array.from({ length: BOW_STEPS + 1 }, (_, step) => {
    const along = step / BOW_STEPS;
    const aside = 0.4 * along * (1 - along);
    return [x + east * along + north * aside, y + north * along - east * aside];
  });
}

/** Moves a straight line to its right, so that the way there does not hide the way back. */
function keepRight(points, most) {
  const [east, north] = [0, 1].map(axis => points[1][axis] - points[0][axis]);
  const share = Math.min(most / Math.hypot(east, north), 0.08);
  points.forEach((point, index) => (points[index] = [point[0] + north * share, point[1] - east * share]));
}

/** The same for a line with bends. A line along real streets moves only by a lane, since it must stay on them. */
function toTheRight(points, km) {
  return points.map((point, index) => {
    const [east, north] = [0, 1].map(axis => (points[index + 1] ?? point)[axis] - (points[index - 1] ?? point)[axis]);
    const share = km / (Math.hypot(east, north) || 1);
    return [point[0] + north * share, point[1] - east * share];
  });
}
