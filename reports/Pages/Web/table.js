function drawTable(host) {
  const [head, body] = [element("tr"), element("tbody")];
  const table = element("table", {}, element("thead", {}, head), body);
  const scroller = element("div", { className: "scroll", tabIndex: 0 }, table);
  const more = element("p", { className: "note more-columns", hidden: true }, "Scroll sideways for more columns →");
  host.append(more, scroller);
  const observer = new ResizeObserver(() => (more.hidden = scroller.scrollWidth <= scroller.clientWidth + 1));
  [table, scroller].forEach(box => observer.observe(box));
  let panel, formats;
  let order = { column: -1, sign: 1 };
  const classOf = column => (formats[column] ? "number" : "");
  const textOf = (cell, column) => (cell == null ? "" : (formats[column] ?? fact)(cell));
  const cellOf = (cell, column) => element("td", { className: classOf(column) }, textOf(cell, column));
  const setRows = pager(
    host,
    10,
    row => [...row.map(textOf), ...row].join(" "),
    rows => body.replaceChildren(...rows.map(row => element("tr", {}, row.map(cellOf)))),
  );

  function sortBy(column) {
    order = { column, sign: order.column === column ? -order.sign : formats[column] ? -1 : 1 };
    show();
    head.children[column].firstChild.focus();
  }

  function show() {
    const { column, sign } = order;
    head.replaceChildren(
      ...panel.columns.map((name, index) =>
        element(
          "th",
          { className: classOf(index), ariaSort: index !== column ? null : sign > 0 ? "ascending" : "descending" },
          button(name, `Sort by ${name}`, () => sortBy(index)),
        ),
      ),
    );
    setRows(column < 0 ? panel.rows : [...panel.rows].sort((a, b) => sign * compareCells(a[column], b[column])));
  }

  return next => {
    panel = next;
    formats = panel.columns.map((_, column) =>
      numberFormat(panel.rows.map(row => row[column]).filter(cell => cell != null)),
    );
    show();
  };
}

/** One format for a whole column, so that its digits line up; none for a column with text. */
function numberFormat(cells) {
  if (cells.every(cell => typeof cell === "number")) {
    return cells.every(Number.isInteger) || cells.every(cell => Math.abs(cell) <= 1) ? number : cents;
  }
}

/** Two decimals, or more for a number that they would show as 0. */
function cents(value) {
  return Math.abs(value) > 1e-12 && Math.abs(value) < 0.1 ? number(value) : CENTS.format(value);
}

const TEXT_ORDER = new Intl.Collator("en", { numeric: true });

function compareCells(a, b) {
  return typeof a === "number" && typeof b === "number" ? a - b : TEXT_ORDER.compare(a ?? "", b ?? "");
}
