using FreightMarket.Model.Experiments;

namespace FreightMarket.Reports.Experiments;

/// <summary>The answer of one game, in words.</summary>
internal static class GameSentences
{
    private const int MostNamed = 3;

    public static IEnumerable<string> Of(Game game)
    {
        var opening = game.Setting == "" ? "" : $"With {game.Setting}: ";
        if (game.Profiles.Count == 0)
        {
            return [$"{opening}No run gave every player a net profit."];
        }

        var answer = game.Profiles[0].Players.Count == 1 ? BestChoice(game) : Equilibria(game);
        return [opening + answer, .. Doubts(game), .. DominantChoices(game), .. Gaps(game)];
    }

    /// <summary>A mean, and its interval if it has one.</summary>
    private static string Amount(double mean, double? margin) =>
        Cells.Readable(mean)
        + (margin is null ? "" : $" (95% interval {Cells.Readable(mean - margin)} to {Cells.Readable(mean + margin)})");

    private static string BestChoice(Game game)
    {
        if (game.BestReplies(0).FirstOrDefault()?.Players[0] is not { Alternative: { } next } best)
        {
            return "No two choices can be compared.";
        }

        return $"{best.Company} does best with {best.Choice}: it earns {Cells.Readable(best.Payoff!.Mean)}, which is "
            + $"{Amount(-next.Gain.Mean, next.Gain.Margin)} more than with {next.Choice}.";
    }

    private static string Equilibria(Game game)
    {
        var equilibria = game.Profiles.Where(profile => profile.IsEquilibrium).ToList();
        if (equilibria.Count > 0)
        {
            return equilibria.Count == 1
                ? $"The one pure equilibrium is {Names(equilibria)}."
                : $"There are {equilibria.Count:N0} pure equilibria: {Names(equilibria)}.";
        }

        var nearest = game
            .Profiles.Where(profile => profile.Stability != Stability.Unknown)
            .MinBy(profile => profile.MostTempted!.LeftToGain);
        if (nearest?.MostTempted is not { Alternative: { } switched } tempted)
        {
            return "No cell can be judged.";
        }

        return $"No cell is shown to be a pure equilibrium. The nearest is {nearest.Name}, where {tempted.Company} "
            + $"gains {Amount(switched.Gain.Mean, switched.Gain.Margin)} with {switched.Choice}.";
    }

    private static IEnumerable<string> Doubts(Game game)
    {
        var outcomes = game.Profiles.SelectMany(profile => profile.Players);
        if (outcomes.All(outcome => outcome.Alternative?.Gain.Margin is null))
        {
            yield return "It takes two or more replications to tell this from chance.";
            yield break;
        }

        var byStability = game.Profiles.ToLookup(profile => profile.Stability);
        List<StrategyProfile> shaky = [.. byStability[Stability.EquilibriumWithinNoise]];
        if (game.Profiles[0].Players.Count == 1)
        {
            if (shaky.Count > 0)
            {
                yield return "That is within noise: another choice may be better.";
            }

            yield break;
        }

        if (shaky.Count > 0)
        {
            var which = game.Profiles.Count(profile => profile.IsEquilibrium) == 1 ? "That" : Names(shaky);
            yield return $"{which} {(shaky.Count == 1 ? "is" : "are")} within noise: a switch may gain.";
        }

        List<StrategyProfile> close = [.. byStability[Stability.UpsetWithinNoise]];
        if (close.Count > 0)
        {
            var where = close.Count == 1 ? close[0].Name : $"one of {close.Count:N0} cells";
            yield return $"More replications may favour {where}, where the gain left is within noise.";
        }
    }

    private static IEnumerable<string> DominantChoices(Game game)
    {
        var players = game.Profiles[0].Players;
        List<string> dominant =
        [
            .. players
                .Select((player, index) => (player.Company, Choice: game.DominantChoice(index)))
                .Where(player => player.Choice is not null)
                .Select(player => $"{player.Choice} for {player.Company}"),
        ];
        return players.Count > 1 && dominant.Count > 0
            ? [$"Whatever the others choose, the best reply in the mean is {string.Join(", ", dominant)}."]
            : [];
    }

    private static IEnumerable<string> Gaps(Game game)
    {
        if (game.Unplayed.Count > 0)
        {
            yield return $"Left out, since no run of them finished: {List(game.Unplayed)}.";
        }

        var unknown = game.Profiles.Count(profile => profile.Stability == Stability.Unknown);
        if (unknown > 0)
        {
            yield return $"Failed runs leave {Words.Count(unknown, "cell")} undecided.";
        }
    }

    private static string Names(List<StrategyProfile> profiles) => List(profiles.ConvertAll(profile => profile.Name));

    private static string List(IReadOnlyList<string> names) => Words.FirstFew(names, MostNamed, "; ", "; ");
}
