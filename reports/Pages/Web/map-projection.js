const KM_PER_DEGREE = 111.195;
const LANE_KM = 0.003;

function isLine(layer) {
  return ["backdrop", "line", "dashed"].includes(layer.mark);
}

/** Gives each feature `points` in km, and finds the bounds of all but the backdrop. */
function project(panel) {
  const toKm = panel.ground === "globe" ? globeToKm(panel) : point => point;
  const layers = panel.layers.map(layer => ({
    ...layer,
    features: layer.features.map(feature => ({ ...feature, points: pairs(feature.at).map(toKm) })),
  }));
  const points = layers.filter(layer => layer.mark !== "backdrop").flatMap(layer => layer.features.flatMap(feature => feature.points));
  const spans = [0, 1].map(axis => extent(points.map(point => point[axis])));
  const size = Math.max(...spans.map(([low, high]) => high - low)) || 1;
  for (const layer of layers.filter(one => isLine(one) && one.mark !== "backdrop")) {
    if (panel.credit) {
      layer.features.forEach(feature => feature.points = inRightLane(feature.points));
    } else {
      layer.features.filter(feature => feature.points.length === 2).forEach(feature => keepRight(feature.points, size / 300));
    }
  }

  // Sites on one line or one spot still get an area.
  return { layers, bounds: spans.map(([low, high]) => high - low > size / 10 ? [low, high] : [low - size / 10, high + size / 10]) };
}

function pairs(flat) {
  return Array.from({ length: flat.length / 2 }, (_, index) => [flat[2 * index], flat[2 * index + 1]]);
}

/** True to scale at the middle latitude. A region across the 180th meridian stays in one piece. */
function globeToKm(panel) {
  const starts = panel.layers.flatMap(layer => layer.features.map(feature => feature.at));
  const [south, north] = extent(starts.map(at => at[1]));
  const shrink = Math.cos((south + north) / 2 * Math.PI / 180);
  const widthBy = turn => extent(starts.map(at => turn(at[0]))).reduce((low, high) => high - low);
  const eastward = lon => lon < 0 ? lon + 360 : lon;
  const turn = widthBy(eastward) < widthBy(Number) - 1 ? eastward : Number;
  return ([lon, lat]) => [turn(lon) * shrink * KM_PER_DEGREE, lat * KM_PER_DEGREE];
}

/** Moves a straight line to its right, so that the way there does not hide the way back. */
function keepRight(points, most) {
  const [east, north] = [0, 1].map(axis => points[1][axis] - points[0][axis]);
  const share = Math.min(most / Math.hypot(east, north), 0.08);
  points.forEach((point, index) => points[index] = [point[0] + north * share, point[1] - east * share]);
}

/** The same for a line along real streets, which must stay on them. */
function inRightLane(points) {
  return points.map((point, index) => {
    const [east, north] = [0, 1].map(axis => (points[index + 1] ?? point)[axis] - (points[index - 1] ?? point)[axis]);
    const share = LANE_KM / (Math.hypot(east, north) || 1);
    return [point[0] + north * share, point[1] - east * share];
  });
}
