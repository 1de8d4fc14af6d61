using System.ComponentModel;
using FreightMarket.Input.Generating;
using FreightMarket.Model.Market;

namespace FreightMarket.Input.Market;

/// <summary>Who knows a generated node that is not one company's alone.</summary>
internal enum NodeSharing
{
    Nearby,
    All,
}

/// <summary>
/// A market like the sample problem of Thorson and others. A larger one covers more ground, so a company's share of it
/// stays the same.
/// </summary>
internal sealed record MarketGenerator : ScenarioGenerator
{
    private const double SquareKmPerNode = 400.0 / 150;
    private const double LeastSideKm = 10;
    private const int RivalsNearby = 4;

    [Description("Nodes: half produce freight, and half attract it.")]
    [Between(0, 1_000_000)]
    public int Nodes { get; init; } = 150;

    [Description("Trucking companies.")]
    [Between(1, 10_000)]
    public int Companies { get; init; } = 4;

    [Description("The share of the nodes that several companies know, from 0 to 1.")]
    [Between(0, 1)]
    public double Overlap { get; init; } = 0.5;

    [Description("Vehicles of each company.")]
    public int Vehicles { get; init; } = 3;

    [Description("Who knows those nodes: two to four of the nearest companies, or all companies.")]
    public NodeSharing SharedBy { get; init; }

    [Description("Keep the nodes and the other companies as they are, whatever the number of companies.")]
    public bool FixedNodes { get; init; }

    public override string Kind => "market";

    public override string Summary => "Trucking companies that compete for pickups and deliveries.";

    public override Scenario Generate(long seed)
    {
        var rng = new Rng(seed, "generate market");
        var companyRng = FixedNodes ? new Rng(seed, "generate companies") : rng;
        var side = Math.Max(LeastSideKm, Math.Sqrt(Nodes * SquareKmPerNode));
        double Coordinate(Rng source) => Math.Round(source.Uniform(0, side), 2);
        Company[] companies =
        [
            .. Enumerable
                .Range(1, Companies)
                .Select(number => new Company
                {
                    Id = $"C{number}",
                    X = Coordinate(companyRng),
                    Y = Coordinate(companyRng),
                    Vehicles = Vehicles,
                }),
        ];

        bool[] shared = [.. Enumerable.Range(0, Nodes).Select(node => node < Math.Round(Overlap * Nodes))];
        rng.Shuffle(shared.AsSpan());
        var nodes = new MarketNode[Nodes];
        for (var node = 0; node < Nodes; node++)
        {
            // Each attraction matches the production before it, so the whole market balances.
            var produces = node % 2 == 0;
            var row = new MarketNode
            {
                Id = $"n{node + 1}",
                X = Coordinate(rng),
                Y = Coordinate(rng),
                Production = produces ? rng.Between(1, 10) : 0,
                Attraction = produces ? 0 : nodes[node - 1].Production,
            };
            nodes[node] = row with { KnownTo = ChooseKnownTo(row, companies, shared[node], (long)rng.NextBits()) };
        }

        return new Scenario
        {
            Name = $"market-{Nodes}",
            Seed = seed,
            Travel = new TravelSettings { Metric = TravelMetric.Euclidean, SpeedKmh = 30 },
            Market = new MarketSection
            {
                BenefitPerUnit = 12,
                CostPerHour = 74.8,
                Capacity = 30,
                MaxTourMinutes = 270,
                ServiceMinutes = 10,
                Companies = companies,
                Nodes = nodes,
            },
        };
    }

    /// <summary>
    /// Null means everyone. Each node has a seed of its own, so that the overlap changes who knows it and nothing else.
    /// </summary>
    private string[]? ChooseKnownTo(MarketNode node, Company[] companies, bool shared, long nodeSeed)
    {
        if (shared && SharedBy == NodeSharing.All)
        {
            return null;
        }

        var rng = new Rng(nodeSeed);
        var spot = new Point(node.X!.Value, node.Y!.Value);
        int[] nearby =
        [
            .. Enumerable
                .Range(0, companies.Length)
                .OrderBy(company =>
                    spot.StraightTo(new Point(companies[company].X!.Value, companies[company].Y!.Value))
                )
                .Take(RivalsNearby),
        ];
        if (FixedNodes)
        {
            // Each company draws its own lot, so one more company leaves the others in their order.
            nearby = [.. nearby.OrderBy(company => new Rng(nodeSeed, "lot", company).NextBits())];
        }
        else
        {
            rng.Shuffle(nearby.AsSpan());
        }

        var count = shared && nearby.Length > 1 ? rng.Between(2, nearby.Length) : 1;
        return [.. nearby.Take(count).Order().Select(company => companies[company].Id)];
    }
}
