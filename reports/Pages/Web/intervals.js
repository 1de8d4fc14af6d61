function drawIntervals(host) {
  const { draw } = addChart(host);
  let panel;
  const setRows = pager(
    host,
    ROWS_A_PAGE - 8,
    row => row.label,
    rows => draw(width => intervalOptions(panel, rows, width), rows.length * 44 + 62),
  );
  return next => {
    panel = next;
    setRows(panel.rows);
  };
}

// A label stands above its interval, because factors have long names and a narrow window has no room beside it.
function intervalOptions(panel, rows, width) {
  const ends = ({ mean, margin = 0 }) => [mean - margin, mean + margin];
  const figureOf = row => number(row.mean) + (row.margin == null ? "" : ` ± ${number(row.margin)}`);
  const font = `12px ${baseOptions().textStyle.fontFamily}`;
  // The label comes first. Where both do not fit, the figure is left to the tooltip.
  const widthOf = words => echarts.format.getTextRect(words, font).width;
  const widestRow = Math.max(...rows.map(row => widthOf(row.label) + widthOf(figureOf(row))));
  const renderItem = ({ dataIndex, coordSys }, api) => {
    const row = rows[dataIndex];
    const [[low, centre], [high], [mean]] = [...ends(row), row.mean].map(value => api.coord([value, dataIndex]));
    const y = centre + 9;
    const isUnsure = panel.areDifferences && (row.margin == null || Math.abs(row.mean) <= row.margin);
    const colour = isUnsure ? MUTED : COLOURS.blue;
    const text = { font, y: centre - 16, backgroundColor: "#fff" };
    const isCrowded = widestRow + 12 > coordSys.width;
    const label = echarts.format.truncateText(row.label, coordSys.width, font, "…");
    return {
      type: "group",
      children: [
        { type: "text", style: { ...text, text: label, x: coordSys.x, fill: INK } },
        {
          type: "text",
          ignore: isCrowded,
          style: { ...text, text: figureOf(row), x: coordSys.x + coordSys.width, align: "right", fill: MUTED },
        },
        { type: "line", shape: { x1: low, x2: high, y1: y, y2: y }, style: { stroke: colour, lineWidth: 3 } },
        {
          type: "circle",
          shape: { cx: mean, cy: y, r: 5 },
          style: { fill: isUnsure ? "#fff" : colour, stroke: colour, lineWidth: 2 },
        },
      ],
    };
  };
  const describe = ({ dataIndex }) => {
    const row = rows[dataIndex];
    return [
      row.label,
      ["mean", row.mean],
      ["95% interval", row.margin == null ? null : ends(row).map(number).join(" to ")],
      ["replications", row.runs],
    ];
  };
  const span = extent([...panel.rows.flatMap(ends), ...(panel.areDifferences ? [0] : [])]);
  return {
    tooltip: tooltip(describe),
    xAxis: valueAxis(panel.unit, { scale: true, splitNumber: width < 450 ? 3 : 5 }),
    yAxis: { ...rowAxis(rows, width), show: false },
    series: [
      {
        type: "scatter",
        symbolSize: 0,
        silent: true,
        data: span.map(value => [value, 0]),
        markLine: panel.areDifferences ? { ...lineAt(0), z: 1 } : undefined,
      },
      { type: "custom", renderItem, encode: { x: 0, y: 1 }, data: rows.map((row, index) => [row.mean, index]) },
    ],
  };
}
