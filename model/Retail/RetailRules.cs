namespace FreightMarket.Model.Retail;

internal sealed class RetailRules : ISectionRules
{
    public string Name => "retail";

    public bool IsIn(Scenario scenario) => scenario.Retail is not null;

    public IEnumerable<Located> Locations(Scenario scenario) => [.. scenario.Retail!.Owners(), .. scenario.Retail.Stops];

    public void Validate(Scenario scenario, Validation validation)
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
                owner.Closes);
            var (count, most) = (stops[owner.Id].Count(), MostStops(scenario));
            if (count > most)
            {
                var method = most < RetailSection.MostStops ? " under the method exact; use search" : "";
                validation.Faults.Add(owner, null, $"{Spelling.Quote(owner.Id)} has {count:N0} stops; expected at most {most:N0} an owner{method}");
            }
            else if (owner.Vehicles > 0)
            {
                validation.NeedLegs(owner, stops[owner.Id].Append<Located>(owner).Select(validation.Geography.Locate).DistinctBy(site => site.Name));
            }
        }
    }

    public void Check(Scenario scenario, Geography geography, RunResult result, Verdict verdict)
    {
        if (result.Retail is null)
        {
            verdict.Break("retail.missing", "the scenario has a retail section, but the result does not");
            return;
        }

        new RetailCheck(new RetailMap(scenario, geography), result.Retail, verdict).Run();
    }

    public IEnumerable<Journey> Journeys(Scenario scenario, Geography geography, RunResult result)
    {
        var map = new RetailMap(scenario, geography);
        return from route in result.Retail?.Routes ?? []
               where route.Stops.Count > 0 && map.Owners.ContainsKey(route.Owner) && route.Stops.All(visit => map.Stops.ContainsKey(visit.Stop))
               select new Journey(Name, route.Owner, new RouteReplay(map, route).Legs);
    }

    public IEnumerable<Figure> Figures(RunResult result) => result.Retail is not { } retail ? [] :
    [
        new("retail.totalCost", retail.TotalCost),
        new("retail.travelMinutes", retail.TravelMinutes),
        new("retail.penalties", retail.Penalties),
        new("retail.charges", retail.Charges),
        new("retail.km", retail.Km),
        new("retail.emptyKm", retail.EmptyKm),
        new("retail.routes", retail.Routes.Count),
        new("retail.unserved", retail.Unserved.Count),
    ];

    private static int MostStops(Scenario scenario) => scenario.Retail!.Method != RetailMethod.Exact ? RetailSection.MostStops
        : scenario.Bans.Count > 0 || scenario.Travel.Periods is { Count: > 0 } ? RetailSection.ExactStopsByClock
        : RetailSection.ExactStops;
}
