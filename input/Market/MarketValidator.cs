using FreightMarket.Model.Market;

namespace FreightMarket.Input.Market;

/// <summary>Finds the faults of a market that no single field shows.</summary>
internal sealed class MarketValidator(Scenario scenario, Validation validation) : ISectionValidator
{
    private readonly MarketSection _market = scenario.Market!;

    public void Validate()
    {
        ValidateIds();
        ValidateClusterShares();
        ValidateFirms();
        new CompetitionValidator(_market, validation.Faults).Validate();
        NeedLegs();
        WarnOfBans();
        WarnOfOwnersNamedAsCompanies();
        WarnOfFieldsUnusedByRule();
        WarnOfBestReplyLimits();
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

    private void ValidateFirms()
    {
        foreach (var firm in _market.Firms())
        {
            var companies = Array.ConvertAll(firm, company => _market.Companies[company]);
            RequireAgreement(companies, nameof(Company.Routing), company =>
                company.Routing is { } routing ? Json.Name(routing) : null
            );
            RequireAgreement(companies, nameof(Company.Effort), company => company.Effort);
            RequireAgreement(companies, nameof(Company.Strategy), company =>
                company.Strategy == CompanyStrategy.Truthful ? null : Json.Name(company.Strategy)
            );
            RequireAgreement(companies, nameof(Company.BidShare), company => company.BidShare);
            RequireAgreement(companies, nameof(Company.Ring), company => company.Ring);
        }
    }

    /// <summary>A firm makes one plan, so those of its companies that say how must say the same.</summary>
    private void RequireAgreement(Company[] firm, string field, Func<Company, object?> value)
    {
        var giving = Array.FindAll(firm, company => value(company) is not null);
        foreach (var company in giving.Where(company => !Equals(value(company), value(giving[0]))))
        {
            validation.Faults.Add(
                company,
                field,
                $"expected {value(giving[0])} or nothing, found {value(company)}; "
                    + $"it shares an owner, and so a plan, with {Words.Quote(giving[0].Id)}"
            );
        }
    }

    // A company drives only among its base and the nodes that its firm knows, so other legs may be left out.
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

    /// <summary>An owner is only a name: naming a company as one's owner does not merge the two.</summary>
    private void WarnOfOwnersNamedAsCompanies()
    {
        var byOwner = _market.Companies.ToLookup(company => company.Owner);
        foreach (var namesake in _market.Companies.Where(company => company.Owner != company.Id))
        {
            if (byOwner[namesake.Id].FirstOrDefault() is { } owned)
            {
                var name = Words.Quote(namesake.Id);
                validation.Faults.Warn(
                    owned,
                    nameof(owned.Owner),
                    $"the company {name} is not part of this firm; to merge them, give both the same owner"
                );
            }
        }
    }

    private void WarnOfFieldsUnusedByRule()
    {
        void WarnOf(object? row, string field, string why)
        {
            if (row is not null)
            {
                validation.Faults.Warn(row, field, $"has no effect under rule {Json.Name(_market.Rule)}, {why}");
            }
        }

        if (!_market.Rule.HasTradeRounds() && _market.SellerShare != MarketSection.EqualShare)
        {
            WarnOf(_market, nameof(_market.SellerShare), "which makes no deals");
        }

        if (_market.Rule == MarketRule.Central)
        {
            const string Why = "where one planner searches for all, at the market's effort";
            var companies = _market.Companies;
            WarnOf(_market.Routing == MarketRouting.Improved ? null : _market, nameof(_market.Routing), Why);
            WarnOf(_market.Auction.IsPriced() ? _market : null, nameof(_market.Auction), "where nobody bids");
            WarnOf(companies.FirstOrDefault(company => company.Routing is not null), nameof(Company.Routing), Why);
            WarnOf(companies.FirstOrDefault(company => company.Effort is not null), nameof(Company.Effort), Why);
        }
    }

    private void WarnOfBestReplyLimits()
    {
        if (!_market.BestReply)
        {
            return;
        }

        var firms = _market.Firms();
        var known = _market.KnownNodes();
        if (firms.Any(firm => firm.Length == 1 && known[firm[0]].Count > MarketSection.BestReplyNodes))
        {
            validation.Faults.Warn(
                _market,
                nameof(_market.BestReply),
                $"a company left with over {MarketSection.BestReplyNodes} own and free nodes gets no best reply"
            );
        }

        if (firms.Any(firm => firm.Length > 1))
        {
            validation.Faults.Warn(
                _market,
                nameof(_market.BestReply),
                "companies that share an owner get no best reply"
            );
        }
    }
}
