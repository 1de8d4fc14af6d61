using System.Diagnostics;
using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Values;
using FreightMarket.Grains.Hosting;

namespace FreightMarket.Grains.Runs;

/// <summary>A grain of one run, which is given its slice of the scenario once.</summary>
internal abstract class RunMemberGrain<TSlice>(SiloServices silo) : WorkerGrain(silo), IActorGrain<TSlice>
    where TSlice : class
{
    private Task<Nothing>? _briefing;
    private TSlice? _slice;
    private long _lastAsked;

    protected RunContext Run =>
        field ??= new(GrainFactory, Silo, RunContext.ScopeOf(Key), Stopping) { BeforeCall = BeforeCall };

    private StateEntry<StoredValue<TSlice>> SliceEntry => field ??= Entry<StoredValue<TSlice>>("slice");

    public Task<Reply<Nothing>> Brief(StoredValue<TSlice> slice) => ReplyWith(_briefing ??= Store(slice));

    /// <summary>Can hold back the calls that go through <see cref="Run"/>.</summary>
    protected virtual Task BeforeCall() => Task.CompletedTask;

    protected async Task<bool> HasInput() => await SliceEntry.Read() is not null;

    protected async Task<TSlice> ReadSlice() =>
        _slice ??= await Run.Open(
            await SliceEntry.Read()
                ?? throw new RunFailedException($"{this.GetGrainId()} has no slice: its run has ended")
        );

    /// <summary>
    /// Replies for work under way. If the caller stops asking because the run has ended, the work is cancelled.
    /// </summary>
    protected async Task<Reply<T>> Attend<T>(Task<T> work)
    {
        var asked = _lastAsked = Stopwatch.GetTimestamp();
        var reply = await ReplyWith(work);
        if (!reply.Done)
        {
            CancelIfAbandoned(work, asked).Ignore();
        }

        return reply;
    }

    private async Task CancelIfAbandoned(Task work, long asked)
    {
        while (await Task.WhenAny(work, Task.Delay(Moment, Stopping)) != work && _lastAsked == asked)
        {
            if (!await Run.IsWanted())
            {
                _ = Deactivate(new OperationCanceledException());

                // The work may have stored more since the run tidied up.
                await Run.DeleteWork();
                return;
            }
        }
    }

    private async Task<Nothing> Store(StoredValue<TSlice> slice)
    {
        await SliceEntry.WriteOnce(slice);
        return Nothing.Value;
    }
}
