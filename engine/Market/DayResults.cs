using FreightMarket.Checking;
using FreightMarket.Checking.Market;
using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Model.Network;
using FreightMarket.Roads.Journeys;
using FreightMarket.Solvers;
using FreightMarket.Solvers.Market;
using FreightMarket.Solvers.Market.Bounds;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Engine.Market;

/// <summary>Has the checker judge a day's outcome. The given layout must not yet have a day's draws.</summary>
internal static class DayResults
{
    public static MarketLayout LayoutOf(Scenario scenario, NetworkResult? network)
    {
        var geography = Geography.Of(scenario, network);
        MarketIndex.ExpectDrives(scenario.Market!, geography);
        return new MarketLayout(scenario, geography);
    }

    /// <summary>The result of the last day, with its certificate. It is checked with the whole run.</summary>
    public static MarketResult Certified(MarketLayout layout, MarketOutcome outcome, CancellationToken cancellation)
    {
        var today = layout.On(outcome.Roster);
        var result = CertifiedOn(today, outcome);
        if (!today.Market.Bound)
        {
            return result;
        }

        var turnover = today.Market.BenefitPerUnit * result.Quantity!.Value;
        var bound = LowerBounds.VerifiedUpper(
            ProfitBound.Of(new Territory(today), cancellation),
            result.TotalProfit,
            turnover,
            "the market's total profit"
        );
        return result with
        {
            UpperBound = bound,
            Gap = bound > 0 ? Numbers.Tidy((bound - result.TotalProfit) / bound) : null,
        };
    }

    /// <summary>
    /// The row of an earlier day. The result has nothing else of that day, so it is checked in full now.
    /// </summary>
    public static AuditedDay Audited(MarketLayout layout, MarketOutcome outcome)
    {
        var today = layout.On(outcome.Roster);
        var result = CertifiedOn(today, outcome);
        var verdict = new Verdict();
        new MarketCheck(new MarketIndex(today.Market, today.Geography), outcome.Roster.Active, result, verdict).Run();
        return verdict.Passed
            ? new AuditedDay(
                result.Days[^1],
                today.Market.Keep == KeptDays.All ? KeptDay.Of(outcome.Roster.Day, result) : null
            )
            : throw RunFailedException.FailedCheck($"day {outcome.Roster.Day}", verdict);
    }

    private static MarketResult CertifiedOn(MarketLayout today, MarketOutcome outcome) =>
        Certification.Attach(today.Market, today.Geography, new MarketResultBuilder(today, outcome).Build());
}
