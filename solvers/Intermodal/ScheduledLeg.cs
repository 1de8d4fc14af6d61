using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>
/// A drive at a fixed time, with the rigs allowed on it for each <see cref="BoxLoad"/>, the cheapest first.
/// </summary>
internal sealed class ScheduledLeg(LegKind kind, double start, double end)
{
    private readonly Rig?[] _cheapest = new Rig[3];

    public LegKind Kind => kind;

    public double Start => start;

    public double End => end;

    public required Rig[][] Rigs { get; init; }

    /// <summary>To be called whenever the rigs' prices have changed.</summary>
    public void FindCheapestRigs()
    {
        for (var load = 0; load < _cheapest.Length; load++)
        {
            Rig? cheapest = null;
            foreach (var rig in Rigs[load])
            {
                cheapest = Priced(rig) < Priced(cheapest) ? rig : cheapest;
            }

            _cheapest[load] = cheapest;
        }
    }

    /// <summary>The rig that is cheapest with its price, and how many of it the load takes.</summary>
    public (Rig? Rig, int Count) Cheapest(BoxLoad load)
    {
        var rig = _cheapest[(int)load];
        var single = _cheapest[(int)BoxLoad.Twenty];
        return load == BoxLoad.TwoTwenties && kind != LegKind.Direct && 2 * Priced(single) < Priced(rig)
            ? (single, 2)
            : (rig, 1);
    }

    public double PricedCost(BoxLoad load)
    {
        var (rig, count) = Cheapest(load);
        return count * Priced(rig);
    }

    private static double Priced(Rig? rig) => rig is null ? double.PositiveInfinity : rig.Cost + rig.Price;
}
