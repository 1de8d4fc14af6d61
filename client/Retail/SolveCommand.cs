using System.CommandLine;
using FreightMarket.Input;
using FreightMarket.Input.Reading;
using FreightMarket.Input.Retail;
using FreightMarket.Input.Vroom;
using FreightMarket.Model.Retail;
using FreightMarket.Silo.Settings;
using FreightMarket.Silo.Shell;
using FreightMarket.Solvers;
using FreightMarket.Solvers.Routing;
using static FreightMarket.Client.Flags;

namespace FreightMarket.Client.Retail;

/// <summary>`solve`: routes one public instance or one problem in VROOM's JSON, without a silo.</summary>
internal sealed class SolveCommand : ExplainedCommand
{
    private readonly Argument<string> _instance = new("INSTANCE")
    {
        Description = "A file in the layout of VRPLIB, Solomon, Li and Lim or Sartori and Buriol, or VROOM's JSON.",
    };
    private readonly Option<string> _out = Output("FILE", "The solution to write: a .sol file, or VROOM's JSON.");
    private readonly Option<double?> _seconds = Number<double?>(
        "--seconds",
        "S",
        "Search this long. The result is then not repeatable.",
        1e-3,
        1e7
    );
    private readonly Option<long?> _iterations = Number<long?>(
        "--iterations",
        "N",
        "Search this many iterations; by default 3000 a stop, and at least 100000.",
        0,
        1e15
    );
    private readonly Option<int?> _vehicles = Number<int?>(
        "--vehicles",
        "N",
        "Use at most this many vehicles, whatever the instance says.",
        1,
        1e6
    );
    private readonly Option<string> _round = Choice<Rounding>(
        "--round",
        "How arcs are rounded; by default as is usual for the kind of file."
    );
    private readonly Option<string> _method = Choice<RetailMethod>(
        "--method",
        "search by default; the rest are by Polimeni and others."
    );
    private readonly Option<long> _seed = Seed("The seed of every random choice.");

    public SolveCommand()
        : base(
            "solve",
            "Route a benchmark instance or VROOM's JSON, with no silo.",
            "freightmarket solve examples/bakery.vrp --out bakery.sol",
            "freightmarket solve R101.txt --out R101.sol --seconds 5 --round dimacs --threads 1",
            "freightmarket solve examples/vroom.json --out routes.json"
        )
    {
        Add(_instance);
        AddOptions(
            _out,
            _seconds,
            _iterations,
            _vehicles,
            _round,
            new SettingOption(ClusterSettings.Threads),
            _seed,
            _method
        );
        SetAction((parsed, cancellation) => Task.FromResult(Solve(parsed, cancellation)));
    }

    private int Solve(ParseResult parsed, CancellationToken cancellation)
    {
        var source = parsed.GetRequiredValue(_instance);
        var path = parsed.GetRequiredValue(_out);
        var seconds = parsed.GetValue(_seconds);
        if (seconds is not null && parsed.GetValue(_iterations) is not null)
        {
            throw new InputException(
                new Origin(_seconds.Name),
                $"expected either this or {_iterations.Name}, not both"
            );
        }

        var faults = new Faults(source);
        var threads = ClusterSettings.ReadThreads(SettingOption.ValuesIn(parsed));
        var problem = Read(source, Chosen<Rounding>(parsed.GetValue(_round)), parsed.GetValue(_vehicles), faults);
        var method = Chosen<RetailMethod>(parsed.GetValue(_method)) ?? RetailMethod.Search;
        var customers = problem.Stops;
        if (method != RetailMethod.Search && Refusal(method, customers, problem.HasFleets) is { } why)
        {
            throw new InputException(new Origin(source), why);
        }

        Terminal.Warn(faults.Warnings);
        AtomicFiles.RequireWritable(path, faults.Files);
        var stopRule = (seconds, parsed.GetValue(_iterations)) switch
        {
            ({ } limit, _) => StopRule.AfterSeconds(limit, cancellation: cancellation),
            (_, { } iterations) => StopRule.AfterWork(iterations, cancellation),
            _ => RoutingSolver.UsualStopRule(customers, effort: 1, cancellation),
        };
        problem.Solve(method, stopRule, parsed.GetValue(_seed), threads, path);
        return ExitCode.Done;
    }

    private ISolvable Read(string source, Rounding? rounding, int? vehicles, Faults faults)
    {
        var text = TextFile.Read(source, faults);
        var instance = VroomReader.IsJson(text, source) ? null : InstanceFile.Parse(text, source, faults);
        if (vehicles is not null && instance is not { ListsVehicles: false })
        {
            throw new InputException(
                new Origin(_vehicles.Name),
                $"{source} lists its vehicles one by one; expected no {_vehicles.Name}"
            );
        }

        if (instance is not null)
        {
            return new SolvableInstance(
                instance with
                {
                    Rounding = rounding ?? instance.Rounding,
                    Vehicles = vehicles ?? instance.Vehicles,
                }
            );
        }

        return rounding is null or Rounding.None
            ? new SolvableVroom(VroomReader.Parse(text, source, faults))
            : throw new InputException(
                new Origin(_round.Name),
                "expected none for VROOM's JSON, which has whole numbers"
            );
    }

    private static string? Refusal(RetailMethod method, int customers, bool hasFleets)
    {
        const string Fleets =
            "a mixed fleet, vehicle costs, route limits, reloads, release times, pickups, breaks, "
            + "several windows, several measures or routes that end elsewhere";
        if (method != RetailMethod.Exact)
        {
            return hasFleets
                ? $"has {Fleets}, which --method {Json.Name(method)} does not take; expected search"
                : null;
        }

        var most = hasFleets ? RetailSection.ExactStopsWithFleets : RetailSection.ExactStops;
        var which = hasFleets ? $" with {Fleets}" : "";
        return customers > most
            ? $"has {customers} customers; expected at most {most} under --method exact{which}"
            : null;
    }
}
