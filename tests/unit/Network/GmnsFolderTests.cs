using FreightMarket.Input;
using FreightMarket.Input.Network;
using FreightMarket.Model.Network;
using FreightMarket.Reports;
using FreightMarket.Reports.Network;

namespace FreightMarket.UnitTests.Network;

/// <summary>What a GMNS network says beyond its links' costs: geometry, movements, times of day and uses.</summary>
public sealed class GmnsFolderTests : IDisposable
{
    private const string Metres = "gmns-metres-read-as-km";
    private const string Movements = "gmns-movements";
    private const string Turns = "node_id,ib_link_id,ob_link_id,penalty,allowed_uses\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_geometry_shows_that_lengths_are_metres()
    {
        var (travel, warnings) = Load(Copy(Metres));

        Assert.All(Assigned.Of(travel).Links, link => Assert.Equal(0.152, link.Minutes, 3));
        Assert.EndsWith("no unit is given; read as m, which fits the geometry", warnings);
    }

    [Fact]
    public void A_stated_unit_is_checked_against_the_geometry()
    {
        var settings = Copy(Metres);

        Assert.Equal("", Load(settings with { LengthUnit = LengthUnit.M }).Warnings);
        Assert.Contains("(--length-unit) to m, which fits", Refusal(settings with { LengthUnit = LengthUnit.Km }));
        _scratch.Write("config.csv", "long_length\nmile\n");
        Assert.Contains("in mi, the typical link is 1609", Refusal(settings));
    }

    [Fact]
    public void Lengths_in_the_unit_of_a_projection_need_that_unit()
    {
        var settings = Copy(Metres) with { Trips = null };
        var bends = string.Join(", ", Enumerable.Range(0, 76).Select(metre => $"{500_000 + metre} 5200000"));
        _scratch.Write(
            "link.csv",
            $"from_node_id,to_node_id,length,free_speed,geometry\n1,2,75,30,\"LINESTRING({bends})\""
        );

        Assert.Contains("in the metres or feet of the geometry", Refusal(settings));
        Assert.Equal(0.075, Load(settings with { LengthUnit = LengthUnit.M }).Travel.Roads.Links[0].Km, 9);
    }

    [Fact]
    public void Missing_capacities_are_warned_of() =>
        Assert.Contains(
            "row 2, field capacity: missing on 2 of 2 links; such a link never congests",
            Load(Copy(Metres) with { Net = "link-default.csv", Trips = "big.csv" }).Warnings
        );

    [Theory]
    [InlineData("nothing", "1 2 100|2 4 100|4 3 100")]
    [InlineData("link_tod.csv", "1 2 100|2 3 0|2 4 100|4 3 100")]
    [InlineData("movement.csv", "1 2 100|2 4 100|4 3 100")]
    public void A_turn_penalty_or_a_closure_sends_the_trips_round(string removed, string flows)
    {
        var settings = Copy(Movements);
        File.Delete(_scratch[removed]);

        Assert.Equal(flows, Flows(Load(settings).Travel));
    }

    [Theory]
    [InlineData("2,1,2,120,\n2,1,3,0,", 4, 4)]
    [InlineData("2,1,3,30,", 5.5, 5.5)]
    [InlineData("2,1,2,0,car\n2,1,3,0,", 2, 5)]
    [InlineData("2,1,2,0,bike\n2,1,3,0,", 5, 5)]
    public void Cars_and_trucks_keep_to_the_movements(string rows, double carMinutes, double truckMinutes)
    {
        var settings = Copy(Movements);
        _scratch.Write("movement.csv", Turns + rows);
        File.Delete(_scratch["link_tod.csv"]);
        var scenario = new Scenario { Travel = Load(settings).Travel };

        var network = Assigned.Of(scenario.Travel);

        Assert.Equal(100 * carMinutes, network.Links.Sum(link => link.Flow * link.Minutes), 9);
        var roads = Geography.Of(scenario, network);
        double Minutes(string from, string to) => roads.Between(Node(from), Node(to)).Minutes;
        Site Node(string id) => roads.Locate(new Place { Id = id, Node = id });
        Assert.Equal((truckMinutes, 1, 1), (Minutes("1", "3"), Minutes("1", "2"), Minutes("2", "3")));
    }

