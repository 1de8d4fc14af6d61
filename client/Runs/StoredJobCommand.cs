using System.CommandLine;
using FreightMarket.Silo.Settings;
using FreightMarket.Silo.Shell;

namespace FreightMarket.Client.Runs;

/// <summary>
/// A command about jobs that are already stored: in a cluster, or in the folder of a run without one.
/// </summary>
internal abstract class StoredJobCommand(string name, string description, params string[] examples)
    : ExplainedCommand(name, description, examples)
{
    private readonly Option<string> _state = new("--state")
    {
        HelpName = "DIR",
        Description = "Instead of a cluster: the folder of a run or experiment that ran without one.",
    };

    protected Argument<string> Id { get; } =
        new("ID") { Description = "The id of a run or an experiment, as `runs` lists it." };

    protected static Task<Connection> ConnectToCluster(ParseResult parsed, CancellationToken cancellation) =>
        Connection.Remote(ClusterSettings.Require(SettingOption.ValuesIn(parsed)), cancellation);

    /// <summary>The sentence that names the experiments that lose a run, with a space before it.</summary>
    protected static string WhoseRunItWas(IEnumerable<string?> askers) =>
        askers.OfType<string>().ToList() is [_, ..] experiments ? $" It was a run of {Words.List(experiments)}." : "";

    /// <summary>
    /// Called last, so that the connection's options come last in the help. The folder is null for a cluster.
    /// </summary>
    protected void WhenGiven(Func<ParseResult, StateFolder?, CancellationToken, Task<int>> action)
    {
        Add(_state);
        AddSettings(ClusterSettings.Access);
        SetAction(
            (parsed, cancellation) =>
                action(parsed, parsed.GetValue(_state) is { } path ? new StateFolder(path) : null, cancellation)
        );
    }

    /// <param name="onlyReads">Whether a silo may work on a copy of a folder's state, and leave the folder be.</param>
    protected void WhenConnected(Func<ParseResult, Connection, Task<int>> action, bool onlyReads = false) =>
        WhenGiven(
            async (parsed, folder, cancellation) =>
            {
                if (folder is null)
                {
                    using var cluster = await ConnectToCluster(parsed, cancellation);
                    return await action(parsed, cluster);
                }

                if (onlyReads)
                {
                    return await folder.State.OnCopy(OnSilo);
                }

                using var locked = new OutputFolder(folder.Path, mayHoldGame: true);
                return await OnSilo(folder.StateFile);

                async Task<int> OnSilo(string stateFile)
                {
                    using var silo = await Connection.Embedded(stateFile, threads: 1, httpPort: null, cancellation);
                    return await action(parsed, silo);
                }
            }
        );

    protected string ReadId(ParseResult parsed)
    {
        var id = parsed.GetRequiredValue(Id);
        return Fingerprint.IsId(id) ? id : throw Connection.Unknown(id);
    }
}
