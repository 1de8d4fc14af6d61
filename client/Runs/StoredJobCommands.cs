using System.CommandLine;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Input;
using FreightMarket.Reports;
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
                using var connection = await (
                    state is null
                        ? Connection.Remote(ClusterSettings.Require(SettingOption.ValuesIn(parsed)), cancellation)
                        : Connection.Embedded(state[OutputFolder.StateFile], threads: 1, httpPort: null, cancellation)
                );
                return await action(parsed, connection, state);
            }
        );
    }

    protected string ReadId(ParseResult parsed) =>
        parsed.GetRequiredValue(Id) is var id && Fingerprint.IsId(id) ? id : throw Connection.Unknown(id);
}

internal sealed class RunsCommand : StoredJobCommand
{
    public RunsCommand()
        : base(
            "runs",
            "List the stored runs and experiments, the newest first.",
            "freightmarket runs --cluster \"$CONN\"",
            "freightmarket runs --state out/study --all"
        )
    {
        var all = new Option<bool>("--all") { Description = "Also list the runs of experiments." };
        Add(all);
        WhenConnected(
            async (parsed, connection, _) =>
            {
                var list = await connection.Caller.Call(() =>
                    connection.Grains.GetGrain<ICatalogGrain>(0).List(Limits.Runs, parsed.GetValue(all))
                );
                Display.Show(
                    Table.Of(
                        "runs",
                        list.Jobs.OrderByDescending(job => job.Submitted),
                        ("id", job => job.Id),
                        ("name", job => job.Name),
                        ("state", job => job.State),
                        ("submitted (UTC)", job => job.Submitted.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss")),
                        ("seconds", job => (job.Ended - job.Submitted)?.TotalSeconds)
                    )
                );
                return ExitCode.Done;
            }
        );
    }
}

internal sealed class ResultsCommand : StoredJobCommand
{
    public ResultsCommand()
        : base(
            "results",
            "Write the files of a stored run or experiment.",
            "freightmarket results run-0123456789abcdef0123 --out out/run --cluster \"$CONN\""
        )
    {
        var output = new Option<string>("--out")
        {
            HelpName = "DIR",
            Description = "The folder for the results.",
            Required = true,
        };
        Add(Id);
        Add(output);
        WhenConnected(
            async (parsed, connection, state) =>
            {
                var id = ReadId(parsed);
                var path = parsed.GetRequiredValue(output);
                var job = Connection.RequireDone(id, await connection.Find(id));
                using var other =
                    state is not null && Path.GetRelativePath(state.Path, path) == "." ? null : new OutputFolder(path);
                var delivery = new Delivery(connection, other ?? state!, job) { Resumed = true };
                return await (id.StartsWith(Fingerprint.RunPrefix) ? delivery.OfRun() : delivery.OfExperiment());
            }
        );
    }
}

internal sealed class CancelCommand : StoredJobCommand
{
    public CancelCommand()
        : base(
            "cancel",
            "Stop a run or an experiment. An experiment keeps its finished runs.",
            "freightmarket cancel exp-0123456789abcdef0123 --cluster \"$CONN\""
        )
    {
        Add(Id);
        WhenConnected(
            async (parsed, connection, _) =>
            {
                var id = ReadId(parsed);
                Job job;
                do
                {
                    job = (await connection.Caller.Call(connection.Grains.Job(id).Cancel)).Job
                        ?? throw Connection.Unknown(id);
                } while (job.State == JobState.Running);
                Terminal.Say(
                    job.State == JobState.Cancelled
                        ? $"{id} is cancelled."
                        : $"{id} had already ended: {Json.Name(job.State)}."
                );
                return ExitCode.Done;
            }
        );
    }
}
