using FreightMarket.Model.Experiments;
using FreightMarket.Model.Market;

namespace FreightMarket.Solvers.Games;

/// <summary>
/// Reads an experiment as games whose payoffs are firms' net profits a day. A replication has one seed in every cell,
/// so the gain from a switch is the mean of the differences between runs of the same replication.
/// </summary>
internal sealed class GameSolver(ExperimentResult result, IReadOnlyList<Player> players)
{
    /// <summary>By player, cell and replication. A failed run has none.</summary>
    private readonly double?[][][] _payoffs = [.. players.Select(player => PayoffsOf(result, player))];

    /// <summary>Returns null if no factor is a company's choice.</summary>
    public static SolvedGames? Solve(ExperimentResult result)
    {
        var companies = new CompanyFactors(result.FigurePaths());
        var players = result
            .VariedFactors()
            .GroupBy(factor => companies.ChooserOf(result.Plan.Factors[factor]))
            .Where(factors => factors.Key is not null)
            .Select(factors => new Player(factors.Key!, [.. factors]))
            .ToList();
        return players.Count > 0 ? new SolvedGames(players, new GameSolver(result, players).Games()) : null;
    }

    /// <summary>There is a game for each combination of the levels of the factors that are nobody's choice.</summary>
    private IReadOnlyList<Game> Games()
    {
        int[] settings = [.. result.VariedFactors().Except(players.SelectMany(player => player.Factors))];
        var names = FactorNames.Of(result.Plan.Factors);
        string SettingOf(int cell) =>
            string.Join(", ", settings.Select(factor => $"{names[factor]} {result.Levels[cell][factor]}"));
        return
        [
            .. Enumerable.Range(0, result.Levels.Count).GroupBy(SettingOf).Select(game => Solve(game.Key, [.. game])),
        ];
    }

    private static double?[][] PayoffsOf(ExperimentResult result, Player player)
    {
        var figures = CompanyFigures.PayoffsOf(player.Company);
        double?[][] payoffs = [.. result.Levels.Select(_ => new double?[result.Plan.Replications])];
        foreach (var run in result.Runs)
        {
            payoffs[run.Cell][run.Replication - 1] = Money.Rounded(
                figures.Select(run.ValueOf).FirstOrDefault(value => value is not null)
            );
        }

        return payoffs;
    }

    /// <summary>
    /// A choice that never gave a result, such as a share for a strategy that has none, is no part of the game. It
    /// would leave every cell in doubt.
    /// </summary>
    private Game Solve(string setting, List<int> all)
    {
        var unplayed = new List<string>();
        var cells = all;
        foreach (var (index, player) in players.Index())
        {
            foreach (var choice in all.GroupBy(cell => player.ChoiceIn(result.Levels[cell])))
            {
                if (choice.All(cell => _payoffs[index][cell].All(payoff => payoff is null)))
                {
                    unplayed.Add($"{player.Company} {choice.Key}");
                    cells = [.. cells.Except(choice)];
                }
            }
        }

        var outcomes = players.Select((_, player) => Outcomes(player, cells)).ToList();
        return new Game(
            setting,
            cells.ConvertAll(cell => new StrategyProfile(cell, outcomes.ConvertAll(byCell => byCell[cell]))),
            unplayed
        );
    }

    private Dictionary<int, PlayerOutcome> Outcomes(int player, List<int> cells)
    {
        string OtherLevels(int cell) =>
            string.Join('\0', result.Levels[cell].Where((_, factor) => !players[player].Factors.Contains(factor)));
        return cells
            .GroupBy(OtherLevels)
            .SelectMany(reachable => reachable.Select(cell => (cell, Outcome(player, cell, [.. reachable]))))
            .ToDictionary();
    }

    /// <summary>
    /// <paramref name="reachable"/> has the cells that differ from this one in the player's choice alone.
    /// </summary>
    private PlayerOutcome Outcome(int player, int cell, List<int> reachable)
    {
        var company = players[player].Company;
        var own = _payoffs[player][cell];
        var deviations = new List<OtherChoice>();
        foreach (var other in reachable.Where(other => other != cell))
        {
            var differences = _payoffs[player][other].Zip(own, Difference);
            if (Estimate(other, company, differences) is { } gain)
            {
                deviations.Add(new OtherChoice(players[player].ChoiceIn(result.Levels[other]), gain));
            }
        }

        var payoff = Estimate(cell, company, own);
        return new PlayerOutcome(company, players[player].ChoiceIn(result.Levels[cell]), payoff)
        {
            Alternative = deviations.MaxBy(deviation => deviation.Gain.Mean),
            IsComplete = payoff is not null && deviations.Count == reachable.Count - 1,
            SurelyGains = deviations.Exists(deviation => deviation.Gain.Low > 0),
            MayGain = deviations.Exists(deviation => deviation.Gain.High is null or > 0),
        };
    }

    private static double? Difference(double? switched, double? kept) =>
        switched is null || kept is null ? null : MeanEstimate.Subtract(switched.Value, kept.Value);

    private static MeanEstimate? Estimate(int cell, string company, IEnumerable<double?> values)
    {
        List<double> known = [.. values.OfType<double>()];
        return known.Count == 0 ? null : MeanEstimate.Of(cell, CompanyFigures.NetProfitOf(company), known);
    }
}
