namespace FreightMarket.Solvers.Retail.Search;

internal static class Knobs
{
    private static double Get(string name, double value) => Environment.GetEnvironmentVariable("K_" + name) is { } text ? double.Parse(text) : value;

    public static double Wait = Get("Wait", 0.2), Late = Get("Late", 0), Cross = Get("Cross", 0.1), Split = Get("Split", 0.1), SplitString = Get("SplitString", 0.5),
        Keep = Get("Keep", 0.6), Removed = Get("Removed", 10), Open = Get("Open", 0.01), Blink = Get("Blink", 0.01), Feasible = Get("Feasible", 0.3), Trim = Get("Trim", 10),
        Hot = Get("Hot", 0.5), Cold = Get("Cold", 0.015), Founder = Get("Founder", 3), Founders = Get("Founders", 20), FounderShare = Get("FounderShare", 0.4),
        Epoch = Get("Epoch", 30), Child = Get("Child", 40), ChildShare = Get("ChildShare", 0.1), ChildHeat = Get("ChildHeat", 0.4), Close = Get("Close", 0.15);

    public static int Guesses = (int)Get("Guesses", 4), Longest = (int)Get("Longest", 10), District = (int)Get("District", 250), DistrictRoutes = (int)Get("DistrictRoutes", 8);
}
