using FreightMarket.Model.Retail;

namespace FreightMarket.Input.Retail;

/// <summary>Finds the faults in a scenario's retail section that no single field shows.</summary>
internal sealed class RetailValidator(Scenario scenario, Validation validation) : ISectionValidator
{
    private readonly RetailSection _retail = scenario.Retail!;

    public void Validate()
    {
        ValidateIdsAndWindows();
        var stops = _retail.Stops.ToLookup(stop => stop.Owner);
        foreach (var owner in _retail.Owners())
        {
            ValidateHours(owner);
            ValidateStopsOf(owner, [.. stops[owner.Id]]);
        }
    }

    private void ValidateIdsAndWindows()
    {
        var owners = validation.UniqueIds(_retail.Owners(), "retailer or carrier");
        validation.UniqueIds(_retail.Stops, "stop");
        foreach (var stop in _retail.Stops)
        {
            validation.Known(stop, nameof(stop.Owner), stop.Owner, owners);
            validation.InOrder(stop, nameof(stop.From), stop.From, nameof(stop.To), stop.To);
        }
    }

    private void ValidateHours(RetailOwner owner)
    {
        validation.InOrder(owner, nameof(owner.Opens), owner.Opens, nameof(owner.DepartAt), owner.DepartAt);
        var startField = owner.DepartAt is null ? nameof(owner.Opens) : nameof(owner.DepartAt);
        validation.InOrder(owner, startField, owner.DepartAt ?? owner.Opens, nameof(owner.Closes), owner.Closes);
    }

    /// <summary>The method must be able to plan that many stops, and a matrix must have the legs among them.</summary>
    private void ValidateStopsOf(RetailOwner owner, RetailStop[] stops)
    {
        var most = MostStops();
        if (stops.Length > most)
        {
            var method = most < RetailSection.MostStops ? " under the method exact; use search" : "";
            validation.Faults.Add(
                owner,
                null,
                $"{Words.Quote(owner.Id)} has {stops.Length:N0} stops; expected at most {most:N0} an owner{method}"
            );
        }
        else if (owner.Vehicles > 0)
        {
            var sites = stops.Append<Located>(owner).Select(validation.Geography.Locate);
            validation.NeedLegs(owner, sites.DistinctBy(site => site.Name));
        }
    }

    private int MostStops()
    {
        if (_retail.Method != RetailMethod.Exact)
        {
            return RetailSection.MostStops;
        }

        var goesByClock = scenario.Bans.Count > 0 || scenario.Travel.Periods is { Count: > 0 };
        return goesByClock ? RetailSection.ExactStopsByClock : RetailSection.ExactStops;
    }
}
