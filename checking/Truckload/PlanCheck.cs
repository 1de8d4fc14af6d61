using FreightMarket.Model.Truckload;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.Truckload;

/// <summary>
/// Checks one plan's trips and totals. The label starts each message: nothing, or which comparison plan it is.
/// </summary>
internal sealed class PlanCheck(TruckloadIndex index, ILookup<string, Ban> bans, Verdict verdict, string label = "")
{
    /// <summary>A departure this close to the latest is the latest.</summary>
    private const double TimeTolerance = 0.01;

    private readonly Dictionary<string, long> _carried = [];
    private readonly Dictionary<string, long> _trucks = [];

    public long Carried(Lane lane) => _carried.GetValueOrDefault(lane.Id);

    public long Trucks(Fleet fleet) => _trucks.GetValueOrDefault(fleet.Id);

    /// <summary>False if a trip could not even be replayed, which makes every total meaningless.</summary>
    public bool Run(TruckloadPlan plan)
    {
        var replays = plan
            .Trips.Select((trip, position) => (trip.Count, Replay: CheckTrip(trip, $"{label}trip {position + 1}")))
            .ToList();
        if (replays.Exists(trip => trip.Replay is null))
        {
            return false;
        }

        foreach (var fleet in index.Fleets.Values)
        {
            verdict.AtMost(
                "truckload.trucks",
                $"the number of {label}trips of fleet {fleet.Id}",
                Trucks(fleet),
                fleet.Count
            );
        }

        foreach (var lane in index.Section.Lanes)
        {
            verdict.AtMost(
                "truckload.loads",
                $"the number of {label}loads carried on lane {lane.Id}",
                Carried(lane),
                lane.Loads
            );
        }

        var unserved = index.Section.Lanes.Sum(lane => Math.Max(0, lane.Loads - Carried(lane)));
        var penalties = TruckloadCosts.None with { Penalties = unserved * index.Section.UnservedPenalty };
        var costs = replays.Aggregate(penalties, (sum, trip) => sum.Plus(trip.Replay!.Costs, trip.Count));
        var empty = replays.Sum(trip => trip.Count * trip.Replay!.EmptyKm);
        var loaded = replays.Sum(trip => trip.Count * trip.Replay!.LoadedKm);
        verdict.Match("truckload.total-cost", $"the {label}total cost", plan.TotalCost, costs.Total);
        Km($"the {label}plan", plan.EmptyKm, empty, plan.LoadedKm, loaded);
        verdict.MatchIfGiven(
            "truckload.km",
            $"the {label}empty share in percent",
            100 * plan.EmptyShare,
            100 * empty / (empty + loaded)
        );
        verdict.MatchIfGiven("truckload.figures", $"the number of {label}trucks", plan.Trucks, _trucks.Values.Sum());
        verdict.MatchIfGiven("truckload.figures", $"the number of {label}unserved loads", plan.UnservedLoads, unserved);
        Part("rental", parts => parts.Rental);
        Part("distance", parts => parts.Distance);
        Part("weight", parts => parts.Weight);
        Part("driver", parts => parts.Driver);
        Part("charges", parts => parts.Charges);
        Part("penalties", parts => parts.Penalties);
        return true;

        void Part(string name, Func<TruckloadCosts, double> part) =>
            verdict.MatchIfGiven(
                "truckload.cost",
                $"{label}costs.{name}",
                plan.Costs is null ? null : part(plan.Costs),
                part(costs)
            );
    }

