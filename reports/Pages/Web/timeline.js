function drawTimeline(host) {
  const legend = host.appendChild(element("div", { className: "legend" }));
  const { draw } = addChart(host);
  let panel;
  const setRows = pager(
    host,
    ROWS_A_PAGE,
    row => row.label,
    rows => draw(width => timelineOptions(panel.keys, rows, width), rows.length * ROW_HEIGHT + 40),
  );
  return next => {
    panel = next;
    const used = new Set(panel.rows.flatMap(row => row.periods.map(period => period.key)));
    fillLegend(
      legend,
      panel.keys.filter((_, key) => used.has(key)),
    );
    setRows(panel.rows);
  };
}

function timelineOptions(keys, rows, width) {
  const periods = rows.flatMap((row, index) => row.periods.map(period => ({ ...period, row: index })));
  const renderItem = ({ dataIndex }, api) => {
    const { key, start, end, row } = periods[dataIndex];
    const [[left, middle], [right]] = [api.coord([start, row]), api.coord([end, row])];
    const { colour } = keys[key];
    const height = colour === "pale" ? 20 : colour === "grey" ? 5 : 12;

    // The gap parts neighbours of one colour, and the least width keeps an instant in sight.
    const shape = { x: left, y: middle - height / 2, width: Math.max(right - left - 0.75, 2), height };
    return { type: "rect", shape, style: { fill: COLOURS[colour] } };
  };
  const describe = ({ dataIndex }) => {
    const { key, start, end, row, text } = periods[dataIndex];
    return [rows[row].label, [keys[key].name, `${clock(start)} to ${clock(end)}`], ["", text]];
  };
  return {
    tooltip: tooltip(describe),
    xAxis: clockAxis(periods.length ? extent(periods.flatMap(period => [period.start, period.end])) : [0, 60], width),
    yAxis: rowAxis(rows, width, 0.26),
    series: [
      {
        type: "custom",
        renderItem,
        progressive: 0,
        encode: { x: [0, 1], y: 2 },
        data: periods.map(one => [one.start, one.end, one.row]),
      },
    ],
  };
}
