using System.CommandLine;
using FreightMarket.Checking;
using FreightMarket.Checking.Retail;
using FreightMarket.Engine;
using FreightMarket.Input;
using FreightMarket.Input.Retail;
using FreightMarket.Model.Retail;
using FreightMarket.Silo.Settings;
using FreightMarket.Silo.Shell;
using FreightMarket.Solvers;
using FreightMarket.Solvers.Routing;
using static FreightMarket.Client.Flags;

namespace FreightMarket.Client.Retail;

/// <summary>`solve`: routes one public instance, without a silo.</summary>
internal sealed class SolveCommand : ExplainedCommand
{
    /// <summary>The share of the routes' cost that rounding may change without a warning.</summary>
    private const double MostLostToRounding = 0.05;

    private readonly Argument<string> _instance = new("INSTANCE") { Description = "A VRPLIB or Solomon file." };
    private readonly Option<string> _out = Output("FILE.sol", "The CVRPLIB solution to write.");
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
        "Search this many iterations; by default 3000 a customer.",
        0,
        1e15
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
            "Route a VRPLIB or Solomon instance, with no silo.",
            "freightmarket solve examples/bakery.vrp --out bakery.sol",
            "freightmarket solve R101.txt --out R101.sol --seconds 5 --round dimacs --threads 1"
        )
    {
        Add(_instance);
        AddOptions(_out, _seconds, _iterations, _round, new SettingOption(ClusterSettings.Threads), _seed, _method);
        SetAction((parsed, cancellation) => Task.FromResult(Solve(parsed, cancellation)));
    }

    private static string Describe(Rounding rounding) =>
        rounding switch
        {
            Rounding.Nearest => "nearest (each arc to a whole number)",
            Rounding.Dimacs => "dimacs (each arc cut to one decimal)",
            _ => "none",
        };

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
        var instance = InstanceFile.Read(source, faults);
        instance = instance with { Rounding = Chosen<Rounding>(parsed.GetValue(_round)) ?? instance.Rounding };
        var method = Chosen<RetailMethod>(parsed.GetValue(_method)) ?? RetailMethod.Search;
        var customers = instance.Customers.Count();
        if (method != RetailMethod.Search && Refusal(method, customers, RoutingSolver.HasFleets(instance)) is { } why)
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
        var plan = RoutingSolver.Solve(instance, method, stopRule, parsed.GetValue(_seed), threads);
        Deliver(instance, plan, path);
        return ExitCode.Done;
    }

    private static string? Refusal(RetailMethod method, int customers, bool hasFleets)
    {
        const string Fleets = "a mixed fleet, vehicle costs, route limits, reloads or release times";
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

    /// <summary>The usual rounding suits coordinates in the hundreds, and makes nothing of degrees.</summary>
    private static void WarnOfRounding(Instance instance, InstancePlan plan, double cost)
    {
        var unrounded = (instance with { Rounding = Rounding.None }).Check(plan.Routes, new Verdict());
        if (Math.Abs(cost - unrounded) > MostLostToRounding * unrounded)
        {
            Terminal.Note(
                $"warning: rounding loses the distances: these routes cost {unrounded:0.######} unrounded, "
                    + "and may be far from the shortest. Use --round none"
            );
        }
    }

    private static void Deliver(Instance instance, InstancePlan plan, string path)
    {
        var verdict = new Verdict();
        var cost = instance.Check(plan.Routes, verdict);
        if (!verdict.Passed)
        {
            throw new RunFailedException($"the solution failed its check: {verdict.Violations[0]}");
        }

        var lines = plan
            .Routes.Select((route, index) => $"Route #{index + 1}: {string.Join(' ', route)}".TrimEnd())
            .ToList();
        if (plan.Unserved.Length > 0)
        {
            // A partial plan is marked, so that its cost is not taken for a solution's.
            lines.Add($"Unserved: {string.Join(' ', plan.Unserved.Select(row => row.Customer))}");
        }

        lines.Add($"Cost {cost:0.######}");
        AtomicFiles.Write(path, string.Join('\n', lines) + "\n");
        foreach (var row in plan.Unserved)
        {
            Terminal.Note($"warning: customer {row.Customer} is unserved: {row.Cause.Words()}");
        }

        WarnOfRounding(instance, plan, cost);
        var customers = instance.Customers.Count();
        var served = customers - plan.Unserved.Length;
        var all = Words.Count(customers, "customer");
        Terminal.Say(
            $"Cost {cost:0.######} for {(plan.Unserved.Length > 0 ? $"only {served:N0} of " : "")}{all} "
                + $"on {Words.Count(plan.Routes.Count(route => route.Length > 0), "route")}."
        );
        Terminal.Say($"Rounding: {Describe(instance.Rounding)}. Wrote {path}.");
    }
}
