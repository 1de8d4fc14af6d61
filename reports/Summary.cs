namespace FreightMarket.Reports;

/// <summary>
/// What the terminal and the top of the report say of a section: the answer in plain sentences, then a short table.
/// </summary>
internal sealed record Summary(string Title, IReadOnlyList<string> Sentences, Table? Table = null)
{
    /// <summary>What the reader should doubt. The terminal prints these as it prints warnings of the input.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
