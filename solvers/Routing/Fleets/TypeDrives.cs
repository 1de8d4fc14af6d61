using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Routing.Fleets;

/// <summary>
/// Fills the matrix of some vehicle types that drive alike. Its charges are the whole cost of each drive, and are left
/// out where that equals the minutes. A forbidden drive is a gap: it takes no time, and costs very much.
/// </summary>
internal sealed class TypeDrives
{
    /// <param name="leastRate">The least factor by which any of the types multiplies the costs.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TypeDrives(
        FleetSpace space,
        VehicleType[] types,
        double perMinute,
        double perKm,
        double leastRate,
        CancellationToken cancellation
    )
    {
        var (sites, travel, stops) = (space.Sites, types[0].Travel, space.Problem.Stops);
        var longest = types.Max(SparseDrives.LongestDrive);
        var opens = types.Min(type => type.Opens);
        var windowsBar = space.Traits.IsSparse && !space.Problem.SoftWindows;
        var minutes = new double[sites.Length * sites.Length];
        var km = types.Any(type => double.IsFinite(type.RangeKm)) ? new double[minutes.Length] : null;
        var costs = perMinute == 1 && perKm == 0 && travel.Charge is null ? null : new double[minutes.Length];
        var gaps = new List<int>();
        var dearest = 0.0;
        var cell = 0;
        foreach (var from in sites)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var to in sites)
            {
                var drive = travel.Minutes(from, to);
                if (
                    drive >= longest
                    || (windowsBar && to < stops.Length && opens + drive > stops[to].To + Limits.Slack)
                )
                {
                    gaps.Add(cell++);
                    continue;
                }

                var length = km is not null || perKm > 0 ? travel.Km?.Invoke(from, to) ?? 0 : 0;
                var cost =
                    (perMinute * drive) + (perKm * length) + (from == to ? 0 : travel.Charge?.Invoke(from, to) ?? 0);
                dearest = Math.Max(dearest, cost);
                km?[cell] = length;
                costs?[cell] = cost;
                minutes[cell++] = drive;
            }
        }

        GapCost = space.Scale.GapCost(dearest * leastRate) / leastRate;
        if (gaps.Count > 0)
        {
            costs ??= [.. minutes];
            gaps.ForEach(gap => costs[gap] = GapCost);
            if (space.Traits.IsSparse)
            {
                GapDetours.Add(
                    sites.Length,
                    minutes,
                    costs,
                    GapCost,
                    space.Scale.UsualCost / space.Scale.UsualMinutes / leastRate,
                    cancellation
                );
            }
        }

        Matrix = new DriveMatrix(sites.Length, minutes, km, costs);
    }

    public DriveMatrix Matrix { get; }

    public double GapCost { get; }
}
