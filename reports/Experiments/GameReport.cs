using FreightMarket.Model.Experiments;
using FreightMarket.Model.Market;

namespace FreightMarket.Reports.Experiments;

/// <summary>Who should play what, for the terminal and for payoffs.csv.</summary>
internal sealed class GameReport(ExperimentResult result, SolvedGames solved)
{
    private const int GamesDescribed = 6;

    public IReadOnlyList<Player> Players => solved.Players;

    public IReadOnlyList<Game> Games => solved.Games;

    /// <summary>A paragraph for each game, and the payoff table.</summary>
    public Summary Summary()
    {
        List<string> sentences =
        [
            .. Games.Take(GamesDescribed).Select(game => string.Join(' ', GameSentences.Of(game))),
        ];
        var figures = result.FigurePaths();
        sentences.AddRange(
            Players
                .Where(player => figures.Contains(CompanyFigures.FirmNetProfitOf(player.Company)))
                .Select(player =>
                    $"{player.Company} chooses for its firm, so its payoff is the net profit of the whole firm."
                )
        );
        if (Games.Count > GamesDescribed)
        {
            sentences.Add($"payoffs.csv has all {Games.Count:N0} games.");
        }

        return new Summary("Who should play what", sentences, ByCell());
    }

    /// <summary>A row for each cell and player.</summary>
    public Table Payoffs()
    {
        var rows = Games
            .SelectMany(game => game.Profiles)
            .OrderBy(profile => profile.Cell)
            .SelectMany(profile => profile.Players.Select(player => new PayoffRow(profile, player)));
        return Table.Of(
            "payoffs",
            rows,
            [
                .. result.Plan.Factors.Select(LevelColumn),
                ("company", row => row.Player.Company),
                ("choice", row => row.Player.Choice),
                ("replications", row => row.Player.Payoff?.Runs ?? 0),
                ("netProfit", row => row.Player.Payoff?.Mean),
                ("ci95Low", row => row.Player.Payoff?.Low),
                ("ci95High", row => row.Player.Payoff?.High),
                ("bestReply", row => row.Player.BestReply),
                ("leftToGain", row => row.Player.LeftToGain),
                ("alternative", row => row.Player.Alternative?.Choice),
                ("gain", row => row.Player.Alternative?.Gain.Mean),
                ("gainCi95Low", row => row.Player.Alternative?.Gain.Low),
                ("gainCi95High", row => row.Player.Alternative?.Gain.High),
                ("equilibrium", row => row.IfKnown(row.Profile.IsEquilibrium)),
                ("withinNoise", row =>
                    row.IfKnown(row.Profile.Stability is not (Stability.Equilibrium or Stability.Upset))
                ),
            ]
        );

        (string, Func<PayoffRow, object?>) LevelColumn(string factor, int index) =>
            (factor, row => result.Levels[row.Profile.Cell][index]);
    }

    /// <summary>A row a cell: the choices, the payoffs, and the switch that gains most.</summary>
    private Table ByCell()
    {
        string[] setting = Games.Count > 1 ? ["game"] : [];
        return new Table(
            "games",
            [
                .. setting,
                .. Players.Select(player => player.Company),
                .. Players.SelectMany(player => (string[])[$"{player.Company} earns", "+/-"]),
                "best switch",
                "gains",
                "+/-",
                Players.Count > 1 ? "equilibrium" : "best",
            ],
            Games.SelectMany(game => game.Profiles.Select(profile => Row(game, profile)))
        );

        IReadOnlyList<object?> Row(Game game, StrategyProfile profile)
        {
            var tempted = profile.MostTempted;
            return
            [
                .. setting.Select(_ => game.Setting),
                .. profile.Players.Select(player => player.Choice),
                .. profile.Players.SelectMany(player => (object?[])[player.Payoff?.Mean, player.Payoff?.Margin]),
                tempted is null ? null : $"{tempted.Company} to {tempted.Alternative!.Choice}",
                tempted?.Alternative!.Gain.Mean,
                tempted?.Alternative!.Gain.Margin,
                profile.Verdict,
            ];
        }
    }

    private sealed record PayoffRow(StrategyProfile Profile, PlayerOutcome Player)
    {
        public bool? IfKnown(bool truth) => Profile.Stability == Stability.Unknown ? null : truth;
    }
}
