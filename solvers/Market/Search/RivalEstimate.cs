using FreightMarket.Model.Market.Bidding;

namespace FreightMarket.Solvers.Market.Search;

/// <summary>
/// Estimates from a rival's price list what the rival gains as a search takes nodes from it and gives it other nodes.
/// </summary>
internal sealed class RivalEstimate
{
    private readonly Region _region;
    private readonly Partner _partner;
    private readonly double _strictness;
    private readonly bool[] _has;
    private readonly double[] _fees;
    private readonly double[] _tradeBonuses;
    private readonly (int[]? Nodes, double[][] Rebates, int Place)[] _lots;
    private readonly List<int> _journal = [];
    private Account _account;
    private Account _kept;

    /// <param name="siteOf">The region's number of one of the market's nodes, or -1.</param>
    /// <param name="optimism">
    /// The most that is added to the worth of trading a node, since the rival will mend its tours afterwards.
    /// </param>
    public RivalEstimate(Region region, Partner partner, Func<int, int> siteOf, double optimism, Rng rng)
    {
        var count = region.Nodes.Length;
        _region = region;
        _partner = partner;
        _has = new bool[count];
        _fees = new double[count];
        _lots = new (int[]?, double[][], int)[count];

        // Each search guesses anew how much the rival minds unmatched freight, and how well it would mend its tours.
        _strictness = rng.Chance(0.5) ? 1 : rng.Uniform(0.2, 1);
        _tradeBonuses = [.. region.Nodes.Select(_ => optimism * rng.Uniform(-0.5, 1))];
        _account = _kept = new Account(0, partner.Prices.Surplus, 0, 0);
        Array.Fill(_fees, double.PositiveInfinity);
        var served = region.Tours.Sum(tour => tour.Stops.Length);
        foreach (var want in partner.Prices.Wants)
        {
            if (siteOf(want.Node) is >= 0 and var node && node < served)
            {
                _fees[node] = want.Fee;
            }
        }

        foreach (var lot in partner.Prices.Lots)
        {
            int[] nodes = [.. lot.Nodes.Select(siteOf)];
            foreach (var (place, node) in nodes.Index().Where(row => row.Item >= 0))
            {
                _lots[node] = (nodes, lot.Rebates, place);
                _has[node] = true;
            }
        }

        Tradable = [.. Enumerable.Range(0, count).Where(node => Owns(node) || double.IsFinite(_fees[node]))];
    }

    public int[] Tradable { get; }

    public double Gain => _account.Gain;

    public bool IsTrading => _account.Traded > 0;

    public bool IsOverloaded => _account.Added > _partner.Prices.Room;

    /// <summary>Whether the node was the rival's to begin with.</summary>
    public bool Owns(int node) => _lots[node].Nodes is not null;

    public bool Has(int node) => _has[node];

    /// <summary>Returns the next or previous node in this node's lot if the rival still has it, or -1.</summary>
    public int Beside(int node, int step) =>
        _lots[node] is ({ } nodes, _, var place)
        && (uint)(place + step) < nodes.Length
        && nodes[place + step] is >= 0 and var next
        && _has[next]
            ? next
            : -1;

    /// <summary>
    /// What the rival would gain by getting a node that it does not have, on the scale of <see cref="InsertionScore"/>.
    /// </summary>
    public double Worth(int node, double realism) =>
        Owns(node) || _account.Added < _partner.Prices.Room
            ? Freight(node, _account.Surplus, realism) - Fee(node)
            : double.NegativeInfinity;

    public void Give(int node) => Toggle(node, 1);

    public void Take(int node) => Toggle(node, -1);

    public void Keep()
    {
        _kept = _account;
        _journal.Clear();
    }

    public void Restore()
    {
        foreach (var node in _journal)
        {
            _has[node] = !_has[node];
        }

        _account = _kept;
        _journal.Clear();
    }

    private void Toggle(int node, int sign)
    {
        var surplus = _account.Surplus + (sign * (Production(node) - Attraction(node)));
        var gain = Freight(node, sign > 0 ? _account.Surplus : surplus, 1) - Fee(node);
        _account = new Account(
            _account.Gain + (sign * gain),
            surplus,
            _account.Added + sign,
            _account.Traded + (Owns(node) ? -sign : sign)
        );
        _has[node] = sign > 0;
        _journal.Add(node);
    }

    private double Production(int node) => double.MinNative(_region.Production[node], _partner.Prices.LargestLoad);

    private double Attraction(int node) => double.MinNative(_region.Attraction[node], _partner.Prices.LargestLoad);

    // Freight earns only as far as production and attraction match.
    private double Freight(int node, double surplus, double realism)
    {
        var unmatched = Math.Abs(surplus + Production(node) - Attraction(node)) - Math.Abs(surplus);
        return _partner.UnitValue * (Production(node) + Attraction(node) - (realism * _strictness * unmatched));
    }

    /// <summary>
    /// Returns what serving a node costs the rival. For the rival's own node, that is the rebate that it gives up by
    /// keeping the node, which depends on the neighbours already sold.
    /// </summary>
    private double Fee(int node)
    {
        if (_lots[node] is not ({ } nodes, var rebates, var place))
        {
            return _fees[node] - _tradeBonuses[node];
        }

        var first = place;
        var last = place;
        while (first > 0 && nodes[first - 1] >= 0 && !_has[nodes[first - 1]])
        {
            first--;
        }

        while (last + 1 < nodes.Length && nodes[last + 1] >= 0 && !_has[nodes[last + 1]])
        {
            last++;
        }

        var apart =
            (first < place ? rebates[first][place - 1 - first] : 0)
            + (place < last ? rebates[place + 1][last - place - 1] : 0);
        return rebates[first][last - first] - apart + _tradeBonuses[node];
    }

    /// <param name="Added">How many more nodes the rival has than at first.</param>
    /// <param name="Traded">How many nodes have changed hands.</param>
    private readonly record struct Account(double Gain, double Surplus, int Added, int Traded);
}
