namespace FreightMarket.GrainInterfaces;

/// <summary>
/// The answer to a call that starts long work. While it is not <paramref name="Done"/>, the caller repeats the call.
/// </summary>
internal sealed record Reply<T>(bool Done, T? Value = default, string? Failure = null);

/// <summary>Names one request to an actor. A repeated turn gets the stored answer; rounds never go back.</summary>
internal sealed record Turn(int Round, int Phase = 0);

/// <summary>The answer of a step that has nothing to tell.</summary>
internal sealed record Nothing
{
    public static readonly Nothing Value = new();
}

/// <summary>Work that trying again would not mend. Its message is for the user.</summary>
internal sealed class RunFailedException(string message) : Exception(message)
{
    private const string RefusalMark = "the scenario is refused: ";

    /// <summary>Whether the input is at fault. A failure travels and is stored as text, so the text says.</summary>
    public bool IsRefusal => Message.Contains(RefusalMark);

    /// <summary>For input that only a solver can find to be past a limit.</summary>
    public static RunFailedException Refusal(string message) => new(RefusalMark + message);
}
