namespace FreightMarket.Model.Retail;

/// <summary>A driver's rest, at a stop or during a drive.</summary>
internal sealed record DriverBreak
{
    public required double Start { get; init; }

    public required double End { get; init; }
}

/// <summary>A driver who has driven for <paramref name="After"/> minutes must rest before driving on.</summary>
/// <param name="Minutes">The least length of a rest.</param>
internal sealed record BreakRule(double After, double Minutes);
