namespace FreightMarket.Model.Market;

internal sealed class MarketRules : ISectionRules
{
    public string Name => "market";

    public bool IsIn(Scenario scenario) => scenario.Market is not null;

    public IEnumerable<Located> Locations(Scenario scenario) => [.. scenario.Market!.Companies, .. scenario.Market.Nodes];

    public void Validate(Scenario scenario, Validation validation)
    {
        var market = scenario.Market!;
        var companies = validation.UniqueIds(market.Companies, "company");
        validation.UniqueIds(market.Nodes, "node");
        foreach (var node in market.Nodes)
        {
            validation.Known(node, nameof(node.KnownTo), node.KnownTo, companies);
        }

        validation.InOrder(market, nameof(market.MinClusterShare), market.MinClusterShare, nameof(market.MaxClusterShare), market.MaxClusterShare);
        if (validation.Geography is MatrixGeography)
        {
            NeedLegs(market, validation);
        }

        if (scenario.Bans.Count > 0)
        {
            validation.Faults.Warn(scenario, nameof(scenario.Bans), "the market's tours have no time of day, so they ignore bans");
        }

        if (market.BestReply && market.KnownNodes().Any(known => known.Count > MarketSection.BestReplyNodes))
        {
            validation.Faults.Warn(
                market, nameof(market.BestReply), $"a company left with over {MarketSection.BestReplyNodes} own and free nodes gets no best reply");
        }
    }

    public void Check(Scenario scenario, Geography geography, RunResult result, Verdict verdict)
    {
        if (result.Market is null)
        {
            verdict.Break("market.missing", "the scenario has a market, but the result does not");
            return;
        }

        new MarketCheck(new MarketMap(scenario.Market!, geography), result.Market, verdict).Run();
    }

    public IEnumerable<Journey> Journeys(Scenario scenario, Geography geography, RunResult result)
    {
        var map = new MarketMap(scenario.Market!, geography);
        return from company in result.Market?.Companies ?? []
               where map.FindCompany(company?.Id) is not null
               from tour in company.Tours ?? []
               where tour?.Stops is { Count: > 0 } && tour.Stops.All(stop => map.FindNode(stop?.Node) is not null)
               select new Journey(Name, company.Id, map.Legs(map.FindCompany(company.Id)!.Value, tour));
    }

    public IEnumerable<Figure> Figures(RunResult result) => result.Market is not { } market ? [] :
    [
        new("market.totalProfit", market.TotalProfit),
        new("market.price", market.Price),
        new("market.quantity", market.Quantity),
        new("market.servedShare", market.ServedShare),
        new("market.km", market.Km),
        new("market.emptyKm", market.EmptyKm),
        new("market.emptyShare", market.EmptyShare),
        new("market.herfindahl", market.Herfindahl),
        new("market.contestedKmToBase", market.ContestedKmToBase),
        new("market.rounds", market.Rounds?.Count),
        new("market.equilibrium", market.Equilibrium ? 1 : 0),
    ];

    // A company drives only among its base and the nodes that it knows, so other legs may be left out.
    private static void NeedLegs(MarketSection market, Validation validation)
    {
        foreach (var (company, known) in market.Companies.Zip(market.KnownNodes()).Where(pair => pair.First.Vehicles > 0))
        {
            var sites = known.Select(node => validation.Geography.Locate(market.Nodes[node])).Prepend(validation.Geography.Locate(company));
            validation.NeedLegs(company, sites.DistinctBy(site => site.Name));
        }
    }
}
