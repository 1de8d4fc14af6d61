using FreightMarket.Model.Network;

namespace FreightMarket.UnitTests.Streets;

/// <summary>From A to D it is 6 steps by the road under test, from B to C, and 10 steps round it.</summary>
public sealed class RoadRuleTests
{
    private const int Direct = 6;
    private const int Round = 10;

    private const string Drawing = """
        ABM  CD

         E   F
        """;

    [Theory]
    [InlineData("highway=primary", Direct, Direct)]
    [InlineData("highway=service", Direct, Direct)]
    [InlineData("highway=footway", Round, Round)]
    [InlineData("highway=cycleway", Round, Round)]
    [InlineData("highway=construction", Round, Round)]
    [InlineData("highway=track", Round, Round)]
    [InlineData("highway=track motor_vehicle=yes", Direct, Direct)]
    [InlineData("highway=pedestrian access=yes", Round, Round)]
    [InlineData("area=yes", Round, Round)]
    [InlineData("access=no", Round, Round)]
    [InlineData("access=private", Round, Round)]
    [InlineData("access=no hgv=yes", Direct, Round)]
    [InlineData("access=no motor_vehicle=permissive", Direct, Direct)]
    [InlineData("vehicle=no", Round, Round)]
    [InlineData("motor_vehicle=agricultural;forestry", Round, Round)]
    [InlineData("hgv=no", Round, Direct)]
    [InlineData("hgv=destination", Round, Direct)]
    [InlineData("hgv:backward=no", Direct, Direct)]
    [InlineData("hgv:forward=no", Round, Direct)]
    [InlineData("highway=service service=parking_aisle", Round, Round)]
    [InlineData("maxheight=3.2", Round, Direct)]
    [InlineData("maxheight=3,2~m", Round, Direct)]
    [InlineData("maxheight=3.5", Direct, Direct)]
    [InlineData("maxheight=11'5\"", Round, Direct)]
    [InlineData("maxheight=11'6\"", Direct, Direct)]
    [InlineData("maxheight=default maxheight:physical=3", Round, Direct)]
    [InlineData("maxheight=none", Direct, Direct)]
    [InlineData("maxweight=7.5", Round, Direct)]
    [InlineData("maxweight=12~t", Direct, Direct)]
    [InlineData("maxweight=7500~kg", Round, Direct)]
    [InlineData("maxweight=13~st", Round, Direct)]
    [InlineData("maxweight=20,000~lbs", Round, Direct)]
    [InlineData("maxweightrating:hgv=7.5", Round, Direct)]
    [InlineData("maxwidth=2.2", Round, Direct)]
    [InlineData("maxweight=7.5~ton", Round, Direct)]
    [InlineData("maxweight=6t~mgw", Round, Direct)]
    [InlineData("maxgcweight=7.5", Round, Direct)]
    [InlineData("maxweight:hgv:forward=7.5", Round, Direct)]
    [InlineData("maxweight:hgv:backward=7.5", Direct, Direct)]
    [InlineData("maxheight=3~meter", Round, Direct)]
    [InlineData("maxheight=~~3", Round, Direct)]
    [InlineData("hgv:conditional=no~@~(weight>7.5)", Round, Direct)]
    [InlineData("vehicle:conditional=no~@~(weight>12)", Direct, Direct)]
    [InlineData("vehicle:conditional=no~@~(Mo;~Tu);~no~@~weight>=12", Round, Direct)]
    [InlineData("vehicle:conditional=no~@~(weight>7.5~AND~22:00-06:00)", Direct, Direct)]
    [InlineData("maxweight=7.5 maxweight:conditional=none~@~destination", Round, Direct)]
    [InlineData("access=public", Direct, Direct)]
    public void A_road_is_driven_only_by_a_vehicle_that_may(string tags, int truck, int car)
    {
        Assert.Equal(truck, Map(tags).Steps("AD"));
        Assert.Equal(car, Map(tags).For(VehicleKind.Car).Steps("AD"));
    }

    [Theory]
    [InlineData("maxheight=3.2", 12, 3, Direct)]
    [InlineData("maxheight=3.8", 12, 4, Round)]
    [InlineData("maxweight=20", 40, 3.5, Round)]
    [InlineData("hgv=no", 3.5, 2.5, Direct)]
    [InlineData("goods=no", 3.5, 2.5, Round)]
    public void The_trucks_own_size_counts(string tags, double tonnes, double heightM, int steps) =>
        Assert.Equal(steps, Map(tags).For(VehicleKind.Truck, tonnes, heightM).Steps("AD"));

