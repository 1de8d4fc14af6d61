namespace FreightMarket.Model.Network;

/// <summary>
/// How near the model is to the observations. A figure is null where nothing of its kind was observed.
/// </summary>
internal sealed record ObservationFit(double? FlowRmse, double? MeanGeh, double? ShareGehUnder5, double? MinutesRmse)
{
    public static ObservationFit Of(IReadOnlyList<LinkObservation> observations, IReadOnlyList<LinkTraffic> links)
    {
        double?[] gehs =
        [
            .. observations.Where(seen => seen.Flow is not null).Select(seen => Geh(links[seen.Link].Flow, seen.Flow)),
        ];
        return new ObservationFit(
            Rmse(observations.Select(seen => links[seen.Link].Flow - seen.Flow)),
            gehs.Average(),
            gehs.Average(geh => (double?)(geh < 5 ? 1 : 0)),
            Rmse(observations.Select(seen => links[seen.Link].Minutes - seen.Minutes))
        );
    }

    /// <summary>The GEH statistic, by which traffic engineers compare flows. Under 5 counts as a good fit.</summary>
    public static double? Geh(double modelled, double? observed)
    {
        if (observed is not { } count)
        {
            return null;
        }

        return modelled == count ? 0 : Math.Abs(modelled - count) * Math.Sqrt(2 / (modelled + count));
    }

    private static double? Rmse(IEnumerable<double?> errors) =>
        errors.Average(error => error * error) is { } mean ? Math.Sqrt(mean) : null;
}
