namespace FreightMarket.Solvers.Truckload;
internal static class Dbg
{
    public static double Lp; public static long It;
    public static int V = (int)P("V", 0);
    public static double P(string n, double d) => Environment.GetEnvironmentVariable(n) is { } s ? double.Parse(s) : d;
    public static void Log(string s, int v = 1) { if (V >= v) Console.WriteLine($"[{Environment.CpuUsage.TotalTime.TotalSeconds:0.00} lp {Lp:0.00} it {It}] {s}"); }
}
