using FreightMarket.Checking;
using FreightMarket.Checking.Retail;
using FreightMarket.Input;
using FreightMarket.Input.Retail;
using FreightMarket.Model.Retail;

namespace FreightMarket.Benchmarks.Retail;

internal sealed class PairsBenchmark : Benchmark
{
    /// <summary>The best known distances are published with two decimals.</summary>
    private const double Tie = 0.005;

    private const double TrialSeconds = 0.5;

    public override string Name => "pairs";

    public override string Description =>
        "`solve` on pickups and deliveries, beside the best known and VROOM, one thread each. "
        + "--only li-lim-100,cities-100,400,1000 or names of instances --seconds S --vroom BINARY --seed N --jobs N";

    public override async Task Run(Options options)
    {
        var cases = Cases().Where(item => options.Includes(item.Set) || options.Includes(item.Name));
        var rows = await Each(cases, options, item => Measure(item, options));
        Header(
            "instance",
            "vehicles",
            "best known",
            "distance",
            "gap",
            "CPU s",
            "VROOM: vehicles",
            "distance",
            "CPU s"
        );
        foreach (var (item, ours, peer) in rows)
        {
            var gap = Percent((ours.Distance / item.Distance) - 1);
            Row(
                item.Name,
                Fleet(ours),
                item.Vehicles,
                ours.Distance,
                gap,
                ours.Cpu,
                Fleet(peer),
                peer?.Distance,
                peer?.Cpu
            );
        }

        Header(
            "set",
            "instances",
            "vehicles",
            "best known",
            "over",
            "distance over",
            "worst",
            "unserved",
            "VROOM's vehicles",
            "better than VROOM",
            "equal"
        );
        foreach (var set in rows.GroupBy(row => row.Case.Set))
        {
            var (vehicles, best) = (set.Sum(row => row.Ours.Vehicles), set.Sum(row => row.Case.Vehicles));
            var hasPeer = set.First().Peer is not null;
            Row(
                set.Key,
                set.Count(),
                vehicles,
                best,
                Percent(((double)vehicles / best) - 1),
                Percent((set.Sum(row => row.Ours.Distance) / set.Sum(row => row.Case.Distance)) - 1),
                Percent(set.Max(row => (row.Ours.Distance / row.Case.Distance) - 1)),
                set.Sum(row => row.Ours.Unserved),
                hasPeer ? set.Sum(row => row.Peer.Vehicles) : null,
                hasPeer ? set.Count(row => Beats(row.Ours, row.Peer)) : null,
                hasPeer ? set.Count(row => !Beats(row.Ours, row.Peer) && !Beats(row.Peer, row.Ours)) : null
            );
        }
    }

    private static string? Fleet(Score? score) =>
        score is { Unserved: > 0 } ? $"{score.Vehicles}, with {score.Unserved} unserved" : score?.Vehicles.ToString();

    private static bool Beats(Score one, Score other) =>
        (one.Unserved, one.Vehicles, one.Distance + Tie).CompareTo((other.Unserved, other.Vehicles, other.Distance))
        < 0;

    private static IEnumerable<Case> Cases()
    {
        var folder = Repository.Shared("data/pairs");
        foreach (
            var cells in File.ReadLines(Path.Combine(folder, "best-known.csv")).Skip(1).Select(line => line.Split(','))
        )
        {
            var file = Directory.GetFiles(folder, $"{cells[0]}.txt", SearchOption.AllDirectories).Single();
            var instance = InstanceFile.Read(file, new Faults(file));

            // An instance has a few more stops than its set is named for.
            var size = instance.Nodes.Length / 100 * 100;
            var set = size == 100 ? $"{Path.GetFileName(Path.GetDirectoryName(file))}-100" : $"{size}";
            yield return new Case(cells[0], set, file, instance, int.Parse(cells[1]), double.Parse(cells[2]));
        }
    }

    private static async Task<(Case Case, Score Ours, Score? Peer)> Measure(Case item, Options options)
    {
        using var scratch = new Scratch();
        var seconds = options.Number(
            "seconds",
            item.Instance.Nodes.Length switch
            {
                < 200 => 5,
                < 600 => 30,
                _ => 60,
            }
        );
        Score? peer = null;
        if (options.Text("vroom") is { } vroom)
        {
            var (routes, cpu) = await VroomPeer.Solve(vroom, item.Instance);
            peer = Scored(item, routes, cpu);

            // What our process spends outside its time limit counts against VROOM's time, as VROOM's own start-up does.
            var overhead = (await Solve("--seconds", $"{TrialSeconds}")).CpuSeconds - TrialSeconds;
            seconds = Math.Max(0.01, cpu - overhead);
        }

        var outcome = await Solve("--seconds", $"{seconds:0.000}");
        return (item, Scored(item, BestKnown.Solution(scratch["out.sol"]).Routes, outcome.CpuSeconds), peer);

        async Task<Outcome> Solve(params string[] limit)
        {
            string[] common = ["--out", scratch["out.sol"], "--threads", "1", "--seed", options.Text("seed") ?? "1"];
            return (await Cli.Run(["solve", item.File, .. common, .. limit])).Succeeded();
        }
    }

    private static Score Scored(Case item, int[][] routes, double cpu)
    {
        var verdict = new Verdict();
        var distance = item.Instance.Check(routes, verdict);
        var unserved = item.Instance.Customers.Except(routes.SelectMany(route => route)).Count();
        return verdict.Passed
            ? new Score(unserved, routes.Length, distance, cpu)
            : throw new InvalidOperationException($"{item.Name}: an infeasible solution. {verdict.Violations[0]}");
    }

    /// <summary>An instance, with the vehicles and the distance of its best known solution.</summary>
    private sealed record Case(string Name, string Set, string File, Instance Instance, int Vehicles, double Distance);

    private sealed record Score(int Unserved, int Vehicles, double Distance, double Cpu);
}
