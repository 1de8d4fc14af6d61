using FreightMarket.Engine;
using FreightMarket.Silo.Shell;
using FreightMarket.Silo.Storage;

namespace FreightMarket.Client.Runs;

/// <summary>Tells the user when a cluster's database is away, since the silos just wait for it.</summary>
internal sealed class DatabaseWatch : IDisposable
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(5);

    private readonly PeriodicTimer _timer = new(Period);

    public DatabaseWatch(PostgresDatabase database) => _ = Watch(database);

    public void Dispose() => _timer.Dispose();

    private async Task Watch(PostgresDatabase database)
    {
        string? lastNote = null;
        while (await _timer.WaitForNextTickAsync())
        {
            var note = await Trouble(database);
            if (note != lastNote)
            {
                Terminal.Note(Terminal.Masked(note ?? $"{database} is back"));
                lastNote = note;
            }
        }
    }

    private static async Task<string?> Trouble(PostgresDatabase database)
    {
        try
        {
            await database.LiveSilos(CancellationToken.None);
            return null;
        }
        catch (RunFailedException failure)
        {
            return $"waiting: {failure.Message}";
        }
    }
}
