using FreightMarket.Checking.City;
using FreightMarket.Checking.Exchange;
using FreightMarket.Checking.Intermodal;
using FreightMarket.Checking.Market;
using FreightMarket.Checking.Network;
using FreightMarket.Checking.Retail;
using FreightMarket.Checking.Truckload;
using FreightMarket.Model.Network;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking;

/// <summary>
/// Recomputes a result from the scenario and the rules. It shares no evaluation code with the solvers.
/// </summary>
internal static class Checker
{
    private static readonly ISectionRules[] AllRules =
    [
        new NetworkRules(),
        new MarketRules(),
        new ExchangeRules(),
        new RetailRules(),
        new IntermodalRules(),
        new TruckloadRules(),
        new CityRules(),
    ];

    public static Verdict Check(Scenario scenario, RunResult result)
    {
        if (result.Network is { } network && scenario.Travel.Roads is not null)
        {
            result = result with { Network = IdleLinks.Restore(scenario.Travel, network) };
        }

        var verdict = new Verdict();
        var geography = Geography.Of(scenario, result.Network);
        foreach (var rules in AllRules)
        {
            var section = rules.Section;
            if (section.IsIn(scenario))
            {
                rules.Check(scenario, geography, result, verdict);
            }
            else if (section.Figures(result).Any())
            {
                verdict.Break("result.sections", $"the result has {section.Name}, but the scenario does not");
            }
        }

        CheckFleets(scenario, result, verdict);
        if (!verdict.Passed)
        {
            return verdict;
        }

        foreach (var rules in AllRules.Where(rules => rules.Section.IsIn(scenario)))
        {
            rules.CheckDerived(scenario, geography, result, verdict);
        }

        TotalsCheck.Check(scenario, geography, result, verdict);
        return verdict;
    }

    private static void CheckFleets(Scenario scenario, RunResult result, Verdict verdict)
    {
        var uses = FleetUses.Of(scenario, result).ToLookup(use => use.Fleet);
        foreach (var fleet in scenario.Fleets)
        {
            // Periods are half-open, so a vehicle that comes back may leave again at the same moment.
            var changes = uses[fleet.Id]
                .Where(use => use.End - Limits.Slack > use.Start)
                .SelectMany(use =>
                    new[] { (Time: use.Start, Change: use.Count), (Time: use.End - Limits.Slack, Change: -use.Count) }
                )
                .Order();
            var inUse = 0L;
            foreach (var (time, change) in changes)
            {
                inUse += change;
                if (inUse > fleet.Count)
                {
                    verdict.Break(
                        "fleet.count",
                        $"fleet {fleet.Id} has {inUse} vehicles in use at "
                            + $"{ClockTime.Format(time)}, but owns {fleet.Count}"
                    );
                    break;
                }
            }
        }
    }
}
