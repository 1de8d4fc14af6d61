using System.Text.Json;
using FreightMarket.Silo.Shell;
using FreightMarket.TestSupport.Hosted;

namespace FreightMarket.Benchmarks.Clustering;

/// <summary>Three silo processes to kill and to pause. One that ends is replaced by a new one on other ports.</summary>
internal sealed class SoakCluster(LocalCluster local, List<string> problems, string? logFolder) : IDisposable
{
    private const int Size = 3;
    private const int Numbers = 9;

    private static readonly TimeSpan AnswerTime = TimeSpan.FromSeconds(0.5);

    private readonly SortedDictionary<int, Running> _silos = [];
    private int _lastNumber;
    private int _asked;
    private int? _paused;

    public int VotedDead { get; private set; }

    /// <summary>Replaces the silos that have ended, and waits until ours are the cluster's only members.</summary>
    public Task MakeWhole() => Eventually.True(IsWhole, "three silos are members");

    public int Choose(Random random) => _silos.Keys.ElementAt(random.Next(_silos.Count));

    public async Task Kill(int silo)
    {
        await Signal(silo, "KILL");
        Forget(silo);
        StartMissing();
    }

    public Task Pause(int silo)
    {
        _paused = silo;
        return Signal(silo, "STOP");
    }

    /// <summary>Starts another silo, and waits until the paused one is voted dead.</summary>
    public async Task Replace(int silo)
    {
        StartOne();
        var isDead = $"""
            SELECT bool_and(status = {(int)SiloStatus.Dead}) FROM freightmarket.silos WHERE port = {local.SiloPort(
                silo
            )}
            """;
        await Eventually.True(
            async () =>
            {
                await Task.Delay(250);
                return await local.Sql(isDead) is true;
            },
            "the paused silo is voted dead"
        );
    }

    public async Task Continue(int silo, Task after)
    {
        await after;
        await Signal(silo, "CONT");
        _paused = null;
    }

    /// <summary>What the API of a silo that is at work says; null if it gives no answer at once.</summary>
    public async Task<T?> Ask<T>(string path)
        where T : class =>
        await Fetch(path, AnswerTime) is { } text ? JsonSerializer.Deserialize<T>(text, Json.Compact) : null;

    public async Task<string> Download(string path)
    {
        string? text = null;
        await Eventually.True(async () => (text = await Fetch(path, TimeSpan.FromSeconds(10))) is not null, path);
        return text!;
    }

    public void Dispose() => _silos.Keys.ToList().ForEach(Forget);

    private static bool HasJoined(Running silo) => !silo.Ended.IsCompleted && silo.Errors.Contains("has joined");

    /// <summary>
    /// A silo that has ended meanwhile is left for <see cref="MakeWhole"/> to judge by its exit code.
    /// </summary>
    private async Task Signal(int silo, string name)
    {
        if (!_silos[silo].Ended.IsCompleted)
        {
            await _silos[silo].Signal(name);
        }
    }

    private async Task<string?> Fetch(string path, TimeSpan patience)
    {
        var ready = _silos.Where(silo => silo.Key != _paused && HasJoined(silo.Value)).ToList();
        if (ready is [])
        {
            return null;
        }

        var port = local.HttpPort(ready[Interlocked.Increment(ref _asked) % ready.Count].Key);
        using var timeout = new CancellationTokenSource(patience);
        try
        {
            return await Loopback.Http.GetStringAsync($"http://127.0.0.1:{port}/api/{path}", timeout.Token);
        }
        catch (Exception failure) when (failure is HttpRequestException or OperationCanceledException)
        {
            return null;
        }
    }

    private async Task<bool> IsWhole()
    {
        foreach (var (number, silo) in _silos.Where(silo => silo.Value.Ended.IsCompleted).ToList())
        {
            var outcome = await silo.Ended;
            if (outcome.ExitCode == ExitCode.VotedDead)
            {
                VotedDead++;
            }
            else
            {
                var lastLine = outcome.Errors.TrimEnd().Split('\n')[^1];
                problems.Add($"a silo ended with exit code {outcome.ExitCode}: {lastLine}");
            }

            Forget(number);
        }

        StartMissing();
        await Task.Delay(100);
        var members =
            $"SELECT array_agg(port ORDER BY port) FROM freightmarket.silos WHERE status = {(int)SiloStatus.Active}";
        return _silos.Values.All(HasJoined)
            && await local.Sql(members) is int[] ports
            && ports.SequenceEqual(_silos.Keys.Select(local.SiloPort));
    }

    private void StartMissing()
    {
        while (_silos.Count < Size)
        {
            StartOne();
        }
    }

    private void StartOne()
    {
        do
        {
            _lastNumber = (_lastNumber % Numbers) + 1;
        } while (_silos.ContainsKey(_lastNumber));

        _silos[_lastNumber] = local.SiloProcess(_lastNumber, flags: ["--threads", "1"]);
    }

    private void Forget(int number)
    {
        using var silo = _silos[number];
        _silos.Remove(number);
        if (logFolder is not null)
        {
            Directory.CreateDirectory(logFolder);
            File.AppendAllText(Path.Combine(logFolder, $"silo-{number}.log"), silo.Errors);
        }
    }
}
