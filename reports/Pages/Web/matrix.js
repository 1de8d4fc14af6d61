function drawMatrix(host) {
  const table = element("table", { className: "matrix" });
  host.append(element("div", { className: "scroll", tabIndex: 0 }, table));
  return ({ columns, rows }) =>
    table.replaceChildren(
      element(
        "thead",
        { hidden: !columns.some(Boolean) },
        element(
          "tr",
          {},
          element("td"),
          columns.map(name => element("th", { scope: "col" }, name)),
        ),
      ),
      element(
        "tbody",
        {},
        rows.map(row => element("tr", {}, element("th", { scope: "row" }, row.label), row.cells.map(matrixCell))),
      ),
    );
}

function matrixCell({ entries, caption, isSure }) {
  const lines = entries.flatMap(({ label, mean, margin, isBest }) => [
    element("span", {}, label),
    element(isBest ? "b" : "data", {}, mean == null ? "no result" : CENTS.format(mean)),
    element("span", {}, margin == null ? "" : `± ${CENTS.format(margin)}`),
  ]);
  return element(
    "td",
    { className: caption ? (isSure ? "marked sure" : "marked") : "" },
    element("div", {}, lines),
    caption && element("small", {}, caption),
  );
}
