using FreightMarket.GrainInterfaces;
using FreightMarket.Grains.Hosting;

namespace FreightMarket.Grains.Runs;

/// <summary>
/// A coordinator's record of the actors that have taken turns since it began from a checkpoint. Their memories are not
/// stored, so the epoch ends if an actor loses its memory.
/// </summary>
internal sealed class Epoch(GrainId coordinator, IReadOnlyDictionary<string, ActorCopy> stored)
{
    private const string ContextKey = "epoch";

    private readonly Dictionary<string, Guid> _tickets = [];
    private readonly Dictionary<string, ActorCopy> _copies = new(stored);

    /// <summary>The id of the epoch that sent the current call; null for a call from a stage.</summary>
    public static string? OfCall => RequestContext.Get(ContextKey) as string;

    public string Id { get; } = $"{Guid.NewGuid():N} {coordinator}";

    /// <summary>Every request of the rounds waits for this before it goes out.</summary>
    public Task Gate { get; private set; } = Task.CompletedTask;

    public static GrainId CoordinatorOf(string epoch) => GrainId.Parse(epoch.Split(' ', 2)[1]);

    /// <summary>Tags the caller's later grain calls with this epoch's id.</summary>
    public void MarkCalls() => RequestContext.Set(ContextKey, Id);

    /// <summary>Returns the actor's copy, or null if the actor has joined before with another ticket.</summary>
    public ActorCopy? Admit(string actor, Guid ticket) =>
        _tickets.TryAdd(actor, ticket) || _tickets[actor] == ticket ? CopyOf(actor) : null;

    /// <summary>
    /// Copies the memories of all actors. No request goes out meanwhile, so if one copy has a turn that followed from
    /// an answer, the copy of the actor that answered has that answer. This holds even for solvers that do not repeat.
    /// </summary>
    public async Task<Dictionary<string, ActorCopy>> Collect(IGrainFactory grains, Caller caller)
    {
        var gate = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Gate = gate.Task;
        await Task.WhenAll(_tickets.Keys.ToList().Select(Update));
        gate.SetResult();
        return new(_copies);

        async Task Update(string id)
        {
            var actor = grains.GetGrain<IActorGrain>(GrainId.Parse(id));
            var copy = await caller.Call(() => actor.Copy(Id, CopyOf(id).Turns))
                ?? throw new StateLostException($"{id} has lost its memory");
            if (copy.Memory is not null)
            {
                _copies[id] = copy;
            }
        }
    }

    /// <summary>Cancels all later requests of this epoch.</summary>
    public void End() => Gate = Task.FromCanceled(new CancellationToken(canceled: true));

    private ActorCopy CopyOf(string actor) => _copies.GetValueOrDefault(actor, ActorCopy.None);
}
