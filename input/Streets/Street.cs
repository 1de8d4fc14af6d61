namespace FreightMarket.Input.Streets;

/// <summary>A road from one junction to the next, with the same rules all along.</summary>
internal sealed class Street
{
    /// <summary>How far along each of the points lies.</summary>
    private readonly double[] _km;

    /// <summary>For the piece after each point, whether it is off the ground; null if none is.</summary>
    private readonly bool[]? _isOffGround;

    public Street(long way, int[] nodes, Point[] points, RoadUse use, bool[] isOffGround)
    {
        _isOffGround = isOffGround.Contains(true) ? isOffGround : null;
        Way = way;
        Nodes = nodes;
        Points = points;
        Use = use;
        _km = new double[points.Length];
        for (var point = 1; point < points.Length; point++)
        {
            _km[point] = _km[point - 1] + points[point - 1].ArcTo(points[point]);
        }
    }

    /// <summary>The id of the way on which it starts.</summary>
    public long Way { get; }

    public int[] Nodes { get; }

    public Point[] Points { get; }

    public RoadUse Use { get; }

    public double Km => _km[^1];

    public bool TouchesGround => _isOffGround?.Contains(false) ?? true;

    public double KmAt(int point) => _km[point];

    /// <summary>Whether the piece after one of its points is on a bridge or under the ground.</summary>
    public bool IsOffGround(int point) => _isOffGround?[point] ?? false;

    /// <summary>How far a spot lies from the nearer end of its bridge on this street; 0 on the ground.</summary>
    public double KmOffGround(double km)
    {
        if (_isOffGround is null)
        {
            return 0;
        }

        var toGround = Enumerable
            .Range(0, _isOffGround.Length)
            .Where(point => !_isOffGround[point])
            .Select(point => Math.Abs(km - Math.Clamp(km, _km[point], _km[point + 1])));
        return toGround.Append(km).Append(Km - km).Min();
    }

    /// <summary>How far along the street a share of the piece after one of its points lies.</summary>
    public double KmAt(int point, double share) => double.Lerp(_km[point], _km[point + 1], share);

    /// <summary>The position this far along, to the map's own seven decimals.</summary>
    public Point PointAt(double km)
    {
        var next = Array.FindIndex(_km, along => along > km);
        if (next <= 0)
        {
            return next < 0 ? Points[^1] : Points[0];
        }

        var share = (km - _km[next - 1]) / (_km[next] - _km[next - 1]);
        return new Point(
            Math.Round(double.Lerp(Points[next - 1].X, Points[next].X, share), 7),
            Math.Round(double.Lerp(Points[next - 1].Y, Points[next].Y, share), 7)
        );
    }

    /// <summary>The bends strictly between two distances along the street, in the order of driving.</summary>
    public IEnumerable<Point> Bends(double fromKm, double toKm)
    {
        var bends = Points.Where(
            (_, point) => _km[point] > Math.Min(fromKm, toKm) && _km[point] < Math.Max(fromKm, toKm)
        );
        return fromKm < toKm ? bends : bends.Reverse();
    }
}

/// <summary>A street in one direction.</summary>
internal readonly record struct StreetArc(Street Street, bool IsBackward)
{
    public int Tail => Street.Nodes[IsBackward ? ^1 : 0];

    public int Head => Street.Nodes[IsBackward ? 0 : ^1];

    /// <summary>Null against a one-way street.</summary>
    public Carriageway? Carriageway => IsBackward ? Street.Use.Backward : Street.Use.Forward;

    public StreetArc Reverse => this with { IsBackward = !IsBackward };

    /// <summary>The node that is so many steps from the tail.</summary>
    public int NodeAt(int step) => Street.Nodes[IsBackward ? ^(step + 1) : step];

    /// <summary>The direction in which it starts.</summary>
    public double Bearing => BearingAfter(0);

    public Point PointAt(int step) => Street.Points[IsBackward ? ^(step + 1) : step];

    /// <summary>How far from the tail the node at this step lies.</summary>
    public double KmAt(int step) =>
        IsBackward ? Street.Km - Street.KmAt(Street.Nodes.Length - 1 - step) : Street.KmAt(step);

    /// <summary>The degrees by which it turns at a node between its ends.</summary>
    public double BendAt(int step) =>
        KmAt(step - 1) < KmAt(step) && KmAt(step) < KmAt(step + 1)
            ? Bearings.Apart(BearingAfter(step - 1), BearingAfter(step))
            : 0;

    private double BearingAfter(int step) => Bearings.Of(PointAt(step), PointAt(step + 1));
}
