function drawChoice(host) {
  const name = element("span");
  const list = element("select", { onchange: () => show(true) });
  const [stage, notes] = [element("div"), element("p", { className: "note" })];
  host.append(element("label", { className: "choice" }, name, list), notes, stage);
  let panel, update;

  function show(isNew) {
    const option = panel.options[list.selectedIndex];
    if (isNew) {
      stage.replaceChildren();
      update = drawerOf(option)(stage);
    }
    setText(notes, notesOf(option));
    update(option);
  }

  return next => {
    const chosen = Math.max(
      0,
      next.options.findIndex(option => option.title === panel?.options[list.selectedIndex].title),
    );
    panel = next;
    name.textContent = panel.label;
    list.replaceChildren(...panel.options.map(option => element("option", {}, option.title)));
    list.selectedIndex = chosen;
    list.disabled = panel.options.length < 2;
    show(!update);
  };
}