    [Theory]
    [InlineData("2,9,2,0,", "row 2, field ibLinkId: no link has the id '9'")]
    [InlineData("2,1,4,0,", "row 2, field obLinkId: expected a link that leaves node '2', found '4'")]
    public void A_movement_off_the_network_is_refused(string row, string message)
    {
        var settings = Copy(Movements);
        _scratch.Write("movement.csv", Turns + row);

        Assert.Contains(message, Refusal(settings));
    }

    [Theory]
    [InlineData("movement.csv", "movement.csv: not read, since it has no column ib_link_id")]
    [InlineData("segment.csv", "segment.csv: not read")]
    public void A_table_that_is_not_read_is_warned_of(string file, string warning)
    {
        var settings = Copy(Movements);
        _scratch.Write(file, "");

        Assert.Contains(warning, Load(settings).Warnings);
    }

    [Fact]
    public void A_change_for_a_part_of_the_day_is_warned_of()
    {
        var settings = Copy(Movements);
        _scratch.Write("link_tod.csv", "link_id,time_day,free_speed\n1,01111100_0700_0900,6\n2,01111100_0000_2400,30");

        var (travel, warnings) = Load(settings);

        Assert.Equal([1, 2], travel.Roads.Links[..2].Select(link => link.FreeMinutes));
        Assert.Contains("link_tod.csv: row 2, field timeDay: only a row that holds all day", warnings);
    }

    [Theory]
    [InlineData("")]
    [InlineData("use_group,uses\nactive,\"slow modes, active\"\nslow modes,\"walk, bike\"\nauto,\"sov, truck\"")]
    public void No_car_takes_a_link_for_a_group_of_walkers_and_bicycles(string groups)
    {
        var settings = Copy("gmns-use-groups");
        if (groups != "")
        {
            _scratch.Write("use_group.csv", groups);
        }

        var link = Assert.Single(Assigned.Of(Load(settings).Travel).Links);

        Assert.Equal(("2", 100, 10), (link.Id, link.Flow, link.Minutes));
    }

    [Fact]
    public async Task A_link_with_a_time_and_no_length_leaves_the_km_unknown()
    {
        _scratch.Write("link.csv", "from_node_id,to_node_id,length,vdf_fftt\n1,2,,7\n2,1,5,4\n");
        var path = _scratch.Write(
            "scenario.json",
            """
            {
              "travel": { "metric": "network", "net": "link.csv" },
              "retail": {
                "carriers": [{ "id": "d", "node": 1, "vehicles": 1, "capacity": 9 }],
                "stops": [{ "id": "s", "owner": "d", "node": 2, "quantity": 1 }]
              }
            }
            """
        );
        var (scenario, warnings, _) = ScenarioReader.Read(path);

        var result = await InProcess.Run(scenario);

        Assert.Equal((11, null, null), (result.Retail.TotalCost, result.Retail.Km, result.Totals.VehicleKm));
        Assert.Null(result.Network.Journeys[0].Legs[1].Paths[0].Km);
        Assert.EndsWith("missing on 1 of 2 links, so every distance is unknown", Assert.Single(warnings).Message);
        AtomicFiles.Write(_scratch["out"], RunFiles.Of(new FinishedRun(scenario, result)));
        Assert.StartsWith(",2,2,1,,", File.ReadAllLines(_scratch["out/network-links.csv"])[2]);
        Assert.All(["travel.distanceFactor=1", "policy.chargePerKm=1"], change =>
            Assert.Throws<InputException>(() => ScenarioReader.Read(path, change))
        );
    }

    private static string Flows(TravelSettings travel) =>
        string.Join(
            '|',
            FlowFile
                .Write(travel.Roads, Assigned.Of(travel))
                .Split('\n')[1..^1]
                .Select(line => string.Join(' ', line.Split('\t')[..3]))
        );

    private TravelSettings Copy(string folder)
    {
        foreach (var file in Directory.GetFiles(Repository.File($"tests/unit/Network/Faults/{folder}")))
        {
            File.Copy(file, _scratch[Path.GetFileName(file)]);
        }

        return new TravelSettings
        {
            Metric = TravelMetric.Network,
            Net = "link.csv",
            Trips = "demand.csv",
        };
    }

    private (TravelSettings Travel, string Warnings) Load(TravelSettings settings)
    {
        var faults = new Faults("test");
        var travel = NetworkLoader.Load(settings, _scratch.Folder, faults);
        faults.ThrowIfAny();
        return (travel, string.Join('\n', faults.Warnings));
    }

    private string Refusal(TravelSettings settings) => Assert.Throws<InputException>(() => Load(settings)).Message;
}