    [Theory]
    [InlineData("oneway=yes", Direct, Round)]
    [InlineData("oneway=-1", Round, Direct)]
    [InlineData("oneway=reversible", Round, Round)]
    [InlineData("oneway=yes oneway:bicycle=no", Direct, Round)]
    [InlineData("oneway:hgv=yes", Direct, Round)]
    [InlineData("motor_vehicle:backward=no hgv=designated", Direct, Round)]
    [InlineData("motor_vehicle:backward=no hgv:backward=yes", Direct, Direct)]
    [InlineData("motor_vehicle:backward=yes hgv=no", Round, Round)]
    [InlineData("junction=roundabout", Direct, Round)]
    [InlineData("highway=motorway", Direct, Round)]
    [InlineData("highway=motorway oneway=no", Direct, Direct)]
    public void A_one_way_street_is_driven_one_way(string tags, int there, int back) =>
        Assert.Equal([there, back], [Map(tags).Steps("AD"), Map(tags).Steps("DA")]);

    [Theory]
    [InlineData("barrier=bollard", Round, Round)]
    [InlineData("barrier=bollard hgv=yes", Direct, Round)]
    [InlineData("barrier=bollard hgv=delivery", Round, Round)]
    [InlineData("barrier=bollard bollard=rising", Direct, Direct)]
    [InlineData("hgv=no", Round, Direct)]
    [InlineData("highway=crossing motor_vehicle=no", Direct, Direct)]
    [InlineData("barrier=gate access=destination", Round, Round)]
    [InlineData("barrier=gate", Direct, Direct)]
    [InlineData("barrier=gate access=private", Round, Round)]
    [InlineData("barrier=gate locked=yes", Round, Round)]
    [InlineData("barrier=toll_booth", Direct, Direct)]
    [InlineData("barrier=height_restrictor maxheight=2.2", Round, Direct)]
    public void A_barrier_stops_those_it_is_meant_for(string tags, int truck, int car)
    {
        Assert.Equal(truck, Map("").Tag('M', tags).Steps("AD"));
        Assert.Equal(car, Map("").Tag('M', tags).For(VehicleKind.Car).Steps("AD"));
    }

    [Theory]
    [InlineData("", 30, 30)]
    [InlineData("highway=living_street", 10, 10)]
    [InlineData("maxspeed=50", 50, 50)]
    [InlineData("maxspeed=20~mph", 32.19, 32.19)]
    [InlineData("maxspeed=10~knots", 18.52, 18.52)]
    [InlineData("maxspeed=50;~40", 40, 40)]
    [InlineData("maxspeed=DE:urban", 50, 50)]
    [InlineData("maxspeed=DE:zone20", 20, 20)]
    [InlineData("maxspeed=walk", 6, 6)]
    [InlineData("maxspeed=signals", 30, 30)]
    [InlineData("maxspeed=0", 30, 30)]
    [InlineData("maxspeed=1", 30, 30)]
    [InlineData("maxspeed=DE:rural", 60, 100)]
    [InlineData("maxspeed=DE:motorway", 80, 120)]
    [InlineData("maxspeed=BE-BRU:urban", 30, 30)]
    [InlineData("maxspeed=DK:rural", 80, 80)]
    [InlineData("highway=primary maxspeed:type=DE:zone30", 30, 30)]
    [InlineData("maxspeed=100 source:maxspeed=DE:rural", 60, 100)]
    [InlineData("maxspeed=30 maxspeed:hgv=80", 30, 30)]
    [InlineData("maxspeed=80 maxspeed:conditional=50~@~(weight>7.5)", 50, 80)]
    [InlineData("maxspeed=120", 90, 120)]
    [InlineData("maxspeed=80 maxspeed:hgv=60", 60, 80)]
    [InlineData("maxspeed:forward=70 maxspeed:backward=20", 70, 70)]
    public void A_road_is_driven_at_its_limit(string tags, double truck, double car)
    {
        Assert.Equal(truck, Kmh(Map(tags)), 0.02);
        Assert.Equal(car, Kmh(Map(tags).For(VehicleKind.Car)), 0.02);
    }

    [Theory]
    [InlineData("", 12)]
    [InlineData("maxspeed=50", 50)]
    public void The_users_speeds_hold_where_there_is_no_limit(string tags, double kmh)
    {
        var map = Map(tags);
        map.Travel = map.Travel with { Speeds = [new RoadSpeed { Highway = "residential", Kmh = 12 }] };

        Assert.Equal(kmh, Kmh(map), 0.02);
    }

    [Fact]
    public void The_quickest_path_need_not_be_the_shortest()
    {
        var drive = Map("maxspeed=5").Drive("AD");

        Assert.Equal(Round * TinyMap.StepKm, drive.Km, 0.001);
        Assert.Equal(Direct, Map("maxspeed=5").Steps("AD"));
    }

