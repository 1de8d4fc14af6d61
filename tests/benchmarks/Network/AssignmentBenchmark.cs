using System.Text.RegularExpressions;
using FreightMarket.Model.Network;
using FreightMarket.Solvers.Network;
using FreightMarket.TestSupport.Network;

namespace FreightMarket.Benchmarks.Network;

internal sealed class AssignmentBenchmark : Benchmark
{
    public override string Name => "assignment";

    public override string Description =>
        "`assign` to a gap of 1e-10 beside tap-b's serial build, "
        + "and reverse assignment. --only speed,reverse --tap-b BINARY --repeats N (5)";

    public override async Task Run(Options options)
    {
        await (options.Includes("speed") ? Speed(options) : Task.CompletedTask);
        if (options.Includes("reverse"))
        {
            Reverse();
        }
    }

    private static void Reverse()
    {
        const int Trials = 20;
        static Traffic Assign(TravelSettings travel) =>
            AssignmentSolver.Solve(travel, AssignmentSolver.UsualStopRule(travel));
        var travel = PublishedNetwork.SiouxFalls.Load();
        Header("observed", "trials", "error left on unseen links: mean", "best", "worst", "trials at most half");
        foreach (var withTimes in new[] { true, false })
        {
            var left = Enumerable
                .Range(1, Trials)
                .Select(seed => DisturbedNetwork.Of(travel, Assign(travel).Links, seed, withTimes))
                .Select(trial =>
                    trial.UnseenError(Assign(trial.Travel with { Monitoring = Monitoring.Calibrate }))
                    / trial.UnseenError(Assign(trial.Travel))
                )
                .ToList();
            Row(
                withTimes ? "flows and times" : "flows",
                Trials,
                left.Average(),
                left.Min(),
                left.Max(),
                left.Count(share => share <= 0.5)
            );
        }
    }

    private static async Task Speed(Options options)
    {
        Header("network", "program", "solver s", "over tap-b", "process CPU s", "objective");
        foreach (var network in PublishedNetwork.All.Where(network => network.Objective is not null))
        {
            List<(string Program, Trial Trial)> trials = [];
            for (var repeat = 0; repeat < options.Whole("repeats", 5); repeat++)
            {
                trials.AddRange(options.Text("tap-b") is { } peer ? [("tap-b", await TapB(peer, network))] : []);
                trials.AddRange([("1 thread", await Ours(network, 1)), ("2 threads", await Ours(network, 2))]);
            }

            var medians = trials
                .GroupBy(row => row.Program, row => row.Trial)
                .ToDictionary(own => own.Key, own => own.OrderBy(trial => trial.Seconds).ElementAt(own.Count() / 2));
            foreach (var (program, trial) in medians)
            {
                Row(
                    network.Name,
                    program,
                    $"{trial.Seconds:0.000}",
                    trial.Seconds / medians.GetValueOrDefault("tap-b")?.Seconds,
                    trial.Cpu,
                    $"{trial.Objective:0.000}"
                );
            }
        }
    }

    private static async Task<Trial> Ours(PublishedNetwork network, int threads)
    {
        using var scratch = new Scratch();
        var outcome = (
            await Cli.Run(
                "assign",
                network.File("net"),
                network.File("trips"),
                "--out",
                scratch["flows"],
                "--gap",
                "1e-10",
                "--threads",
                $"{threads}",
                "--toll-factor",
                $"{network.TollFactor}",
                "--distance-factor",
                $"{network.DistanceFactor}"
            )
        ).Succeeded();
        return new Trial(Last(outcome.Errors, "solved in"), outcome.CpuSeconds, Last(outcome.Output, "objective"));
    }

    /// <summary>
    /// Its solver time is its own figure for the start and the iterations, which leaves out its gap calculations. Ours
    /// has them in.
    /// </summary>
    private static async Task<Trial> TapB(string program, PublishedNetwork network)
    {
        using var scratch = new Scratch();
        scratch.Write(
            "net/net.txt",
            $"<TOLL FACTOR> {network.TollFactor}\n<DISTANCE FACTOR> "
                + $"{network.DistanceFactor}\n{File.ReadAllText(network.File("net"))}"
        );
        scratch.Write(
            "net/trips.txt",
            $"<TOLL FACTOR> {network.TollFactor}\n<DISTANCE FACTOR> "
                + $"{network.DistanceFactor}\n{File.ReadAllText(network.File("trips"))}"
        );
        scratch.Write("parameters.txt", "<NETWORK FILE> net.txt\n<TRIPS FILE> trips.txt\n<CONVERGENCE GAP> 1e-10\n");
        using var running = new Running(Path.GetFullPath(program), ["parameters.txt"], scratch.Folder);
        var outcome = (await running.Ended).Succeeded();
        return new Trial(
            Last(outcome.Output, "done in") + Last(outcome.Output, "time"),
            outcome.CpuSeconds,
            Last(outcome.Output, "obj")
        );
    }

    private static double Last(string text, string words) =>
        double.Parse(Regex.Matches(text, $@"\b{words} ([0-9]+(\.[0-9]+)?)")[^1].Groups[1].Value);

    private sealed record Trial(double Seconds, double Cpu, double Objective);
}
