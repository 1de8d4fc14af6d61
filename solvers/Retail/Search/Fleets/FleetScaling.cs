namespace FreightMarket.Solvers.Retail.Search.Fleets;

/// <summary>
/// Prepares a problem with fleets for the search. Neighbours, orders of insertion and temperatures come from its
/// outline: the same stops with one plain vehicle. Costs are scaled so that a usual drive costs what it does there.
/// </summary>
internal sealed class FleetScaling
{
    /// <summary>
    /// Where driving is free, a usual drive costs this share of a vehicle, so that routes stay short.
    /// </summary>
    private const double TieBreak = 1e-4;

    private const double GapInDearestTrips = 100;
    private const double LateSurchargeInDrives = 0.5;

    private readonly RoutingProblem _problem;
    private readonly int[] _stops;
    private readonly int[] _sites;
    private readonly bool[][] _serves;
    private readonly CancellationToken _cancellation;

    /// <param name="serves">By type and then by stop of the problem.</param>
    public FleetScaling(RoutingProblem problem, int[] stops, bool[][] serves, CancellationToken cancellation)
    {
        _problem = problem;
        _stops = stops;
        _sites = [.. stops, .. problem.Types.Select(type => type.Depot).Distinct()];
        _serves = serves;
        _cancellation = cancellation;
    }

    /// <summary>
    /// Whether some stop can be served only through others, or some type can never drive between two of its sites.
    /// </summary>
    public bool IsSparse()
    {
        return _stops.Any(stop =>
                !_problem.Timetables.Any(timetable => timetable.Type.Count > 0 && timetable.IsFeasible([stop]))
            ) || _problem.Types.Index().Any(row => HasGaps(row.Item, _serves[row.Index]));

        bool HasGaps(VehicleType type, bool[] serves)
        {
            int[] sites = [.. _stops.Where(stop => serves[stop]), type.Depot];
            return sites.Any(from => HasGap(type.Travel, from, sites, LongestDrive(type)));
        }

        bool HasGap(RoutingTravel travel, int from, int[] sites, double longest)
        {
            _cancellation.ThrowIfCancellationRequested();
            foreach (var to in sites)
            {
                if (travel.Minutes(from, to) >= longest)
                {
                    return true;
                }
            }

            return false;
        }
    }

