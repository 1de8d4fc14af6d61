using FreightMarket.Model.Retail;
using FreightMarket.Model.Vroom;
using FreightMarket.Solvers.Routing;

namespace FreightMarket.Solvers.Vroom;

/// <summary>
/// Turns a problem of VROOM into a routing problem, and a plan into VROOM's answer. The routing problem's minutes are
/// the ticks of a <see cref="VroomClock"/>, and its km are metres.
/// </summary>
internal sealed class VroomRouting
{
    private readonly VroomProblem _source;
    private readonly VroomClock _clock;

    /// <summary>
    /// The index in the matrices of each site. Null stands for the open start or end of a route, which every drive
    /// leaves and reaches in no time.
    /// </summary>
    private readonly int?[] _places;

    /// <summary>The vehicles of each type, in the order of the file.</summary>
    private readonly VroomVehicle[][] _alike;

    private readonly Dictionary<(VroomProfile, long Pace), RoutingTravel> _travels = [];

    public VroomRouting(VroomProblem source)
    {
        _source = source;
        _clock = new VroomClock(source);
        _places =
        [
            .. source.Tasks.Select(task => task.Place.Index),
            .. source.Vehicles.SelectMany(vehicle => new[] { vehicle.Start?.Index, vehicle.End?.Index }).Distinct(),
        ];
        var needed = source.Tasks.SelectMany(task => task.Skills).ToHashSet();
        _alike = [.. source.Vehicles.GroupBy(vehicle => Likeness(vehicle, needed)).Select(group => group.ToArray())];
        Problem = new RoutingProblem
        {
            Stops = Array.ConvertAll(source.Tasks, StopOf),
            Pairs =
            [
                .. source
                    .Tasks.Index()
                    .Where(task => task.Item.Type == VroomStepType.Pickup)
                    .Select(task => new StopPair(task.Index, task.Index + 1)),
            ],
            Types = Array.ConvertAll(_alike, vehicles => TypeOf(vehicles[0], vehicles.Length)),
            OperationCosts = false,
        };
    }

    public RoutingProblem Problem { get; }

    public VroomSolution Solve(RetailMethod method, StopRule stopRule, long seed, int threads)
    {
        var plan = RoutingSolver.Solve(Problem, method, stopRule, new Rng(seed, "solve"), threads);
        VroomRoute[] routes =
        [
            .. plan
                .Routes.GroupBy(route => route.Type)
                .SelectMany(ofType =>
                    ofType.Zip(_alike[ofType.Key], (route, vehicle) => (Route: route, Vehicle: vehicle))
                )
                .OrderBy(used => used.Vehicle.Id)
                .Select(used =>
                    new VroomSteps(_source, used.Vehicle, _clock).Route(
                        Problem.Timetables[used.Route.Type],
                        used.Route.Stops
                    )
                ),
        ];
        var summary = new VroomSummary(routes.Length, plan.Unserved.Length)
        {
            Cost = routes.Sum(route => route.Cost),
            Delivery = VroomSteps.Total(_source, routes.Select(route => route.Delivery!)),
            Pickup = VroomSteps.Total(_source, routes.Select(route => route.Pickup!)),
            Service = routes.Sum(route => route.Service),
            Duration = routes.Sum(route => route.Duration),
            WaitingTime = routes.Sum(route => route.WaitingTime),
            Distance = _source.HasDistances ? routes.Sum(route => route.Distance) : null,
        };
        var unassigned = plan.Unserved.Select(stop => _source.Tasks[stop]).Zip(plan.Causes, Unassigned);
        return new VroomSolution(Code: 0, summary, [.. unassigned], routes);
    }

    private static VroomUnassigned Unassigned(VroomTask task, UnservedStopCause cause) =>
        new(task.Id, task.Type, task.Description, task.Place.Coordinates, task.Place.Index, cause);

    /// <summary>A key that is equal for vehicles between which no plan can tell.</summary>
    private static object Likeness(VroomVehicle vehicle, HashSet<long> neededSkills) =>
        (
            (vehicle.Profile, vehicle.SpeedFactor, vehicle.Start?.Index, vehicle.End?.Index, vehicle.Window),
            (vehicle.FixedCost, vehicle.CostPerHour, vehicle.CostPerKm, vehicle.MaxDistance, LoadOf(vehicle.Capacity)),
            string.Join(' ', vehicle.Skills.Where(neededSkills.Contains)),
            string.Join(';', vehicle.Breaks.Select(pause => $"{pause.Service} {string.Join(' ', pause.Windows)}"))
        );

    private static Load LoadOf(long[] amount) => Load.Of(Array.ConvertAll(amount, measure => (double)measure));

    private RoutingStop StopOf(VroomTask task)
    {
        var windows = Array.ConvertAll(task.Windows, _clock.Window);
        return new(LoadOf(task.Delivery), task.Service * _clock.TicksPerSecond, windows[0].From, windows[^1].To)
        {
            Pickup = LoadOf(task.Pickup),
            Windows = windows.Length > 1 ? windows : null,
        };
    }

    private VehicleType TypeOf(VroomVehicle vehicle, int count)
    {
        int Site(VroomPlace? place) => Array.IndexOf(_places, place?.Index, _source.Tasks.Length);
        var shift = _clock.Window(vehicle.Window);
        var serves = Array.ConvertAll(_source.Tasks, task => task.Skills.All(vehicle.Skills.Contains));
        return new VehicleType
        {
            Travel = TravelOf(vehicle),
            Depot = Site(vehicle.Start),
            EndsAt = Site(vehicle.End),
            Count = count,
            Capacity = LoadOf(vehicle.Capacity),
            Opens = shift.From,
            Closes = shift.To,

            // Waiting costs nothing, so the earliest departure is as good as any.
            FixedDeparture = true,
            CostPerUse = vehicle.FixedCost,
            CostPerMinute = vehicle.Profile.Costs is null ? vehicle.CostPerHour / 3600.0 / _clock.TicksPerSecond : 0,
            CostPerKm = vehicle.CostPerKm / 1000.0,
            RangeKm = vehicle.MaxDistance ?? double.PositiveInfinity,
            Serves = serves.Contains(false) ? serves : null,
            ScheduledBreaks = Array.ConvertAll(vehicle.Breaks, pause => new ScheduledBreak(
                pause.Service * _clock.TicksPerSecond,
                Array.ConvertAll(pause.Windows, _clock.Window)
            )),
        };
    }

    private RoutingTravel TravelOf(VroomVehicle vehicle)
    {
        var profile = vehicle.Profile;
        if (!_travels.TryGetValue((profile, vehicle.Pace), out var travel))
        {
            _travels[(profile, vehicle.Pace)] = travel = new RoutingTravel(
                _places.Length,
                Cells(profile.Durations, _clock.Pace(vehicle))
            )
            {
                Km = profile.Distances is null ? null : Cells(profile.Distances, 1),
                Charge = profile.Costs is null ? null : Cells(profile.Costs, 1),
            };
        }

        return travel;
    }

    /// <summary>The depot of another profile may lie beyond this matrix. This profile never drives there.</summary>
    private Func<int, int, double> Cells(uint[][] matrix, double scale) =>
        (from, to) =>
            from != to && _places[from] is { } row && _places[to] is { } column && Math.Max(row, column) < matrix.Length
                ? scale * matrix[row][column]
                : 0;
}
