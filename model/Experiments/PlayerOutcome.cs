namespace FreightMarket.Model.Experiments;

/// <summary>How one player fares in one cell, and what it would gain by choosing otherwise alone.</summary>
internal sealed record PlayerOutcome(string Company, string Choice, MeanEstimate? Payoff)
{
    /// <summary>
    /// The other choice with the highest mean gain, which may be a loss. Null if none could be compared.
    /// </summary>
    public OtherChoice? Alternative { get; init; }

    /// <summary>Whether every other choice has a finished run on a seed that this cell has one on.</summary>
    public bool IsComplete { get; init; }

    /// <summary>Whether some other choice gains throughout its interval.</summary>
    public bool SurelyGains { get; init; }

    /// <summary>Whether some other choice gains somewhere in its interval, or has no interval.</summary>
    public bool MayGain { get; init; }

    public bool Gains => Alternative?.Gain.Mean > 0;

    /// <summary>Of the choices that could be compared. A tie goes to its own.</summary>
    public string? BestReply =>
        Gains ? Alternative!.Choice
        : Alternative is null ? null
        : Choice;

    public double? LeftToGain => Alternative is null ? null : Math.Max(0, Alternative.Gain.Mean);
}

/// <summary>Another choice, and its payoff less that of the present one on the same seeds.</summary>
internal sealed record OtherChoice(string Choice, MeanEstimate Gain);
