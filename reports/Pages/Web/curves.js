function drawCurves(host) {
  const legend = host.appendChild(element("div", { className: "legend" }));
  const { draw } = addChart(host, "curves");
  return panel => {
    const curves = panel.curves.filter(curve => curve.points.length);
    fillLegend(
      legend,
      curves.map(curve => curve.key),
    );
    draw(width => curveOptions(panel, curves, width));
  };
}

function curveOptions({ x, y }, curves, width) {
  const xs = extent(curves.flatMap(curve => curve.points.map(point => point[0])));
  const series = curves.map(({ key, stroke, points }) => ({
    type: stroke === "dots" ? "scatter" : "line",
    data: points,
    color: COLOURS[key.colour],
    step: stroke === "steps" && "end",
    areaStyle: stroke === "steps" ? { opacity: 0.15 } : undefined,
    lineStyle: { width: 2, type: stroke === "dashed" ? "dashed" : "solid" },
    symbol: "circle",
    symbolSize: stroke === "dots" ? 7 : 5,
    showSymbol: stroke === "line" && points.length <= 40,
    emphasis: { disabled: true },
  }));
  const describe = hovered => [
    `${x.name} ${(x.scale === "clock" ? clock : number)(hovered[0].value[0])}`,
    ...hovered.slice(0, 8).map(point => [curves[point.seriesIndex].key.name, point.value[1]]),
  ];
  const scaleOf = axis => ({ scale: axis.scale === "linear", minInterval: axis.scale === "whole" ? 1 : 0 });
  return {
    grid: { ...baseOptions().grid, top: 30 },
    tooltip: tooltip(describe, "axis"),
    xAxis:
      x.scale === "clock"
        ? clockAxis(xs, width)
        : valueAxis(x.name, {
            ...scaleOf(x),
            ...(x.scale === "whole" && { min: xs[0], max: Math.max(xs[1], xs[0] + 1) }),
            splitLine: { show: false },
          }),
    yAxis: valueAxis(y.name, {
      ...scaleOf(y),
      nameLocation: "end",
      nameGap: 14,
      nameTextStyle: { align: "left", color: MUTED },
    }),
    series,
  };
}
