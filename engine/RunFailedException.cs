using FreightMarket.Checking;

namespace FreightMarket.Engine;

/// <summary>A failure that trying again would not mend. Its message is for the user.</summary>
internal sealed class RunFailedException(string message) : Exception(message)
{
    private const int ViolationsShown = 5;
    private const string RefusalMark = "the scenario is refused: ";

    /// <summary>Whether the input is at fault. The message says so, since failures are kept as text.</summary>
    public bool IsRefusal => Message.Contains(RefusalMark);

    /// <summary>Refuses input that only a solver can find to be past a limit.</summary>
    public static RunFailedException Refusal(string message) => new(RefusalMark + message);

    public static RunFailedException FailedCheck(string subject, Verdict verdict) =>
        new($"{subject} failed its check: {string.Join("; ", verdict.Violations.Take(ViolationsShown))}");
}
