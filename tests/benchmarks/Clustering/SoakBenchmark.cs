using System.Diagnostics;
using System.Text.Json;
using FreightMarket.Client.Runs;
using FreightMarket.Engine;
using FreightMarket.Engine.Booking;
using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Experiments;
using FreightMarket.Silo.Http;
using FreightMarket.TestSupport.Hosted;
using MathNet.Numerics.Statistics;

namespace FreightMarket.Benchmarks.Clustering;

/// <summary>
/// Strikes a cluster again and again during experiments. Their results must keep the bytes that they had before the
/// first fault, and must leave no hold but their bookings. It ends with exit code 1 otherwise.
/// </summary>
internal sealed class SoakBenchmark : Benchmark
{
    private const int MostCancellations = 2;
    private const string Kill = "a silo is killed";
    private const string ShortPause = "a silo is paused for 1 to 5 s";
    private const string LongPause = "a silo is paused until it is voted dead";
    private const string Restart = "PostgreSQL restarts";
    private const string CancelRun = "a run is cancelled, and its experiment is repeated after its end";
    private const string Cancel = "the experiment is cancelled and repeated";
    private const string CancelAndKill = "the same, while a silo is killed";

    public static readonly TimeSpan PollPeriod = TimeSpan.FromMilliseconds(150);

    private static readonly string[] Outages = [Kill, ShortPause, LongPause, Restart];
    private static readonly string[] Faults = [.. Outages, CancelRun, Cancel, CancelAndKill];

    private readonly List<string> _problems = [];
    private readonly List<(string Fault, double Seconds)> _recoveries = [];
    private readonly Dictionary<int, List<string>> _undisturbed = [];
    private readonly Dictionary<string, string> _undisturbedHolds = [];
    private LocalCluster _local;
    private SoakCluster _cluster;
    private Connection _connection;
    private int _studies;
    private int _sameResults;
    private int _sameLedgers;

    public override string Name => "soak";

    public override string Description =>
        "Random faults during experiments. --faults N (100) --minutes M (25, at most) --seed S (1) --logs DIR";

    public override async Task Run(Options options)
    {
        var clock = Stopwatch.StartNew();
        await using var local = _local = await LocalCluster.Start(0);
        using var cluster = new SoakCluster(local, _problems, options.Text("logs"));
        _cluster = cluster;
        await cluster.MakeWhole();
        using var connection = _connection = await local.Connect();
        try
        {
            await Soak(options, clock);
            await CheckNothingIsLeft();
        }
        catch (Exception failure) when (failure is TimeoutException or RunFailedException or InvalidOperationException)
        {
            _problems.Add(failure.Message);
        }

        Report(clock);
    }

    private async Task Soak(Options options, Stopwatch clock)
    {
        while (_studies < SoakStudy.Kinds.Length)
        {
            await Check(await SoakStudy.Start(_connection, _studies++));
        }

        var random = new Random(options.Whole("seed", 1));
        bool GoesOn() =>
            _recoveries.Count < options.Whole("faults", 100)
            && clock.Elapsed.TotalMinutes < options.Number("minutes", 25);
        while (GoesOn())
        {
            var study = await SoakStudy.Start(_connection, _studies++);
            while (GoesOn() && await RunsUnderWay(study, random) is [_, ..] runs)
            {
                await Strike(study, runs, random);
                await _cluster.MakeWhole();
            }

            await Check(study);
        }
    }

    /// <summary>The runs that are under way a random moment after any is; none once the study has ended.</summary>
    private async Task<string[]> RunsUnderWay(SoakStudy study, Random random)
    {
        string[] runs = [];
        async Task<bool> Look()
        {
            await Task.Delay(PollPeriod);
            var jobs = (await _cluster.Ask<ListAnswer>($"jobs?experiment={study.Id}"))?.Jobs ?? [];
            runs = [.. jobs.Where(job => job.State == JobState.Running).Select(job => job.Id)];
            return runs.Length > 0 || study.Ended.IsCompleted;
        }

        await Eventually.True(Look, $"{study} has runs under way");
        await Task.Delay(random.Next(1_500));
        await Eventually.True(Look, $"{study} has runs under way");
        return study.Ended.IsCompleted ? [] : runs;
    }

    private async Task Strike(SoakStudy study, string[] runs, Random random)
    {
        // A cancelled run starts over, so a study that is cancelled again and again would never end.
        var faults = study.Cancellations < MostCancellations ? Faults : Outages;
        var fault = faults[random.Next(faults.Length)];
        var silo = _cluster.Choose(random);
        var pause = TimeSpan.FromSeconds(1 + (4 * random.NextDouble()));
        var clock = Stopwatch.StartNew();
        await (
            fault switch
            {
                Kill => _cluster.Kill(silo),
                ShortPause or LongPause => _cluster.Pause(silo),
                Restart => _local.RestartDatabase(),
                CancelRun => study.CancelAndRepeat(runs[random.Next(runs.Length)]),
                Cancel => study.CancelAndRepeat(study.Id),
                _ => Task.WhenAll(study.CancelAndRepeat(study.Id), _cluster.Kill(silo)),
            }
        );
        var continuing = fault switch
        {
            ShortPause => _cluster.Continue(silo, Task.Delay(pause)),
            LongPause => _cluster.Continue(silo, _cluster.Replace(silo)),
            _ => Task.CompletedTask,
        };

        await Task.WhenAll(runs.Select(run => RoundsGoOn(run, $"{study}, after the fault '{fault}'")));

        _recoveries.Add((fault, clock.Elapsed.TotalSeconds));
        Console.Error.WriteLine(
            $"{DateTime.UtcNow:HH:mm:ss} fault {_recoveries.Count} in {study}: {fault}; "
                + $"the rounds went on after {_recoveries[^1].Seconds:0.0} s"
        );
        await continuing;
    }

