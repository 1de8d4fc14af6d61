using FreightMarket.Model.Network;

namespace FreightMarket.UnitTests.Streets;

/// <summary>A road from A to C, and a side street from B to D. A car's limit is 45 km/h on both.</summary>
public sealed class DelayTests
{
    private const string Drawing = """
        A M B   C



            D
        """;

    /// <summary>Eight steps at four fifths of the limit, which is 10 m/s.</summary>
    private const double RunningSeconds = 8 * TinyMap.StepKm * 100;

    [Theory]
    [InlineData("", 0)]
    [InlineData("highway=traffic_signals", 13.33)]
    [InlineData("highway=traffic_signals traffic_signals:direction=backward", 0)]
    [InlineData("highway=stop direction=forward", 8.67)]
    [InlineData("traffic_calming=hump", 1.32)]
    public void A_control_costs_its_wait_and_the_braking(string tags, double seconds) =>
        Assert.Equal(RunningSeconds + seconds, Seconds(Map().Tag('M', tags), "AC"), 0.1);

    [Fact]
    public void A_turn_off_the_main_road_costs_time_and_a_turn_onto_it_costs_more()
    {
        Assert.Equal(RunningSeconds + 2.27, Seconds(Map(), "AD"), 0.1);
        Assert.Equal(RunningSeconds + 3 + 3.48, Seconds(Map(), "DA"), 0.1);
    }

    [Fact]
    public void A_bend_costs_as_much_as_a_turn() =>
        Assert.Equal(Seconds(Map(), "AD"), Seconds(new TinyMap(Drawing, "ABD maxspeed=45"), "AD"), 0.1);

    [Fact]
    public void A_site_on_the_way_changes_no_time()
    {
        var map = Map().Tag('M', "highway=traffic_signals").Tag('B', "highway=stop");

        Assert.Equal(Seconds(map, "DA"), Seconds(map, "DAMB"), 0.1);
    }

    [Fact]
    public void The_users_own_speed_is_not_lowered()
    {
        var map = new TinyMap(Drawing, "ABC");
        map.Travel = map.Travel with { Speeds = [new RoadSpeed { Highway = "residential", Kmh = 36 }] };

        Assert.Equal(RunningSeconds, Seconds(map, "AC"), 0.1);
    }

    /// <summary>The delays were chosen on the other half of the addresses.</summary>
    [Fact]
    public void Drives_in_Porto_Alegre_take_as_long_as_in_OSRM()
    {
        var places = File.ReadAllLines(Repository.Shared("data/osm/poa-places.csv"));
        int[] held = [.. Enumerable.Range(0, places.Length - 1).Where(int.IsOddInteger)];
        var osrm = File.ReadLines(Repository.Shared("data/osm/poa-osrm.csv"))
            .Skip(1)
            .Select(line => line.Split(',')[1..])
            .ToList();
        var table = string.Join('\n', held.Select(place => places[place + 1]).Prepend(places[0]));

        var legs = MapFileTests.CarLegs(Repository.Shared("data/osm/poa_osm.pbf"), table, PathMeasure.Time);

        double[] ratios =
        [
            .. from origin in held.Index()
            from destination in held.Index()
            let minutes = double.Parse(osrm[origin.Item][destination.Item])
            where minutes >= 5
            select legs.Between(origin.Index, destination.Index).Minutes / minutes,
        ];
        Assert.InRange(Numbers.Median(ratios).Value, 0.9, 1.1);
        Assert.InRange(ratios.Count(ratio => ratio is >= 0.8 and <= 1.2), 0.8 * ratios.Length, ratios.Length);
    }

    private static TinyMap Map() => new(Drawing, "AMBC highway=tertiary maxspeed=45", "BD maxspeed=45");

    private static double Seconds(TinyMap map, string places)
    {
        map.Travel = map.Travel with { Delays = null };
        return map.For(VehicleKind.Car).Drive(places).Minutes * 60;
    }
}
