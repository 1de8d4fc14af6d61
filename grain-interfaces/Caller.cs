using System.Diagnostics;
using FreightMarket.Engine;
using FreightMarket.GrainInterfaces.Values;

namespace FreightMarket.GrainInterfaces;

/// <summary>
/// Makes grain calls that outlast a lost silo or database, for at most <paramref name="patience"/> without an answer.
/// A call that timed out may still have committed, so every call must be safe to repeat.
/// </summary>
internal class Caller(TimeSpan patience, CancellationToken cancellation)
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);

    public CancellationToken Cancellation => cancellation;

    /// <summary>A callback that receives each failure before the call is repeated.</summary>
    public Action<Exception>? OnRetry { get; init; }

    /// <summary>A callback that is awaited before each call, so that it can hold calls back.</summary>
    public Func<Task>? BeforeCall { get; init; }

    /// <summary>The store for large values. A caller that sends and fetches none does not need it.</summary>
    public IValueStore? Values { get; init; }

    public Task<StoredValue<T>> Pack<T>(string owner, T value) => Values!.Pack(owner, value, cancellation);

    public Task<T> Open<T>(StoredValue<T> stored) =>
        stored.Manifest is null ? Task.FromResult(stored.Inline!) : Values!.Open(stored, cancellation);

    /// <summary>Asks for a value that may be large, and fetches it.</summary>
    public async Task<T> Ask<T>(Func<Task<Reply<StoredValue<T>>>> call) => await Open(await Ask<StoredValue<T>>(call));

    /// <summary>Repeats a call that starts long work until that work is done.</summary>
    public async Task<T> Ask<T>(Func<Task<Reply<T>>> call)
    {
        while (true)
        {
            if (await Call(call) is { Done: true } reply)
            {
                return reply.Failure is { } failure ? throw new RunFailedException(failure) : reply.Value!;
            }
        }
    }

    public Task Call(Func<Task> call) =>
        Call(async () =>
        {
            await call();
            return Nothing.Value;
        });

    /// <summary>Makes a short call, and repeats it after a transient failure.</summary>
    public async Task<T> Call<T>(Func<Task<T>> call)
    {
        var start = Stopwatch.GetTimestamp();
        while (true)
        {
            await (BeforeCall?.Invoke() ?? Task.CompletedTask);
            cancellation.ThrowIfCancellationRequested();
            try
            {
                return await call().WaitAsync(cancellation);
            }
            catch (Exception failure) when (Outage.Is(failure) && !cancellation.IsCancellationRequested)
            {
                if (Stopwatch.GetElapsedTime(start) > patience)
                {
                    throw new RunFailedException($"no answer for {patience.TotalSeconds:0} s: {failure.Message}");
                }

                OnRetry?.Invoke(failure);
                await Task.Delay(Pause, cancellation);
            }
        }
    }
}
