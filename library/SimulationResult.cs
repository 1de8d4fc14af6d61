using System.Text;
using FreightMarket.Input;
using FreightMarket.Reports;
using FreightMarket.Reports.Market;

namespace FreightMarket;

/// <summary>The result of a run. It has passed its check.</summary>
public sealed class SimulationResult
{
    /// <summary>Results are written one at a time, so that two results for one folder never mix their files.</summary>
    private static readonly Lock Writing = new();

    private readonly LoadedScenario _loaded;
    private readonly RunResult _result;
    private readonly DayFile _days;
    private readonly Workers _workers;

    internal SimulationResult(LoadedScenario loaded, RunResult result, DayFile days, Workers workers)
    {
        _loaded = loaded;
        _result = result;
        _days = days;
        _workers = workers;
        Warnings =
        [
            .. loaded.Warnings.Select(warning => $"{warning}"),
            .. MarketWarnings.Of(loaded.Scenario.Market, result.Market),
        ];
        var figures = new OrderedDictionary<string, double?>();
        foreach (var figure in Sections.Figures(result))
        {
            figures[figure.Name] = figure.Value;
        }

        Figures = figures.AsReadOnly<string, double?>();
    }

    /// <summary>
    /// The headline figures, under the names that an experiment's runs.csv has. A figure is null where it is not
    /// defined, such as km under a matrix without distances.
    /// </summary>
    public IReadOnlyDictionary<string, double?> Figures { get; }

    /// <summary>What looked doubtful in the input or the result. The command prints these as warnings.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>One of the <see cref="Figures"/>, or NaN where that figure is not defined.</summary>
    /// <param name="name">The figure's name, such as <c>market.totalProfit</c>.</param>
    /// <exception cref="KeyNotFoundException">The result has no figure of that name.</exception>
    public double Figure(string name) =>
        Figures.TryGetValue(name, out var value)
            ? value ?? double.NaN
            : throw new KeyNotFoundException($"The result has no figure {name}. The property Figures lists them all.");

    /// <summary>The text of result.json.</summary>
    public string ToJson() => Boundary.Call(_workers, () => Encoding.UTF8.GetString(Json.ToFile(_result)));

    /// <summary>
    /// Writes result.json, report.html and the tables into a folder, which is made if it is missing. Files of the same
    /// names are replaced only once all the new files are whole, and other files are left alone.
    /// </summary>
    /// <returns>The names of the files.</returns>
    /// <exception cref="ScenarioException">A file cannot be written, or would replace an input of the run.</exception>
    public IReadOnlyList<string> WriteFiles(string folder)
    {
        ArgumentNullException.ThrowIfNull(folder);
        return Boundary.Call(_workers, () =>
        {
            var files = RunFiles.Of(new FinishedRun(_loaded.Scenario, _result) { ReadDay = _days.Read });
            foreach (var file in files)
            {
                AtomicFiles.RequireNoInput(Path.Combine(folder, file.Name), _loaded.Files);
            }

            lock (Writing)
            {
                AtomicFiles.Write(folder, files);
            }

            return files.Select(file => file.Name).ToArray();
        });
    }
}
