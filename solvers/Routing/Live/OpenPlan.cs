namespace FreightMarket.Solvers.Routing.Live;

/// <summary>What leaving jobs out and driving costs. Serving a job without a price comes before any saving.</summary>
/// <param name="Missing">The number of unserved jobs that have no price.</param>
/// <param name="Cost">The cost of the routes, and the prices of the unserved jobs.</param>
internal readonly record struct PlanScore(int Missing, double Cost)
{
    public bool Beats(PlanScore other) => Missing != other.Missing ? Missing < other.Missing : Cost < other.Cost - 1e-9;
}

/// <summary>
/// The part of a plan that can still change at one time of the day. Its methods change it in place, so a search works
/// on copies.
/// </summary>
/// <param name="idle">An empty tail of each type of vehicle.</param>
/// <param name="spare">For each of those types, the number of vehicles that have no route.</param>
/// <param name="tails">The tail of each vehicle that has a route, unless the vehicle has left for home.</param>
internal sealed class OpenPlan(RouteTail[] idle, int[] spare, List<RouteTail> tails, List<LiveJob> unserved)
{
    public double Now => idle[0].Now;

    public RouteTail[] Idle => idle;

    public int[] Spare => spare;

    public List<RouteTail> Tails => tails;

    public List<LiveJob> Unserved => unserved;

    /// <summary>The jobs that are free to move: those that no vehicle has left for, and the unserved jobs.</summary>
    public IEnumerable<LiveJob> Jobs => tails.SelectMany(tail => tail.Jobs).Concat(unserved);

    /// <summary>The cost is infinite if a route breaks a rule.</summary>
    public PlanScore Score()
    {
        var (missing, cost) = (0, 0.0);
        foreach (var tail in tails)
        {
            cost += tail.Cost;
        }

        foreach (var job in unserved)
        {
            missing += job.Price is null ? 1 : 0;
            cost += job.Price ?? 0;
        }

        return new PlanScore(missing, cost);
    }

    public OpenPlan Copy() => new(idle, [.. spare], [.. tails], [.. unserved]);

    public OpenPlan OrBetter(OpenPlan other) => other.Score().Beats(Score()) ? other : this;

    /// <summary>Gives a vehicle a new tail. The old tail is one of the plan's tails, or an idle one.</summary>
    public void Replace(RouteTail before, RouteTail after)
    {
        if (before.IsIdle == after.IsIdle)
        {
            if (!after.IsIdle)
            {
                tails[tails.IndexOf(before)] = after;
            }

            return;
        }

        spare[Array.FindIndex(idle, tail => tail.Type == before.Type)] += after.IsIdle ? 1 : -1;
        if (after.IsIdle)
        {
            tails.Remove(before);
        }
        else
        {
            tails.Add(after);
        }
    }

    /// <summary>Inserts a job in its cheapest place, unless that adds the limit or more to the cost.</summary>
    /// <returns>The rise in the plan's cost, or null if the job was not inserted.</returns>
    public double? Insert(LiveJob job, JobScan scan, double limit = double.PositiveInfinity)
    {
        if (scan.Cheapest(this, job, limit) is not var (before, after))
        {
            return null;
        }

        Replace(before, after);
        return after.Cost - before.Cost;
    }

    /// <summary>Takes out the jobs with these numbers. No vehicle may have left for any of them.</summary>
    public void Remove(IReadOnlySet<int> jobs)
    {
        unserved.RemoveAll(job => jobs.Contains(job.Number));
        foreach (var tail in tails.FindAll(tail => tail.Jobs.Any(job => jobs.Contains(job.Number))))
        {
            Replace(tail, tail.Visiting(Array.FindAll(tail.Visits, visit => !jobs.Contains(visit.Job.Number))));
        }
    }
}
