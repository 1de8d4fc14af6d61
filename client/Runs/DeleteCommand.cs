using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Silo.Shell;

namespace FreightMarket.Client.Runs;

/// <summary>`delete`: removes all that is stored of a job.</summary>
internal sealed class DeleteCommand : StoredJobCommand
{
    public DeleteCommand()
        : base(
            "delete",
            "Remove a stored run, or an experiment with the runs that only it wants. One that is running is stopped.",
            "freightmarket delete exp-0123456789abcdef0123 --cluster \"$CONN\""
        )
    {
        Add(Id);
        WhenConnected(
            async (parsed, connection) =>
            {
                var id = ReadId(parsed);
                var job = await connection.Find(id) ?? throw Connection.Unknown(id);
                await connection.Caller.Ask(connection.Grains.Job(id).Delete);
                Terminal.Say($"{id} is deleted.{WhoseRunItWas(job.WantedBy())}");
                return ExitCode.Done;
            }
        );
    }
}
