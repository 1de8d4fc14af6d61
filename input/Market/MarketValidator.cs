using FreightMarket.Model.Market;
using FreightMarket.Model.Travel;

namespace FreightMarket.Input.Market;

/// <summary>Finds the faults of a market that no single field shows.</summary>
internal sealed class MarketValidator(Scenario scenario, Validation validation) : ISectionValidator
{
    private readonly MarketSection _market = scenario.Market!;

    public void Validate()
    {
        ValidateIds();
        ValidateClusterShares();
        NeedLegs();
        WarnOfBans();
        WarnOfBestReplyLimit();
    }

    private void ValidateIds()
    {
        var companies = validation.UniqueIds(_market.Companies, "company");
        validation.UniqueIds(_market.Nodes, "node");
        foreach (var node in _market.Nodes)
        {
            validation.Known(node, nameof(node.KnownTo), node.KnownTo, companies);
        }
    }

    private void ValidateClusterShares() =>
        validation.InOrder(
            _market,
            nameof(_market.MinClusterShare),
            _market.MinClusterShare,
            nameof(_market.MaxClusterShare),
            _market.MaxClusterShare
        );

    // A company drives only among its base and the nodes that it knows, so other legs may be left out.
    private void NeedLegs()
    {
        if (validation.Geography is not MatrixGeography geography)
        {
            return;
        }

        foreach (var (company, known) in _market.Companies.Zip(_market.KnownNodes()))
        {
            if (company.Vehicles > 0)
            {
                var sites = known
                    .Select(node => geography.Locate(_market.Nodes[node]))
                    .Prepend(geography.Locate(company));
                validation.NeedLegs(company, sites.DistinctBy(site => site.Name));
            }
        }
    }

    private void WarnOfBans()
    {
        if (scenario.Bans.Count > 0)
        {
            validation.Faults.Warn(
                scenario,
                nameof(scenario.Bans),
                "the market's tours have no time of day, so they ignore bans"
            );
        }
    }

    private void WarnOfBestReplyLimit()
    {
        if (_market.BestReply && _market.KnownNodes().Any(known => known.Count > MarketSection.BestReplyNodes))
        {
            validation.Faults.Warn(
                _market,
                nameof(_market.BestReply),
                $"a company left with over {MarketSection.BestReplyNodes} own and free nodes gets no best reply"
            );
        }
    }
}
