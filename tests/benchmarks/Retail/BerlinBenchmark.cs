using FreightMarket.Model.City;

namespace FreightMarket.Benchmarks.Retail;

/// <summary>Berlin's food retail under the policies that its authors studied.</summary>
internal sealed class BerlinBenchmark : Benchmark
{
    private const int TargetSeconds = 60;

    /// <summary>It has about the area of the city's inner zone.</summary>
    private const string Cordon = """policy.cordon={"centre":"centre","radiusKm":5.3}""";

    private static readonly (string Name, string[] Overrides)[] Cases =
    [
        ("base", []),
        ("toll", ["policy.cordon.toll=20", """policy.classes=["heavy"]"""]),
        ("closed", ["""policy.cordon.closedTo=["heavy"]"""]),
        ("split", ["""policy.cordon.closedTo=["heavy"]""", "retail.split=true"]),
        (
            "electric",
            ["retail.fleets=fleets-with-electric.csv", """policy.cordon.closedTo=["heavy","medium","light"]"""]
        ),
    ];

    public override string Name => "berlin";

    public override string Description =>
        "Berlin's food retail under a toll and closed cordons. "
        + "--only base,toll,closed,split,electric --seed N (1) --effort E (1)";

    public override async Task Run(Options options)
    {
        string[] common =
        [
            Cordon,
            $"seed={options.Whole("seed", 1)}",
            $"retail.effort={options.Text("effort") ?? "1"}",
        ];
        List<StudyCase> done = [];
        Header(
            "case",
            "unserved",
            "vehicles",
            "km",
            "km inside",
            "cost",
            "of it, tolls",
            "CO2, kg",
            "CO2 inside, kg",
            "seconds",
            "CPU seconds"
        );
        foreach (var (name, overrides) in Cases.Where(one => options.Includes(one.Name)))
        {
            done.Add(await Measure(name, [.. common, .. overrides]));
        }

        // An unserved stop costs nothing, so a policy is compared with a base that leaves out the same stops.
        var bases = done.FindAll(one => one.Name == "base");
        var policies = bases.Count > 0 ? done[1..] : [];
        foreach (var policy in policies.Where(policy => !bases.Exists(policy.ServesAs)))
        {
            var barred = policy.Unserved.Select(stop => $"retail.stops.{stop}.classes=[]");
            bases.Add(await Measure($"base, with the stops of {policy.Name}", [.. common, .. barred]));
        }

        Console.WriteLine($"\nThe target for the base is {TargetSeconds} seconds.");
        PrintClasses(done);
        PrintChanges(policies.Select(policy => (bases.First(policy.ServesAs), policy)));
    }

    /// <summary>Runs a case and prints its row. It throws if the result fails the check.</summary>
    private static async Task<StudyCase> Measure(string name, string[] overrides)
    {
        var run = await CommandRun.Of(Repository.Shared("scenarios/berlin/berlin-food.json"), overrides);
        var totals = run.Result.Totals!;
        string[] unserved = [.. run.Result.Retail!.Unserved.Select(row => row.Stop)];
        double?[] figures =
        [
            unserved.Length,
            totals.Tours,
            totals.VehicleKm,
            totals.Cordon!.VehicleKm,
            totals.Cost,
            totals.Charges,
            totals.Co2Kg,
            totals.Cordon.Co2Kg,
            run.Outcome.Seconds,
            run.Outcome.CpuSeconds,
        ];
        Row([name, .. figures.Select(figure => $"{figure:N0}")]);
        return new StudyCase(name, totals, unserved);
    }

    private static void PrintClasses(List<StudyCase> cases)
    {
        string[] classes = [.. cases.SelectMany(one => one.Totals.Classes!.Keys).Distinct()];
        Header(["case", .. classes.Select(name => $"{name} vehicles"), "heavy km inside"]);
        foreach (var (name, totals, _) in cases)
        {
            var vehicles = classes.Select(one => totals.Classes!.GetValueOrDefault(one)?.Tours);
            Row([name, .. vehicles, $"{totals.Classes!["heavy"].Cordon!.VehicleKm:N0}"]);
        }
    }

    private static void PrintChanges(IEnumerable<(StudyCase Before, StudyCase After)> pairs)
    {
        Header("against a base with the same stops", "cost", "km", "km inside", "heavy km inside", "CO2", "CO2 inside");
        Func<Totals, double?>[] figures =
        [
            totals => totals.Cost,
            totals => totals.VehicleKm,
            totals => totals.Cordon!.VehicleKm,
            totals => totals.Classes!["heavy"].Cordon!.VehicleKm,
            totals => totals.Co2Kg,
            totals => totals.Cordon!.Co2Kg,
        ];
        foreach (var (before, after) in pairs)
        {
            Row([
                after.Name,
                .. figures.Select(figure => $"{(figure(after.Totals) / figure(before.Totals)) - 1:+0.0%;-0.0%}"),
            ]);
        }
    }

    private sealed record StudyCase(string Name, Totals Totals, string[] Unserved)
    {
        public bool ServesAs(StudyCase other) => Unserved.SequenceEqual(other.Unserved);
    }
}
