// What all ECharts pictures share. Ids reach the library only as what a formatter returns, which it draws as plain
// text.

const ROW_HEIGHT = 24;
const ROWS_A_PAGE = 20;
const LETTER_WIDTH = 7.5;

/**
 * Adds a chart. Its `draw` takes a function from the width to the options, which is called again when the width
 * changes.
 */
function addChart(host, className = "") {
  const box = host.appendChild(element("div", { className: `chart ${className}`, role: "img" }));
  box.ariaLabel = host.closest("figure").querySelector("h3").textContent;
  const chart = echarts.init(box);
  let redraw = () => {};

  // After a change the library shows an open tooltip again on a timer, which fails if a redraw has replaced it by then.
  const hideTip = () => chart.dispatchAction({ type: "hideTip" });
  const observer = new ResizeObserver(() => {
    if (!box.isConnected) {
      observer.disconnect();
      chart.dispose();
    } else if (box.clientWidth !== chart.getWidth() || box.clientHeight !== chart.getHeight()) {
      hideTip();
      chart.resize();
      redraw();
    }
  });
  observer.observe(box);

  function draw(options, height) {
    hideTip();
    if (height) {
      box.style.height = `${height}px`;
      chart.resize();
    }
    redraw = () => chart.setOption({ ...baseOptions(), ...options(box.clientWidth) }, true);
    redraw();
  }

  return { box, chart, draw };
}

function baseOptions() {
  return {
    animation: false,
    textStyle: { fontFamily: getComputedStyle(document.body).fontFamily, color: MUTED },
    grid: { left: 4, right: 24, top: 8, bottom: 4, outerBoundsMode: "same", outerBoundsContain: "all" },
  };
}

/**
 * `describe` gives a heading and then pairs of a name and a value. An element, unlike a string, is not parsed as HTML.
 */
function tooltip(describe, trigger = "item") {
  const formatter = hovered => {
    const [heading, ...pairs] = describe(hovered);
    const rows = pairs
      .filter(([, value]) => value != null)
      .map(([name, value]) => [element("dt", {}, name), element("dd", {}, fact(value))]);
    return element("div", { className: "tip" }, element("b", {}, heading), element("dl", {}, ...rows));
  };
  return {
    trigger,
    formatter,
    confine: true,
    transitionDuration: 0,
    borderColor: COLOURS.pale,
    textStyle: { color: INK, fontSize: 13 },
  };
}

function valueAxis(name, more = {}) {
  return {
    type: "value",
    name,
    nameLocation: "middle",
    nameGap: 26,
    nameTextStyle: { color: MUTED },
    axisLine: { show: false },
    axisTick: { show: false },
    axisLabel: { formatter: tick, hideOverlap: true, color: MUTED },
    splitLine: { lineStyle: { color: GRID } },
    ...more,
  };
}

/** Ticks on round hours, as many as fit. */
function clockAxis([start, end], width) {
  const least = Math.max(end - start, 1) / Math.max(2, width / 110);
  const interval =
    [1, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720].find(step => step >= least) ?? Math.ceil(least / 1440) * 1440;
  const [min, max] = [
    Math.floor(start / interval) * interval,
    Math.ceil(Math.max(end, start + 1) / interval) * interval,
  ];
  return valueAxis("", { min, max, interval, axisLabel: { formatter: clock, hideOverlap: true, color: MUTED } });
}

function rowAxis(rows, width, share = 0.34) {
  const short = shortener(
    rows.map(row => row.label),
    Math.max(5, Math.floor((width * share) / LETTER_WIDTH)),
  );
  return {
    type: "category",
    inverse: true,
    data: rows.map((_, index) => index),
    axisLine: { show: false },
    axisTick: { show: false },
    axisLabel: { interval: 0, formatter: index => short(rows[index].label), color: INK },
  };
}

/** A dashed line across the rows of a chart. */
function lineAt(value, label = "") {
  return {
    silent: true,
    symbol: "none",
    precision: 12,
    lineStyle: { color: INK, type: "dashed" },
    label: { position: "start", formatter: () => label, color: INK },
    data: [{ xAxis: value }],
  };
}
