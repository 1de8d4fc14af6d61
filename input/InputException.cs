namespace FreightMarket.Input;

/// <summary>Bad input or usage. The command prints each fault and exits with 2.</summary>
internal sealed class InputException(IReadOnlyList<Fault> faults) : Exception(string.Join('\n', faults))
{
    public InputException(Origin origin, string message)
        : this([new Fault(origin, null, message)]) { }

    public IReadOnlyList<Fault> Faults { get; } = faults;
}
