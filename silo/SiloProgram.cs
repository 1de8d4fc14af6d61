using FreightMarket.Silo.Shell;

namespace FreightMarket.Silo;

/// <summary>The silo as an executable of its own.</summary>
internal static class SiloProgram
{
    private static Task<int> Main(string[] args) => CommandLine.Run(new SiloCommand("FreightMarket.Silo"), args);
}