    public ScaledProblem Scaled()
    {
        var outline = ScaledProblem.Of(Outline().Timetables[0], _stops, _cancellation, withTimes: false);
        var drives = UsualDrives(outline);
        var minutes = Math.Max(Median(drives.Select(drive => drive.Timetable.Minutes(drive.From, drive.To))), 1e-6);
        var km = Median(drives.Select(drive => drive.Timetable.Km(drive.From, drive.To)));
        var dearest = _problem.Types.Max(type => type.CostPerUse) + _problem.LatePenalty;
        var leastRate = TieBreak * (dearest > 0 ? dearest : 1) / minutes;
        var rate = Median(drives.Select(drive => drive.Timetable.Leg(drive.From, drive.To))) / minutes;
        var perCost = outline.Scale.PerCost / (rate > 0 ? rate : leastRate);
        var gapCost = GapInDearestTrips * perCost * (dearest + Math.Max(DearestLeg(), leastRate * minutes));
        var isSparse = IsSparse();
        var matrices = _problem
            .Types.GroupBy(type => type.Travel)
            .ToDictionary(
                types => types.Key,
                types => Matrix(types.Key, [.. types], perCost, gapCost, isSparse, outline.Scale.PerCost)
            );
        var stops = Array.ConvertAll(_stops, stop => _problem.Stops[stop]);
        var fleet = new ScaledFleet
        {
            Problem = _problem,
            Sites = _sites,
            Stops = stops,
            Types = [.. _problem.Types.Select(Scale)],
            PerCost = perCost,
            MinutesPerKm = km > 0 ? minutes / km : 1,
            LateSurcharge = LateSurchargeInDrives * minutes,
            GapCost = gapCost,
            IsSparse = isSparse,
            HasTimes =
                stops.Any(stop => stop.From > 0 || stop.Ready > 0 || double.IsFinite(stop.To))
                || _problem.Types.Any(type =>
                    double.IsFinite(Math.Min(type.Closes, type.MaxMinutes)) || type.PaysWaiting
                ),
            NeedsTimetable = _problem.GoesByClock || _problem.SoftWindows || _problem.EarlyPenalty > 0,
        };
        return (outline with { Fleet = fleet }).WithVehicles(Array.ConvertAll(_problem.Types, type => type.Count));

        ScaledType Scale(VehicleType type, int number) =>
            new()
            {
                Number = number,
                Vehicle = type,
                Depot = Array.IndexOf(_sites, type.Depot),
                Drives = matrices[type.Travel],
                Serves = Array.ConvertAll(_stops, stop => _serves[number][stop]),
                Capacity = outline.Scale.Load(type.Capacity),
                PerUse = perCost * type.CostPerUse,
                PerKm = perCost * type.CostPerKm,
                PerDriveMinute = perCost * (rate > 0 ? type.CostPerMinute : type.CostPerMinute + leastRate),
                PerOperationMinute = _problem.OperationCosts ? perCost * type.CostPerMinute : 0,
                PerIdleMinute = perCost * type.CostPerIdleMinute,
                Reloads = type.ReloadMinutes is not null,
                Larger =
                [
                    .. Enumerable
                        .Range(0, _problem.Types.Length)
                        .Where(other =>
                            _problem.Types[other].Depot == type.Depot && _problem.Types[other].Capacity > type.Capacity
                        ),
                ],
            };
    }

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(value => value is > 0 and < Drive.Unreachable).Order()];
        return sorted.Length == 0 ? 0 : sorted[sorted.Length / 2];
    }

    /// <summary>
    /// The minutes from which a drive is as good as forbidden. A file may say "no road" with any huge number.
    /// </summary>
    private static double LongestDrive(VehicleType type) =>
        Math.Min(Math.Min(type.Closes - type.Opens, type.MaxMinutes) + (2 * Limits.Slack), Drive.Unreachable);

    /// <summary>One vehicle that takes the quickest drives, from the nearest depot, in the longest shift.</summary>
    private RoutingProblem Outline()
    {
        var depot = _problem.Stops.Length;
        var types = _problem.Types;
        RoutingTravel[] travels = [.. types.Select(type => type.Travel).Distinct()];
        var vehicle = new VehicleType
        {
            Travel = new RoutingTravel(depot + 1, Quickest),
            Depot = depot,
            Capacity = types.Max(type => type.Capacity),
            Opens = types.Min(type => type.Opens),
            Closes = types.Max(type => type.Closes),
        };
        return new RoutingProblem
        {
            Stops = _problem.Stops,
            Types = [vehicle],
            OperationCosts = false,
        };

        double Quickest(int from, int to)
        {
            if (from == depot || to == depot)
            {
                return types.Min(type =>
                    type.Travel.Minutes(from == depot ? type.Depot : from, to == depot ? type.Depot : to)
                );
            }

            var least = double.PositiveInfinity;
            foreach (var travel in travels)
            {
                least = Math.Min(least, travel.Minutes(from, to));
            }

            return least;
        }
    }

    /// <summary>From each stop to a near one and to a depot, by each type in turn.</summary>
    private List<(RouteTimetable Timetable, int From, int To)> UsualDrives(ScaledProblem outline)
    {
        const int Near = 3;
        var drives = new List<(RouteTimetable, int, int)>();
        foreach (var (stop, neighbours) in outline.Neighbours.Index())
        {
            var timetable = _problem.Timetables[stop % _problem.Types.Length];
            drives.Add((timetable, _stops[stop], timetable.Depot));
            drives.AddRange(neighbours.Take(Near).Select(other => (timetable, _stops[stop], _stops[other])));
        }

        return drives;
    }

    /// <summary>Of the drives that some route may make.</summary>
    private double DearestLeg()
    {
        var dearest = 0.0;
        foreach (var types in _problem.Types.GroupBy(type => type.Travel))
        {
            var longest = types.Max(LongestDrive);
            var perMinute = types.Max(type => type.CostPerMinute);
            var perKm = types.Max(type => type.CostPerKm);
            var travel = types.Key;
            foreach (var from in _sites)
            {
                _cancellation.ThrowIfCancellationRequested();
                foreach (var to in _sites.Where(to => travel.Minutes(from, to) < longest))
                {
                    var byKm = perKm > 0 ? perKm * (travel.Km?.Invoke(from, to) ?? 0) : 0;
                    var cost = (perMinute * travel.Minutes(from, to)) + byKm + (travel.Charge?.Invoke(from, to) ?? 0);
                    dearest = Math.Max(dearest, cost);
                }
            }
        }

        return dearest;
    }

    private DriveMatrix Matrix(
        RoutingTravel travel,
        VehicleType[] types,
        double perCost,
        double gapCost,
        bool isSparse,
        double perMinute
    )
    {
        var size = _sites.Length;
        var longest = types.Max(LongestDrive);
        var minutes = new double[size * size];
        var km = types.Any(type => type.CostPerKm > 0 || double.IsFinite(type.RangeKm))
            ? new double[size * size]
            : null;
        var opens = types.Min(type => type.Opens);
        var windowsBar = isSparse && !_problem.SoftWindows;
        double[]? charges = null;
        for (var cell = 0; cell < minutes.Length; cell++)
        {
            _cancellation.ThrowIfCancellationRequested();
            var from = _sites[cell / size];
            var to = _sites[cell % size];
            var drive = travel.Minutes(from, to);
            var charge = gapCost;
            var isTooLate =
                windowsBar && to < _problem.Stops.Length && opens + drive > _problem.Stops[to].To + Limits.Slack;
            if (drive < longest && !isTooLate)
            {
                minutes[cell] = drive;
                km?[cell] = travel.Km?.Invoke(from, to) ?? 0;
                charge = perCost * (travel.Charge?.Invoke(from, to) ?? 0);
            }

            if (charge != 0)
            {
                (charges ??= new double[minutes.Length])[cell] = charge;
            }
        }

        if (isSparse && charges is not null)
        {
            GapDetours.Add(size, minutes, charges, gapCost, perMinute, _cancellation);
        }

        return new DriveMatrix(size, minutes, km, charges);
    }
}
