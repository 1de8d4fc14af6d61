using System.Diagnostics;
using FreightMarket.Model.Retail;
using FreightMarket.Solvers.Retail;

namespace FreightMarket.Engine.Retail;

/// <summary>
/// Has every retailer and carrier route its stops. They share nothing, so each plans once; progress is reported for
/// each batch of them.
/// </summary>
internal sealed class RetailStage : IStage
{
    private const int OwnersAtOnce = 256;

    public string Name => "retail";

    public bool AppliesTo(Scenario scenario) => scenario.Retail is not null;

    public async Task<RunResult> Plan(IRunHost host, Scenario scenario, RunResult soFar)
    {
        var geography = Geography.Of(scenario, soFar.Network);
        var batches = OwnerSlice.All(scenario, geography).Chunk(OwnersAtOnce).ToList();
        List<OwnerPlan> plans = [];
        foreach (var (index, batch) in batches.Index())
        {
            var start = Stopwatch.GetTimestamp();
            var slices = await host.Solve("retail.slice", _ => Array.ConvertAll(batch, slice => slice()));
            plans.AddRange(await slices.Select(slice => Route(host, slice)).InOrder());

            var routes = plans.Sum(plan => plan.Routes.Count);
            var cost = plans.Sum(plan => plan.Routes.Sum(route => route.Cost));
            var text = $"{Words.Count(routes, "route")} of {Words.Count(plans.Count, "owner")}, cost {cost:N2}";
            await host.Report(
                new Progress(Name, index + 1, text)
                {
                    Objective = cost,
                    Of = batches.Count,
                    Seconds = Stopwatch.GetElapsedTime(start).TotalSeconds,
                }
            );
        }

        return soFar with
        {
            Retail = RetailResult.Of(scenario.Retail!, geography.HasKm, plans),
        };
    }

    private static async Task<OwnerPlan> Route(IRunHost host, OwnerSlice slice)
    {
        var kind = slice.Collects ? OwnerActor.Retailer : OwnerActor.Carrier;
        await host.Start(kind, slice.Owner.Id, slice);
        return await host.Ask(kind[slice.Owner.Id], new Turn(1), new RouteCall());
    }
}