    private TripReplay? CheckTrip(Trip trip, string name)
    {
        if (Unreadable(trip) is var (rule, problem))
        {
            verdict.Break(rule, $"{name} {problem}");
            return null;
        }

        var fleet = index.Fleets[trip.Fleet];
        Lane[] lanes = [.. trip.Lanes.Select(lane => index.Lanes[lane])];
        _trucks[fleet.Id] = Trucks(fleet) + trip.Count;
        foreach (var lane in lanes)
        {
            _carried[lane.Id] = Carried(lane) + trip.Count;
            if (!lane.Admits(fleet))
            {
                verdict.Break(
                    "truckload.compatibility",
                    $"{name} carries {lane.Id}, whose commodity or carrier rules out fleet {fleet.Id}"
                );
            }
        }

        var replay = new TripReplay(index, bans, fleet, lanes, trip.Departure);
        verdict.AtMost(
            "truckload.max-loads-per-trip",
            $"the number of loads of {name}",
            lanes.Length,
            index.Section.MaxLoadsPerTrip
        );
        verdict.MatchIfGiven("truckload.cost", $"the cost of {name}", trip.Cost, replay.Costs.Total);
        Km(name, trip.EmptyKm, replay.EmptyKm, trip.LoadedKm, replay.LoadedKm);
        CheckTimes(trip, name, replay, fleet, lanes);
        return replay;
    }

    private (string Rule, string Problem)? Unreadable(Trip trip) =>
        trip switch
        {
            _ when !index.Fleets.ContainsKey(trip.Fleet) => (
                "truckload.fleet",
                $"names {Words.Quote(trip.Fleet)}, which is no fleet of trucks with a base"
            ),
            _ when trip.Lanes.FirstOrDefault(lane => !index.Lanes.ContainsKey(lane)) is { } unknown => (
                "truckload.lane",
                $"names {Words.Quote(unknown)}, which is no lane"
            ),
            { Lanes.Count: 0 } => ("truckload.lane", "carries no load"),
            { Count: < 1 } => ("truckload.count", $"has a count of {trip.Count}"),
            _ => null,
        };

    private void CheckTimes(Trip trip, string name, TripReplay replay, Fleet fleet, Lane[] lanes)
    {
        if (!TripReplay.Within(index.Section.DayStart, trip.Departure))
        {
            verdict.Break(
                "truckload.day-start",
                $"{name} leaves at {ClockTime.Format(trip.Departure)}, before the day starts"
            );
        }

        foreach (var (rule, how) in replay.Broken)
        {
            verdict.Break($"truckload.{Json.Name(rule)}", $"{name}: {how}");
        }

        if (
            replay.Return > trip.Return + TimeTolerance
            && new TripReplay(index, null, fleet, lanes, trip.Departure).Return <= trip.Return + TimeTolerance
        )
        {
            verdict.Break(
                "truckload.ban",
                $"{name} can be back at {ClockTime.Format(trip.Return)} only by driving during a ban"
            );
            return;
        }

        verdict.Match("truckload.return", $"the return of {name}", trip.Return, replay.Return);
        var later = new TripReplay(index, bans, fleet, lanes, trip.Departure + TimeTolerance);
        if (later.Broken.Count == 0 && later.Return <= replay.Return && Math.Abs(trip.Departure) < 1e9)
        {
            verdict.Break(
                "truckload.departure",
                $"{name} could leave after {ClockTime.Format(trip.Departure)} without returning later"
            );
        }

        if (
            trip.Legs is { } legs
            && !(legs.Count == replay.Legs.Count && legs.Zip(replay.Legs).All(pair => Agree(pair.First, pair.Second)))
        )
        {
            verdict.Break("truckload.timetable", $"the legs of {name} do not follow from its lanes and its departure");
        }
    }

    private static bool Agree(TripLeg given, TripLeg replayed) =>
        (given.From, given.To, given.Lane) == (replayed.From, replayed.To, replayed.Lane)
        && Agree(given.Departure, replayed.Departure)
        && Agree(given.Arrival, replayed.Arrival)
        && Agree(given.Loading, replayed.Loading)
        && Agree(given.Unloading, replayed.Unloading);

    private static bool Agree(double? given, double? replayed) =>
        given == replayed || given - replayed is >= -TimeTolerance and <= TimeTolerance;

    private void Km(string of, double? givenEmpty, double empty, double? givenLoaded, double loaded)
    {
        verdict.MatchIfGiven("truckload.km", $"the empty km of {of}", givenEmpty, index.Geography.HasKm ? empty : null);
        verdict.MatchIfGiven(
            "truckload.km",
            $"the loaded km of {of}",
            givenLoaded,
            index.Geography.HasKm ? loaded : null
        );
    }
}
