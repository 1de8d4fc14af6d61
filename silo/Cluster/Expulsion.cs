using FreightMarket.Silo.Shell;

namespace FreightMarket.Silo.Cluster;

/// <summary>
/// Says why a silo must end at once. It replaces Orleans' own handler, which aborts the process with a stack trace.
/// </summary>
internal sealed class Expulsion : IFatalErrorHandler
{
    private readonly TaskCompletionSource<(string, int)> _reason = new(
        TaskCreationOptions.RunContinuationsAsynchronously
    );

    public Task<(string Message, int ExitCode)> Reason => _reason.Task;

    public void Order(string message, int exitCode) => _reason.TrySetResult((message, exitCode));

    public bool IsUnexpected(Exception exception) => true;

    public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null)
    {
        // Orleans gives no exception when the membership table itself ends the silo.
        if (exception is not null)
        {
            Order($"the silo's membership has failed in {context}: {exception.Message}", ExitCode.Failed);
        }
        else if (context?.Contains("newer version of myself") == true)
        {
            Order(
                "a silo that started later holds this address and port; stop it, or see if the clock was set back",
                ExitCode.Failed
            );
        }
        else
        {
            Order(
                "the cluster has voted this silo dead, as it does when one is paused, overloaded or cut off; "
                    + "the others have its work, and it is safe to start it again",
                ExitCode.VotedDead
            );
        }
    }
}
