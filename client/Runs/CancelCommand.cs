using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Silo.Shell;

namespace FreightMarket.Client.Runs;

/// <summary>`cancel`: stops a job, and waits until it has stopped.</summary>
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
            async (parsed, connection) =>
            {
                var id = ReadId(parsed);
                await connection.Caller.Ask(connection.Grains.Job(id).Cancel);
                var job = await connection.Find(id) ?? throw Connection.Unknown(id);
                Terminal.Say(
                    job.State switch
                    {
                        JobState.Cancelled => $"{id} is cancelled.{WhoseRunItWas(job.AwaitedBy())}",
                        JobState.Running => $"{id} was cancelled, and has been started again since.",
                        _ => $"{id} had already ended: {Json.Name(job.State)}.",
                    }
                );
                return ExitCode.Done;
            }
        );
    }
}
