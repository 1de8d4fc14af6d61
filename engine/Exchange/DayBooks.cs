using FreightMarket.Checking;
using FreightMarket.Checking.Exchange;
using FreightMarket.Model.Exchange;
using FreightMarket.Solvers.Exchange;

namespace FreightMarket.Engine.Exchange;

/// <summary>Makes the result of one day, has it checked, and sets the plan with hindsight beside it.</summary>
internal sealed class DayBooks(ExchangeLayout layout)
{
    private DayBooks Hindsight =>
        field ??= new(
            new ExchangeLayout(
                layout.Index.Scenario with
                {
                    Exchange = layout.Section with { Rule = ExchangeRule.Hindsight },
                },
                layout.Index.Geography
            )
        );

    /// <summary>The result of a day that the run's own check will not see.</summary>
    public ExchangeResult Checked(ExchangeOutcome outcome)
    {
        var (result, verdict) = (new ExchangeResultBuilder(layout, outcome).Build(), new Verdict());
        new ExchangeDayCheck(layout.Index, outcome.Day, result, verdict).Run();
        return verdict.Passed ? result : throw RunFailedException.FailedCheck($"day {outcome.Day}", verdict);
    }

    /// <summary>
    /// A dispatcher with hindsight could also drive the day's own routes, so those count if its search finds no better.
    /// </summary>
    public ExchangeResult WithYardstick(ExchangeResult result, int day, CancellationToken cancellation)
    {
        if (!layout.Section.Yardstick)
        {
            return result;
        }

        ExchangeResult[] plans =
            layout.Section.Rule == ExchangeRule.Hindsight ? [result] : [Hindsight.Planned(day, cancellation), result];
        var best = plans.MinBy(plan =>
            (plan.Unserved.Count(row => layout.Index.Shipments[row.Shipment].Price is null), plan.TotalCost)
        )!;
        return result with { HindsightCost = best.TotalCost, HindsightServedShare = best.ServedShare };
    }

    /// <summary>Plays the one turn of the dispatcher with hindsight.</summary>
    private ExchangeResult Planned(int day, CancellationToken cancellation)
    {
        var planner = new CarrierPlanner(layout.Slice(0));
        var state = planner.OpenDay(null, new OpenDayCall(day, Earned: 0, News: null)).State;
        if (Array.ConvertAll(layout.Input.ShipmentsOn(day), row => row.Job) is [_, ..] jobs)
        {
            state = planner.Take(state, new ContractCall(new(0, ExpectsMore: false), jobs), cancellation).State;
        }

        return Checked(new ExchangeOutcome(day, [CarrierPlanner.CloseDay(state)], [], []));
    }
}
