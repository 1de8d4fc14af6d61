using FreightMarket.Checking;
using FreightMarket.Engine;
using FreightMarket.Input;
using FreightMarket.Input.Reading;

namespace FreightMarket;

/// <summary>
/// A scenario to run in this process. It never changes, so one simulation can be the base of many variants and can run
/// several times at once. The scenario is read and validated each time that it is run or checked.
/// </summary>
public sealed class Simulation
{
    private const char ByteOrderMark = '\uFEFF';

    private readonly Func<IReadOnlyList<Override>, LoadedScenario> _read;
    private readonly (string Path, string Value)[] _settings;
    private readonly int _threads;

    private Simulation(Func<IReadOnlyList<Override>, LoadedScenario> read, (string, string)[] settings, int threads)
    {
        _read = read;
        _settings = settings;
        _threads = threads;
    }

    /// <summary>The scenario in a JSON file. The files that it names are found relative to that file.</summary>
    public static Simulation Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        var file = path.Length > 0 && !path.Contains('\0') ? Path.GetFullPath(path) : path;
        return new(overrides => ScenarioReader.Read(file, overrides), [], Environment.ProcessorCount);
    }

    /// <summary>The scenario in a JSON text. Its tables must be inline, because no file is opened.</summary>
    public static Simulation Parse(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return new(
            overrides => ScenarioReader.Parse(json.TrimStart(ByteOrderMark), overrides),
            [],
            Environment.ProcessorCount
        );
    }

    /// <summary>Returns a simulation in which one value is replaced, as by the command's <c>--set</c>.</summary>
    /// <param name="path">The field, such as <c>market.days</c> or <c>market.companies.*.vehicles</c>.</param>
    /// <param name="value">JSON, plain text, or a factor such as <c>*1.2</c>.</param>
    public Simulation Set(string path, string value)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(value);
        return new(_read, [.. _settings, (path, value)], _threads);
    }

    /// <summary>
    /// Returns a simulation that solves on this many threads instead of one for each core. The result is the same.
    /// </summary>
    public Simulation WithThreads(int threads)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(threads, Limits.Threads);
        return new(_read, _settings, threads);
    }

    /// <inheritdoc cref="RunAsync(Action{SimulationProgress}, CancellationToken)"/>
    public Task<SimulationResult> RunAsync(CancellationToken cancellationToken) => RunAsync(null, cancellationToken);

    /// <summary>Runs every section of the scenario, and checks the result.</summary>
    /// <exception cref="ScenarioException">The input has faults.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    /// <exception cref="InvalidOperationException">The run failed, or its result broke a rule.</exception>
    /// <param name="progress">
    /// Is called after each round or day, in order, on a thread of the runtime's pool. It must not be an async method.
    /// </param>
    /// <param name="cancellationToken">Stops the solvers.</param>
    public Task<SimulationResult> RunAsync(
        Action<SimulationProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) => Task.Run(() => Run(progress, cancellationToken), cancellationToken);

    /// <summary>
    /// Recomputes a result from the scenario and the rules, as the command <c>check</c> does. It returns a line for
    /// each broken rule, which starts with the rule's name. A result that passes gives no lines.
    /// </summary>
    /// <param name="resultJson">The text of a result.json, from FreightMarket or from another program.</param>
    /// <exception cref="ScenarioException">The scenario has faults, or the text is not a result.</exception>
    public IReadOnlyList<string> Check(string resultJson)
    {
        ArgumentNullException.ThrowIfNull(resultJson);
        return Boundary.Call(Workers(default), () =>
        {
            var result = ResultReader.Parse(resultJson.TrimStart(ByteOrderMark));
            var seeded = result.Seed is { } seed ? Set("seed", $"{seed}") : this;
            return Checker.Check(seeded.Read().Scenario, result).Violations.Select(broken => $"{broken}").ToArray();
        });
    }

    private Workers Workers(CancellationToken cancellation) => new(_threads, cancellation);

    private LoadedScenario Read() =>
        _read([
            .. _settings.Select(set => Override.Of(set.Path, set.Value, new Origin($"Set({set.Path}, {set.Value})"))),
        ]);

    private Task<SimulationResult> Run(Action<SimulationProgress>? progress, CancellationToken cancellation)
    {
        var tell = Boundary.InCallersCulture(progress);
        return Boundary.CallAsync(Workers(cancellation), async () =>
        {
            var loaded = Read();
            if (loaded.Scenario.Externals() is { Length: > 0 } externals)
            {
                throw new ScenarioException([
                    .. externals.Select(company =>
                        $"company {company}, field strategy: expected a built-in strategy; "
                        + "only the command `freightmarket run` starts the program of an external company"
                    ),
                ]);
            }

            using var pool = new SolverPool(_threads);
            var days = new DayFile();
            var host = new LocalHost(pool, cancellation)
            {
                OnDay = days.Write,
                OnProgress = round => tell(new SimulationProgress(round)),
            };
            return new SimulationResult(loaded, await RunPlan.Run(host, loaded.Scenario), days, Workers(default));
        });
    }
}
