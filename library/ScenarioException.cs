namespace FreightMarket;

/// <summary>Bad input. It lists every fault that was found, where the command would end with exit code 2.</summary>
public sealed class ScenarioException : Exception
{
    internal ScenarioException(IReadOnlyList<string> faults)
        : base(string.Join('\n', faults)) => Faults = faults;

    /// <summary>A line for each fault, with its file, row and field, and what was expected.</summary>
    public IReadOnlyList<string> Faults { get; }
}
