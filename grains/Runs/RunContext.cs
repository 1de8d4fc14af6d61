using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.GrainInterfaces.Values;
using FreightMarket.Grains.Hosting;

namespace FreightMarket.Grains.Runs;

/// <summary>
/// What a stage or a coordinator works with. The scope (run, attempt, and any passes) starts the key of each grain that
/// it makes, so the grains of one scope find each other by name.
/// </summary>
internal sealed class RunContext : Caller
{
    private readonly IGrainFactory _grains;
    private readonly SiloServices _silo;
    private readonly string _scope;

    public RunContext(IGrainFactory grains, SiloServices silo, string scope, CancellationToken cancellation)
        : base(silo.Patience, cancellation)
    {
        _grains = grains;
        _silo = silo;
        _scope = scope;
        Values = silo.Store.Values;
        OnRetry = _ => silo.Metrics.Retried();
    }

    /// <summary>For a solver that gives the same answer on any number of threads.</summary>
    public int Threads => _silo.Profile.Threads;

    /// <summary>Whether this silo serves one command only, so that a pause holds up nobody else.</summary>
    public bool IsEmbedded => !_silo.Profile.IsClustered;

    public Workers Workers => new(Threads, Cancellation);

    public int Attempt => int.Parse(_scope.Split('/')[1]);

    private IRunGrain Run => OfRun<IRunGrain>();

    /// <summary>The time sets it apart from a deleted run of the same id, whose grains may still be active.</summary>
    public static string ScopeOf(Job job) => $"{job.Id}/{job.Attempt}/{job.Submitted.ToUnixTimeMilliseconds()}";

    /// <summary>The scope of a grain that <see cref="Grain{TGrain}"/> made.</summary>
    public static string ScopeOf(string grainKey) => grainKey[..grainKey.LastIndexOf('/')];

    /// <summary>A scope of its own, for planning the same sections again with fresh grains.</summary>
    public RunContext Within(string name) => new(_grains, _silo, KeyOf(name), Cancellation) { BeforeCall = BeforeCall };

    /// <summary>The name need only be unique among the grains of that type.</summary>
    public TGrain Grain<TGrain>(string name = "only")
        where TGrain : IGrainWithStringKey => _grains.GetGrain<TGrain>(KeyOf(name));

    /// <summary>A grain whose key is the run's id, whatever the attempt.</summary>
    public TGrain OfRun<TGrain>()
        where TGrain : IGrainWithStringKey => _grains.GetGrain<TGrain>(_scope.Split('/')[0]);

    /// <summary>Runs a solver on this silo's pool, without storing its answer.</summary>
    public Task<T> Solve<T>(string stage, Func<CancellationToken, T> solve) =>
        _silo.Pool.Run(stage, solve, Cancellation);

    /// <summary>Does something once in this scope: a resumed run gets the stored value instead.</summary>
    public async Task<T> Once<T>(string name, Func<Task<T>> make)
        where T : class
    {
        var slot = _silo.Store.Entry<StoredValue<T>>(KeyOf(name), "once", Cancellation);
        return await Open(await slot.Once(async () => await Pack(await make())));
    }

    /// <summary>A large value's pieces stay until the run ends.</summary>
    public Task<StoredValue<T>> Pack<T>(T value) => Pack(KeyOf("pieces"), value);

    /// <summary>Gives a grain its slice, which may be large.</summary>
    public async Task Brief<TSlice>(IActorGrain<TSlice> grain, TSlice slice)
    {
        var stored = await Pack(slice);
        await Ask(() => grain.Brief(stored));
    }

    /// <summary>Deletes what this attempt's grains have stored, once it is no longer wanted.</summary>
    public Task DeleteWork() =>
        _silo.Store.DeleteWorkOf(string.Join('/', _scope.Split('/')[..3]), CancellationToken.None);

    /// <summary>Tells whoever watches. It is not stored, and may be lost with a silo.</summary>
    public Task Report(params Progress[] rounds) => Call(() => Run.Report(new ProgressBatch(rounds)));

    /// <summary>False once the run has ended or started over.</summary>
    public async Task<bool> IsWanted() =>
        (await Call(() => Run.Status(long.MaxValue))).Job is { State: JobState.Running } job
        && $"{_scope}/".StartsWith($"{ScopeOf(job)}/");

    private string KeyOf(string name) => $"{_scope}/{Uri.EscapeDataString(name)}";
}
