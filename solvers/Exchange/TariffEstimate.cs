using FreightMarket.Solvers.Routing.Live;
using MathNet.Numerics.LinearAlgebra;

namespace FreightMarket.Solvers.Exchange;

/// <summary>
/// Estimates what a type of vehicle will ask for a route, by least squares on its bids for other routes.
/// </summary>
internal static class TariffEstimate
{
    /// <summary>
    /// The parts that a tariff may have, the simplest first: 0 for setting out, 1 for km, 2 for minutes.
    /// </summary>
    private static readonly int[][] Forms =
    [
        [1],
        [2],
        [0],
        [0, 1],
        [0, 2],
        [1, 2],
        [0, 1, 2],
    ];

    /// <summary>The simplest tariff without a negative part that explains the bids, or else the closest.</summary>
    public static CostTariff From(TripBid[] bids)
    {
        var tolerance = 1e-7 * bids.Sum(bid => bid.Amount);
        var (best, leastError) = (default(CostTariff), Error(default));
        foreach (var form in Forms.Where(form => form.Length <= bids.Length).TakeWhile(_ => leastError > tolerance))
        {
            var sizes = Matrix<double>.Build.Dense(bids.Length, form.Length, (bid, part) =>
                Size(bids[bid], form[part])
            );
            var fitted = sizes.QR().Solve(Vector<double>.Build.Dense(bids.Length, bid => bids[bid].Amount));
            var tariff = new CostTariff(Rate(0), Rate(1), Rate(2));
            if (fitted.All(rate => rate >= 0) && Error(tariff) < leastError - tolerance)
            {
                (best, leastError) = (tariff, Error(tariff));
            }

            double Rate(int part) => Array.IndexOf(form, part) is >= 0 and var position ? fitted[position] : 0;
        }

        return best;

        double Error(CostTariff tariff) => bids.Sum(bid => Math.Abs(tariff.Of(bid.Km, bid.Minutes) - bid.Amount));
    }

    private static double Size(TripBid bid, int part) =>
        part switch
        {
            0 => 1,
            1 => bid.Km,
            _ => bid.Minutes,
        };
}
