namespace FreightMarket.Model.Experiments;

/// <summary>An experiment read as games: the companies that choose, and a game for each setting.</summary>
internal sealed record SolvedGames(IReadOnlyList<Player> Players, IReadOnlyList<Game> Games);

/// <summary>
/// The cells that differ only in the players' choices. <paramref name="Setting"/> names the levels of the other
/// factors, and is empty if there is only one game. <paramref name="Unplayed"/> has the choices of which no run
/// finished.
/// </summary>
internal sealed record Game(string Setting, IReadOnlyList<StrategyProfile> Profiles, IReadOnlyList<string> Unplayed)
{
    /// <summary>The player's choice that is a best reply to whatever the others choose, if it has one.</summary>
    public string? DominantChoice(int player) =>
        Profiles
            .Select(profile => profile.Players[player])
            .GroupBy(outcome => outcome.Choice)
            .FirstOrDefault(choice => choice.All(outcome => outcome is { IsComplete: true, Gains: false }))
            ?.Key;

    /// <summary>For each combination of the others' choices, the cell in which the player earns most.</summary>
    public IEnumerable<StrategyProfile> BestReplies(int player) =>
        Profiles
            .Where(profile => profile.Players[player].Alternative is not null)
            .GroupBy(profile => Against(profile, player))
            .Select(cells => cells.MinBy(profile => profile.Players[player].Alternative!.Gain.Mean)!);

    /// <summary>What the others choose.</summary>
    public static string Against(StrategyProfile profile, int player) =>
        StrategyProfile.NameOf(profile.Players.Where((_, other) => other != player));
}
