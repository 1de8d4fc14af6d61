// The slider that replays a map's rounds. Position 0 is before the first round.

/**
 * Returns a function that takes the replay and gives the state to draw. `onMove` gets the state when the reader moves.
 */
function addReplay(host, onMove) {
  const player = addPlayer(
    host,
    "Round",
    "Play the rounds",
    () => Math.max(120, Math.min(900, 15000 / slider.max)),
    () => onMove(describe()),
  );
  const { slider, label, text, events } = player;
  events.before(
    element(
      "div",
      { className: "legend" },
      element("span", {}, swatch(INK, "triangle"), "changed hands"),
      element("span", {}, swatch(COLOURS.red, "diamond"), "contested"),
    ),
  );
  let replay;

  function describe() {
    const frame = replay.frames[slider.value - 1];
    label.textContent = slider.ariaValueText = frame?.label ?? "Before the first round";
    text.textContent = frame?.text ?? "Nothing is served yet.";
    events.replaceChildren(...(frame?.events ?? []).map(event => element("li", {}, event)));
    return stateAfter(replay, Number(slider.value));
  }

  return next => {
    replay = next?.frames.length ? next : null;
    if (!player.show(Boolean(replay))) {
      return null;
    }

    // A slider at its end follows new rounds; one that the reader moved stays.
    const isAtEnd = slider.value === slider.max;
    slider.max = replay.frames.length;
    slider.value = isAtEnd ? slider.max : slider.value;
    return describe();
  };
}

/** Each feature's key after so many frames, and what the last of them did. */
function stateAfter(replay, count) {
  const keys = new Array(replay.size).fill(-1);
  let moved = [];
  for (const { changes } of replay.frames.slice(0, count)) {
    moved = changes.filter(([feature, key]) => keys[feature] >= 0 && key >= 0).map(([feature]) => feature);
    changes.forEach(([feature, key]) => (keys[feature] = key));
  }
  return { keys, moved, contested: replay.frames[count - 1]?.contested ?? [], isPast: count < replay.frames.length };
}

function replayRings(panel, layers, { frame, hidden }) {
  const layer = frame && layers.find(one => one.name === panel.replay.layer);
  const rings = (id, features, symbol, colour) => ({
    id,
    type: "scatter",
    coordinateSystem: "geo",
    z: 4,
    silent: true,
    progressive: 0,
    symbol,
    symbolSize: markSize(layer) * (symbol === "diamond" ? 1.6 : 1.9) + 5,
    symbolOffset: [0, symbol === "diamond" ? 0 : "-15%"],
    itemStyle: { color: "transparent", borderColor: colour, borderWidth: 1.5, opacity: 1 },
    data: hidden.has(layer.name)
      ? []
      : features.filter(index => index < layer.features.length).map(index => layer.features[index].points[0]),
  });
  const moved = new Set(frame?.moved);
  return layer
    ? [
        rings(
          "contested rings",
          frame.contested.filter(index => !moved.has(index)),
          "diamond",
          COLOURS.red,
        ),
        rings("moved rings", frame.moved, "triangle", INK),
      ]
    : [];
}
