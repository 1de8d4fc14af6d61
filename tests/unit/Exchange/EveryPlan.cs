using FreightMarket.Model.Exchange;

namespace FreightMarket.UnitTests.Exchange;

/// <summary>
/// Tries every plan of a generated exchange whose carriers have one vehicle each, on a plane at a km a minute.
/// </summary>
internal sealed class EveryPlan(ExchangeSection section)
{
    public double LeastCost() => From(0, [.. section.Shipments]);

    /// <summary>The least cost of the waiting shipments, with the vehicles from this one on.</summary>
    private double From(int vehicle, ExchangeShipment[] waiting)
    {
        if (vehicle == section.Fleets.Count)
        {
            return waiting.Sum(shipment => shipment.Price.Value);
        }

        var (fleet, depot) = (section.Fleets[vehicle], PointOf(section.Carriers[vehicle]));
        return Math.Min(From(vehicle + 1, waiting), fleet.CostPerUse + Drive(depot, fleet.Opens.Value, waiting, []));

        double Drive(Point at, double time, ExchangeShipment[] left, ExchangeShipment[] aboard)
        {
            var mayEnd = aboard.Length == 0 && time + at.StraightTo(depot) <= fleet.Closes;
            var best = mayEnd ? at.StraightTo(depot) + From(vehicle + 1, left) : double.PositiveInfinity;
            var fitting = left.Where(next => aboard.Sum(one => one.Quantity) + next.Quantity <= fleet.Capacity);
            foreach (var end in fitting.Select(next => next.Pickup()).Concat(aboard.Select(next => next.Delivery())))
            {
                var km = at.StraightTo(PointOf(end));
                var start = Math.Max(time + km, Math.Max(end.From ?? 0, end.Shipment.Released));
                ExchangeShipment[] loaded =
                    end.Kind == StopKind.Pickup ? [.. aboard, end.Shipment] : [.. aboard.Except([end.Shipment])];
                best =
                    start > end.To
                        ? best
                        : Math.Min(
                            best,
                            km + Drive(PointOf(end), start + end.Minutes, [.. left.Except([end.Shipment])], loaded)
                        );
            }

            return best;
        }
    }

    private static Point PointOf(Located row) => new(row.X.Value, row.Y.Value);
}
