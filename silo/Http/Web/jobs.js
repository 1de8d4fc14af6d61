/**
 * A list of jobs, each a link to its page. Rows are kept between answers, so that a click is never lost to a redraw.
 */
function drawJobs(host, whenNone, nameOf = job => job.name) {
  const [list, none] = [
    element("div", { className: "jobs" }),
    element("p", { className: "note none", hidden: true }, whenNone),
  ];
  host.append(list, none);
  const link = job => element("a", { href: `?job=${job.id}` });
  const setRows = keepChildren(
    list,
    job => job.id,
    link,
    row => drawJob(row, nameOf),
  );
  return jobs => {
    [list.hidden, none.hidden] = [jobs.length === 0, jobs.length > 0];
    setRows(jobs);
  };
}

function drawJob(row, nameOf) {
  const [name, detail, outcome, state] = [element("b"), element("small"), element("span"), element("span")];
  row.append(element("span", {}, name, detail), outcome, state);
  return job => {
    const seconds = ((job.ended ? Date.parse(job.ended) : Date.now()) - Date.parse(job.submitted)) / 1000;
    const started = new Date(job.submitted).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
    name.textContent = nameOf(job);
    detail.textContent = [job.id, started, ...(job.interrupted ? [] : [duration(seconds)])].join(" · ");
    outcome.textContent = outcomeOf(job);
    const badge = stateBadge(job);
    if (state.textContent !== badge.textContent) {
      state.replaceChildren(badge);
    }
  };
}

function outcomeOf({ failure, kind, leading, waitingFor, waitingSince }) {
  if (waitingSince) {
    const who = shorten(waitingFor.join(", "), 60);
    const silence = duration((Date.now() - Date.parse(waitingSince)) / 1000);
    const subject = waitingFor.length > 1 ? `the programs of ${who} have not all` : `the program of ${who} has not`;
    return `${subject} answered for ${silence}`;
  }

  if (leading?.figure === "runs") {
    return `${number(leading.value)} ${leading.value === 1 ? "run" : "runs"}`;
  }

  const figure = leading ? `${leading.name} ${number(leading.value)}` : kind === "experiment" ? "experiment" : "";
  return failure ? shorten(failure, 120) : figure;
}

/** An experiment is done even if its runs have failed, so its badge says how many have. */
function stateBadge({ state, waitingSince, interrupted, figures: { runs, failedRuns } }) {
  const isFlawed = state === "done" && failedRuns > 0;
  const shown = isFlawed ? "failed" : interrupted ? "interrupted" : waitingSince ? "waiting" : state;
  const text = !isFlawed ? shown : failedRuns === runs ? "all failed" : `${number(failedRuns)} failed`;
  return element("span", { className: `state ${shown}` }, text);
}

function duration(seconds) {
  return seconds < 120
    ? `${Math.max(0, Math.round(seconds))} s`
    : seconds < 7200
      ? `${Math.round(seconds / 60)} min`
      : `${number(seconds / 3600)} h`;
}
