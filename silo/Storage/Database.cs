using System.Data.Common;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Grains.Hosting;

namespace FreightMarket.Silo.Storage;

/// <summary>
/// Where grain state lives. Orleans' provider reads and writes it; this makes its schema and looks across grains.
/// </summary>
internal abstract partial class Database : IStateTable
{
    /// <summary>Orleans' name for the kind of database.</summary>
    public abstract string Invariant { get; }

    /// <summary>Opens connections. Its connection string may hold a password: never show it.</summary>
    public abstract DbDataSource Source { get; }

    public abstract int Connections { get; }

    /// <summary>A condition that holds for a stored job that a user has started or asked for.</summary>
    protected abstract string WantedByUser { get; }

    /// <summary>An expression for a row's JSON as text.</summary>
    protected abstract string PayloadText { get; }

    /// <summary>Creates what is missing, and brings the providers' statements up to date.</summary>
    public abstract Task Prepare(CancellationToken cancellation);

    public Task<IReadOnlyList<Job>> ListJobs(int most, bool withRunsOfExperiments) =>
        JobsWhere(withRunsOfExperiments ? "TRUE" : WantedByUser, most);

    public async Task<IReadOnlyList<Job>> RunsOf(string experiment, int most)
    {
        // The database finds the jobs that mention the experiment, so that no other job need be read.
        var mentioning = await JobsWhere(
            $"grain_key <> @experiment AND {PayloadText} LIKE @mention",
            most,
            ("experiment", experiment),
            ("mention", $"%\"{experiment}\"%")
        );
        return [.. mentioning.Where(job => job.IsWantedBy(experiment))];
    }

    public async Task DeleteWorkOf(string job)
    {
        await using var connection = await Open(CancellationToken.None);

        // The keys that start with "job/" lie between that and "job0", since 0 is the character after the slash.
        (string, object)[] range = [("first", job + "/"), ("last", job + "0")];
        await Execute(connection, "DELETE FROM grain_state WHERE grain_key > @first AND grain_key < @last", range);
        await ReleasePieces(connection, "owner > @first AND owner < @last", range);
    }

    protected ValueTask<DbConnection> Open(CancellationToken cancellation) => Source.OpenConnectionAsync(cancellation);

    protected static async Task Install(
        DbConnection connection,
        string schema,
        IEnumerable<KeyValuePair<string, string>> statements
    )
    {
        using var script = new StreamReader(typeof(Database).Assembly.GetManifestResourceStream(schema)!);
        await Execute(connection, await script.ReadToEndAsync());
        foreach (var (key, text) in statements)
        {
            await Execute(
                connection,
                """
                INSERT INTO OrleansQuery VALUES (@key, @text)
                ON CONFLICT (QueryKey) DO UPDATE SET QueryText = @text WHERE OrleansQuery.QueryText <> @text
                """,
                ("key", key),
                ("text", text)
            );
        }
    }

    protected static async Task Execute(
        DbConnection connection,
        string sql,
        params (string Name, object Value)[] parameters
    )
    {
        await using var command = Command(connection, sql, parameters);
        await command.ExecuteNonQueryAsync();
    }

    protected static DbCommand Command(
        DbConnection connection,
        string sql,
        params (string Name, object Value)[] parameters
    )
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        foreach (var (name, value) in parameters)
        {
            var parameter = command.CreateParameter();
            parameter.ParameterName = name;
            parameter.Value = value;
            command.Parameters.Add(parameter);
        }

        return command;
    }

    private async Task<IReadOnlyList<Job>> JobsWhere(string condition, int most, params (string, object)[] values)
    {
        await using var connection = await Open(CancellationToken.None);
        await using var command = Command(
            connection,
            $"SELECT payload FROM grain_state WHERE slot = 'job' AND {condition} ORDER BY written_at DESC LIMIT @most",
            [("most", most), .. values]
        );
        await using var rows = await command.ExecuteReaderAsync();
        var jobs = new List<Job>();
        while (await rows.ReadAsync())
        {
            jobs.Add(StateSerializer.Read<Stored<Job>>(await rows.GetFieldValueAsync<byte[]>(0)).State!);
        }

        return jobs;
    }
}
