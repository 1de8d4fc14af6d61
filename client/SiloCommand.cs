using FreightMarket.Silo;
using FreightMarket.Silo.Settings;

namespace FreightMarket.Client;

/// <summary>`silo`: does what the silo's own executable does, with the same settings.</summary>
internal sealed class SiloCommand : ExplainedCommand
{
    public SiloCommand()
        : base("silo", SiloServer.Description, SiloServer.Examples)
    {
        TimeToStop = SiloServer.TimeToStop;
        AddSettings(SiloSettings.All);
        SetAction((parsed, stop) => SiloServer.ServeUntilStopped(SettingOption.ValuesIn(parsed), stop));
    }
}
