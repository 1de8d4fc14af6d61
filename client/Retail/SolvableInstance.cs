using FreightMarket.Checking;
using FreightMarket.Checking.Retail;
using FreightMarket.Engine;
using FreightMarket.Input;
using FreightMarket.Model.Retail;
using FreightMarket.Silo.Shell;
using FreightMarket.Solvers;
using FreightMarket.Solvers.Routing;

namespace FreightMarket.Client.Retail;

/// <summary>A public benchmark instance, which is answered with a .sol file.</summary>
internal sealed class SolvableInstance(Instance instance) : ISolvable
{
    /// <summary>The share of the routes' cost that rounding may change without a warning.</summary>
    private const double MostLostToRounding = 0.05;

    public int Stops { get; } = instance.Customers.Count();

    public bool HasFleets => RoutingSolver.HasFleets(instance);

    public void Solve(RetailMethod method, StopRule stopRule, long seed, int threads, string path)
    {
        var plan = RoutingSolver.Solve(instance, method, stopRule, seed, threads);
        var verdict = new Verdict();
        var cost = instance.Check(plan.Routes, verdict);
        if (!verdict.Passed)
        {
            throw new RunFailedException($"the solution failed its check: {verdict.Violations[0]}");
        }

        AtomicFiles.Write(path, Text(plan, cost));
        foreach (var row in plan.Unserved)
        {
            Terminal.Note($"warning: customer {row.Customer} is unserved: {row.Cause.Words()}");
        }

        WarnOfRounding(plan, cost);
        var only = plan.Unserved.Length > 0 ? $"only {Stops - plan.Unserved.Length:N0} of " : "";
        var served = only + Words.Count(Stops, "customer");
        var routes = plan.Routes.Count(route => route.Length > 0);
        Terminal.Say(
            instance.CountsVehiclesFirst
                ? $"{Words.Count(routes, "vehicle")} and distance {cost:0.######} for {served}."
                : $"Cost {cost:0.######} for {served} on {Words.Count(routes, "route")}."
        );
        Terminal.Say($"Rounding: {Describe(instance.Rounding)}. Wrote {path}.");
    }

    private static string Describe(Rounding rounding) =>
        rounding switch
        {
            Rounding.Nearest => "nearest (each arc to a whole number)",
            Rounding.Dimacs => "dimacs (each arc cut to one decimal)",
            _ => "none",
        };

    private string Text(InstancePlan plan, double cost)
    {
        // The published solutions of the benchmarks with pairs label their routes in another way than CVRPLIB.
        string Label(int number) => instance.Pairs.Length > 0 ? $"Route {number} :" : $"Route #{number}:";
        var lines = plan
            .Routes.Select((route, index) => $"{Label(index + 1)} {string.Join(' ', route)}".TrimEnd())
            .ToList();
        if (plan.Unserved.Length > 0)
        {
            // A partial plan is marked, so that its cost is not taken for a solution's.
            lines.Add($"Unserved: {string.Join(' ', plan.Unserved.Select(row => row.Customer))}");
        }

        lines.Add($"Cost {cost:0.######}");
        return string.Join('\n', lines) + "\n";
    }

    /// <summary>The usual rounding suits coordinates in the hundreds, and makes nothing of degrees.</summary>
    private void WarnOfRounding(InstancePlan plan, double cost)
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
}
