using FreightMarket.Input.Reading;
using FreightMarket.Model.Vroom;

namespace FreightMarket.Input.Vroom;

/// <summary>Reads the vehicles.</summary>
internal sealed class VroomFleet(Dictionary<string, VroomProfile> profiles, int measures)
{
    private const double LeastSpeedFactor = 0.01;
    private const double MostSpeedFactor = 5;

    private static readonly string[] Keys =
    [
        "id",
        "description",
        "profile",
        "start",
        "start_index",
        "end",
        "end_index",
        "capacity",
        "costs",
        "skills",
        "time_window",
        "breaks",
        "speed_factor",
        "max_distance",
    ];

    private readonly Dictionary<ulong, Origin> _ids = [];

    /// <summary>It returns null if the row is no object or has no matrices.</summary>
    public VroomVehicle? Read(VroomValue row)
    {
        if (!row.IsObject(Keys, "max_tasks", "max_travel_time", "steps") || Profile(row["profile"]) is not { } profile)
        {
            return null;
        }

        var costs = row["costs"];
        if (costs.IsGiven)
        {
            costs.IsObject(["fixed", "per_hour", "per_km"]);
        }

        VroomPlace? Place(string key) =>
            row[key].IsGiven || row[$"{key}_index"].IsGiven ? row.Place(key, [profile]) : null;
        var vehicle = new VroomVehicle
        {
            Id = row.UniqueId(_ids),
            Description = row["description"].Text(),
            Profile = profile,
            Start = Place("start"),
            End = Place("end"),
            Capacity = row["capacity"].Amount(measures),
            Skills = row.Skills(),
            Window = (row["time_window"].IsGiven ? row["time_window"].Window() : null) ?? VroomWindow.Always,
            Breaks = [],
            FixedCost = costs["fixed"].WholeIfGiven() ?? 0,
            CostPerHour = costs["per_hour"].WholeIfGiven() ?? VroomVehicle.UsualCostPerHour,
            CostPerKm = costs["per_km"].WholeIfGiven() ?? 0,
            SpeedFactor = SpeedFactor(row["speed_factor"]),
            MaxDistance = row["max_distance"].WholeIfGiven(),
        };
        RefuseContradictions(row, vehicle);
        return vehicle with { Breaks = Breaks(row["breaks"], vehicle.Window) };
    }

    private static void RefuseContradictions(VroomValue row, VroomVehicle vehicle)
    {
        if (vehicle is { Start: null, End: null })
        {
            row.Fault("expected a start_index, an end_index or both");
        }

        var profile = $"the profile {Words.Quote(vehicle.Profile.Name)}";
        if (vehicle is { Profile.Costs: not null } and not { CostPerHour: VroomVehicle.UsualCostPerHour, CostPerKm: 0 })
        {
            row["costs"].Fault($"expected no per_hour or per_km, because {profile} has a matrix of costs");
        }
        else if (vehicle is { Profile.Distances: null, CostPerKm: > 0 })
        {
            row["costs"]["per_km"].Fault($"needs a matrix of distances, which {profile} does not have");
        }

        if (vehicle is { Profile.Distances: null, MaxDistance: not null })
        {
            row["max_distance"].Fault($"needs a matrix of distances, which {profile} does not have");
        }
    }

    private static double SpeedFactor(VroomValue field)
    {
        var factor = field.IsGiven ? field.Number() : 1;
        if (factor is not (>= LeastSpeedFactor and <= MostSpeedFactor))
        {
            field.Expected($"a number from {LeastSpeedFactor} to {MostSpeedFactor}");
            factor = 1;
        }

        return factor.Value;
    }

    private static VroomBreak[] Breaks(VroomValue field, VroomWindow shift)
    {
        var ids = new Dictionary<ulong, Origin>();
        var breaks = field
            .Items("an array of breaks")
            .Where(row => row.IsObject(["id", "description", "service", "time_windows"], "max_load"))
            .Select(row => (Row: row, Break: Break(row, ids)))
            .OrderBy(item => (item.Break.Windows[0].From, item.Break.Windows[0].To))
            .ToList();

        // A vehicle that cannot take its breaks even without a task could never be used.
        var now = shift.From;
        foreach (var (row, pause) in breaks)
        {
            var open = Array.FindIndex(pause.Windows, window => now <= window.To);
            now = open < 0 ? long.MaxValue : Math.Max(now, pause.Windows[open].From) + pause.Service;
            if (now > shift.To)
            {
                row.Fault(
                    $"expected a break that fits the vehicle's window [{shift.From}, {shift.To}], "
                        + "after any earlier breaks"
                );
                break;
            }
        }

        return [.. breaks.Select(item => item.Break)];
    }

    private static VroomBreak Break(VroomValue row, Dictionary<ulong, Origin> ids) =>
        new(row.UniqueId(ids), row["description"].Text(), row["service"].WholeIfGiven() ?? 0, row.Windows());

    private VroomProfile? Profile(VroomValue field)
    {
        var name = field.Text() is { Length: > 0 } given ? given : VroomMatrices.UsualProfile;
        if (!profiles.TryGetValue(name, out var profile))
        {
            field.Fault($"the profile {Words.Quote(name)} has no matrices; {Spelling.Suggest(name, profiles.Keys)}");
        }

        return profile;
    }
}
