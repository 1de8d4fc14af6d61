using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Market.Search;

internal sealed partial class TourAnnealer
{
    private const double PlainChance = 0.2;
    private const double ForceChance = 0.3;

    private readonly double[] _keys;

    /// <summary>
    /// Places the pooled nodes one by one where they score most, and then drops the stops that did not come to pay.
    /// </summary>
    private void Recreate()
    {
        var pool = _pool.AsSpan(0, _pooled);
        Order(pool);
        var realism = _rng.Chance(PlainChance) ? 1 : _rng.NextDouble();

        // A cluster may pay although its first node does not.
        var forced = _rng.Chance(ForceChance) ? _rng.Between(1, 3) : 0;
        foreach (var node in pool)
        {
            _isPooled[node] = false;
            if (_vehicleOf[node] is null)
            {
                Place(node, realism, forced-- > 0);
            }
        }

        _pooled = 0;
        foreach (var vehicle in _vehicles)
        {
            while (vehicle.IsChanged && (vehicle.Count > 1 || ToursInUse > _leastTours) && DropWorst(vehicle)) { }
        }
    }

    private void Order(Span<int> pool)
    {
        var rule = _rng.Next(10);
        if (rule < 5)
        {
            _rng.Shuffle(pool);
            return;
        }

        var fromBase = _region.Drives.Minutes.AsSpan(_region.Drives.Cell(_rng.Pick(_vehicles).Base, 0));
        for (var place = 0; place < pool.Length; place++)
        {
            var node = pool[place];
            _keys[place] = rule switch
            {
                < 8 => -(_region.Production[node] + _region.Attraction[node]) * _rng.Uniform(1, 1.5),
                8 => -fromBase[node],
                _ => fromBase[node],
            };
        }

        _keys.AsSpan(0, pool.Length).Sort(pool);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(int node, double realism, bool forced)
    {
        var quantity = _demand.Slope > 0 ? Sell().Quantity : 0;
        var isRivals = _rival?.Owns(node) == true;
        var toRival = _rival?.Worth(node, realism) ?? double.NegativeInfinity;
        var best =
            forced ? double.NegativeInfinity
            : isRivals ? toRival
            : Math.Max(0, toRival);
        WorkingTour? chosen = null;
        var chosenLeg = 0;
        var idleAt = -1;
        foreach (var vehicle in _vehicles)
        {
            if (vehicle.Knows(node) && (vehicle.Count > 0 || (vehicle.Base != idleAt && ToursInUse < _mostTours)))
            {
                idleAt = vehicle.Count == 0 ? vehicle.Base : idleAt;
                var demand = _demand.Less(vehicle.Depot.CostPerUnit);
                var scoring = new InsertionScore(
                    realism,
                    demand.Marginal(quantity),
                    demand.Slope,
                    Math.Max(0, demand.Saturation - quantity)
                );
                if (vehicle.BestLeg(node, scoring, _time, ref best, _rng) is >= 0 and var leg)
                {
                    chosen = vehicle;
                    chosenLeg = leg;
                }
            }
        }

        _vehicleOf[node] = chosen;
        chosen?.Insert(node, chosenLeg);
        if (chosen is null && (isRivals || toRival > 0))
        {
            _rival!.Give(node);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool DropWorst(WorkingTour vehicle)
    {
        var margin = _demand.Slope > 0 ? Sell().Margin : 0;
        var unitValue = _demand.Less(vehicle.Depot.CostPerUnit).Marginal(0);
        var worst = -1;
        var most = -1e-9;
        for (var stop = 0; stop < vehicle.Count; stop++)
        {
            var removal = vehicle.Removing(stop);
            var node = vehicle.Stops[stop];
            var gain =
                (
                    _demand.Slope > 0
                        ? _demand.Sell(_supply, vehicle.Depot.Adding(removal.Supply)).Margin - margin
                        : unitValue * removal.Supply
                ) - removal.Cost;
            gain -= _time.OfAdding(removal.Minutes, vehicle.SpareMinutes);
            gain += _rival?.Owns(node) == true ? _rival.Worth(node, 1) : 0;
            (worst, most) =
                gain > most && removal.Minutes <= Math.Max(0, vehicle.SpareMinutes + _time.MostOvertime)
                    ? (stop, gain)
                    : (worst, most);
        }

        if (worst >= 0)
        {
            var node = vehicle.Stops[worst];
            _vehicleOf[node] = null;
            vehicle.Remove(worst, 1);
            if (_rival is not null && (_rival.Owns(node) || _rival.Worth(node, 1) > 0))
            {
                _rival.Give(node);
            }
        }

        return worst >= 0;
    }
}
