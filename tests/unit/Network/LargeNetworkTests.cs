using System.Text;
using System.Text.Json;
using FreightMarket.Checking;
using FreightMarket.Model.Network;
using FreightMarket.Roads.Paths;
using FreightMarket.TestSupport.Network;

namespace FreightMarket.UnitTests.Network;

/// <summary>What makes a large network quick must change no drive and hide nothing from the check.</summary>
public sealed class LargeNetworkTests
{
    private static readonly Lazy<Scenario> Large = new(() => WithTrips(StreetGrid.Travel(37, 9, seed: 1)));

    [Theory]
    [InlineData(8, 1, true)]
    [InlineData(60, 1, false)]
    [InlineData(60, 3, true)]
    public void EveryWayToADriveGivesThePathOfAWholeTree(int count, int threads, bool hasVariety)
    {
        var scenario = SmallRoads.Load(StreetGrid.Travel(15, 3, seed: count, hasVariety), "policy.chargePerKm=0.5");
        var roads = scenario.Travel.Roads;
        var rng = new Rng(threads);
        Place[] places =
        [
            .. Enumerable.Range(0, count).Select(at => new Place { Id = $"{at}", Node = $"{rng.Next(225)}" }),
        ];
        Workers.Current = new Workers(threads);
        var geography = new NetworkGeography(scenario, null);
        var sites = Array.ConvertAll(places, geography.Locate);
        var costs = Array.ConvertAll(roads.Links, link => link.FreeMinutes + scenario.Policy.AsMinutes(link.Km * 0.5));
        var paths = sites.SelectMany(from => sites.Select(to => WholeTreePath(roads, costs, from, to))).ToList();
        var expected = paths.ConvertAll(path => Along(roads, path));

        var slice = geography.Slice(sites);
        var sent = JsonSerializer.Serialize(slice, Model.Json.Compact);

        Assert.Equal(count > 8, slice.Roads is not null);
        Assert.Equal(expected, Drives(slice));
        Assert.Equal(expected, Drives(JsonSerializer.Deserialize<TravelTable>(sent, Model.Json.Compact)));
        Assert.Equal(expected, Drives(WithoutKm(sent)));
        Assert.Equal(paths, sites.SelectMany(from => sites.Select(to => geography.Paths(from, to)[0].Links.ToList())));
        geography.Expect(places);
        Assert.Equal(expected, sites.SelectMany(from => sites.Select(to => geography.Between(from, to))));
        Assert.Equal(expected, Drives(geography.Slice(sites)));
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, false)]
    [InlineData(3, true)]
    public void AHierarchyGivesTheDrivesOfDijkstrasMethod(int seed, bool hasVariety)
    {
        // A quarter of the links go, which leaves one-way streets and islands, a few take no time, and no path
        // may pass a tenth of the nodes.
        var rng = new Rng(seed);
        var grid = SmallRoads.Load(StreetGrid.Travel(20, 3, seed, hasVariety));
        var links = grid
            .Travel.Roads.Links.Where(_ => rng.Next(4) > 0)
            .Select(link => rng.Next(30) == 0 ? link with { FreeMinutes = 0, Km = 0 } : link);
        var nodes = grid.Travel.Roads.Nodes.Select(node => node with { Through = rng.Next(10) > 0 });
        var map = grid.Travel.Roads with { Nodes = [.. nodes], Links = [.. links], Sites = [] };
        var geography = Geography.Of(grid with { Travel = grid.Travel with { Roads = map } });
        Site[] sites = [.. Enumerable.Range(0, 120).Select(_ => new Site("") { Index = rng.Next(400) })];
        var expected = sites.SelectMany(from => sites.Select(to => geography.Between(from, to))).ToList();

        var sent = JsonSerializer.Serialize(geography.Slice(sites), Model.Json.Compact);

        var slice = JsonSerializer.Deserialize<TravelTable>(sent, Model.Json.Compact);
        Assert.Single(slice.Roads.Hierarchies);
        Assert.Equal(expected, Drives(slice));
        Assert.Equal(expected, Drives(WithoutKm(sent)));
    }

    [Fact]
    public void AHierarchyKeepsOutOfAClosedCordon()
    {
        var grid = SmallRoads.Load(
            StreetGrid.Travel(15, 3, seed: 1),
            """places=[{"id":"centre","x":1.5,"y":1.5}]""",
            """policy={"cordon":{"centre":"centre","radiusKm":0.7,"closedTo":["heavy"]}}"""
        );
        var open = Geography.Of(
            grid with
            {
                Travel = grid.Travel with { Roads = grid.Travel.Roads with { Sites = [] } },
            }
        );
        var heavy = open.For("heavy");
        Site[] sites = [.. Enumerable.Range(0, 112).Select(node => new Site("") { Index = 2 * node })];
        var pairs = sites.SelectMany(from => sites.Select(to => (From: from, To: to))).ToList();
        var expected = pairs.ConvertAll(pair => heavy.Between(pair.From, pair.To));

        var slice = heavy.Slice(sites);

        Assert.Single(slice.Roads.Hierarchies);
        Assert.Equal(expected, Drives(slice));
        Assert.Equal(
            pairs.Select(pair => pair.From != pair.To && (heavy.IsClosed(pair.From) || heavy.IsClosed(pair.To))),
            expected.Select(drive => drive == Drive.Impossible)
        );
        Assert.Equal(0, pairs.Max(pair => heavy.KmInCordon(pair.From, pair.To)));
        Assert.Contains(pairs, pair => open.KmInCordon(pair.From, pair.To) > 1);
    }

    [Fact]
    public void EqualCostsLeaveTheQueueInTheOrderThatStoredResultsRelyOn()
    {
        var rng = new Rng(1);
        var queue = new NodeQueue();
        var reference = new PriorityQueue<int, double>();
        for (var step = 0; step < 20_000; step++)
        {
            if (rng.Next(100) < (step % 4_000 < 2_000 ? 60 : 35))
            {
                var cost = rng.Next(12);
                queue.Enqueue(step, cost);
                reference.Enqueue(step, cost);
            }
            else
            {
                Assert.Equal(
                    reference.TryDequeue(out var expected, out _) ? expected : -1,
                    queue.TryDequeue(out var node, out _) ? node : -1
                );
            }
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false, "policy.chargePerKm=1")]
    [InlineData(false, "travel.paths.count=2")]
    [InlineData(false, "travel.gmns.nodes.*.nodeType=centroid")]
    public void OnlyQuickestPathsThroughAnyNodeAreMetric(bool isMetric, params string[] overrides) =>
        Assert.Equal(isMetric, Geography.Of(SmallRoads.Load(StreetGrid.Travel(3, 1, seed: 1), overrides)).IsMetric);

    [Fact]
    public void RoadsInASliceKeepThePeriods()
    {
        const string Rush = """travel.periods=[{"id":"rush","from":"07:00","to":"09:00","scale":30}]""";
        var scenario = WithTrips(StreetGrid.Travel(4, 3, seed: 2), Rush);
        var geography = Geography.Of(scenario, Assigned.Of(scenario.Travel));
        Site[] sites =
        [
            .. Enumerable.Range(0, 16).Select(node => geography.Locate(new Place { Id = "", Node = $"{node}" })),
        ];

        var slice = geography.Slice(sites);

        Assert.NotNull(slice.Roads);
        Assert.True(slice.MinutesAt(0, 15, 480) > slice.MinutesAt(0, 15, 0));
        Assert.All([0, 418, 480, 538, 600], time =>
            Assert.Equal(geography.MinutesAt(sites[0], sites[15], time), slice.MinutesAt(0, 15, time))
        );
    }

    [Fact]
    public void ALargeResultListsOnlyUsedLinksAndPassesEitherWay()
    {
        var scenario = Large.Value;
        var whole = Assigned.Of(scenario.Travel);

        var listed = IdleLinks.Omit(scenario.Travel.Roads, whole);

        Assert.Equal(whole.Links.Where(link => link.Flow > 0), listed.Links);
        Assert.Equal(whole.Links.Count - listed.Links.Count, listed.IdleLinks);
        Assert.Equal(whole.Links, IdleLinks.Restore(scenario.Travel, listed).Links);
        Assert.True(Checker.Check(scenario, new RunResult { Network = listed }).Passed);
    }

    [Fact]
    public void ASmallResultListsEveryLink()
    {
        var travel = WithTrips(StreetGrid.Travel(5, 1, seed: 1)).Travel;

        Assert.Equal(80, IdleLinks.Omit(travel.Roads, Assigned.Of(travel)).Links.Count);
    }

    [Theory]
    [InlineData("network.idleLinks=1", "network.links")]
    [InlineData("network.links.0.id='nowhere'", "network.links")]
    [InlineData("network.links=[]; network.idleLinks=5328", "network.balance")]
    public void AForgedListIsRefused(string edits, string rule)
    {
        var travel = Large.Value.Travel;
        var result = new RunResult { Network = IdleLinks.Omit(travel.Roads, Assigned.Of(travel)) };

        Assert.Contains(
            rule,
            Forgery.BrokenRules(Large.Value, Encoding.UTF8.GetString(Model.Json.ToFile(result)), edits)
        );
    }

    private static TravelTable WithoutKm(string sent)
    {
        var slice = JsonSerializer.Deserialize<TravelTable>(sent, Model.Json.Compact);
        Assert.Null(slice.Roads?.Matrix(withoutKm: true).Km);
        return slice;
    }

    private static Scenario WithTrips(TravelSettings travel, params string[] overrides) =>
        SmallRoads.Load(
            travel with
            {
                Gmns = travel.Gmns with { Demand = [SmallRoads.Trips("0", "15", 100)] },
            },
            overrides
        );

    private static List<int> WholeTreePath(RoadNetwork roads, double[] costs, Site from, Site to)
    {
        var links = new List<int>();
        new PathTree(new RoadGraph(roads), from.Index, costs).Trace(to.Index, links);
        links.Reverse();
        return links;
    }

    private static Drive Along(RoadNetwork roads, List<int> path) =>
        new(
            path.Sum(link => roads.Links[link].FreeMinutes),
            path.Sum(link => roads.Links[link].Km),
            path.Sum(link => roads.Links[link].Km * 0.5)
        );

    private static IEnumerable<Drive> Drives(TravelTable table) =>
        Enumerable
            .Range(0, table.Count * table.Count)
            .Select(cell => table.Between(cell / table.Count, cell % table.Count));
}
