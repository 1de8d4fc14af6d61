using System.CommandLine;
using FreightMarket.Silo.Settings;

namespace FreightMarket.Silo.Shell;

/// <summary>A command whose help ends with examples. Every FreightMarket command derives from this class.</summary>
internal class ExplainedCommand(string name, string description, params string[] examples) : Command(name, description)
{
    public IReadOnlyList<string> Examples => examples;

    /// <summary>How long it may take to stop after a signal.</summary>
    public TimeSpan TimeToStop { get; protected init; } = TimeSpan.FromSeconds(1.3);

    /// <summary>The help lists options in the order in which they are added.</summary>
    public void AddOptions(params IEnumerable<Option> options)
    {
        foreach (var option in options)
        {
            Add(option);
        }
    }

    protected void AddSettings(params IEnumerable<Setting> settings) =>
        AddOptions(settings.Select(setting => new SettingOption(setting)));
}
