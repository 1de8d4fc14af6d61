namespace FreightMarket.Model.Experiments;

/// <summary>Whether a cell is a pure Nash equilibrium.</summary>
internal enum Stability
{
    /// <summary>No switch gains anywhere in its 95% interval.</summary>
    Equilibrium,

    /// <summary>No switch gains in the mean, but one may.</summary>
    EquilibriumWithinNoise,

    /// <summary>A switch gains in the mean, but none surely does.</summary>
    UpsetWithinNoise,

    /// <summary>A switch gains throughout its interval.</summary>
    Upset,

    /// <summary>No switch is seen to gain, but failed runs hide one.</summary>
    Unknown,
}

/// <summary>A cell of the experiment as a cell of a game: a choice for each player, and how each fares.</summary>
internal sealed record StrategyProfile(int Cell, IReadOnlyList<PlayerOutcome> Players)
{
    public Stability Stability =>
        Players switch
        {
            _ when Players.Any(player => player.SurelyGains) => Stability.Upset,
            _ when Players.Any(player => player.Gains) => Stability.UpsetWithinNoise,
            _ when Players.Any(player => !player.IsComplete) => Stability.Unknown,
            _ when Players.Any(player => player.MayGain) => Stability.EquilibriumWithinNoise,
            _ => Stability.Equilibrium,
        };

    /// <summary>By the means.</summary>
    public bool IsEquilibrium => Stability is Stability.Equilibrium or Stability.EquilibriumWithinNoise;

    /// <summary>The player that gains most, or loses least, by a switch.</summary>
    public PlayerOutcome? MostTempted =>
        Players.Where(player => player.Alternative is not null).MaxBy(player => player.Alternative!.Gain.Mean);

    public string Name => NameOf(Players);

    public string Verdict =>
        Stability switch
        {
            Stability.Equilibrium => "yes",
            Stability.EquilibriumWithinNoise => "yes, within noise",
            Stability.UpsetWithinNoise => "no, within noise",
            Stability.Upset => "no",
            _ => "unknown",
        };

    public static string NameOf(IEnumerable<PlayerOutcome> players) =>
        string.Join(", ", players.Select(player => $"{player.Company} {player.Choice}"));
}
