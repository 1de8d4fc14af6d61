using FreightMarket.Model.Experiments;

namespace FreightMarket.Grains.Experiments;

/// <summary>
/// The outcomes of an experiment's runs so far. To save memory, runs with the same figures share one array of their
/// names.
/// </summary>
internal sealed class EndedRuns
{
    private readonly Dictionary<string, string[]> _names = [];
    private readonly List<(RunOutcome Run, string[] Names, double?[] Values)> _rows = [];

    public int Count => _rows.Count;

    public void Add(RunOutcome run)
    {
        string[] names = [.. run.Figures.Select(figure => figure.Name)];
        var key = string.Join('\0', names);
        _names.TryAdd(key, names);
        _rows.Add((run with { Figures = [] }, _names[key], [.. run.Figures.Select(figure => figure.Value)]));
    }

    /// <summary>Returns the outcomes, ordered by cell and replication.</summary>
    public RunOutcome[] InOrder() =>
        [
            .. _rows
                .OrderBy(row => row.Run.Cell)
                .ThenBy(row => row.Run.Replication)
                .Select(row => row.Run with { Figures = [.. row.Names.Zip(row.Values, FigureOf)] }),
        ];

    private static Figure FigureOf(string name, double? value) => new(name, value);
}
