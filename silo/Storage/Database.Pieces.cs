using System.Data.Common;
using FreightMarket.Grains.Values;

namespace FreightMarket.Silo.Storage;

/// <summary>
/// The pieces of large values. A piece is claimed before it is looked for, and only unclaimed pieces are removed. A
/// lock keeps a removal from missing a claim that is being made.
/// </summary>
internal abstract partial class Database : IPieceTable
{
    /// <summary>How long a client may take from storing a job's pieces to submitting the job.</summary>
    private static readonly TimeSpan TimeToSubmit = TimeSpan.FromDays(1);

    public async Task<IReadOnlyList<string>> ClaimPieces(string owner, IReadOnlyCollection<string> hashes)
    {
        await using var connection = await Open(CancellationToken.None);
        await using var transaction = await connection.BeginTransactionAsync();
        await LockPieces(connection, toRemove: false);
        var missing = new List<string>();
        foreach (var hash in hashes)
        {
            await using var command = Command(
                connection,
                """
                INSERT INTO piece_owners (owner, hash, claimed_at) VALUES (@owner, @hash, @now)
                ON CONFLICT (owner, hash) DO UPDATE SET claimed_at = excluded.claimed_at
                RETURNING (SELECT hash FROM pieces WHERE hash = @hash)
                """,
                ("owner", owner),
                ("hash", hash),
                ("now", DateTimeOffset.UtcNow.ToUnixTimeSeconds())
            );
            if (await command.ExecuteScalarAsync() is not string)
            {
                missing.Add(hash);
            }
        }

        await transaction.CommitAsync();
        return missing;
    }

    public async Task PutPiece(string hash, byte[] payload)
    {
        await using var connection = await Open(CancellationToken.None);
        await Execute(
            connection,
            """
            INSERT INTO pieces (hash, payload)
            SELECT @hash, @payload WHERE EXISTS (SELECT 1 FROM piece_owners WHERE hash = @hash)
            ON CONFLICT (hash) DO NOTHING
            """,
            ("hash", hash),
            ("payload", payload)
        );
    }

    public async Task<byte[]?> GetPiece(string hash)
    {
        await using var connection = await Open(CancellationToken.None);
        await using var command = Command(connection, "SELECT payload FROM pieces WHERE hash = @hash", ("hash", hash));
        return await command.ExecuteScalarAsync() as byte[];
    }

    public async Task DeleteJob(string job)
    {
        await DeleteWorkOf(job);
        await using var connection = await Open(CancellationToken.None);
        await Execute(connection, "DELETE FROM grain_state WHERE grain_key = @job", ("job", job));

        // What a client stored for a job that it never submitted goes too.
        await ReleasePieces(
            connection,
            """
            owner = @job OR (claimed_at < @longAgo AND owner NOT LIKE '%/%'
                             AND NOT EXISTS (SELECT 1 FROM grain_state WHERE grain_key = owner AND slot = 'job'))
            """,
            ("job", job),
            ("longAgo", (DateTimeOffset.UtcNow - TimeToSubmit).ToUnixTimeSeconds())
        );
    }

    /// <summary>Takes the lock until the transaction ends. Claims share it, and a removal has it alone.</summary>
    protected abstract Task LockPieces(DbConnection connection, bool toRemove);

    /// <summary>Drops the claims that meet the condition, and then every piece that has no owner.</summary>
    private async Task ReleasePieces(
        DbConnection connection,
        string condition,
        params (string Name, object Value)[] parameters
    )
    {
        await using var any = Command(connection, $"SELECT 1 FROM piece_owners WHERE {condition} LIMIT 1", parameters);
        if (await any.ExecuteScalarAsync() is null)
        {
            return;
        }

        await using var transaction = await connection.BeginTransactionAsync();
        await LockPieces(connection, toRemove: true);
        await Execute(connection, $"DELETE FROM piece_owners WHERE {condition}", parameters);
        await Execute(
            connection,
            "DELETE FROM pieces WHERE NOT EXISTS (SELECT 1 FROM piece_owners WHERE piece_owners.hash = pieces.hash)"
        );
        await transaction.CommitAsync();
    }
}
