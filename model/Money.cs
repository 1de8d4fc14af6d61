namespace FreightMarket.Model;

/// <summary>Sums of money as people read and compare them.</summary>
internal static class Money
{
    private const int Decimals = 6;

    /// <summary>
    /// A profit less a bid of all of it leaves a trace of binary fractions, which is no gain or loss.
    /// </summary>
    public static double Rounded(double amount) => Math.Round(amount, Decimals);

    public static double? Rounded(double? amount) => amount is { } known ? Rounded(known) : null;
}
