using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>Boxes for some pallets, and their cost with the penalty for what they leave behind.</summary>
internal readonly record struct BoxSet(int Boxes20, int Boxes40, double Cost)
{
    /// <summary>
    /// So many 40' boxes are tried from each end of their range. Between the ends, the cost is close to linear.
    /// </summary>
    private const int Ends = 12;

    /// <summary>The boxes that hold the pallets, but no more than the order can get.</summary>
    public static int Needed(OrderDemand order, double pallets, double perBox) =>
        pallets <= 0 ? 0 : (int)Math.Min(order.MostBoxes, Math.Ceiling((pallets - RoundingError(order)) / perBox));

    /// <summary>What is left of the pallets; a rounding error is nothing.</summary>
    public static double Left(OrderDemand order, double pallets) => pallets > RoundingError(order) ? pallets : 0;

    /// <summary>The cheapest set if each load can be had any number of times at its cost.</summary>
    public static BoxSet Cheapest(
        IntermodalSection section,
        OrderDemand order,
        double pallets,
        in LoadCosts costs,
        bool exactly = false
    )
    {
        var best = new BoxSet(0, 0, pallets * order.Penalty);
        var most40 = double.IsFinite(costs.Forty) ? Needed(order, pallets, section.PalletsPer40) : 0;
        for (
            var boxes40 = 0;
            boxes40 <= most40;
            boxes40 = boxes40 == Ends && !exactly ? Math.Max(Ends + 1, most40 - Ends) : boxes40 + 1
        )
        {
            var rest = pallets - (boxes40 * section.PalletsPer40);
            var needed = Needed(order, Left(order, rest), section.PalletsPer20);

            // The cost is linear in the pairs until the pallets run out, so the best count is near 0 or near what is
            // needed.
            for (
                var boxes20 = 0;
                boxes20 <= needed + Math.Sign(needed);
                boxes20 = boxes20 == 1 ? Math.Max(2, needed - 2) : boxes20 + 1
            )
            {
                var cost =
                    costs.Of(boxes20, boxes40) + (Left(order, rest - (boxes20 * section.PalletsPer20)) * order.Penalty);
                if (cost < best.Cost)
                {
                    best = new BoxSet(boxes20, boxes40, cost);
                }
            }
        }

        return best;
    }

    private static double RoundingError(OrderDemand order) => 1e-13 * order.Pallets;
}
