// The slider that plays a map's day by the clock. At its end the map is still, and shows all its layers.

const DAY_STEPS = 400;
const EVENTS_SHOWN = 8;

/**
 * Returns a function that takes the day and gives the time to draw, or null. `onMove` gets it when the reader moves.
 */
function addDayReplay(host, onMove) {
  const player = addPlayer(
    host,
    "Time of day",
    "Play the day",
    () => 60,
    () => onMove(describe()),
  );
  const { slider, label, text, events } = player;
  const legend = element(
    "div",
    { className: "legend" },
    element("span", {}, swatch(INK, "diamond"), "vehicle"),
    element("span", {}, swatch(INK, "dot"), "waits for pickup"),
    element("span", {}, swatch(INK, "ring"), "destination of a load on board"),
  );
  events.before(legend);
  let day;

  function describe() {
    const time = day.start + ((day.end - day.start) * slider.value) / DAY_STEPS;
    const shown = day.loads.filter(load => load.holders[0] <= time);
    const loaded = shown.filter(load => load.loaded != null && load.loaded <= time);
    const delivered = loaded.filter(load => load.gone <= time).length;
    label.textContent = slider.ariaValueText = clock(time);
    const onBoard = loaded.length - delivered;
    text.textContent = `${number(shown.length)} released, ${number(onBoard)} on board, ${number(delivered)} delivered.`;
    const past = day.events
      .filter(event => event.time <= time)
      .slice(-EVENTS_SHOWN)
      .reverse();
    events.replaceChildren(...past.map(event => element("li", {}, `${clock(event.time)} ${event.text}`)));
    const isStill = slider.value === slider.max;
    legend.style.visibility = isStill ? "hidden" : "";
    return isStill ? null : time;
  }

  return next => {
    const isFirst = !day;
    day = next;
    if (!player.show(Boolean(day))) {
      return null;
    }

    slider.max = DAY_STEPS;
    slider.value = isFirst ? DAY_STEPS : slider.value;
    return describe();
  };
}

/** The value that holds at a time, given a time, a value, a later time, and so on. */
function valueAt(steps, time, isGradual) {
  let at = 0;
  while (at + 2 < steps.length && steps[at + 2] <= time) {
    at += 2;
  }
  const share = isGradual && at + 2 < steps.length ? (time - steps[at]) / (steps[at + 2] - steps[at]) : 0;
  return share ? steps[at + 1] + share * (steps[at + 3] - steps[at + 1]) : steps[at + 1];
}

function pointAlong(points, share) {
  const lengths = points
    .slice(1)
    .map((point, index) => Math.hypot(point[0] - points[index][0], point[1] - points[index][1]));
  let left = share * lengths.reduce((sum, length) => sum + length, 0);
  for (const [index, length] of lengths.entries()) {
    if (left < length) {
      return [0, 1].map(
        axis => points[index][axis] + ((points[index + 1][axis] - points[index][axis]) * left) / length,
      );
    }
    left -= length;
  }
  return points.at(-1);
}

/** The loads and the vehicles at the view's time. The series are empty while the map is still. */
function daySeries(panel, layers, toKm, { time, focus }) {
  if (!panel.day) {
    return [];
  }

  const isShown = key => time !== null && (focus === null || focus === key);
  const loads = panel.day.loads
    .filter(load => load.holders[0] <= time && time < load.gone)
    .map(load => ({
      name: load.name,
      key: valueAt(load.holders, time),
      points: pairs(load.at).map(toKm),
      isLoaded: load.loaded != null && load.loaded <= time,
    }))
    .filter(load => isShown(load.key));
  const vehicles = layers
    .find(layer => layer.name === panel.day.layer)
    .features.map((line, index) => ({ line, steps: panel.day.vehicles[index] }))
    .filter(({ line, steps }) => isShown(line.key) && steps[0] <= time && time <= steps.at(-2));
  const size = Math.max(3, Math.min(9, 160 / Math.sqrt(panel.day.loads.length)));
  const series = { coordinateSystem: "geo", progressive: 0, clip: false, animation: false };
  return [
    {
      ...series,
      id: "day lines",
      type: "lines",
      z: 3,
      silent: true,
      polyline: true,
      data: loads
        .filter(load => !load.isLoaded)
        .map(load => ({
          coords: load.points,
          lineStyle: { color: colourOfKey(panel, load.key), width: 1, type: [3, 3], opacity: 0.6 },
        })),
    },
    {
      ...series,
      id: "day loads",
      type: "scatter",
      z: 4,
      symbolSize: size,
      data: loads.map(({ name, key, points, isLoaded }) => ({
        value: points[isLoaded ? 1 : 0],
        facts: [name, ["holder", panel.keys[key]?.name ?? "nobody"]],
        itemStyle: {
          color: isLoaded ? "#fff" : colourOfKey(panel, key),
          borderColor: colourOfKey(panel, key),
          borderWidth: 1.5,
          opacity: 1,
        },
      })),
    },
    {
      ...series,
      id: "day vehicles",
      type: "scatter",
      z: 6,
      symbol: "diamond",
      symbolSize: size + 6,
      data: vehicles.map(({ line, steps }) => ({
        value: pointAlong(line.points, valueAt(steps, time, true)),
        facts: [`${line.facts[0]}, route ${line.facts[1]}`],
        itemStyle: { color: colourOfKey(panel, line.key), borderColor: INK, borderWidth: 1.2, opacity: 1 },
      })),
    },
  ];
}
