using System.Diagnostics;
using FreightMarket.Engine;
using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Values;
using FreightMarket.Grains.Hosting;

namespace FreightMarket.Grains.Runs;

/// <summary>A grain of one run, which is given its own part of the scenario once.</summary>
internal abstract class RunMemberGrain<TInput>(SiloServices silo) : WorkerGrain(silo), IRunMemberGrain<TInput>
    where TInput : class
{
    private Task<Nothing>? _storingInput;
    private TInput? _input;
    private long _lastAsked;

    protected RunContext Run =>
        field ??= new(GrainFactory, Silo, RunContext.ScopeOf(Key), Stopping) { BeforeCall = BeforeCall };

    private StateEntry<StoredValue<TInput>> InputEntry => field ??= Entry<StoredValue<TInput>>("slice");

    public Task<Reply<Nothing>> SetInput(StoredValue<TInput> input) => ReplyWith(_storingInput ??= Store(input));

    /// <summary>Lets a subclass hold back the calls that go through <see cref="Run"/>.</summary>
    protected virtual Task BeforeCall() => Task.CompletedTask;

    protected async Task<bool> HasInput() => await InputEntry.Read() is not null;

    protected async Task<TInput> ReadInput() =>
        _input ??= await Run.Open(
            await InputEntry.Read()
                ?? throw new RunFailedException($"{this.GetGrainId()} has no input: its run has ended")
        );

    /// <summary>
    /// Replies for work under way. If the caller stops asking because the run has ended, the work is cancelled.
    /// </summary>
    protected async Task<Reply<T>> ReplyWhileWanted<T>(Task<T> work)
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

    private async Task<Nothing> Store(StoredValue<TInput> input)
    {
        await InputEntry.WriteOnce(input);
        return Nothing.Value;
    }
}
