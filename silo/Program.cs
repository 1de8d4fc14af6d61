using FreightMarket.Silo.Commands;

namespace FreightMarket.Silo;

internal static class Program
{
    private static Task<int> Main(string[] args) => CommandLine.Run(new SiloCommand("FreightMarket.Silo"), args);
}
