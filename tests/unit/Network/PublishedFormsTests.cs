using FreightMarket.Input;
using FreightMarket.Input.Network;
using FreightMarket.Model.Network;
using FreightMarket.TestSupport.Network;

namespace FreightMarket.UnitTests.Network;

/// <summary>Network files as people publish them, each with the value that it should give.</summary>
public sealed class PublishedFormsTests : IDisposable
{
    private const string Header = "from_node_id,to_node_id,length,free_speed";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("gmns-vdf1-columns", 30, 200.0, 100.0)]
    [InlineData("gmns-ids-with-decimals", 30, 200.0, 100.0)]
    [InlineData("gmns-blank-speed-on-rail", 6.007, 300.0)]
    [InlineData("gmns-blank-length-on-walkway", 6.007, 300.0)]
    public void TheCarsGetTheirFlowsAndTimes(string folder, double minutes, params double[] flows)
    {
        var network = Assigned.Of(Load(folder, "link.csv", "demand.csv", "node.csv").Travel);

        Assigned.AssertFlows(network, flows);
        Assert.All(network.Links, link => Assert.Equal(minutes, link.Minutes, 3));
    }

    [Theory]
    [InlineData("gmns-allowed-uses/s.json", 18, 18)]
    [InlineData("gmns-config-ignored/gmns.json", 20, 32.19)]
    [InlineData("gmns-config-speed-lost/net.json", 20, 32.19, "travel.lengthUnit=m")]
    [InlineData("network-without-trips/s.json", 20, 20)]
    public void TheTruckGetsItsRoundTrip(string file, double minutes, double km, params string[] overrides)
    {
        var scenario = ScenarioReader.Read(Sample(file), overrides).Scenario;
        var geography = Geography.Of(scenario, Assigned.Of(scenario.Travel));
        var depot = geography.Locate(scenario.Retail.Carriers[0]);
        var stop = geography.Locate(scenario.Retail.Stops[0]);
        Drive[] drives = [geography.Between(depot, stop), geography.Between(stop, depot)];

        Assert.Equal(minutes, drives.Sum(drive => drive.Minutes), 2);
        Assert.Equal(km, drives.Sum(drive => drive.Km), 2);
    }

    [Theory]
    [InlineData("gmns-length-unit-unwarned", "node.csv", "link.csv: link lengths and the lines")]
    [InlineData("gmns-length-unit-unwarned", null, "link.csv: the median link is 5,000 km long")]
    [InlineData("gmns-zones-as-nodes", null, "node.csv: not read, so the trips' zones are taken for node ids")]
    [InlineData("gmns-blank-speed-on-rail", "node.csv", "row 3: a railway, footway or cycleway by its type")]
    [InlineData("only-intrazonal-trips", "node.csv", "no trip leaves its zone")]
    public void ADoubtIsWarnedOf(string folder, string? nodes, string warning) =>
        Assert.Contains(warning, Load(folder, "link.csv", "demand.csv", nodes).Warnings);

    [Fact]
    public void AnInfiniteTimeClosesALink()
    {
        var (travel, warnings) = Load("tntp-inf-time", "net.tntp", "trips.tntp");

        Assert.Equal(4.00006, Assert.Single(Assigned.Of(travel).Links).Minutes, 9);
        Assert.Contains("line 6: an infinite free-flow time closes the link", warnings);
    }

    [Theory]
    [InlineData("csv-read-as-tntp", "links.csv", "trips.tntp", "from_node_id, to_node_id, length and free_speed")]
    [InlineData("demand-csv-other-headers", "link.csv", "demand.csv", "o_zone_id, d_zone_id and volume")]
    public void OtherHeadersAreRefusedWithTheExpectedOnes(string folder, string net, string trips, string columns) =>
        Assert.Contains(columns, Assert.Throws<InputException>(() => Load(folder, net, trips)).Message);

    [Fact]
    public void ANodeTableInAnotherOrderIsRefused()
    {
        var nodes = _scratch.Write("nodes.csv", "id,lat,lon\n1,50,8\n2,50,8.1\n");

        var failure = Assert.Throws<InputException>(() => Load("tntp-inf-time", "net.tntp", null, nodes));

        Assert.Contains("node_id, x_coord and y_coord", failure.Message);
    }

    [Theory]
    [InlineData("sov;hov3+", "all", "CarsOnly")]
    [InlineData("truck", "all", "TrucksOnly")]
    [InlineData("auto", "all", "All")]
    [InlineData("auto", "auto;truck", "CarsOnly")]
    [InlineData("bike;bus", "all", null)]
    [InlineData("hovercraft", "all", "All")]
    public void AllowedUsesSayWhoDrives(string uses, string otherLinks, string? access)
    {
        var (travel, warnings) = LoadLinks($"{Header},allowed_uses\n1,2,5,60,{uses}\n2,1,5,60,{otherLinks}\n");

        Assert.Equal(access, travel.Roads.Links.FirstOrDefault(link => link.Id == "1")?.Access.ToString());
        Assert.Equal(uses == "hovercraft", warnings.Contains("is not known"));
    }

    [Theory]
    [InlineData("equilibrium")]
    [InlineData("stochastic")]
    public void CarsKeepOffLinksForTrucksAndLinksWithoutLanes(string method)
    {
        GmnsLink[] links =
        [
            SmallRoads.Link("a", "b", 1) with
            {
                AllowedUses = "truck",
            },
            SmallRoads.Link("a", "b", 2) with
            {
                Lanes = 0,
            },
            SmallRoads.Link("a", "b", 9),
        ];
        var travel = SmallRoads.Travel(links, SmallRoads.Trips("a", "b", 100));
        var scenario = SmallRoads.Load(travel, $"travel.assignment.method={method}");

        var network = Assigned.Of(scenario.Travel);

        Assigned.AssertFlows(network, 0, 100);
        var result = System.Text.Encoding.UTF8.GetString(Model.Json.ToFile(new RunResult { Network = network }));
        Assert.Equal(
            ["network.access"],
            Forgery.BrokenRules(scenario, result, "network.links.0.flow=100; network.links.1.flow=0")
        );
    }

    [Fact]
    public void PandasTruthsAndGapsAreRead()
    {
        var (travel, _) = LoadLinks($"{Header},directed,capacity\n1.0,2,5,60,0.0,NaN\n2.0,1,5,60,1.0,900\n");

        Assert.Equal(2, travel.Roads.Nodes.Length);
        Assert.Equal(
            [("1", 0), ("1:back", 0), ("2", 900)],
            travel.Roads.Links.Select(link => (link.Id, link.Capacity))
        );
    }

    [Fact]
    public void ADefaultSpeedFillsTheGaps()
    {
        const string Links = $"{Header}\n1,2,5,\n2,1,5,60\n";

        Assert.Contains("travel.speedKmh", Assert.Throws<InputException>(() => LoadLinks(Links)).Message);
        Assert.Equal([10, 5], LoadLinks(Links, speedKmh: 30).Travel.Roads.Links.Select(link => link.FreeMinutes));
    }

    [Fact]
    public void OnlyColumnsOnCostOrAccessAreWarnedOf()
    {
        var (_, warnings) = LoadLinks($"{Header},name,geometry,VDF_cap2,max_height\n1,2,5,60,High,,900,3\n");

        Assert.Equal(["VDF_cap2", "max_height"], warnings.Split('\n').Select(line => line.Split('\'')[1]));
    }

    private static string Sample(string path) => Path.Combine(Repository.File("tests/unit/Network/Faults"), path);

    private static (TravelSettings Travel, string Warnings) Load(
        string folder,
        string net,
        string trips,
        string nodes = null,
        double? speedKmh = null
    )
    {
        var faults = new Faults("test");
        var settings = new TravelSettings
        {
            Metric = TravelMetric.Network,
            Net = net,
            Trips = trips,
            Nodes = nodes,
            SpeedKmh = speedKmh,
        };
        var travel = NetworkLoader.Load(settings, Sample(folder), faults);
        faults.ThrowIfAny();
        return (travel, string.Join('\n', faults.Warnings));
    }

    private (TravelSettings Travel, string Warnings) LoadLinks(string table, double? speedKmh = null) =>
        Load(_scratch.Folder, _scratch.Write("link.csv", table), null, null, speedKmh);
}
