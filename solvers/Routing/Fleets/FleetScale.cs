using FreightMarket.Solvers.Routing.Search;

namespace FreightMarket.Solvers.Routing.Fleets;

/// <summary>
/// What the search for fleets learns once about a whole problem: its usual sizes, and which rules can bind.
/// </summary>
internal sealed class FleetScale
{
    /// <summary>
    /// Where driving is free, a usual drive costs this share of a vehicle, so that routes stay short.
    /// </summary>
    private const double TieBreak = 1e-4;

    private const double GapInDearestRoutes = 100;
    private const double LateSurchargeInDrives = 0.5;

    /// <summary>A vehicle that costs as much as so many usual drives comes before any saving on the drives.</summary>
    private const double DrivesInDominantVehicle = 300;

    /// <summary>
    /// About how much longer an iteration takes when routes are priced by their timetables, or jobs are pairs.
    /// </summary>
    private const int TimetableSlowdown = 8;

    private const int PairSlowdown = 4;

    /// <summary>
    /// A district is kept only at moments when all its routes keep the rules. A small district has such moments under
    /// lower penalties, and so packs its routes more tightly.
    /// </summary>
    private const int DistrictStops = 130;

    public FleetScale(RoutingProblem problem, int[] stops, int[][] neighbours, bool isSparse)
    {
        const int Near = 3;
        var types = problem.Types;
        var visits = Array.ConvertAll(stops, stop => problem.Stops[stop]);

        // The usual drives lead from each stop to its nearest neighbours and to a depot, by each type in turn.
        (RouteTimetable Timetable, int From, int To)[] drives =
        [
            .. from stop in Enumerable.Range(0, stops.Length)
            let timetable = problem.Timetables[stop % types.Length]
            from site in neighbours[stop].Take(Near).Select(other => stops[other]).Append(timetable.Depot)
            select (timetable, stops[stop], site),
        ];
        UsualMinutes = Math.Max(Median(drives.Select(drive => drive.Timetable.Minutes(drive.From, drive.To))), 1e-6);
        MinutesPerKm = Median(drives.Select(drive => drive.Timetable.Km(drive.From, drive.To))) is > 0 and var km
            ? UsualMinutes / km
            : 1;
        var usualCost = Median(drives.Select(drive => drive.Timetable.Leg(drive.From, drive.To)));
        var dearest = types.Max(type => type.CostPerUse) + problem.LatePenalty;
        LeastPerMinute = usualCost > 0 ? 0 : TieBreak * (dearest > 0 ? dearest : 1) / UsualMinutes;
        UsualCost = usualCost > 0 ? usualCost : LeastPerMinute * UsualMinutes;
        DearestStart = dearest;

        var sizes = Array.ConvertAll(visits, stop => stop.Delivery + stop.Pickup);
        Weights = Load.Of([
            .. Enumerable
                .Range(0, Load.MostMeasures)
                .Select(measure =>
                    sizes.Average(size => size[measure]) is > 0 and var mean
                    && types.Any(type => double.IsFinite(type.Capacity[measure]))
                        ? 1 / mean
                        : 0
                ),
        ]);

        NeedsTimetable =
            problem.GoesByClock
            || problem.Timetables[0].MayMissWindow
            || problem.EarlyPenalty > 0
            || types.Any(type => type.HasBreaks);
        HasDeadlines = visits.Any(stop => double.IsFinite(stop.To));
        HasTimes =
            NeedsTimetable
            || HasDeadlines
            || visits.Any(stop => stop.From > 0 || stop.Ready > 0)
            || types.Any(type => double.IsFinite(Math.Min(type.Closes, type.MaxMinutes)) || type.PaysWaiting);
        HasPairs = problem.Pairs.Length > 0;
        HasRunningLoads =
            HasPairs || visits.Any(stop => !stop.Pickup.IsZero) || types.Any(type => type.ReloadMinutes is not null);
        var pricesDiffer = types.DistinctBy(type => (type.CostPerUse, type.CostPerKm, type.CostPerMinute)).Count() > 1;
        var isMixed =
            types.DistinctBy(type => (type.Capacity, type.CostPerUse, type.CostPerKm, type.CostPerMinute)).Count() > 1;
        Traits = new SearchTraits
        {
            HasWindows = HasDeadlines,
            IsSparse = isSparse,

            DistrictStops = DistrictStops,
            IsMixed = isMixed,
            PricesDiffer = pricesDiffer,
            VehiclesComeFirst = !pricesDiffer && types[0].CostPerUse >= DrivesInDominantVehicle * UsualCost,
            WorkPerIteration = (NeedsTimetable ? TimetableSlowdown : 1) * (HasPairs ? PairSlowdown : 1),
        };
    }

    public SearchTraits Traits { get; }

    public double UsualMinutes { get; }

    public double UsualCost { get; }

    /// <summary>What the search adds to the cost of a minute of driving where driving is free; otherwise 0.</summary>
    public double LeastPerMinute { get; }

    /// <summary>The lateness that a km beyond the range counts as.</summary>
    public double MinutesPerKm { get; }

    /// <summary>
    /// The minutes that are added to any route's lateness. Without them a route that is late by a moment pays next to
    /// nothing, and only a penalty that bars all lateness would mend it.
    /// </summary>
    public double LateSurcharge => LateSurchargeInDrives * UsualMinutes;

    /// <summary>Turns each measure of load into a number of usual stops.</summary>
    public Load Weights { get; }

    /// <summary>
    /// Whether only the forward pass can price a route: penalties, bans, periods, breaks or several windows.
    /// </summary>
    public bool NeedsTimetable { get; }

    public bool HasDeadlines { get; }

    /// <summary>Whether a route's times can break a rule or cost anything.</summary>
    public bool HasTimes { get; }

    public bool HasPairs { get; }

    /// <summary>Whether a route can be fuller at some point than when it sets out.</summary>
    public bool HasRunningLoads { get; }

    private double DearestStart { get; }

    /// <summary>
    /// The cost of a gap, which is a drive that no route may make. It is far more than any other drive costs.
    /// </summary>
    public double GapCost(double dearestLeg) => GapInDearestRoutes * (DearestStart + Math.Max(dearestLeg, UsualCost));

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(value => value is > 0 and < Drive.Unreachable).Order()];
        return sorted.Length == 0 ? 0 : sorted[sorted.Length / 2];
    }
}
