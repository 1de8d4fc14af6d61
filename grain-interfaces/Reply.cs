namespace FreightMarket.GrainInterfaces;

/// <summary>
/// The answer to a call that starts long work. While it is not <paramref name="Done"/>, the caller repeats the call.
/// </summary>
internal sealed record Reply<T>(bool Done, T? Value = default, string? Failure = null);
