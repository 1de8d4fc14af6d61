using FreightMarket.Model.Network;
using FreightMarket.Reports.Network;

namespace FreightMarket.UnitTests.Streets;

public sealed class TurnTests
{
    private const string Drawing = """
          F G
          n
        D E H
          s
        A B C
        """;

    private static TinyMap Block => new(Drawing, "AB", "BC", "BE", "DE", "EF", "FGH", "EH");

    [Theory]
    [InlineData("BE E DE", "restriction=no_left_turn", 12, 12)]
    [InlineData("BE E EF", "restriction=only_straight_on", 12, 12)]
    [InlineData("BE E EH", "restriction=no_right_turn", 4, 4)]
    [InlineData("EH E DE", "restriction=no_straight_on", 4, 4)]
    [InlineData("BE E DE", "restriction:hgv=no_left_turn", 12, 4)]
    [InlineData("BE E DE", "type=restriction:hgv restriction=no_left_turn", 12, 4)]
    [InlineData("BE E DE", "restriction=no_left_turn except=psv;hgv", 4, 12)]
    [InlineData("BE E DE", "restriction:bicycle=no_left_turn", 4, 4)]
    [InlineData("BE E DE", "restriction:conditional=no_left_turn~@~(weight>7.5)", 12, 4)]
    [InlineData("BE E XY", "restriction=only_straight_on", 4, 4)]
    public void A_forbidden_turn_is_made_by_going_round_the_block(string members, string tags, int truck, int car)
    {
        Assert.Equal(truck, Block.Restrict(members, tags).Steps("BD"));
        Assert.Equal(car, Block.Restrict(members, tags).For(VehicleKind.Car).Steps("BD"));
    }

    [Theory]
    [InlineData("hgv=no")]
    [InlineData("hgv:forward=no")]
    public void Where_the_only_turn_allowed_is_closed_to_trucks_the_other_turns_stay_banned(string ahead)
    {
        var map = new TinyMap(Drawing, "AB", "BC", "BE", "DE", $"EF {ahead}", "FGH", "EH", "CH");

        map.Restrict("BE E EF", "restriction=only_straight_on");

        Assert.Equal(8, map.Steps("BD"));
    }

    [Fact]
    public void A_site_on_the_way_is_no_place_to_turn_round_but_its_own_drives_go_either_way()
    {
        var map = Block.Restrict("BE E DE", "restriction=no_left_turn");

        Assert.Equal([12, 11, 4], [map.Steps("BDnE"), map.Steps("sDnE"), map.Steps("DBnE")]);
        Assert.Equal([3, 3, 2, 2], [map.Steps("Bn"), map.Steps("nD"), map.Steps("BE"), map.Steps("ED")]);
    }

    [Fact]
    public void A_restriction_along_a_way_binds_only_those_who_drive_all_of_it()
    {
        var map = Block.Restrict("AB BE DE", "restriction=no_u_turn");

        // From A, the truck turns round at the end of the road to C.
        Assert.Equal([10, 6, 6, 6], [map.Steps("ADs"), map.Steps("CDs"), map.Steps("AFs"), map.Steps("DAs")]);
        Assert.Equal([3, 3], [map.Steps("As"), map.Steps("sD")]);
    }

    [Fact]
    public void A_mandatory_course_along_several_ways_cannot_be_left()
    {
        var map = new TinyMap(Drawing, "AB oneway=yes", "DA oneway=yes", "BE", "DE", "EF", "FG", "GH", "EH");

        map.Restrict("AB EF BE FG", "restriction=only_right_turn");

        Assert.Equal([10, 4], [map.Steps("AH"), map.Steps("BH")]);
    }

    /// <summary>
    /// The independent answer is a search over each street and direction of a grid that bans every U-turn.
    /// </summary>
    [Fact]
    public void On_a_grid_with_random_bans_every_distance_is_that_of_a_search_by_turns()
    {
        const string Nodes = "ABCDEFGHI";
        string[] streets = ["AB", "BC", "DE", "EF", "GH", "HI", "AD", "DG", "BE", "EH", "CF", "FI"];
        string[] arcs = [.. streets, .. streets.Select(street => $"{street[1]}{street[0]}")];
        string[] turns =
        [
            .. arcs.SelectMany(arc =>
                arcs.Where(next => next[0] == arc[1] && next[1] != arc[0]).Select(next => arc + next[1])
            ),
        ];
        for (var seed = 0; seed < 20; seed++)
        {
            // Every arc keeps a way on, since the centre has three exits and at most two bans.
            var shuffled = Array.FindAll(turns, turn => turn[1] == 'E');
            new Rng(seed).Shuffle(shuffled.AsSpan());
            var map = new TinyMap("A B C\n\nD E F\n\nG H I", streets);
            foreach (var ban in shuffled[..2])
            {
                map.Restrict(
                    $"{string.Concat(ban[..2].Order())} E {string.Concat(ban[1..].Order())}",
                    "restriction=no_entry"
                );
            }

            var table = new LegTable(map.Load(Nodes), PathMeasure.Distance);
            string[] allowed = [.. turns.Except(shuffled[..2])];
            foreach (var (from, start) in Nodes.Index())
            {
                var reached = new Dictionary<char, int> { [start] = 0 };
                string[] front = [.. arcs.Where(arc => arc[0] == start)];
                for (var count = 1; reached.Count < Nodes.Length; count++)
                {
                    Array.ForEach(front, arc => reached.TryAdd(arc[1], count));
                    front = [.. allowed.Where(turn => front.Contains(turn[..2])).Select(turn => turn[1..])];
                }

                Assert.All(Nodes.Index(), to =>
                    Assert.Equal(2 * reached[to.Item], table.Between(from, to.Index).Km / TinyMap.StepKm, 0.01)
                );
            }
        }
    }
}
