using FreightMarket.Checking;
using FreightMarket.Checking.Retail;
using FreightMarket.Input;
using FreightMarket.Input.Retail;
using FreightMarket.Model.Retail;
using FreightMarket.Solvers;
using FreightMarket.Solvers.Routing;

namespace FreightMarket.UnitTests.Retail;

public sealed class InstanceTests
{
    internal const string Vrplib = """
        NAME : tiny
        TYPE : VRPTW
        DIMENSION : 3
        CAPACITY : 9.5
        SERVICE_TIME : 2
        EDGE_WEIGHT_TYPE : EUC_2D
        NODE_COORD_SECTION
        1 0 0
        2 1.5 1
        3 4 0
        DEMAND_SECTION
        1 0
        2 4
        3 5.5
        TIME_WINDOW_SECTION
        1 0 50
        2 0 10
        3 3 20
        DEPOT_SECTION
        1
        -1
        EOF
        """;

    internal const string Solomon = """
        tiny

        VEHICLE
        NUMBER CAPACITY
        2 9.5

        CUSTOMER
        CUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME
        0 0 0 0 0 50 0
        1 1.5 1 4 0 10 2
        2 4 0 5.5 3 20 2
        """;

    [Fact]
    public void Every_published_solution_has_its_published_cost()
    {
        var solutions = Directory.GetFiles(Repository.Shared("data"), "*.sol", SearchOption.AllDirectories);

        Assert.NotEmpty(solutions);
        Assert.All(solutions, path =>
        {
            var file = Directory
                .GetFiles(Path.GetDirectoryName(path), Path.GetFileNameWithoutExtension(path) + ".*")
                .Single(other => other != path);
            var verdict = new Verdict();
            var (routes, cost) = BestKnown.Solution(path);
            var recomputed = InstanceFile.Read(file, new Faults(file)).Check(routes, verdict);
            if (path.Split(Path.DirectorySeparatorChar).Contains("fleets"))
            {
                // These costs are scaled by a power of ten, and most are sums of arcs rounded to a thousandth.
                var scale = Math.Pow(10, Math.Round(Math.Log10(cost / recomputed)));
                Assert.Equal(cost, scale * recomputed, 1e-5 * cost);
            }
            else
            {
                Assert.Equal(cost, recomputed, 1e-6);
            }

            Assert.Empty(verdict.Violations);
        });
    }

    [Theory]
    [InlineData("cvrp/explicit/E-n13-k4.vrp", 247)]
    [InlineData("cvrp/explicit/gr-n17-k3.vrp", 2685)]
    [InlineData("cvrp/explicit/bayg-n29-k4.vrp", 2050)]
    [InlineData("cvrp/explicit/bays-n29-k5.vrp", 2963)]
    [InlineData("cvrp/explicit/swiss-n42-k5.vrp", 1668)]
    [InlineData("cvrp/explicit/dantzig-n42-k4.vrp", 1142)]
    [InlineData("vrptw/solomon/C101.txt", 827.3)]
    public void The_search_finds_a_published_optimum(string file, double optimum)
    {
        var instance = InstanceFile.Read(Repository.Shared($"data/{file}"), new Faults(file));

        Assert.Equal(optimum, Cost(instance, Solve(instance, iterations: 100_000)), 1e-6);
    }

    [Theory]
    [InlineData(40, 60_000)]
    [InlineData(600, 20_000)]
    [InlineData(600, 0)]
    [InlineData(200, 2_300)]
    public void Threads_do_not_change_the_result(int customers, int iterations)
    {
        var rng = new Rng(1);
        Point[] points = [.. Enumerable.Range(0, customers + 1).Select(_ => new Point(rng.Next(999), rng.Next(999)))];
        var instance = new Instance
        {
            Nodes = [.. points.Select(_ => new InstanceNode(rng.Between(1, 9), 0, 0, double.PositiveInfinity))],
            Fleet = [new InstanceVehicle { Capacity = 50 }],
            Length = (from, to) => points[from].StraightTo(points[to]),
            Rounding = Rounding.None,
        };

        Assert.Equal(Solve(instance, iterations).Routes, Solve(instance, iterations, threads: 3).Routes);
    }

