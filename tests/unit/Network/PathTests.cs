using FreightMarket.Input;
using FreightMarket.Model.Network;
using FreightMarket.Roads.Journeys;
using FreightMarket.Roads.Paths;
using static FreightMarket.TestSupport.Network.SmallRoads;

namespace FreightMarket.UnitTests.Network;

public class PathTests
{
    /// <summary>Three paths of 10 minutes, two of which share their first half.</summary>
    private static readonly GmnsLink[] Overlapping =
    [
        Link("a", "b", 10),
        Link("a", "c", 5),
        Link("c", "b", 5),
        Link("c", "b", 5),
    ];

    /// <summary>A quick long road through town, and a slow short one.</summary>
    private static readonly GmnsLink[] TwoRoads =
    [
        Link("a", "town", 5, 0.01, km: 10),
        Link("town", "b", 5, km: 10),
        Link("a", "b", 14, km: 8),
    ];

    [Fact]
    public void CongestionChangesTheBestPath()
    {
        Assert.Equal(new Drive(10, 20, 0), Between(Travel(TwoRoads)));
        Assert.Equal(new Drive(14, 8, 0), Between(Travel(TwoRoads, Trips("a", "town", 900))));
    }

    [Theory]
    [InlineData(3, 10, 3)]
    [InlineData(5, 14, 0)]
    public void ACordonIsAvoidedOnceItsTollOutweighsTheDetour(double toll, double minutes, double charge)
    {
        var drive = Between(
            Travel(TwoRoads),
            new Policy
            {
                Cordon = new Cordon { Toll = toll, Places = ["town"] },
            }
        );

        Assert.Equal((minutes, charge), (drive.Minutes, drive.Charge));
    }

    [Fact]
    public void ADistanceChargeFavoursTheShortRoad() =>
        Assert.Equal(new Drive(14, 8, 4), Between(Travel(TwoRoads), new Policy { ChargePerKm = 0.5 }));

    [Fact]
    public void OverlappingPathsAreEachLessLikely()
    {
        var paths = Paths(Travel(Overlapping) with { Paths = new() });

        // The path sizes are 1, 0.75 and 0.75.
        Assert.Equal([0.4, 0.3, 0.3], paths.Select(path => Math.Round(path.Probability, 12)));
        Assert.Equal([0], paths[0].Links);
    }

    [Fact]
    public void ManskiSumsOverTheChoiceSets()
    {
        PathCriterion[] criteria =
        [
            new() { Minimise = PathMeasure.Time, Share = 3 },
            new() { Minimise = PathMeasure.Distance },
        ];
        var travel = Travel(TwoRoads) with
        {
            Paths = new() { Dispersion = 4, Criteria = criteria },
        };

        // By time both roads are in the set; by distance the long one is too much of a detour.
        var quick = 0.75 / (1 + Math.Exp(-1));
        Assert.Equal([quick, 1 - quick], Paths(travel).Select(path => path.Probability), (first, second) =>
            Math.Abs(first - second) < 1e-12
        );
        Assert.Equal((10 * quick) + (14 * (1 - quick)), Between(travel).Minutes, 1e-12);
    }

    [Fact]
    public void EveryPathOfTheExampleIsAWalkWithoutLoopsOrCentroids()
    {
        var scenario = Assigned.Example("travel.paths.count=5");
        var geography = new NetworkGeography(scenario, Assigned.Of(scenario.Travel));
        var roads = geography.Roads;
        foreach (
            var (from, to) in Enumerable
                .Range(0, roads.Nodes.Length * roads.Nodes.Length)
                .Select(pair => Math.DivRem(pair, roads.Nodes.Length))
        )
        {
            var paths = geography.Paths(new Site("") { Index = from }, new Site("") { Index = to }, demand: 1);
            Assert.Equal(1, paths.Sum(path => path.Probability), 1e-12);
            Assert.Distinct(paths.Select(path => string.Join(' ', path.Links)));
            foreach (var path in paths)
            {
                int[] nodes = [from, .. path.Links.Select(link => roads.Links[link].To)];
                Assert.Equal(nodes, path.Links.Select(link => roads.Links[link].From).Append(to));
                Assert.Distinct(nodes);
                Assert.All(nodes.Skip(1).SkipLast(1), node => Assert.True(roads.Nodes[node].Through));
            }
        }
    }

    [Fact]
    public void ChainsMultiplyTheirLegs()
    {
        RoadPath[] leg = [new([], default, 0.75), new([], default, 0.25)];

        var chains = TruckJourneys.Chains([leg, leg]);

        Assert.Equal([0.5625, 0.1875, 0.1875, 0.0625], chains.Select(chain => chain.Probability));
        Assert.Equal([1, 1], chains[^1].Paths);
    }

