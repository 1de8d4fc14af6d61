namespace FreightMarket.Solvers.Truckload;

/// <summary>A way to finish a trip: its reduced cost, the latest time to begin it, and its km.</summary>
internal readonly record struct Label(double Cost, double Latest, double Km);

/// <summary>
/// The ways to finish a trip from one site that no other beats in cost, time and km together; the cheapest first.
/// </summary>
internal sealed class ParetoLabels
{
    /// <summary>Labels allow more rounding error than trips do, since a lower bound is safe when too low.</summary>
    public const double Leeway = 100 * LaneGraph.Tolerance;

    private const int MostLabels = 40;

    private Label[] _labels = new Label[4];
    private int _count;

    public ReadOnlySpan<Label> Labels => _labels.AsSpan(0, _count);

    public double Least => _count == 0 ? LaneGraph.Never : _labels[0].Cost;

    /// <summary>The latest that any of them can begin.</summary>
    public double Latest { get; private set; }

    public void Clear()
    {
        _count = 0;
        Latest = -LaneGraph.Never;
    }

    /// <summary>The least cost for a truck that is here at this time and may drive so many more km.</summary>
    public double Best(double time, double km)
    {
        foreach (ref readonly var label in Labels)
        {
            if (time <= label.Latest + Leeway && label.Km <= km + Leeway)
            {
                return label.Cost;
            }
        }

        return LaneGraph.Never;
    }

    public void Add(Label label)
    {
        var place = 0;
        for (; place < _count && _labels[place].Cost <= label.Cost; place++)
        {
            if (_labels[place].Latest >= label.Latest && _labels[place].Km <= label.Km)
            {
                return;
            }
        }

        if (_count == _labels.Length)
        {
            Array.Resize(ref _labels, 2 * _count);
        }

        var carried = label;
        for (var index = place; index < _count; index++)
        {
            var dearer = _labels[index];
            if (dearer.Latest > label.Latest || dearer.Km < label.Km)
            {
                _labels[place++] = carried;
                carried = dearer;
            }
        }

        _labels[place] = carried;
        _count = place + 1;
        Latest = Math.Max(Latest, label.Latest);
        if (_count > MostLabels)
        {
            MergeClosest();
        }
    }

    // The merged label has the best of both, so the front stays a lower bound.
    private void MergeClosest()
    {
        var closest = 1;
        for (var index = 2; index < _count; index++)
        {
            if (_labels[index].Cost - _labels[index - 1].Cost < _labels[closest].Cost - _labels[closest - 1].Cost)
            {
                closest = index;
            }
        }

        var cheaper = _labels[closest - 1];
        var dearer = _labels[closest];
        _labels[closest - 1] = new Label(
            cheaper.Cost,
            Math.Max(cheaper.Latest, dearer.Latest),
            Math.Min(cheaper.Km, dearer.Km)
        );
        Array.Copy(_labels, closest + 1, _labels, closest, --_count - closest);
    }
}
