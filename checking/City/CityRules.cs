using FreightMarket.Model.City;
using FreightMarket.Roads.City;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.City;

/// <summary>The rules of `check` for the city section: its derived demand, and its coupling with traffic.</summary>
internal sealed class CityRules : ISectionRules
{
    public ISectionInfo Section { get; } = new CityInfo();

    public void Check(Scenario scenario, Geography geography, RunResult result, Verdict verdict)
    {
        if (scenario.City!.Demand is { } demand)
        {
            CheckDemand(scenario.City, demand, result.City?.Demand, verdict);
        }
        else if (result.City?.Demand is not null)
        {
            verdict.Break("city.demand", "the result has derived demand, but the scenario does not");
        }

        if (scenario.City.Coupling is null && LoadsTrucks(result))
        {
            verdict.Break("city.coupling", "the result loads trucks on the network, but the scenario has no coupling");
        }
    }

    public void CheckDerived(Scenario scenario, Geography geography, RunResult result, Verdict verdict)
    {
        if (scenario.City!.Coupling is not { } coupling)
        {
            return;
        }

        if (result.City?.Coupling is not { } given)
        {
            verdict.Break(
                "city.coupling",
                "the scenario has coupling, but the result does not say what change remains"
            );
            return;
        }

        var change = new TruckTraffic(scenario, TruckJourneys.Add(scenario, result)).Change();
        if (!(Math.Abs(given.RemainingChange - change) <= 1e-9 * (1 + change)))
        {
            verdict.Break(
                "city.coupling",
                $"remainingChange is given as {given.RemainingChange:G6}, but is {change:G6}"
            );
        }
        else if (given.Settled != (given.RemainingChange <= coupling.Tolerance))
        {
            verdict.Break(
                "city.coupling",
                $"settled is wrong for a change of {change:G6} and a tolerance of {coupling.Tolerance:G6}"
            );
        }

        verdict.AtMost("city.coupling", "the number of passes", given.Passes.Count, coupling.MaxPasses);
        verdict.Note(
            $"city: the planned trucks would change their travel times by {change:0.###%}, "
                + $"recomputed from their journeys"
        );
    }

    private static bool LoadsTrucks(RunResult result) =>
        result.City?.Coupling is not null
        || result.Network?.AllTraffic.Any(traffic => traffic.Links.Any(link => link.ExtraFlow > 0)) == true;

    private static void CheckDemand(CitySection city, DemandSettings demand, DemandResult? given, Verdict verdict)
    {
        var derived = DemandResult.Of(demand);
        verdict.Match(
            "city.conservation",
            "the quantity of the consignments",
            derived.Quantity,
            city.Zones.Sum(zone => zone.Consumption)
        );
        verdict.MatchIfGiven("city.demand", "the quantity", given?.Quantity, derived.Quantity);
        verdict.MatchIfGiven("city.demand", "the number of consignments", given?.Consignments, derived.Consignments);
        verdict.MatchIfGiven(
            "city.demand",
            "ownAccountShare, in percent,",
            100 * given?.OwnAccountShare,
            100 * derived.OwnAccountShare
        );
    }
}
