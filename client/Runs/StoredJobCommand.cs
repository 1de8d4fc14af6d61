using System.CommandLine;
using FreightMarket.Input;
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

    /// <summary>Called last, so that the connection's options come last in the help.</summary>
    protected void WhenConnected(Func<ParseResult, Connection, OutputFolder?, Task<int>> action)
    {
        Add(_state);
        AddSettings(ClusterSettings.Access);
        SetAction(
            async (parsed, cancellation) =>
            {
                var path = parsed.GetValue(_state);
                if (path is not null && !File.Exists(Path.Combine(path, OutputFolder.StateFile)))
                {
                    throw new InputException(new Origin(path), $"expected a folder with a {OutputFolder.StateFile}");
                }

                using var state = path is null ? null : new OutputFolder(path);
                using var connection = state is null
                    ? await Connection.Remote(ClusterSettings.Require(SettingOption.ValuesIn(parsed)), cancellation)
                    : await Connection.Embedded(
                        state[OutputFolder.StateFile],
                        threads: 1,
                        httpPort: null,
                        cancellation
                    );
                return await action(parsed, connection, state);
            }
        );
    }

    protected string ReadId(ParseResult parsed)
    {
        var id = parsed.GetRequiredValue(Id);
        return Fingerprint.IsId(id) ? id : throw Connection.Unknown(id);
    }
}
