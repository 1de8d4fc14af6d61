namespace FreightMarket.TestSupport;

/// <summary>Random travel settings for randomised tests.</summary>
internal static class OddTravel
{
    /// <summary>A km a minute as the crow flies, or a matrix of random, lopsided times.</summary>
    public static TravelSettings Among(Located[] rows, Rng rng, double longest = 15) =>
        rng.Chance(0.6)
            ? new TravelSettings { Metric = TravelMetric.Euclidean, SpeedKmh = 60 }
            : new TravelSettings
            {
                Metric = TravelMetric.Matrix,
                Legs =
                [
                    .. from start in rows
                    from end in rows
                    where start != end
                    let minutes = Math.Round(rng.Uniform(1, longest), 3)
                    select new MatrixLeg
                    {
                        From = start.Id,
                        To = end.Id,
                        Minutes = minutes,
                        Km = minutes,
                    },
                ],
            };
}
