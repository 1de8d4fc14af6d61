namespace FreightMarket.TestSupport;

/// <summary>Skips a test or a benchmark that lacks something it needs.</summary>
internal static class Skip
{
    /// <summary>
    /// xunit reports an exception with this prefix as a skip; the benchmarks share this code without xunit.
    /// </summary>
    public const string Prefix = "$XunitDynamicSkip$";

    public static void Unless(bool condition, string reason)
    {
        if (!condition)
        {
            throw new InvalidOperationException(Prefix + reason);
        }
    }
}
