using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Model.Travel;

namespace FreightMarket.Solvers.Market;

/// <summary>Who can serve which node, and the slices that follow from it.</summary>
internal sealed class MarketLayout
{
    private readonly long _seed;

    public MarketLayout(Scenario scenario, Geography geography)
    {
        Market = scenario.Market!;
        Geography = geography;
        _seed = scenario.Seed;
        Sites = [.. Market.Nodes.Select(geography.Locate), .. Market.Companies.Select(geography.Locate)];
        Knowers =
        [
            .. Market.Knowers().Select((knowers, node) => Array.FindAll(knowers, company => MayReach(company, node))),
        ];
        Known = Invert(Knowers, Market.Companies.Count);
    }

    public MarketSection Market { get; }

    public Geography Geography { get; }

    /// <summary>The nodes, then the bases.</summary>
    public Site[] Sites { get; }

    /// <summary>For each node, the companies that know it and may reach it.</summary>
    public int[][] Knowers { get; }

    /// <summary>The same by company.</summary>
    public int[][] Known { get; }

    public static int[][] Invert(int[][] knowers, int companies)
    {
        List<int>[] known = [.. Enumerable.Range(0, companies).Select(_ => new List<int>())];
        for (var node = 0; node < knowers.Length; node++)
        {
            foreach (var company in knowers[node])
            {
                known[company].Add(node);
            }
        }

        return [.. known.Select(nodes => nodes.ToArray())];
    }

    public Site Base(int company) => Sites[Market.Nodes.Count + company];

    public MarketBrief Brief() =>
        new(
            _seed,
            Market.Rule,
            Market.Auction,
            Market.Routing,
            Market.BenefitPerUnit,
            Market.PriceSlope,
            Market.Tolerance,
            Market.MaxRounds,
            [.. Market.Companies.Select(company => company.Id)],
            [.. Market.Nodes.Select(node => node.Id)],
            Knowers
        );

    public CompanySlice Slice(int company)
    {
        var row = Market.Companies[company];
        var nodes = Known[company];
        var terms = Market with
        {
            Capacity = row.Capacity ?? Market.Capacity,
            CostPerHour = row.CostPerHour ?? Market.CostPerHour,
            Companies = [],
            Nodes = [],
        };
        return new CompanySlice(
            row.Id,
            _seed,
            terms,
            row.Vehicles,
            row.Strategy,
            nodes,
            [.. nodes.Select(node => Market.Nodes[node].Production)],
            [.. nodes.Select(node => Market.Nodes[node].Attraction)],
            [.. nodes.Select(node => Knowers[node].Length > 1)],
            Geography.Slice([.. nodes.Select(node => Sites[node]), Base(company)])
        );
    }

    /// <summary>False where the company has no vehicle, or could not even serve this node alone in time.</summary>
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

        var roundTrip = 2 * Geography.Between(Base(company), Sites[node]).Minutes;
        return roundTrip + Market.ServiceMinutes <= Market.MaxTourMinutes + Limits.Slack;
    }
}
