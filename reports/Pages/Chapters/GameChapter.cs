using FreightMarket.Model.Experiments;
using FreightMarket.Reports.Experiments;
using FreightMarket.Reports.Pages.Panels;

namespace FreightMarket.Reports.Pages.Chapters;

/// <summary>Who should play what, in an experiment's report.</summary>
internal static class GameChapter
{
    private const int MostChoices = 30;
    private const int MostOptions = 100;
    private const int CellsPerGame = 200;

    public static Chapter Of(GameReport report)
    {
        var summary = report.Summary();
        var games = report.Games;
        var hasRivals = report.Players.Count > 1;
        var frames = hasRivals ? "a frame marks an equilibrium" : "a frame marks the best";
        var companies = string.Join(" · ", report.Players.Select(player => player.Company));
        Panel?[] panels =
        [
            OneOrChoice("Payoffs: mean net profits, with 95% margins", "Table", games.SelectMany(Matrices)) with
            {
                Wide = true,
                Note =
                    $"A best reply is underlined, and {frames}. The margins include the spread between seeds, "
                    + "so two may overlap although a switch clearly gains.",
            },
            OneOrChoice("What is left to gain, with 95% intervals", "Game", games.Select(Gains)) with
            {
                Note =
                    "The most that one company gains by switching alone, on the same seeds. "
                    + $"Below 0, every switch loses. A hollow dot may be chance. Rows name the choices of {companies}.",
            },
            hasRivals ? OneOrChoice("Best replies", "Game", games.Select(BestReplies)) with { Wide = true } : null,
            TablePanel.Of("Every cell", summary.Table!) with
            {
                Wide = true,
                Folded = true,
            },
        ];

        // The page sets its first sentence in large type.
        var first = GameSentences.Of(games[0]);
        return Chapter.Of(summary with { Sentences = [.. first, .. summary.Sentences.Skip(1)] }, [], panels);
    }

    private static Panel OneOrChoice(string title, string label, IEnumerable<Panel> options)
    {
        var choice = ChoicePanel.Of(title, label, options, MostOptions);
        var shown = choice.Options is [{ Title: "" } only] ? only : choice;
        return shown with { Title = title };
    }

    /// <summary>
    /// The first player's choices against the second's, once for each combination of the others' choices.
    /// </summary>
    private static IEnumerable<MatrixPanel> Matrices(Game game)
    {
        static string Heading(StrategyProfile profile, int player) =>
            StrategyProfile.NameOf(profile.Players.Skip(player).Take(1));

        foreach (var slice in game.Profiles.GroupBy(profile => StrategyProfile.NameOf(profile.Players.Skip(2))))
        {
            var rows = slice.GroupBy(profile => Heading(profile, 0)).ToList();
            var columns = rows[0].Select(profile => Heading(profile, 1)).ToList();
            yield return new MatrixPanel(
                string.Join("; ", ((string[])[game.Setting, slice.Key]).Where(part => part != "")),
                [.. columns.Take(MostChoices)],
                [
                    .. rows.Take(MostChoices)
                        .Select(row => new MatrixRow(row.Key, [.. row.Take(MostChoices).Select(Cell)])),
                ]
            )
            {
                Omitted =
                    Math.Max(rows.Count, columns.Count) > MostChoices
                        ? $"Only the first {MostChoices} choices are shown; payoffs.csv has all."
                        : null,
            };
        }
    }

    private static MatrixCell Cell(StrategyProfile profile)
    {
        var entries = profile.Players.Select(player => new MatrixEntry(
            player.Company,
            player.Payoff?.Mean,
            player.Payoff?.Margin,
            player.BestReply == player.Choice
        ));
        var name = profile.Players.Count > 1 ? "equilibrium" : "best";
        var caption = profile.Stability switch
        {
            Stability.Equilibrium => name,
            Stability.EquilibriumWithinNoise => $"{name}, within noise",
            _ => null,
        };
        return new MatrixCell([.. entries], caption, profile.Stability == Stability.Equilibrium);
    }

    /// <summary>The most stable cells come first.</summary>
    private static IntervalsPanel Gains(Game game)
    {
        var intervals = game
            .Profiles.Where(profile => profile.MostTempted is not null)
            .Select(profile =>
                (
                    Name: string.Join(" · ", profile.Players.Select(player => player.Choice)),
                    profile.MostTempted!.Alternative!.Gain
                )
            )
            .OrderBy(cell => cell.Gain.Mean)
            .Select(cell => new Interval(cell.Name, cell.Gain.Mean, cell.Gain.Margin, cell.Gain.Runs));
        return IntervalsPanel.Of(game.Setting, "gain in net profit", areDifferences: true, intervals, CellsPerGame);
    }

    private static TablePanel BestReplies(Game game)
    {
        var replies = Enumerable
            .Range(0, game.Profiles.Count == 0 ? 0 : game.Profiles[0].Players.Count)
            .SelectMany(player =>
                game.BestReplies(player)
                    .Select(profile => (Against: Game.Against(profile, player), Best: profile.Players[player]))
            );
        var table = Table.Of(
            "",
            replies,
            ("company", row => row.Best.Company),
            ("best reply", row => row.Best.Choice),
            ("against", row => row.Against),
            ("lead over the next", row => -row.Best.Alternative!.Gain.Mean),
            ("+/-", row => row.Best.Alternative!.Gain.Margin)
        );
        return TablePanel.Of(game.Setting, table, CellsPerGame);
    }
}
