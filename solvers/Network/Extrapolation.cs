using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Network;

/// <summary>
/// Speeds up the equilibrium. Segment pairs that share a steep link undo each other's steps, and so creep in one joint
/// direction over thousands of sweeps. This takes the direction of the last few sweeps, and goes as far along it as
/// lowers the objective.
/// </summary>
internal sealed class Extrapolation(SegmentPairs pairs, LinkLoads loads)
{
    private const double LongestLeap = 1e6;
    private const double Retreat = 3;

    private readonly double[] _changes = new double[loads.Count];
    private readonly List<Drift> _drifts = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Leap()
    {
        _drifts.Clear();
        for (var pair = 0; pair < pairs.Count; pair++)
        {
            var shift = pairs.TakeDrift(pair);
            var room = shift == 0 ? 0 : pairs.Room(pair, shift);
            if (room > 0)
            {
                _drifts.Add(new Drift(pair, shift, room, pairs.Difference(pair)));
            }
        }

        var (saving, rise) = Try(1);
        for (var length = Math.Min(LongestLeap, saving / Math.Max(rise, double.Epsilon)); length > 1; length /= Retreat)
        {
            // The objective falls by the saving less about half of the rise.
            (saving, rise) = Try(length);
            if (rise < 1.5 * saving)
            {
                foreach (var drift in _drifts)
                {
                    pairs.Move(drift.Pair, drift.Times(length));
                }

                return;
            }
        }
    }

    /// <summary>
    /// What the moved flow would save at the present costs, and how much of that the change in costs would take back.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Saving, double Rise) Try(double length)
    {
        var saving = 0.0;
        var rise = 0.0;
        Array.Clear(_changes);
        foreach (var drift in _drifts)
        {
            saving += drift.Times(length) * drift.Difference;
            pairs.AddShift(_changes, drift.Pair, drift.Times(length));
        }

        for (var link = 0; link < _changes.Length; link++)
        {
            rise += _changes[link] == 0 ? 0 : _changes[link] * loads.CostChange(link, _changes[link]);
        }

        return (saving, rise);
    }

    private readonly record struct Drift(int Pair, double Shift, double Room, double Difference)
    {
        public double Times(double length) => Math.Clamp(length * Shift, -Room, Room);
    }
}
