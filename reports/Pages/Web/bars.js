function drawBars(host) {
  const legend = host.appendChild(element("div", { className: "legend" }));
  const { draw } = addChart(host);
  let panel;
  const setRows = pager(
    host,
    ROWS_A_PAGE - 5,
    row => row.label,
    rows => {
      const rowHeight = panel.sideBySide ? 14 * panel.keys.length + 12 : ROW_HEIGHT;
      draw(width => barOptions(panel, rows, width), rows.length * rowHeight + (panel.threshold ? 78 : 62));
    },
  );
  return next => {
    panel = next;
    fillLegend(legend, panel.keys);
    setRows(panel.rows);
  };
}

function barOptions(panel, rows, width) {
  const isLabelled = panel.sideBySide || panel.keys.length === 1;
  const series = panel.keys.map((key, part) => ({
    type: "bar",
    stack: panel.sideBySide ? undefined : "all",
    barMaxWidth: 16,
    barGap: "10%",
    label: { show: isLabelled, position: "right", formatter: ({ value }) => number(value), color: MUTED, fontSize: 11 },
    emphasis: { disabled: true },
    data: rows.map(row => ({
      value: row.values[part] ?? "-",
      itemStyle: { color: COLOURS[row.colour ?? key.colour] },
    })),
    markLine: part === 0 && panel.threshold ? lineAt(panel.threshold.value, panel.threshold.label) : undefined,
  }));

  // Unseen points hold the axis still from page to page.
  const ends = panel.rows.flatMap(row =>
    panel.sideBySide ? row.values : [row.values.reduce((sum, value) => sum + value, 0)],
  );
  const span = extent([0, panel.threshold?.value ?? 0, ...ends]);
  series.push({
    type: "scatter",
    symbolSize: 0,
    silent: true,
    data: span.map(value => [value * (isLabelled ? 1.08 : 1), 0]),
  });

  const describe = ([{ axisValue }]) => [
    rows[axisValue].label,
    ...panel.keys.map((key, part) => [key.name, rows[axisValue].values[part]]),
  ];
  return {
    grid: { ...baseOptions().grid, top: panel.threshold ? 24 : 8, right: isLabelled ? 48 : 24 },
    tooltip: { ...tooltip(describe, "axis"), axisPointer: { type: "shadow" } },
    xAxis: valueAxis(panel.unit, {
      splitNumber: width < 450 ? 3 : 5,
      minInterval: ends.every(Number.isInteger) && span[1] > 0 ? 1 : 0,
    }),
    yAxis: rowAxis(rows, width),
    series,
  };
}