    [Fact]
    public void A_road_for_access_only_leads_to_its_own_sites_and_still_is_no_short_cut()
    {
        var map = Map("hgv=destination");

        Assert.Equal([2, 2, 4, 4], [map.Steps("AM"), map.Steps("MA"), map.Steps("DM"), map.Steps("MD")]);
        Assert.Equal(Round, map.Steps("ADM"));
    }

    [Theory]
    [InlineData("maxweight=7.5 maxweight:conditional=none~@~destination", "")]
    [InlineData("maxweight=7.5 maxweight:destination=none", "")]
    [InlineData("hgv=no hgv:conditional=yes~@~delivery", "")]
    [InlineData("", "barrier=gate access=destination")]
    [InlineData("", "barrier=bollard hgv=delivery")]
    public void An_exception_for_access_opens_a_dead_end_to_its_sites(string way, string node)
    {
        var map = new TinyMap(Drawing, "AB", "BEF", $"BMC {way}").Tag('M', node);

        Assert.Equal([5, 5], [map.Steps("AC"), map.Steps("CA")]);
        Assert.Empty(map.Warnings);
    }

    [Theory]
    [InlineData("highway=cycleway", "", Direct, Direct)]
    [InlineData("highway=path", "", Direct, Direct)]
    [InlineData("highway=footway", "", Round, Round)]
    [InlineData("highway=pedestrian bicycle=yes", "", Direct, Direct)]
    [InlineData("highway=steps", "", Round, Round)]
    [InlineData("highway=motorway", "", Round, Round)]
    [InlineData("highway=trunk motorroad=yes", "", Round, Round)]
    [InlineData("bicycle=no", "", Round, Round)]
    [InlineData("motor_vehicle=no maxweight=3.5", "", Direct, Direct)]
    [InlineData("oneway=yes", "", Direct, Round)]
    [InlineData("oneway=yes oneway:bicycle=no", "", Direct, Direct)]
    [InlineData("oneway=yes cycleway=opposite_lane", "", Direct, Direct)]
    [InlineData("", "barrier=bollard", Direct, Direct)]
    [InlineData("", "barrier=stile", Round, Round)]
    public void A_bicycle_rides_the_ways_that_are_open_to_it(string way, string node, int there, int back)
    {
        var map = Map(way).Tag('M', node).For(VehicleKind.Bicycle);

        Assert.Equal([there, back], [map.Steps("AD"), map.Steps("DA")]);
    }

    [Fact]
    public void A_warning_counts_the_values_that_could_not_be_read()
    {
        var map = Map("maxweight=heavy maxspeed=1 oneway=maybe maxheight=none maxspeed:type=sign").Tag('M', "hgv=ja");

        map.Load("AD");

        Assert.Contains("4 values could not be read, such as 'maxweight=heavy' on way 667767", map.Warnings);
    }

    [Fact]
    public void A_way_is_cut_where_the_extract_lacks_a_node()
    {
        var map = new TinyMap(Drawing, "AB", "BMXC", "CD", "BEFC", "YZ");

        Assert.Equal([Round, 2], [map.Steps("AD"), map.Steps("AM")]);
        Assert.Contains("1 road cut at the map's edge", map.Warnings);
        Assert.Contains("1 (beyond the edge of the map)", map.Warnings);
    }

    [Fact]
    public void A_warning_counts_what_was_left_out_and_says_why()
    {
        var map = new TinyMap(
            Drawing,
            "ABEFCD hgv:conditional=no~@~(22:00-06:00)",
            "BM maxheight=3",
            "MC highway=steps",
            "ME highway=path",
            "MF hgv=no"
        );

        map.Load("AD");

        Assert.Contains(
            "4 of 5 roads left out for a truck of 12 t and 3.5 m: "
                + "2 (not for motor traffic), 1 (too low), 1 (closed to a truck)",
            map.Warnings
        );
        Assert.Contains("1 conditional rule not applied", map.Warnings);
    }

    [Fact]
    public void Ways_that_continue_each_other_are_one_link_with_their_bends_and_the_capacity_of_their_lanes()
    {
        const string Tags = "highway=primary lanes=4";
        var map = new TinyMap(Drawing, $"ABE {Tags}", $"FE {Tags}", $"FCD {Tags}");

        var roads = map.Load("AD").Travel.Roads;

        Assert.Equal([2400, 2400], roads.Links.Select(link => link.Capacity));
        Assert.All(roads.Course(roads.Links[0]).Zip("ABEFCD"), point =>
            Assert.Equal(0, point.First.ArcTo(map[point.Second]), 0.0001)
        );
        Assert.Equal(6, roads.Course(roads.Links[0]).Length);
    }

    private static TinyMap Map(string tags) => new(Drawing, "AB", $"BMC {tags}", "CD", "BEFC");

    private static double Kmh(TinyMap map)
    {
        var drive = map.Drive("BC", PathMeasure.Distance);
        return drive.Km / drive.Minutes * 60;
    }
}
