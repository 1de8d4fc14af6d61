using FreightMarket.Solvers.Routing.Search;

namespace FreightMarket.Solvers.Routing.Live;

/// <summary>The moves that take an open plan apart: string removals, and swaps of the ends of two tails.</summary>
internal sealed class TailRuin(Rng rng, JobScan scan)
{
    private const double MinutesOfDriveForMinuteApart = 0.2;
    private const double WholeTailChance = 0.05;
    private const int UnservedRetried = 3;

    private readonly StringSizes _sizes = new(rng, meanRemoved: 14);
    private readonly List<(double Distance, RouteTail Tail, int Visit)> _nearest = [];

    /// <summary>
    /// How far a tail's nearest visit is from a stop at some time, in minutes, and which visit that is.
    /// </summary>
    public static (double Distance, int Visit) Nearest(RouteTail tail, LiveSite site, double time)
    {
        var nearest = (Distance: double.PositiveInfinity, Visit: 0);
        for (var visit = 0; visit < tail.Visits.Length; visit++)
        {
            ref var after = ref tail.Legs[visit + 1];
            var distance = MinutesOfDriveForMinuteApart * Math.Abs(after.Before.Ends - time);
            if (distance < nearest.Distance)
            {
                distance += tail.Type.Table.Least(site, after.From).Minutes;
                nearest = distance < nearest.Distance ? (distance, visit) : nearest;
            }
        }

        return nearest;
    }

    /// <summary>A site and a time of a random visit or unserved job. The plan must have one of them.</summary>
    public static (LiveSite Site, double Time) Seed(OpenPlan plan, Rng rng)
    {
        var pick = rng.Next(plan.Tails.Sum(tail => tail.Visits.Length) + plan.Unserved.Count);
        foreach (var tail in plan.Tails)
        {
            if (pick < tail.Visits.Length)
            {
                return (tail.Legs[pick + 1].From, tail.Legs[pick + 1].Before.Ends);
            }

            pick -= tail.Visits.Length;
        }

        return SeedAt(plan, plan.Unserved[pick]);
    }

    public static (LiveSite Site, double Time) SeedAt(OpenPlan plan, LiveJob job) =>
        (job.Pickup.Site, Math.Max(plan.Now, job.Pickup.From));

    /// <summary>
    /// Takes strings of visits out of the tails that pass near a seed (Christiaens and Vanden Berghe), and returns
    /// their jobs with a few of the unserved jobs.
    /// </summary>
    public List<LiveJob> RemoveStrings(OpenPlan plan, (LiveSite Site, double Time) seed)
    {
        _nearest.Clear();
        var visits = 0;
        foreach (var tail in plan.Tails)
        {
            if (tail.Visits.Length > 0)
            {
                var (distance, visit) = Nearest(tail, seed.Site, seed.Time);
                _nearest.Add((distance * rng.Uniform(1, 1.5), tail, visit));
                visits += tail.Visits.Length;
            }
        }

        _sizes.Calibrate(visits, _nearest.Count);
        List<LiveJob> removed = [];
        var isWhole = rng.Chance(WholeTailChance);
        foreach (var (_, tail, visit) in _nearest.OrderBy(near => near.Distance).Take(_sizes.Strings()))
        {
            var size = tail.Visits.Length;
            var length = isWhole ? size : _sizes.Shape(size, isWhole: true).Length;
            var first = rng.Between(Math.Max(0, visit - length + 1), Math.Min(visit, size - length));
            plan.Replace(tail, WithoutString(tail, first, length, removed));
            isWhole = false;
        }

        TakeUnserved(plan, seed.Site, removed);
        return removed;
    }

    /// <summary>
    /// Cuts two tails where their vehicles are empty, and swaps the parts after the cuts. One vehicle may be idle, so
    /// this also moves a whole route to another depot or type. It returns false if the plan is unchanged.
    /// </summary>
    public bool SwapEnds(OpenPlan plan)
    {
        var pick = rng.Next(plan.Tails.Count + plan.Idle.Length);
        var isIdle = pick >= plan.Tails.Count;
        if (plan.Tails.Count == 0 || (isIdle && plan.Spare[pick - plan.Tails.Count] == 0))
        {
            return false;
        }

        var (one, other) = (rng.Pick(plan.Tails), isIdle ? plan.Idle[pick - plan.Tails.Count] : plan.Tails[pick]);
        var cut = rng.Chance(isIdle ? 0.7 : 0.2) && one.Legs[0].JobsAboard == 0 ? 0 : rng.Pick(EmptyLegs(one));
        var time = one.Legs[cut].Before.Ends;
        var otherCut = EmptyLegs(other).MinBy(leg => Math.Abs(other.Legs[leg].Before.Ends - time));
        if (one == other || (cut == one.Visits.Length && otherCut == other.Visits.Length))
        {
            return false;
        }

        plan.Replace(one, scan.Counted(one.Visiting([.. one.Visits[..cut], .. other.Visits[otherCut..]])));
        plan.Replace(other, scan.Counted(other.Visiting([.. other.Visits[..otherCut], .. one.Visits[cut..]])));
        return true;
    }

    private static int[] EmptyLegs(RouteTail tail) =>
        [.. Enumerable.Range(0, tail.Legs.Length).Where(leg => tail.Legs[leg].JobsAboard == 0)];

    /// <summary>
    /// A load that is on board must stay with its vehicle, but its delivery may move within the tail.
    /// </summary>
    private RouteTail WithoutString(RouteTail tail, int first, int length, List<LiveJob> removed)
    {
        var removedBefore = removed.Count;
        LiveVisit? aboard = null;
        foreach (var visit in tail.Visits.AsSpan(first, length))
        {
            if (!visit.IsPickup && !HasPickup(tail, visit.Job))
            {
                aboard = aboard is null || rng.Chance(0.5) ? visit : aboard;
            }
            else if (!IsRemoved(visit))
            {
                removed.Add(visit.Job);
            }
        }

        var kept = Array.FindAll(tail.Visits, visit => !IsRemoved(visit));
        if (aboard is { } delivery && kept.Length > 1 && rng.Chance(0.5))
        {
            List<LiveVisit> moved = [.. kept.Where(visit => !visit.Is(delivery))];
            moved.Insert(rng.Next(kept.Length), delivery);
            if (scan.Counted(tail.Visiting([.. moved])) is { IsFeasible: true } reordered)
            {
                return reordered;
            }
        }

        return kept.Length == tail.Visits.Length ? tail : scan.Counted(tail.Visiting(kept));

        bool IsRemoved(LiveVisit visit) => removed.FindIndex(removedBefore, job => job.Number == visit.Job.Number) >= 0;
    }

    private static bool HasPickup(RouteTail tail, LiveJob job) =>
        tail.Legs[0].JobsAboard == 0 || Array.Exists(tail.Visits, new LiveVisit(job, IsPickup: true).Is);

    /// <summary>Takes a random unserved job, and those whose pickups are nearest to the seed.</summary>
    private void TakeUnserved(OpenPlan plan, LiveSite seed, List<LiveJob> removed)
    {
        var table = plan.Idle[0].Type.Table;
        for (var taken = 0; taken < UnservedRetried && plan.Unserved.Count > 0; taken++)
        {
            var position =
                taken == 0
                    ? rng.Next(plan.Unserved.Count)
                    : plan.Unserved.Index().MinBy(job => table.Least(seed, job.Item.Pickup.Site).Minutes).Index;
            removed.Add(plan.Unserved[position]);
            plan.Unserved.RemoveAt(position);
        }
    }
}
