using System.Text.Json.Nodes;
using FreightMarket.Input.Reading;
using FreightMarket.Model.Retail;
using FreightMarket.Model.Vroom;

namespace FreightMarket.Input.Vroom;

/// <summary>Reads the JSON of VROOM 1.14. A key that would make it another problem is refused, never ignored.</summary>
internal sealed class VroomReader
{
    private static readonly string[] StepKeys =
    [
        "id",
        "description",
        "location",
        "location_index",
        "service",
        "time_windows",
    ];
    private static readonly string[] JobKeys = [.. StepKeys, "delivery", "pickup", "amount", "skills"];

    private readonly int _measures;
    private readonly VroomProfile[] _usedProfiles;
    private readonly Dictionary<VroomStepType, Dictionary<ulong, Origin>> _ids = new()
    {
        [VroomStepType.Job] = [],
        [VroomStepType.Pickup] = [],
        [VroomStepType.Delivery] = [],
    };

    private VroomReader(VroomVehicle[] vehicles, int measures)
    {
        _measures = measures;
        _usedProfiles = [.. vehicles.Select(vehicle => vehicle.Profile).Distinct()];
    }

    /// <summary>Whether a file is named as JSON is, or starts as JSON or its comments do.</summary>
    public static bool IsJson(string text, string path) =>
        path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
        || text.AsSpan().TrimStart() is ['{' or '[', ..]
        || (text.AsSpan().TrimStart() is ['/', ..] && text.Contains('{'));

    public static VroomProblem Parse(string text, string path, Faults faults)
    {
        var root = new VroomValue(JsonFile.ParseObject(text, path), new Origin(path), faults);
        root.IsObject(["vehicles", "jobs", "shipments", "matrices", "matrix"], "options");
        var profiles = VroomMatrices.Read(root);
        var rows = root["vehicles"].Items("an array of vehicles");
        if (root["vehicles"].Node is null or JsonArray { Count: 0 or > RetailSection.MostStops })
        {
            root["vehicles"].Fault($"expected 1 to {RetailSection.MostStops:N0} vehicles, found {rows.Length:N0}");
        }

        var measures = Measures(rows);
        faults.ThrowIfAny();

        VroomVehicle[] vehicles = [.. rows.Select(new VroomFleet(profiles, measures).Read).OfType<VroomVehicle>()];
        var tasks = new VroomReader(vehicles, measures).Tasks(root);
        faults.ThrowIfAny();
        return new VroomProblem(tasks, vehicles, measures);
    }

    /// <summary>The first capacity says how many measures every amount has.</summary>
    private static int Measures(VroomValue[] vehicles)
    {
        var capacity = vehicles.Select(row => row["capacity"]).FirstOrDefault(field => field.IsGiven);
        var measures = capacity?.Items("an array of whole numbers").Length ?? 0;
        if (measures > VroomProblem.MostMeasures)
        {
            capacity!.Fault($"expected at most {VroomProblem.MostMeasures} measures, found {measures}");
        }

        return measures;
    }

    private VroomTask[] Tasks(VroomValue root)
    {
        var jobs = root["jobs"].Items("an array of jobs");
        var shipments = root["shipments"].Items("an array of shipments");
        if (jobs.Length + (2 * shipments.Length) is var count and (0 or > RetailSection.MostStops))
        {
            root.Fault($"expected 1 to {RetailSection.MostStops:N0} tasks in jobs and shipments, found {count:N0}");
        }

        return
        [
            .. jobs.Where(row => row.IsObject(JobKeys, "setup", "priority")).Select(Job),
            .. shipments
                .Where(row => row.IsObject(["pickup", "delivery", "amount", "skills"], "priority"))
                .SelectMany(Shipment),
        ];
    }

    private VroomTask Job(VroomValue row)
    {
        // Older files of VROOM call a job's delivery its amount.
        var amount = row["amount"];
        if (amount.IsGiven && (row["delivery"].IsGiven || row["pickup"].IsGiven))
        {
            amount.Fault("expected either amount, or delivery and pickup");
        }

        return Task(row, VroomStepType.Job, row.Skills()) with
        {
            Delivery = (amount.IsGiven ? amount : row["delivery"]).Amount(_measures),
            Pickup = row["pickup"].Amount(_measures),
        };
    }

    private VroomTask[] Shipment(VroomValue row)
    {
        var (amount, skills) = (row["amount"].Amount(_measures), row.Skills());
        return row["pickup"].IsObject(StepKeys, "setup") & row["delivery"].IsObject(StepKeys, "setup")
            ?
            [
                Task(row["pickup"], VroomStepType.Pickup, skills) with
                {
                    Pickup = amount,
                },
                Task(row["delivery"], VroomStepType.Delivery, skills) with
                {
                    Delivery = amount,
                },
            ]
            : [];
    }

    private VroomTask Task(VroomValue row, VroomStepType type, long[] skills) =>
        new()
        {
            Type = type,
            Id = row.UniqueId(_ids[type]),
            Description = row["description"].Text(),
            Place = row.Place("location", _usedProfiles),
            Service = row["service"].WholeIfGiven() ?? 0,
            Delivery = new long[_measures],
            Pickup = new long[_measures],
            Skills = skills,
            Windows = row.Windows(),
        };
}
