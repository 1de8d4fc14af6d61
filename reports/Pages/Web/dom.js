// Elements are built, never parsed from markup, so a user's id is always text.

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.flat().filter(child => child != null && child !== false));
  return made;
}

function button(text, label, onclick) {
  return element("button", { type: "button", title: label, ariaLabel: label, onclick }, text);
}

function setText(target, text) {
  target.textContent = text ?? "";
  target.hidden = !text;
}

function swatch(colour, shape = "box") {
  const made = element("i", { className: `swatch ${shape}` });
  made.style.color = colour;
  return made;
}

/** The colours of a chart's parts. One part needs no legend. */
function fillLegend(legend, keys) {
  legend.replaceChildren(...keys.map(key => element("span", {}, swatch(COLOURS[key.colour]), key.name)));
  legend.hidden = keys.length < 2;
}

/** Shows long lists a page at a time, with a search. Returns a function that takes the rows. */
function pager(host, size, textOf, show) {
  let [rows, page] = [[], 0];
  const search = element("input", {
    type: "search",
    placeholder: "Find",
    ariaLabel: "Find rows",
    oninput: () => turn(0),
  });
  const previous = button("‹", "Previous rows", () => turn(page - 1));
  const next = button("›", "Next rows", () => turn(page + 1));
  const range = element("span");
  const bar = host.appendChild(element("div", { className: "pager" }, search, range, previous, next));

  function turn(wanted) {
    const words = search.value.toLowerCase();
    const found = words ? rows.filter(row => textOf(row).toLowerCase().includes(words)) : rows;
    const last = Math.max(0, Math.ceil(found.length / size) - 1);
    page = Math.min(wanted, last);
    const shown = found.slice(page * size, (page + 1) * size);
    range.textContent = shown.length
      ? `${number(page * size + 1)}–${number(page * size + shown.length)} of ${number(found.length)}`
      : "none";
    [previous.disabled, next.disabled, bar.hidden] = [page === 0, page === last, rows.length <= size && !words];
    show(shown);
  }

  return all => {
    rows = all;
    turn(page);
  };
}