    [Theory]
    [InlineData("FULL_MATRIX", "0 1 2 3 1 0 4 5 2 4 0 6 3 5 6 0")]
    [InlineData("LOWER_ROW", "1 2 4 3 5 6")]
    [InlineData("UPPER_COL", "1 2 4 3 5 6")]
    [InlineData("UPPER_ROW", "1 2 3 4 5 6")]
    [InlineData("LOWER_COL", "1 2 3\n4 5\n6")]
    [InlineData("LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0")]
    [InlineData("UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0")]
    public void Every_matrix_layout_gives_the_same_arcs(string layout, string weights)
    {
        var instance = Matrix(layout, weights);

        Assert.Equal(
            [1, 2, 3, 4, 5, 6, 6],
            new[] { (0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3), (3, 2) }.Select(arc =>
                instance.Arc(arc.Item1, arc.Item2)
            )
        );
    }

    [Fact]
    public void A_huge_cost_forbids_an_arc_and_fractions_are_kept()
    {
        var instance = Matrix("FULL_MATRIX", "0 1.25 1e300 9e18 1e300 0 0.5 9e18 2 9e18 0 9e18 9e18 9e18 9e18 0");

        var plan = Solve(instance, 1_000);

        Assert.Equal(
            [
                [1, 2],
            ],
            plan.Routes
        );
        Assert.Equal([(3, UnservedStopCause.Unreachable)], plan.Unserved);
        Assert.Equal(3.75, Cost(instance, plan));
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("\n", "\n\n# note\n")]
    [InlineData(" ", "\t")]
    [InlineData(" ", ";")]
    [InlineData(" ", ",")]
    [InlineData(".5", ",5")]
    [InlineData(" : ", "=")]
    [InlineData(" : ", " ")]
    [InlineData("NAME", "Our instance, 2 stops\nName")]
    [InlineData("_SECTION", " section :")]
    public void A_file_as_people_save_it_gives_the_clean_files_instance(string clean, string saved) =>
        Assert.All([Vrplib, Solomon], text =>
        {
            var instance = Parse(clean == "" ? text.ToLowerInvariant() : text.Replace(clean, saved));

            Assert.Equal([new(4, 2, 0, 10), new InstanceNode(5.5, 2, 3, 20)], instance.Nodes[1..]);
            Assert.Equal(
                (9.5, Rounding.Dimacs, 1.8),
                (instance.Fleet[0].Capacity, instance.Rounding, instance.Arc(0, 1))
            );
        });

    [Theory]
    [InlineData("VRPTW", "PDPTW", "line 2: TYPE 'PDPTW' is not supported")]
    [InlineData("EUC_2D", "GEO", "EDGE_WEIGHT_TYPE 'GEO' is not supported")]
    [InlineData("CAPACITY", "VEHICLES_MAX_RELOADS : 9\nCAPACITY", "'VEHICLES_MAX_RELOADS' is not supported")]
    [InlineData("EOF", "BACKHAUL_SECTION\n2\nEOF", "'BACKHAUL_SECTION' is not supported")]
    [InlineData("-1", "2\n-1", "several depots")]
    [InlineData("CAPACITY", "CAPACTY", "did you mean CAPACITY?")]
    [InlineData("2 4\n", "", "node 2 has none")]
    [InlineData("2 4\n", "2 -4\n", "line 13: expected a number of 0 or more for the demand, found '-4'")]
    [InlineData("3 3 20", "3 30 20", "expected a window that ends at or after its start")]
    public void Another_variant_or_a_fault_is_refused_by_name(string right, string wrong, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Parse(Vrplib.Replace(right, wrong))).Message);

    private static Instance Parse(string text) => InstanceFile.Parse(text, "tiny", new Faults("tiny"));

    private static Instance Matrix(string layout, string weights) =>
        Parse(
            $"DIMENSION: 4\nCAPACITY: 9\nEDGE_WEIGHT_FORMAT: "
                + $"{layout}\nEDGE_WEIGHT_SECTION\n{weights}\nDEMAND_SECTION\n1 0\n2 1\n3 1\n4 1\n"
        );

    private static InstancePlan Solve(Instance instance, int iterations, int threads = 1) =>
        RoutingSolver.Solve(instance, RetailMethod.Search, StopRule.AfterWork(iterations), seed: 1, threads);

    private static double Cost(Instance instance, InstancePlan plan)
    {
        var verdict = new Verdict();
        var cost = instance.Check(plan.Routes, verdict);
        Assert.Empty(verdict.Violations);
        return cost;
    }
}
