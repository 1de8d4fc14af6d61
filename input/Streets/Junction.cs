namespace FreightMarket.Input.Streets;

/// <summary>
/// The streets that meet at a node, each as the arc that leaves it, and the two of them that make its main road: those
/// of the highest class, and of these the straightest.
/// </summary>
internal sealed class Junction
{
    /// <summary>A road that bends less than this goes straight on.</summary>
    public const double StraightDegrees = 40;

    private readonly StreetArc[] _arms;
    private readonly double[] _bearings;
    private readonly (int One, int Other) _main = (-1, -1);

    public Junction(StreetArc[] arms)
    {
        _arms = arms;
        _bearings = Array.ConvertAll(arms, arm => arm.Bearing);
        var best = (double.NegativeInfinity, 0.0);
        var crossingRank = double.NegativeInfinity;
        foreach (var (one, other) in Roads())
        {
            var merit = (RankOf(one, other), -Turn(one, other));
            if (merit.CompareTo(best) > 0)
            {
                (best, _main) = (merit, (one, other));
            }
        }

        foreach (var (one, other) in Roads().Where(road => !IsMain(road.One) && !IsMain(road.Other)))
        {
            crossingRank =
                Turn(one, other) < StraightDegrees ? Math.Max(crossingRank, RankOf(one, other)) : crossingRank;
        }

        HasPriorityRoad = best.Item1 > crossingRank;
    }

    /// <summary>False where two roads of the same class cross, and in a dead end.</summary>
    public bool HasPriorityRoad { get; }

    /// <summary>Null in a dead end.</summary>
    public RoadUse? MainRoad => _main.One < 0 ? null : _arms[_main.One].Street.Use;

    public bool IsMain(StreetArc arm) => IsMain(Array.IndexOf(_arms, arm));

    /// <summary>
    /// The least angle, in degrees, by which a vehicle turns from the main road into an arm, and its speed before.
    /// </summary>
    public (double Degrees, double Kmh) TurnInto(StreetArc arm) =>
        LeastTurn(Array.IndexOf(_arms, arm), main => main.Reverse.Carriageway);

    /// <summary>The least angle by which a vehicle turns from an arm onto the main road.</summary>
    public double TurnOutOf(StreetArc arm) => LeastTurn(Array.IndexOf(_arms, arm), main => main.Carriageway).Degrees;

    private (double Degrees, double Kmh) LeastTurn(int arm, Func<StreetArc, Carriageway?> wayOf)
    {
        (double Degrees, double Kmh)? least = null;
        foreach (var main in (ReadOnlySpan<int>)[_main.One, _main.Other])
        {
            if (main >= 0 && main != arm && wayOf(_arms[main]) is { } way && !(Turn(main, arm) >= least?.Degrees))
            {
                least = (Turn(main, arm), way.Kmh);
            }
        }

        return least ?? default;
    }

    private bool IsMain(int arm) => arm == _main.One || arm == _main.Other;

    /// <summary>The pairs of arms that can be driven from the first to the second.</summary>
    private IEnumerable<(int One, int Other)> Roads()
    {
        for (var one = 0; one < _arms.Length; one++)
        {
            for (var other = 0; other < _arms.Length; other++)
            {
                if (one != other && _arms[one].Reverse.Carriageway is not null && _arms[other].Carriageway is not null)
                {
                    yield return (one, other);
                }
            }
        }
    }

    /// <summary>Traffic on a roundabout goes before all other.</summary>
    private double RankOf(int one, int other) =>
        (_arms[one].Street.Use, _arms[other].Street.Use) switch
        {
            ({ IsRoundabout: true }, { IsRoundabout: true }) => double.MaxValue,
            var (first, second) => first.Class.Rank + second.Class.Rank,
        };

    private double Turn(int from, int to) => 180 - Bearings.Apart(_bearings[from], _bearings[to]);
}
