using System.Diagnostics;
using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Retail;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Retail;
using FreightMarket.Solvers.Retail;

namespace FreightMarket.Grains.Retail;

/// <summary>
/// Has every retailer and carrier route its stops. They share nothing, so each plans once; progress is reported for
/// each batch of them.
/// </summary>
internal sealed class RetailStage : IStage
{
    private const int OwnersAtOnce = 256;

    public string Name => "retail";

    public bool AppliesTo(Scenario scenario) => scenario.Retail is not null;

    public async Task<RunResult> Plan(RunContext run, Scenario scenario, RunResult soFar)
    {
        var geography = Geography.Of(scenario, soFar.Network, run.Workers);
        var batches = OwnerSlice.All(scenario, geography).Chunk(OwnersAtOnce).ToList();
        List<OwnerPlan> plans = [];
        foreach (var (index, batch) in batches.Index())
        {
            var start = Stopwatch.GetTimestamp();
            var slices = await run.Solve("retail.slice", _ => Array.ConvertAll(batch, slice => slice()));
            await Task.WhenAll(slices.Select(slice => run.Brief(Owner(run, slice), slice)));
            plans.AddRange(await run.AskAll(slices, slice => Owner(run, slice).Route(new Turn(1))));

            var routes = plans.Sum(plan => plan.Routes.Count);
            var cost = plans.Sum(plan => plan.Routes.Sum(route => route.Cost));
            var text = $"{Words.Count(routes, "route")} of {Words.Count(plans.Count, "owner")}, cost {cost:N2}";
            await run.Report(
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

    private static IOwnerGrain Owner(RunContext run, OwnerSlice slice) =>
        slice.Collects ? run.Grain<IRetailerGrain>(slice.Owner.Id) : run.Grain<IRetailCarrierGrain>(slice.Owner.Id);
}
