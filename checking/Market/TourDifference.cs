namespace FreightMarket.Checking.Market;

/// <summary>
/// What a change adds to a tour's minutes, to its cost, and to the most that it can pick up and deliver.
/// </summary>
internal readonly record struct TourDifference(double Minutes, double Cost, double Quantity)
{
    public static TourDifference operator +(TourDifference first, TourDifference second) =>
        new(first.Minutes + second.Minutes, first.Cost + second.Cost, first.Quantity + second.Quantity);
}
