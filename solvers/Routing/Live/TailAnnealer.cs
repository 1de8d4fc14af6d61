namespace FreightMarket.Solvers.Routing.Live;

/// <summary>
/// Improves an open plan by ruin and recreate, under simulated annealing. Unlike the search of a whole day, it needs no
/// matrix of drives, so it can start and end within a millisecond.
/// </summary>
/// <param name="mayLeave">Whether a job may be left unserved.</param>
internal sealed class TailAnnealer(Func<LiveJob, bool> mayLeave, Rng rng)
{
    private const double SwapChance = 0.2;

    /// <summary>Jobs that pay for a vehicle only together are found by sometimes inserting them at a loss.</summary>
    private const double IgnorePricesChance = 0.2;

    /// <summary>The first and the last temperature, as shares of the cost of a mean leg.</summary>
    private const double FirstHeat = 0.6;
    private const double LastHeat = 0.05;

    private readonly JobScan _scan = new(rng);

    /// <summary>
    /// The best plan found, which may be the given plan. The search ends after so many iterations, or earlier when the
    /// scans have done the stop rule's work.
    /// </summary>
    /// <param name="focus">A job around which half of the changes are tried.</param>
    public OpenPlan Anneal(OpenPlan plan, double iterations, StopRule stopRule, LiveJob? focus = null)
    {
        var ruin = new TailRuin(rng, _scan);
        var legCost = MeanLegCost(plan);
        var workBefore = _scan.Work;
        var (best, current) = (plan, plan);
        var (bestScore, score) = (plan.Score(), plan.Score());
        var isEmpty = plan.Unserved.Count == 0 && plan.Tails.TrueForAll(tail => tail.Visits.Length == 0);
        for (var iteration = 0; !isEmpty && iteration < iterations; iteration++)
        {
            var spent = Math.Max(iteration / iterations, stopRule.Spent(_scan.Work - workBefore));
            if (spent >= 1)
            {
                break;
            }

            var temperature = legCost * FirstHeat * Math.Pow(LastHeat / FirstHeat, spent);
            var threshold = score with { Cost = score.Cost - (temperature * Math.Log(1 - rng.NextDouble())) };
            var next = current.Copy();
            var isChanged = rng.Chance(SwapChance)
                ? ruin.SwapEnds(next)
                : Recreate(next, ruin.RemoveStrings(next, Seed(next, focus)), threshold);
            if (
                isChanged
                && next.Score() is var nextScore
                && double.IsFinite(nextScore.Cost)
                && nextScore.Beats(threshold)
            )
            {
                (current, score) = (next, nextScore);
                (best, bestScore) = score.Beats(bestScore) ? (current, score) : (best, bestScore);
            }
        }

        return best;
    }

    private (LiveSite Site, double Time) Seed(OpenPlan plan, LiveJob? focus) =>
        focus is not null && rng.Chance(0.5) ? TailRuin.SeedAt(plan, focus) : TailRuin.Seed(plan, rng);

    private static double MeanLegCost(OpenPlan plan) =>
        plan.Tails.Sum(tail =>
            tail.Type.Tariff.Of(tail.Drives.Km, tail.Drives.Minutes) - tail.Type.Tariff.PerUse + tail.Drives.Charge
        ) / Math.Max(1, plan.Tails.Sum(tail => tail.Legs.Length));

    /// <summary>Inserts the jobs one by one. It gives up once the plan can no longer beat the threshold.</summary>
    private bool Recreate(OpenPlan plan, List<LiveJob> jobs, PlanScore threshold)
    {
        var (missing, cost) = plan.Score();
        var ignoresPrices = rng.Chance(IgnorePricesChance);
        var mayServeMore = missing < threshold.Missing;
        foreach (var job in Ordered(plan, jobs))
        {
            var room = mayServeMore ? double.PositiveInfinity : threshold.Cost - cost;
            if (!double.IsFinite(cost) || room < 0)
            {
                return false;
            }

            var isOptional = mayLeave(job);
            var limit = isOptional && !ignoresPrices ? Math.Min(room, job.Price ?? room) : room;
            if (plan.Insert(job, _scan, limit) is { } rise)
            {
                cost += rise;
                continue;
            }

            if (!isOptional || (job.Price is null && ++missing > threshold.Missing))
            {
                return false;
            }

            plan.Unserved.Add(job);
            cost += job.Price ?? 0;
            mayServeMore = missing < threshold.Missing;
        }

        return true;
    }

    private IEnumerable<LiveJob> Ordered(OpenPlan plan, List<LiveJob> jobs)
    {
        rng.Shuffle(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(jobs));
        var table = plan.Idle[0].Type.Table;
        return rng.Next(10) switch
        {
            < 5 => jobs,
            < 6 => jobs.OrderByDescending(job => job.Quantity),
            < 8 => jobs.OrderByDescending(job => table.Least(job.Pickup.Site, job.Delivery.Site).Minutes),
            < 9 => jobs.OrderBy(job => job.Pickup.From),
            _ => jobs.OrderBy(job => job.Delivery.To - job.Pickup.From),
        };
    }
}
