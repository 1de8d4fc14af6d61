namespace FreightMarket.Solvers.Market.Search;

internal sealed partial class TourAnnealer
{
    private const int LongestString = 8;
    private const int MostStrings = 3;
    private const int MostFree = 8;
    private const int MostFreeForNewTour = 30;
    private const double OpenChance = 0.05;
    private const double CloseChance = 0.02;
    private const double ReverseChance = 0.05;
    private const double SplitChance = 0.3;

    // The nodes that the next recreation may place.
    private readonly int[] _pool;
    private readonly bool[] _isPooled;
    private int _pooled;

    /// <summary>
    /// Takes strings of stops out of the tours near a random node, and pools them with free nodes nearby.
    /// </summary>
    private void Ruin()
    {
        var seed = Focus.Length > 0 && _rng.Chance(0.5) ? _rng.Pick(Focus) : _rng.Next(_vehicleOf.Length);
        var opened = ToursInUse < Math.Max(1, _leastTours) || _rng.Chance(OpenChance) ? IdleVehicleFor(seed) : null;
        var strings = _rng.Between(1, MostStrings);
        var free = _rng.Between(0, MostFree);
        if (_vehicleOf[seed] is { } own && _rng.Chance(CloseChance))
        {
            // A whole tour is removed, and half of the time a vehicle, perhaps the same vehicle, starts a new tour.
            Cut(own, 0, own.Count);
            opened ??= _rng.Chance(0.5) ? IdleVehicleFor(seed) : null;
        }

        free = opened is null ? free : _rng.Between(MostFree, MostFreeForNewTour);
        var rivalStrings = _rival is null ? 0 : _rng.Between(0, 3);
        foreach (var node in _region.Neighbours[seed])
        {
            if (_vehicleOf[node] is { } vehicle)
            {
                if (!vehicle.IsChanged && strings-- > 0)
                {
                    CutAround(vehicle, node);
                }
            }
            else if (_rival?.Has(node) == true)
            {
                if (rivalStrings-- > 0)
                {
                    CutFromRival(node);
                }
            }
            else if (!_isPooled[node] && free-- > 0)
            {
                Pool(node);
            }

            // Free nodes and a rival's nodes are wanted only as far out as the strings reach, and a little further.
            if (strings <= 0 && ((free <= 0 && rivalStrings <= 0) || (opened is null && _rng.Chance(0.1))))
            {
                break;
            }
        }

        PoolFromAfar();
        if (opened is not null && _isPooled[seed])
        {
            opened.Insert(seed, 0);
            _vehicleOf[seed] = opened;
        }
    }

    // Pools a few random nodes, because a node that balances a tour's freight may lie anywhere along it.
    private void PoolFromAfar()
    {
        for (var draw = 0; draw < 3; draw++)
        {
            var node = draw == 0 && Focus.Length > 0 ? _rng.Pick(Focus) : _rng.Next(_vehicleOf.Length);
            if (_vehicleOf[node] is null && !_isPooled[node])
            {
                if (_rival?.Has(node) == true)
                {
                    _rival.Take(node);
                }

                Pool(node);
            }
        }
    }

    private WorkingTour? IdleVehicleFor(int node)
    {
        if (ToursInUse >= _mostTours)
        {
            return null;
        }

        WorkingTour? chosen = null;
        var seen = 0;
        foreach (var vehicle in _vehicles)
        {
            chosen = vehicle.Count == 0 && vehicle.Knows(node) && _rng.Next(++seen) == 0 ? vehicle : chosen;
        }

        return chosen;
    }

    private void CutAround(WorkingTour vehicle, int node)
    {
        if (vehicle.Count > 2 && _rng.Chance(ReverseChance))
        {
            var one = vehicle.Stops.IndexOf(node);
            var other = _rng.Next(vehicle.Count);
            (one, other) = _rng.Chance(0.3) ? (0, vehicle.Count - 1) : (one, other);
            vehicle.Reverse(Math.Min(one, other), Math.Abs(one - other) + 1);
        }

        var length = _rng.Between(1, Math.Min(vehicle.Count, LongestString));
        var spared =
            length > 1 && length < vehicle.Count && _rng.Chance(SplitChance)
                ? _rng.Between(1, vehicle.Count - length)
                : 0;
        var stop = vehicle.Stops.IndexOf(node);
        var span = length + spared;
        var first = _rng.Between(Math.Max(0, stop - span + 1), Math.Min(stop, vehicle.Count - span));
        var head = spared > 0 ? _rng.Between(1, length - 1) : length;
        if (head < length)
        {
            Cut(vehicle, first + head + spared, length - head);
        }

        Cut(vehicle, first, head);
    }

    private void Cut(WorkingTour vehicle, int stop, int length)
    {
        foreach (var node in vehicle.Stops.Slice(stop, length))
        {
            _vehicleOf[node] = null;
            Pool(node);
        }

        vehicle.Remove(stop, length);
    }

    private void CutFromRival(int node)
    {
        var step = _rng.Chance(0.5) ? 1 : -1;
        for (var length = _rng.Between(1, LongestString); length > 0 && node >= 0; length--)
        {
            _rival!.Take(node);
            Pool(node);
            node = _rival.Beside(node, step);
        }
    }

    private void Pool(int node)
    {
        _pool[_pooled++] = node;
        _isPooled[node] = true;
    }
}
