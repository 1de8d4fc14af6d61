using FreightMarket.Silo.Settings;
using FreightMarket.Silo.Shell;

namespace FreightMarket.Silo;

/// <summary>The command line of both `freightmarket silo` and the silo's own executable.</summary>
internal sealed class SiloCommand : ExplainedCommand
{
    public SiloCommand(string name)
        : base(
            name,
            "Run one member of a cluster. SIGTERM or Ctrl-C hands its work to the others.",
            "freightmarket silo --cluster 'Host=localhost;Database=freight;Username=me'",
            "freightmarket silo --silo-port 11112 --gateway-port 30001 --http-port 9465"
        )
    {
        TimeToStop = SiloServer.TimeToStop;
        AddSettings(SiloSettings.All);
        SetAction((parsed, stop) => SiloServer.ServeUntilStopped(SettingOption.ValuesIn(parsed), stop));
    }
}
