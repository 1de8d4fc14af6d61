using System.Reflection;
using FreightMarket.Engine;
using FreightMarket.GrainInterfaces;
using FreightMarket.Input;

namespace FreightMarket.Grains.Hosting;

/// <summary>
/// A grain whose work outlasts a call. A call starts the work and waits a moment; the caller repeats it until the work
/// is done. So a short response timeout is safe, and the repeat that finds a fresh activation resumes the work.
/// </summary>
[SpreadPlacement]
[System.Diagnostics.CodeAnalysis.SuppressMessage(
    "Design",
    "CA1001",
    Justification = "The source has no timer, and work reads it after deactivation."
)]
internal abstract class WorkerGrain(SiloServices silo) : Grain
{
    /// <summary>How long a call waits for work before it replies. It is well under the response timeout.</summary>
    protected static readonly TimeSpan Moment = TimeSpan.FromSeconds(1.5);

    private readonly CancellationTokenSource _stopping = new();

    protected SiloServices Silo => silo;

    protected string Key => this.GetPrimaryKeyString();

    /// <summary>A token that is cancelled when this activation ends.</summary>
    protected CancellationToken Stopping => _stopping.Token;

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) =>
        _stopping.CancelAsync();

    /// <summary>
    /// A state entry of this grain. Its name in storage starts with the grain's type, such as run.scenario.
    /// </summary>
    protected StateEntry<T> Entry<T>(string name)
        where T : class => silo.Store.Entry<T>(Key, $"{this.GetGrainId().Type}.{name}", Stopping);

    /// <summary>Waits a moment for the work, and replies with its value, its failure, or that it is not done.</summary>
    protected async Task<Reply<T>> ReplyWith<T>(Task<T> work)
    {
        await ((Task)work)
            .WaitAsync(Moment)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        try
        {
            return work.IsCompleted ? new Reply<T>(Done: true, await work) : new Reply<T>(Done: false);
        }
        catch (Exception failure) when (IsInterruption(failure))
        {
            throw Deactivate(failure);
        }
        catch (Exception failure)
        {
            return new Reply<T>(Done: true, Failure: Explain(failure));
        }
    }

    /// <summary>Whether the work was cut short, and a fresh activation can take it up again.</summary>
    protected static bool IsInterruption(Exception failure) =>
        failure is OperationCanceledException or StateLostException;

    /// <summary>Ends this activation. The exception makes the caller try again.</summary>
    protected OrleansException Deactivate(Exception cause)
    {
        _stopping.Cancel();
        DeactivateOnIdle();
        return new OrleansException($"{this.GetGrainId()} was interrupted: {cause.Message}");
    }

    /// <summary>The failure in words for the user. An unexpected failure is also logged.</summary>
    protected string Explain(Exception failure)
    {
        if (failure is RunFailedException or InputException)
        {
            return failure.Message;
        }

        silo.LogFailure(failure, this.GetGrainId());
        var cause = failure is TargetInvocationException or TypeInitializationException
            ? failure.GetBaseException()
            : failure;
        return $"internal error ({cause.GetType().Name} in "
            + $"{cause.TargetSite?.DeclaringType?.Name}.{cause.TargetSite?.Name}): {cause.Message}";
    }
}
