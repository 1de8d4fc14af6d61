using FreightMarket.Model.Network;

namespace FreightMarket.Roads;

/// <summary>Which of the network's demands holds when. Each interval lasts until the next one starts.</summary>
internal sealed class DemandSchedule
{
    private readonly List<(double Start, int Demand)> _intervals = [(0, 0)];

    public DemandSchedule(IReadOnlyList<DemandPeriod> periods)
    {
        foreach (var (index, period) in periods.Index().OrderBy(period => period.Item.From))
        {
            _intervals.RemoveAll(interval => interval.Start >= period.From);
            _intervals.AddRange((period.From, index + 1), (period.To, 0));
        }

        Starts = [.. _intervals.Select(interval => interval.Start)];
    }

    public double[] Starts { get; }

    public int DemandOf(int interval) => _intervals[interval].Demand;

    /// <summary>A drive without a known time counts as outside the periods.</summary>
    public int DemandAt(double? time) => _intervals.FindLast(interval => interval.Start <= time).Demand;
}
