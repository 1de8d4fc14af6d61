namespace FreightMarket.Solvers.Market;

internal static class Tune
{
    public static readonly double Cold = A("cold", 0.05);

    public static readonly string S = "linearization_level:2";

    public static double A(string name, double otherwise) => Environment.GetEnvironmentVariable("M_" + name) is { } t ? double.Parse(t) : otherwise;
}
