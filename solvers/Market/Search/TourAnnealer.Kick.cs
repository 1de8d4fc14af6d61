namespace FreightMarket.Solvers.Market.Search;

internal sealed partial class TourAnnealer
{
    // The search keeps the number of its tours within these bounds.
    private int _leastTours;
    private int _mostTours = int.MaxValue;

    private enum KickKind
    {
        None,
        MoveTour,
        CloseTour,
        OpenTour,
        StartAfresh,
    }

    private int ToursInUse
    {
        get
        {
            var count = 0;
            foreach (var vehicle in _vehicles)
            {
                count += vehicle.Count > 0 ? 1 : 0;
            }

            return count;
        }
    }

    /// <summary>
    /// Makes one large change at random before the search runs. Small changes seldom carry a whole tour to another part
    /// of the map, or change the number of tours, however many of them there are.
    /// </summary>
    public void Kick()
    {
        var used = Array.FindAll(_vehicles, vehicle => vehicle.Count > 0);
        List<KickKind> kinds = [KickKind.None];
        if (used.Length > 0)
        {
            kinds.AddRange([KickKind.MoveTour, KickKind.CloseTour]);
        }

        if (used.Length > 0 && _rival is null)
        {
            kinds.AddRange([KickKind.MoveTour, KickKind.StartAfresh]);
        }

        if (used.Length < _vehicles.Length)
        {
            kinds.Add(KickKind.OpenTour);
        }

        switch (_rng.Pick(kinds))
        {
            case KickKind.MoveTour:
                Empty(_rng.Pick(used));
                break;
            case KickKind.CloseTour:
                Empty(_rng.Pick(used));
                _mostTours = Math.Max(1, used.Length - 1);
                break;
            case KickKind.OpenTour:
                _leastTours = used.Length + 1;
                break;
            case KickKind.StartAfresh:
                Array.ForEach(used, Empty);
                break;
        }
    }

    private void Empty(WorkingTour vehicle)
    {
        Assign(vehicle.Stops, null);
        vehicle.Remove(0, vehicle.Count);
        vehicle.Keep();
    }
}
