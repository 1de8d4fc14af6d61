using FreightMarket.Model.Market;
using FreightMarket.Model.Travel;

namespace FreightMarket.Input.Market;

internal sealed class MarketValidator(Scenario scenario, Validation validation) : ISectionValidator
{
    public void Validate()
    {
        var market = scenario.Market!;
        var companies = validation.UniqueIds(market.Companies, "company");
        validation.UniqueIds(market.Nodes, "node");
        foreach (var node in market.Nodes)
        {
            validation.Known(node, nameof(node.KnownTo), node.KnownTo, companies);
        }

        validation.InOrder(
            market,
            nameof(market.MinClusterShare),
            market.MinClusterShare,
            nameof(market.MaxClusterShare),
            market.MaxClusterShare
        );
        if (validation.Geography is MatrixGeography)
        {
            NeedLegs(market);
        }

        if (scenario.Bans.Count > 0)
        {
            validation.Faults.Warn(
                scenario,
                nameof(scenario.Bans),
                "the market's tours have no time of day, so they ignore bans"
            );
        }

        if (market.BestReply && market.KnownNodes().Any(known => known.Count > MarketSection.BestReplyNodes))
        {
            validation.Faults.Warn(
                market,
                nameof(market.BestReply),
                $"a company left with over {MarketSection.BestReplyNodes} own and free nodes gets no best reply"
            );
        }
    }

    // A company drives only among its base and the nodes that it knows, so other legs may be left out.
    private void NeedLegs(MarketSection market)
    {
        foreach (
            var (company, known) in market.Companies.Zip(market.KnownNodes()).Where(pair => pair.First.Vehicles > 0)
        )
        {
            var sites = known
                .Select(node => validation.Geography.Locate(market.Nodes[node]))
                .Prepend(validation.Geography.Locate(company));
            validation.NeedLegs(company, sites.DistinctBy(site => site.Name));
        }
    }
}
