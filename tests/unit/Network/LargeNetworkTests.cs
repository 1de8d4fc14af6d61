using System.Text;
using System.Text.Json;
using FreightMarket.Checking;
using FreightMarket.Model.Network;
using FreightMarket.Model.Travel;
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
        var geography = NetworkGeography.Of(scenario, null, new Workers(threads));
        var sites = Array.ConvertAll(places, geography.Locate);
        var costs = Array.ConvertAll(roads.Links, link => link.FreeMinutes + scenario.Policy.AsMinutes(link.Km * 0.5));
        var paths = sites.SelectMany(from => sites.Select(to => WholeTreePath(roads, costs, from, to))).ToList();
        var expected = paths.ConvertAll(path => Along(roads, path));

        var slice = geography.Slice(sites);
        var sent = JsonSerializer.Serialize(slice, Model.Json.Compact);

        Assert.Equal(count > 8, slice.Roads is not null);
        Assert.Equal(expected, Drives(slice));
        Assert.Equal(expected, Drives(JsonSerializer.Deserialize<TravelTable>(sent, Model.Json.Compact)));
        Assert.Equal(paths, sites.SelectMany(from => sites.Select(to => geography.Paths(from, to)[0].Links.ToList())));
        geography.Expect(places);
        Assert.Equal(expected, sites.SelectMany(from => sites.Select(to => geography.Between(from, to))));
        Assert.Equal(expected, Drives(geography.Slice(sites)));
    }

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