    /// <summary>
    /// Waits until the run has ended, or has finished a round since it first answered after the fault. A cancelled run
    /// must start over first.
    /// </summary>
    private async Task RoundsGoOn(string run, string occasion)
    {
        long? seen = null;
        StatusAnswer? status = null;
        try
        {
            await Eventually.True(Look, $"the rounds of {run} go on in {occasion}");
        }
        catch (TimeoutException failure)
        {
            var state = status is null ? "no silo answers for it" : $"it is {Json.Name(status.Job.State)}";
            throw new TimeoutException($"{failure.Message}; {state}", failure);
        }

        async Task<bool> Look()
        {
            status = await _cluster.Ask<StatusAnswer>($"jobs/{run}?after={seen ?? 0}");
            if (status is { Job.State: not JobState.Cancelled })
            {
                if (status.Job.State != JobState.Running || (seen is not null && status.Rounds.Count > 0))
                {
                    return true;
                }

                seen ??= status.Rounds.Select(round => round.Serial).DefaultIfEmpty().Max();
            }

            await Task.Delay(PollPeriod);
            return false;
        }
    }

    private async Task Check(SoakStudy study)
    {
        await Eventually.True(() => study.Ended.IsCompleted, $"{study} ends");
        var runs = await study.Runs(_problems);
        var results = await study.Results(runs, _cluster, _problems);
        if (!_undisturbed.TryAdd(study.Kind, results))
        {
            var same = results.Intersect(_undisturbed[study.Kind]).Count();
            _sameResults += same;
            if (!results.SequenceEqual(_undisturbed[study.Kind]))
            {
                _problems.Add($"{study}: only {same} results have the undisturbed bytes");
            }
        }

        await CheckHolds(study, runs);
    }

    /// <summary>
    /// A finished run's ledgers stay in memory for a while. They may hold its bookings, as the undisturbed run's did,
    /// or nothing; and no hold may be unconfirmed.
    /// </summary>
    private async Task CheckHolds(SoakStudy study, IReadOnlyList<RunOutcome> runs)
    {
        var management = _connection.Grains.GetGrain<IManagementGrain>(0);
        var grains = await _connection.Caller.Call(() => management.GetDetailedGrainStatistics());
        var ledgers = grains.Select(grain => grain.GrainId).Where(id => $"{id.Type}" is "fleet" or "train-slots");
        foreach (var run in runs.Where(run => run.Failure is null))
        {
            var scope = RunContext.ScopeOf((await _connection.Find(run.RunId!))!);
            foreach (var id in ledgers.Where(id => $"{id.Key}".StartsWith(scope)))
            {
                await CheckLedger(study, id, $"{study.Kind} {run.Replication} {id}".Replace(scope, ""));
            }
        }
    }

    /// <summary>The place names the same ledger in every study of a kind.</summary>
    private async Task CheckLedger(SoakStudy study, GrainId id, string place)
    {
        var state = await _connection.Caller.Ask(_connection.Grains.GetGrain<IActorGrain>(id).Read);
        var holds = (state as JsonElement?)?.Deserialize<Holds>(Json.Compact) ?? new Holds([], []);
        var confirmed = JsonSerializer.Serialize(holds.Confirmed, Json.Compact);
        if (holds.Unconfirmed.Count > 0)
        {
            _problems.Add($"{study}: {id} has unconfirmed holds");
        }
        else if (_recoveries is [])
        {
            _undisturbedHolds[place] = confirmed;
        }
        else if (holds.Confirmed.Count > 0 && _undisturbedHolds.TryGetValue(place, out var undisturbed))
        {
            if (confirmed == undisturbed)
            {
                _sameLedgers++;
            }
            else
            {
                _problems.Add($"{study}: {id} has other holds than in the undisturbed run");
            }
        }
    }

    /// <summary>No ledger or other work may stay stored. Tidying that a fault cut short may take a while.</summary>
    private async Task CheckNothingIsLeft()
    {
        const string Left = """
            SELECT string_agg(name, ', ') FROM (
                SELECT grain_key || ' ' || slot AS name FROM freightmarket.grain_state WHERE grain_key LIKE 'run-%/%'
                UNION SELECT 'a piece of ' || owner FROM freightmarket.piece_owners WHERE owner LIKE 'run-%/%'
                UNION SELECT 'the reminder of ' || grain FROM freightmarket.reminders LIMIT 10
            ) AS left_over
            """;
        var clock = Stopwatch.StartNew();
        while (await _local.Sql(Left) is string rows)
        {
            if (clock.Elapsed > TimeSpan.FromSeconds(20))
            {
                _problems.Add($"still stored after the last run: {rows}");
                return;
            }

            await Task.Delay(PollPeriod);
        }
    }

    private void Report(Stopwatch clock)
    {
        Header("fault", "times", "median s until the rounds go on", "worst s");
        foreach (var fault in Faults.Append("any"))
        {
            var seconds = _recoveries
                .Where(one => fault == one.Fault || fault == "any")
                .Select(one => one.Seconds)
                .ToList();
            Row(fault, seconds.Count, seconds is [] ? null : seconds.Median(), seconds is [] ? null : seconds.Max());
        }

        Header(
            "minutes",
            "results with the undisturbed bytes",
            "ledgers with the undisturbed holds",
            "silos voted dead",
            "problems"
        );
        Row(clock.Elapsed.TotalMinutes, _sameResults, _sameLedgers, _cluster.VotedDead, _problems.Count);
        _problems.ForEach(problem => Console.WriteLine($"- {problem}"));
        Environment.ExitCode = _problems is [] ? 0 : 1;
    }
}
