using FreightMarket.Engine;
using FreightMarket.Input.Experiments;
using FreightMarket.Silo.Settings;
using FreightMarket.Silo.Shell;

namespace FreightMarket.Silo;

/// <summary>The silo as an executable of its own.</summary>
internal static class SiloProgram
{
    private static async Task<int> Main(string[] args)
    {
        if (SiloArguments.AskForHelp(args))
        {
            Console.WriteLine(SiloArguments.Help());
            return ExitCode.Done;
        }

        if (SiloArguments.AskForVersion(args))
        {
            Terminal.Say(Build.Version);
            return ExitCode.Done;
        }

        var (values, error) = SiloArguments.Parse(args);
        return error is null
            ? await Foreground.Run(stop => SiloServer.ServeUntilStopped(values, stop), SiloServer.TimeToStop)
            : Usage.Refuse(SiloArguments.ProgramName, [error]);
    }
}
