namespace FreightMarket.Model.Network;

/// <summary>Which of the network's demands holds when. Each stretch lasts until the next one starts.</summary>
internal sealed class DayPlan
{
    private readonly List<(double Start, int Demand)> _stretches = [(0, 0)];

    public DayPlan(IReadOnlyList<DemandPeriod> periods)
    {
        foreach (var (index, period) in periods.Index().OrderBy(period => period.Item.From))
        {
            _stretches.RemoveAll(stretch => stretch.Start >= period.From);
            _stretches.AddRange((period.From, index + 1), (period.To, 0));
        }

        Starts = [.. _stretches.Select(stretch => stretch.Start)];
    }

    public double[] Starts { get; }

    public int DemandOf(int stretch) => _stretches[stretch].Demand;

    /// <summary>A drive without a known time counts as outside the periods.</summary>
    public int DemandAt(double? time) => _stretches.FindLast(stretch => stretch.Start <= time).Demand;
}
