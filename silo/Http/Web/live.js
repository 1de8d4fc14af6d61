// The live page: the list of jobs, or with ?job=ID one job's rounds and then its report.

const POLL_MILLISECONDS = 1000;

function showLive() {
  const main = document.querySelector("main");
  const id = new URLSearchParams(location.search).get("job");
  const [status, trouble] = [
    element("span", { className: "status" }),
    element("p", { className: "trouble", role: "alert", hidden: true }),
  ];
  main.append(
    element("nav", { className: "bar" }, element("a", { href: "." }, id ? "‹ All runs" : "FreightMarket"), status),
    trouble,
  );
  poll(id ? followJob(main, status, id) : followList(main), trouble);
}

/**
 * Repeats a step for good, since a finished job may be run again. A tab that nobody sees asks for nothing after its
 * first answer.
 */
async function poll(step, trouble) {
  for (let isFirst = true; ; isFirst = false) {
    try {
      if (isFirst || !document.hidden) {
        await step();
      }
      setText(trouble, null);
    } catch (failure) {
      if (!(failure instanceof ApiError)) {
        throw failure;
      }
      setText(trouble, failure.message);
    }
    await new Promise(wake => setTimeout(wake, trouble.hidden ? POLL_MILLISECONDS : 3 * POLL_MILLISECONDS));
  }
}

class ApiError extends Error {}

async function ask(path) {
  let response, answer;
  try {
    response = await fetch(`api/jobs${path}`);
    answer = await response.json();
  } catch {
    throw new ApiError(
      "The silo does not answer. If a command was hosting it and has ended, report.html is in that command's folder.",
    );
  }
  if (!response.ok) {
    throw new ApiError(`The silo says: ${answer.error}.`);
  }
  return answer;
}

function followList(main) {
  main.append(element("header", {}, element("h1", {}, "Runs and experiments")));
  const setJobs = drawJobs(main, "Nothing has run here yet. Start a run with freightmarket run.");
  return async () => setJobs((await ask("")).jobs);
}

function followJob(main, status, id) {
  const path = `/${encodeURIComponent(id)}`;
  const setPage = drawPage(main.appendChild(element("div")));
  let [serial, shown, setRuns] = [0, null, null];
  return async () => {
    const { job, rounds } = await ask(`${path}?after=${serial}`);
    const standing = `${job.state} ${job.submitted} ${job.waitingSince} ${job.interrupted}`;
    if (rounds.length || standing !== shown) {
      setPage(await ask(`${path}/page`));
      [serial, shown] = [rounds.at(-1)?.serial ?? serial, standing];
      document.title = `${job.name} - FreightMarket`;
      const link = { href: `api/jobs${path}/report`, download: "report.html", hidden: job.state !== "done" };
      const download = element("a", link, "Save the report");
      status.replaceChildren(download, element("code", {}, job.id), stateBadge(job));
    }
    if (job.kind === "experiment") {
      setRuns ??= drawJobs(
        main.appendChild(element("section", {}, element("h2", {}, "Its latest runs"))),
        "None has started.",
        run => run.cell ?? run.name,
      );
      setRuns((await ask(`?experiment=${job.id}&limit=20`)).jobs);
    }
  };
}