    [Fact]
    public void LeavingLaterNeverArrivesEarlier()
    {
        var peak = new DemandPeriod
        {
            Id = "peak",
            From = 420,
            To = 540,
            Scale = 10,
        };
        var geography = GeographyOf(Travel([Link("a", "b", 10, 0.1)], Trips("a", "b", 100)) with { Periods = [peak] });
        var from = geography.Place("a");
        var to = geography.Place("b");
        var table = geography.Slice([from, to]);

        double[] arrivals =
        [
            .. Enumerable.Range(0, 700).Select(departure => departure + geography.MinutesAt(from, to, departure)),
        ];

        // 20 minutes outside the peak and 110 in it; who leaves at 410 is half way when it begins.
        Assert.Equal([320, 475, 530, 620], [arrivals[300], arrivals[410], arrivals[420], arrivals[600]], (a, b) =>
            Math.Abs(a - b) < 1e-9
        );
        Assert.Equal(arrivals.Order(), arrivals);
        Assert.Equal(
            arrivals,
            Enumerable.Range(0, 700).Select(departure => departure + table.MinutesAt(0, 1, departure))
        );
    }

    [Fact]
    public void OverlappingPeriodsAreRefused()
    {
        DemandPeriod[] periods =
        [
            new()
            {
                Id = "early",
                From = 400,
                To = 500,
            },
            new()
            {
                Id = "late",
                From = 450,
                To = 600,
            },
        ];

        Assert.Contains(
            "when early ends",
            Assert.Throws<InputException>(() => Load(Travel(TwoRoads) with { Periods = periods })).Message
        );
    }

    [Fact]
    public void ADriveWithoutAPathIsImpossibleAndWarnedOf()
    {
        var loaded = Read(new Scenario { Travel = Travel(TwoRoads), Places = [On("a"), On("b")] });
        var geography = Geography.Of(loaded.Scenario);

        Assert.Equal(Drive.Impossible, geography.Between(geography.Place("b"), geography.Place("a")));
        Assert.Contains(loaded.Warnings, warning => warning.Message.Contains("do not lead both ways"));
    }

    [Fact]
    public void CoordinatesSnapToTheNearestNodeWithAWarningWhenFar()
    {
        var travel = Travel([Link("a", "b", 1) with { Directed = false }]);
        GmnsNode[] nodes =
        [
            new()
            {
                NodeId = "a",
                XCoord = 0,
                YCoord = 0,
            },
            new()
            {
                NodeId = "b",
                XCoord = 1,
                YCoord = 0,
            },
        ];
        Place[] places =
        [
            new()
            {
                Id = "near",
                X = 0.6,
                Y = 0.2,
            },
            new()
            {
                Id = "far",
                X = 0,
                Y = -30,
            },
        ];

        var loaded = Read(
            new Scenario { Travel = travel with { Gmns = travel.Gmns with { Nodes = nodes } }, Places = places }
        );

        Assert.Equal([1, 0], places.Select(place => Geography.Of(loaded.Scenario).Place(place.Id).Index));
        Assert.Contains("'a', is 30 km away", Assert.Single(loaded.Warnings).Message);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheNearestNodeIsThatOfAFullSearch(bool onGlobe)
    {
        var rng = new Rng(1);
        RoadNode[] nodes = [.. Enumerable.Range(0, 200).Select(node => new RoadNode($"{node}", true, Somewhere()))];
        var roads = new RoadNetwork(nodes, [.. nodes.Select((_, node) => new RoadLink("", node, 0, 1, 1, 1, 0, 0, 0))])
        {
            OnGlobe = onGlobe,
        };
        var finder = new NodeFinder(roads);

        Assert.All(Enumerable.Range(0, 200).Select(_ => Somewhere()), point =>
            Assert.Equal(nodes.Min(node => roads.StraightKm(point, node.Position.Value)), finder.Nearest(point).Km)
        );

        Point Somewhere() => new(rng.Uniform(-180, 180), rng.Uniform(-85, 85));
    }

    private static Place On(string node) => new() { Id = node, Node = node };

    private static NetworkGeography GeographyOf(TravelSettings travel, Policy policy = null)
    {
        var nodes = travel.Gmns.Links.SelectMany(link => new[] { link.FromNodeId, link.ToNodeId }).Distinct();
        var scenario = Read(
            new Scenario
            {
                Travel = travel,
                Places = [.. nodes.Select(On)],
                Policy = policy,
            }
        ).Scenario;
        return new NetworkGeography(scenario, Assigned.Of(scenario.Travel));
    }

    private static Drive Between(TravelSettings travel, Policy policy = null)
    {
        var geography = GeographyOf(travel, policy);
        return geography.Between(geography.Place("a"), geography.Place("b"));
    }

    private static IReadOnlyList<RoadPath> Paths(TravelSettings travel)
    {
        var geography = GeographyOf(travel);
        return geography.Paths(geography.Place("a"), geography.Place("b"));
    }
}
