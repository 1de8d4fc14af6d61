using FreightMarket.Input.Retail;

namespace FreightMarket.Input.City;

/// <summary>Adds to a scenario what its city section implies.</summary>
internal static class CityScenario
{
    /// <summary>
    /// A valid scenario as the sections see it: with sites for the zones that policies name, and with the derived
    /// stops.
    /// </summary>
    public static Scenario Complete(Scenario scenario, Faults faults)
    {
        var complete = scenario.City is null ? scenario : RetailDemand.Derive(ZonePolicies.Expand(scenario));
        if (scenario.City?.Demand is { } demand)
        {
            // Retail's own limits hold for derived stops too.
            var traders = demand.Traders().ToDictionary(trader => trader.Id);
            faults.Remember(complete.Retail!, faults.OriginOf(scenario.Retail ?? (object)demand));
            foreach (var owner in complete.Retail!.Owners().Where(owner => traders.ContainsKey(owner.Id)))
            {
                faults.Remember(owner, faults.OriginOf(traders[owner.Id]));
            }

            new RetailValidator(complete, new Validation(faults, Geography.Of(complete))).Validate();
            faults.ThrowIfAny();
        }

        return complete;
    }
}
