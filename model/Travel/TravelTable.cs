namespace FreightMarket.Model.Travel;

/// <summary>
/// An actor's slice of the geography, over sites numbered from 0. It travels in messages: coordinates where the metric
/// is a formula, otherwise the matrix among these sites alone. Solvers copy what they need into their own arrays.
/// </summary>
internal sealed record TravelTable
{
    /// <summary>
    /// For each site, its position in <see cref="Formula"/> or its row in <see cref="Matrix"/>; sites may share one.
    /// </summary>
    public required int[] Rows { get; init; }

    public TravelFormula? Formula { get; init; }

    public TravelMatrix? Matrix { get; init; }

    public int Count => Rows.Length;

    public bool HasKm => Matrix is not { Km: null };

    public bool IsTimeDependent => Matrix?.Periods is not null;

    public Drive Between(int from, int to) =>
        Formula?.Between(Rows[from], Rows[to]) ?? Matrix!.Between(Rows[from], Rows[to]);

    public double Minutes(int from, int to) => Between(from, to).Minutes;

    /// <summary>The minutes of a drive that leaves at the given time. Leaving later never arrives earlier.</summary>
    public double MinutesAt(int from, int to, double departure) =>
        IsTimeDependent ? Matrix!.MinutesAt(Rows[from], Rows[to], departure) : Minutes(from, to);

    /// <summary>The minutes of a drive at the best time of day.</summary>
    public double LeastMinutes(int from, int to) =>
        Matrix is { Periods: { } periods }
            ? new ArraySegment<double>(
                periods.Minutes,
                ((Rows[from] * Matrix.Size) + Rows[to]) * periods.Starts.Length,
                periods.Starts.Length
            ).Min()
            : Minutes(from, to);

    /// <summary>
    /// A site's coordinates (longitude and latitude under greatCircle), or null under a matrix or a network.
    /// </summary>
    public Point? Position(int site) => Formula?.Points[Rows[site]];

    /// <summary>The table of some of the sites, numbered in the given order.</summary>
    public TravelTable Among(IEnumerable<int> sites) => this with { Rows = [.. sites.Select(site => Rows[site])] };
}

/// <summary>Drives computed from coordinates.</summary>
internal sealed record TravelFormula(
    TravelMetric Metric,
    double SpeedKmh,
    double Detour,
    double ChargePerKm,
    double Toll
)
{
    public Point[] Points { get; init; } = [];

    public bool[] InCordon { get; init; } = [];

    public Drive Between(int from, int to) => Between(Points[from], Points[to], InCordon[to] && !InCordon[from]);

    public Drive Between(Point from, Point to, bool entersCordon)
    {
        var km =
            Detour
            * Metric switch
            {
                TravelMetric.Manhattan => from.BlocksTo(to),
                TravelMetric.GreatCircle => from.ArcTo(to),
                _ => from.StraightTo(to),
            };
        return new Drive(km / SpeedKmh * 60, km, (km * ChargePerKm) + (entersCordon ? Toll : 0));
    }
}

/// <summary>Drives listed row by row. Km and charges are null where there are none.</summary>
internal sealed record TravelMatrix(int Size, double[] Minutes, double[]? Km, double[]? Charges)
{
    /// <summary>Set where travel times change over the day.</summary>
    public TravelPeriods? Periods { get; init; }

    public Drive Between(int from, int to)
    {
        var cell = (from * Size) + to;
        return new Drive(Minutes[cell], Km?[cell] ?? 0, Charges?[cell] ?? 0);
    }

    public double MinutesAt(int from, int to, double departure)
    {
        var count = Periods!.Starts.Length;
        return TravelPeriods.Cross(
            Periods.Starts,
            Periods.Minutes.AsSpan(((from * Size) + to) * count, count),
            departure
        );
    }
}

/// <summary>
/// Travel times by period. A period lasts until the next one starts; the first also holds before it, and the last ever
/// after. <paramref name="Minutes"/> has the periods of one pair side by side.
/// </summary>
internal sealed record TravelPeriods(double[] Starts, double[] Minutes)
{
    /// <summary>
    /// A vehicle changes pace when a period ends (Ichoua, Gendreau and Potvin), so it never overtakes an earlier one.
    /// </summary>
    public static double Cross(ReadOnlySpan<double> starts, ReadOnlySpan<double> minutes, double departure)
    {
        var period = 0;
        while (period + 1 < starts.Length && starts[period + 1] <= departure)
        {
            period++;
        }

        var now = departure;
        var shareLeft = 1.0;
        while (period + 1 < starts.Length && now + (shareLeft * minutes[period]) > starts[period + 1])
        {
            shareLeft -= (starts[period + 1] - now) / minutes[period];
            now = starts[++period];
        }

        return now - departure + (shareLeft * minutes[period]);
    }
}
