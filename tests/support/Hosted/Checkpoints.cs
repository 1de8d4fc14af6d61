using System.Text.Json.Nodes;
using FreightMarket.Silo.Storage;

namespace FreightMarket.TestSupport.Hosted;

/// <summary>Reads or alters what a run has stored in a database.</summary>
internal static class Checkpoints
{
    /// <summary>Null before the run's first checkpoint.</summary>
    public static async Task<Position> Last(Database database, string run)
    {
        var payload = await Scalar(
            database,
            $"SELECT payload FROM grain_state WHERE grain_key LIKE '{run}/%/only' AND slot LIKE '%.state'"
        );
        if (payload is not byte[] json)
        {
            return null;
        }

        var state = JsonNode.Parse(json)["state"];
        return new Position((int)state["round"], state["actors"].AsObject().Sum(actor => (int)actor.Value["turns"]));
    }

    /// <summary>Waits for a checkpoint with a finished round, and says which round that is.</summary>
    public static async Task<int> FirstRound(Database database, string run)
    {
        Position last = null;
        await Eventually.True(async () => (last = await Last(database, run))?.Round > 0, $"{run} stores a round");
        return last.Round;
    }

    /// <summary>The answer to a query for one whole number.</summary>
    public static async Task<long> Number(this Database database, string query) =>
        Convert.ToInt64(await Scalar(database, query), System.Globalization.CultureInfo.InvariantCulture);

    /// <summary>Sets a field of every job in an SQLite file, as another release or activation would.</summary>
    public static Task SetInEveryJob(this Database database, string field, string value) =>
        Scalar(
            database,
            $"""
            UPDATE grain_state
            SET payload = CAST(json_set(CAST(payload AS TEXT), '$.state.{field}', '{value}') AS BLOB)
            WHERE slot = 'job'
            """
        );

    private static async Task<object> Scalar(Database database, string query)
    {
        await using var connection = await database.Source.OpenConnectionAsync();
        await using var command = connection.CreateCommand();
        command.CommandText = query;
        return await command.ExecuteScalarAsync();
    }

    /// <summary>The last finished round, and the turns that all actors have taken.</summary>
    internal sealed record Position(int Round, int Turns);
}
