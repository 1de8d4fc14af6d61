using FreightMarket.Model.Retail;

namespace FreightMarket.Solvers.Routing.Live;

/// <summary>
/// A plan that changes while its vehicles drive. It holds every leg with its times, so the clock can move on without
/// any work. To change it, open it at some time, change the open plan, and commit that.
/// </summary>
/// <param name="Unserved">The jobs that the plan's owner holds and has left out.</param>
internal sealed record LivePlan(LiveRoute[] Routes, LiveJob[] Unserved)
{
    public static readonly LivePlan Empty = new([], []);

    /// <summary>The cost of the routes, and the prices of the unserved jobs.</summary>
    public double Cost => Routes.Sum(route => route.Cost) + Unserved.Sum(job => job.Price ?? 0);

    /// <summary>
    /// What can still change at a time. Every leg that has begun before that time is fixed, so no vehicle is diverted.
    /// </summary>
    public OpenPlan OpenAt(double now, LiveType[] types)
    {
        var spare = Array.ConvertAll(types, type => type.Vehicle.Count);
        var tails = new List<RouteTail>(Routes.Length);
        foreach (var (position, route) in Routes.Index())
        {
            spare[route.Type]--;
            if (route.TailAt(now, position, types[route.Type]) is { } tail)
            {
                tails.Add(tail);
            }
        }

        var idle = Array.ConvertAll(types, type => new RouteTail(type, type.AtDepot, now, []));
        return new OpenPlan(idle, spare, tails, [.. Unserved.Where(job => !IsOver(job, now))]);
    }

    /// <summary>The plan with the routes of a feasible open plan that was opened from it.</summary>
    /// <param name="waits">Whether the vehicles wait for more jobs wherever that costs nothing.</param>
    public LivePlan Commit(OpenPlan open, bool waits)
    {
        var now = open.Now;
        var underWay = open.Tails.Where(tail => tail.Head.HasLeft).ToDictionary(tail => tail.Head.Route!.Value);
        var atDepot = Routes
            .Where(route => route.LegsBegun(now) == 0)
            .ToDictionary(route => route.Legs[0].Visit!.Value.Job.Number);
        var begun = Routes
            .Index()
            .Where(route => route.Item.LegsBegun(now) > 0)
            .Select(route => underWay.TryGetValue(route.Index, out var tail) ? Timed(tail, route.Item) : route.Item);
        var others = open
            .Tails.Where(tail => !tail.Head.HasLeft)
            .Select(tail => Timed(tail, atDepot.GetValueOrDefault(tail.Visits[0].Job.Number)));
        return new LivePlan([.. begun, .. others], [.. Unserved.Where(job => IsOver(job, now)), .. open.Unserved]);

        LiveRoute Timed(RouteTail tail, LiveRoute? before)
        {
            var kept = before?.LegsBegun(now) ?? 0;
            return before?.Follows(tail, kept) == true
                ? before
                : LiveRoute.Of(tail.Type, [.. before?.Legs[..kept] ?? [], .. new TailSchedule(tail, waits).Legs()]);
        }
    }

    private static bool IsOver(LiveJob job, double now) => Math.Min(job.Pickup.To, job.Delivery.To) < now;
}

/// <summary>One vehicle's day as it is planned. It has at least one pickup and its delivery.</summary>
internal sealed record LiveRoute(int Type, LiveLeg[] Legs, double Cost)
{
    public double Departure => Legs[0].Departure;

    public double Return => Legs[^1].End;

    public double Km => Legs.Sum(leg => leg.Km);

    public double Charges => Legs.Sum(leg => leg.Charge);

    public static LiveRoute Of(LiveType type, LiveLeg[] legs)
    {
        var route = new LiveRoute(type.Number, legs, 0);
        return route with { Cost = type.Tariff.Of(route.Km, route.Return - route.Departure) + route.Charges };
    }

    public int LegsBegun(double now)
    {
        var begun = 0;
        while (begun < Legs.Length && Legs[begun].Departure < now)
        {
            begun++;
        }

        return begun;
    }

    /// <summary>Null once the vehicle has left for home.</summary>
    public RouteTail? TailAt(double now, int position, LiveType type)
    {
        var begun = LegsBegun(now);
        if (begun == 0)
        {
            return new RouteTail(type, type.AtDepot, now, VisitsFrom(0), Cost);
        }

        if (Legs[begun - 1] is not { Visit.Stop.Site: { } site } last)
        {
            return null;
        }

        var head = new RouteHead(Type, site)
        {
            Route = position,
            Left = Departure,
            Ready = last.End,
            Driven = last.Driven,
            Km = Legs.Take(begun).Sum(leg => leg.Km),
            Charges = Legs.Take(begun).Sum(leg => leg.Charge),
        };
        return new RouteTail(type, head, now, VisitsFrom(begun), Cost);
    }

    /// <summary>Whether the route already makes a tail's visits after so many legs, and costs no more.</summary>
    public bool Follows(RouteTail tail, int legs) =>
        Type == tail.Type.Number
        && Cost <= tail.Cost + 1e-9
        && VisitsFrom(legs) is var visits
        && visits.Length == tail.Visits.Length
        && visits.Zip(tail.Visits).All(pair => pair.First.Is(pair.Second));

    private LiveVisit[] VisitsFrom(int first)
    {
        var visits = new LiveVisit[Legs.Length - first - (Legs[^1].Visit is null ? 1 : 0)];
        for (var visit = 0; visit < visits.Length; visit++)
        {
            visits[visit] = Legs[first + visit].Visit!.Value;
        }

        return visits;
    }
}

/// <summary>A drive, and the start of the service that follows it.</summary>
/// <param name="Visit">Null for the drive home.</param>
internal sealed record LiveLeg(LiveVisit? Visit, double Departure, double Arrival, double Start)
{
    public double Km { get; init; }

    public double Charge { get; init; }

    /// <summary>The minutes of driving since the last break, when the service starts.</summary>
    public double Driven { get; init; }

    /// <summary>The breaks between the service before the leg and the service after it.</summary>
    public DriverBreak[] Breaks { get; init; } = [];

    public double End => Start + (Visit?.Stop.Minutes ?? 0);
}
