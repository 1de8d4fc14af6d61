/** A slider with a play button and a log, beside a map. `stepMs` gives the time of a step while it plays. */
function addPlayer(host, name, playName, stepMs, move) {
  const slider = element("input", {
    type: "range",
    min: 0,
    max: 0,
    ariaLabel: name,
    oninput: () => {
      pause();
      move();
    },
  });
  const play = button("▶", playName, () => (timer ? pause() : start()));
  const [label, text, events] = [element("b"), element("p"), element("ul")];
  const box = element(
    "div",
    { className: "replay" },
    element("div", { className: "slider" }, play, slider),
    element("div", { className: "round", ariaLive: "polite" }, label, text),
    events,
  );
  const place = host.appendChild(document.createComment(name));
  let timer;

  function start() {
    slider.value = slider.value === slider.max ? 0 : slider.value;
    play.textContent = "❚❚";
    move();
    timer = setInterval(() => {
      slider.stepUp();
      move();
      if (slider.value === slider.max) {
        pause();
      }
    }, stepMs());
  }

  function pause() {
    timer = clearInterval(timer);
    play.textContent = "▶";
  }

  /** Only a player that has something to play is on the page. */
  function show(isShown) {
    if (!isShown) {
      box.remove();
    } else if (!box.parentNode) {
      place.before(box);
    }
    host.classList.toggle("with-replay", host.querySelector(".replay") !== null);
    return isShown;
  }

  return { slider, label, text, events, show };
}
