using FreightMarket.Silo.Storage;
using Npgsql;

namespace FreightMarket.ClusterTests.Clustering;

public sealed class OutageKindTests
{
    [Theory]
    [InlineData(null, true)]
    [InlineData(PostgresErrorCodes.AdminShutdown, true)]
    [InlineData(PostgresErrorCodes.InvalidPassword, false)]
    [InlineData(PostgresErrorCodes.UndefinedTable, false)]
    public void A_broken_connection_is_waited_out_and_a_refusal_is_not(string? code, bool isOutage)
    {
        var failure = code is null
            ? new NpgsqlException("broken")
            : new PostgresException("no", "FATAL", "FATAL", code);

        Assert.Equal(isOutage, new PostgresDatabase("Host=localhost").IsOutage(failure));
    }
}
