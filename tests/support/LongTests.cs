namespace FreightMarket.TestSupport;

/// <summary>
/// The switch for tests that start a cluster on PostgreSQL or take many seconds. It is off for a quick first
/// test, and <c>.ci/run</c> turns it on.
/// </summary>
internal static class LongTests
{
    private const string Variable = "FREIGHTMARKET_LONG_TESTS";

    /// <summary>The benchmarks, which share the tests' cluster, turn it on themselves.</summary>
    public static bool AreOn { get; set; } = Environment.GetEnvironmentVariable(Variable) == "1";

    public static void Require() => Skip.Unless(AreOn, $"is a long test; set {Variable}=1 to run it");
}
