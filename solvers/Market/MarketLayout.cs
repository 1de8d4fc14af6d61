using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;

namespace FreightMarket.Solvers.Market;

/// <summary>Who can serve which node, and the slices that follow from it.</summary>
internal sealed class MarketLayout
{
    private readonly long _seed;

    public MarketLayout(Scenario scenario, Geography geography)
        : this(scenario.Market!, geography, scenario.Seed) { }

    private MarketLayout(MarketSection market, Geography geography, long seed)
    {
        Market = market;
        Geography = geography;
        _seed = seed;
        Sites = [.. Market.Nodes.Select(geography.Locate), .. Market.Companies.Select(geography.Locate)];
        CompaniesThatKnow =
        [
            .. Market
                .CompaniesThatKnow()
                .Select((companies, node) => Array.FindAll(companies, company => MayReach(company, node))),
        ];
        Known = Invert(CompaniesThatKnow, Market.Companies.Count);
        Firms = Market.Firms();
        KnownToFirm = Array.ConvertAll(Firms, firm =>
            firm.SelectMany(company => Known[company]).Distinct().Order().ToArray()
        );
        KnowingFirms = Invert(KnownToFirm, Market.Nodes.Count);
    }

    public MarketSection Market { get; }

    public Geography Geography { get; }

    /// <summary>The sites of the nodes, followed by the sites of the companies' bases.</summary>
    public Site[] Sites { get; }

    /// <summary>For each node, the companies that know it and may reach it.</summary>
    public int[][] CompaniesThatKnow { get; }

    /// <summary>For each company, the nodes that it knows and may reach.</summary>
    public int[][] Known { get; }

    /// <summary>The positions of each firm's companies.</summary>
    public int[][] Firms { get; }

    /// <summary>For each firm, the nodes that one of its companies knows and may reach.</summary>
    public int[][] KnownToFirm { get; }

    /// <summary>For each node, the firms that know it and may reach it.</summary>
    public int[][] KnowingFirms { get; }

    /// <summary>Inverts a relation, such as each node's companies into each company's nodes.</summary>
    public static int[][] Invert(int[][] columnsByRow, int columns)
    {
        List<int>[] rowsByColumn = [.. Enumerable.Range(0, columns).Select(_ => new List<int>())];
        for (var row = 0; row < columnsByRow.Length; row++)
        {
            foreach (var column in columnsByRow[row])
            {
                rowsByColumn[column].Add(row);
            }
        }

        return [.. rowsByColumn.Select(rows => rows.ToArray())];
    }

    public Site Base(int company) => Sites[Market.Nodes.Count + company];

    /// <summary>Returns one day's layout, with its random draws and only the active companies' vehicles.</summary>
    public MarketLayout On(Roster roster) =>
        new(new DayDraws(Market, _seed, roster.Day).Market(roster.Active), Geography, _seed);

    /// <summary>The rest of the market as a firm sees it, once the rounds are over.</summary>
    public Surroundings Around(int firm, MarketOutcome outcome) => outcome.Around(Firms[firm], KnownToFirm[firm]);

    public MarketInput CoordinatorInput() =>
        new(
            _seed,
            Market.Rule,
            Market.Auction,
            Market.BenefitPerUnit,
            Market.PriceSlope,
            Market.SellerShare,
            Market.Tolerance,
            Market.MaxRounds,
            [.. Market.Companies.Select(company => company.Id)],
            [.. Firms.Select(InputOf)],
            [.. Market.Nodes.Select(node => node.Id)],
            KnowingFirms
        )
        {
            Disclosure = Market.Disclosure,
            Lots = Market.Lots,

            Days = Market.Days,
            Roster = Roster.First(Market),
            HasVehicles = [.. Market.Companies.Select(company => company.Vehicles > 0)],
            FixedCosts = [.. Market.Companies.Select(company => company.FixedCostPerDay)],
            AllFirmsThatKnow = Market.HasPricedAuction() ? AllFirmsThatKnow() : [],
        };

    public FirmSlice Slice(int firm)
    {
        var nodes = KnownToFirm[firm];
        return new FirmSlice(
            _seed,
            TermsOf(Firms[firm]),
            nodes,
            [.. nodes.Select(node => Market.Nodes[node].Id)],
            [.. nodes.Select(node => Market.Nodes[node].Production)],
            [.. nodes.Select(node => Market.Nodes[node].Attraction)],
            [.. nodes.Select(node => KnowingFirms[node].Length > 1)],
            Geography.Slice(
                [.. nodes.Select(node => Sites[node]), .. Firms[firm].Select(Base)],
                Firms[firm].Select(company => Market.Companies[company].Profile)
            )
        );
    }

    private FirmEntry InputOf(int[] firm)
    {
        var terms = TermsOf(firm);
        var ring = terms.Companies.Select(company => company.Ring).Max(StringComparer.Ordinal);
        return new FirmEntry(firm, terms.Routing == MarketRouting.Improved, ring, terms.Externals().FirstOrDefault());
    }

    /// <summary>For each node, the firms that know it. All of a firm's companies know the same nodes.</summary>
    private int[][] AllFirmsThatKnow()
    {
        var known = Market.KnownNodes();
        return Invert([.. Firms.Select(firm => known[firm[0]].ToArray())], Market.Nodes.Count);
    }

    /// <summary>A company's routing or effort applies to its whole firm, whose companies never disagree.</summary>
    private MarketSection TermsOf(int[] firm)
    {
        var companies = Array.ConvertAll(firm, company => Market.Companies[company]);
        return Market with
        {
            Routing = companies.Max(company => company.Routing) ?? Market.Routing,
            Effort = companies.Max(company => company.Effort) ?? Market.Effort,
            Companies = companies,
            Nodes = [],
        };
    }

    /// <summary>Returns false if the company has no vehicle, or could not serve even this node alone in time.</summary>
    private bool MayReach(int company, int node)
    {
        if (Market.Companies[company].Vehicles == 0)
        {
            return false;
        }

        // Under a matrix or a network, a way round may beat the direct drive, so no node is ruled out.
        if (Geography is not FormulaGeography)
        {
            return true;
        }

        var roundTrip =
            2 * Geography.For(Market.Companies[company].Profile).Between(Base(company), Sites[node]).Minutes;
        return roundTrip + Market.ServiceMinutes <= Market.MaxTourMinutes + Limits.Slack;
    }
}
