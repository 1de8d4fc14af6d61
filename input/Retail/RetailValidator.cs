using FreightMarket.Model.Retail;

namespace FreightMarket.Input.Retail;

internal sealed class RetailValidator(Scenario scenario, Validation validation) : ISectionValidator
{
    public void Validate()
    {
        var retail = scenario.Retail!;
        var owners = validation.UniqueIds(retail.Owners(), "retailer or carrier");
        validation.UniqueIds(retail.Stops, "stop");
        foreach (var stop in retail.Stops)
        {
            validation.Known(stop, nameof(stop.Owner), stop.Owner, owners);
            validation.InOrder(stop, nameof(stop.From), stop.From, nameof(stop.To), stop.To);
        }

        var stops = retail.Stops.ToLookup(stop => stop.Owner);
        foreach (var owner in retail.Owners())
        {
            validation.InOrder(owner, nameof(owner.Opens), owner.Opens, nameof(owner.DepartAt), owner.DepartAt);
            validation.InOrder(
                owner,
                owner.DepartAt is null ? nameof(owner.Opens) : nameof(owner.DepartAt),
                owner.DepartAt ?? owner.Opens,
                nameof(owner.Closes),
                owner.Closes
            );
            var count = stops[owner.Id].Count();
            var most = MostStops(scenario);
            if (count > most)
            {
                var method = most < RetailSection.MostStops ? " under the method exact; use search" : "";
                validation.Faults.Add(
                    owner,
                    null,
                    $"{Words.Quote(owner.Id)} has {count:N0} stops; expected at most {most:N0} an owner{method}"
                );
            }
            else if (owner.Vehicles > 0)
            {
                validation.NeedLegs(
                    owner,
                    stops[owner.Id]
                        .Append<Located>(owner)
                        .Select(validation.Geography.Locate)
                        .DistinctBy(site => site.Name)
                );
            }
        }
    }

    private static int MostStops(Scenario scenario) =>
        scenario.Retail!.Method != RetailMethod.Exact ? RetailSection.MostStops
        : scenario.Bans.Count > 0 || scenario.Travel.Periods is { Count: > 0 } ? RetailSection.ExactStopsByClock
        : RetailSection.ExactStops;
}
