namespace FreightMarket.GrainInterfaces;

/// <summary>Work that trying again would not mend. Its message is for the user.</summary>
internal sealed class RunFailedException(string message) : Exception(message)
{
    private const string RefusalMark = "the scenario is refused: ";

    /// <summary>Whether the input is at fault. A failure travels and is stored as text, so the text says.</summary>
    public bool IsRefusal => Message.Contains(RefusalMark);

    /// <summary>For input that only a solver can find to be past a limit.</summary>
    public static RunFailedException Refusal(string message) => new(RefusalMark + message);
}
