namespace FreightMarket.Solvers.Routing.Search;

internal static class Tune
{
    public static double Get(string name, double otherwise) => Environment.GetEnvironmentVariable(name) is { } text ? double.Parse(text) : otherwise;
    public static readonly double Hot = Get("HOT", 1.5), Cold = Get("COLD", 0.03), OnTime = Get("ONTIME", 0.05);
    public static readonly double Bias = Get("BIAS", 0), Cross = Get("CROSS", 0.2), Type = Get("TYPE", 0.05), A = Get("A", 0), B = Get("B", 0), C = Get("C", 0), D = Get("D", 0);
    public static readonly double Fleet = Get("FLEET", 0.03), Mean = Get("MEAN", 10), Share = Get("SHARE", 0.5), Near = Get("NEAR", 10);
    public static readonly bool Log = Get("LOG", 0) > 0;
}
