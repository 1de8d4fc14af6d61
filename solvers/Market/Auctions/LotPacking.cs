using System.Numerics;
using FreightMarket.Solvers.Market.Exact;
using Google.OrTools.Sat;

namespace FreightMarket.Solvers.Market.Auctions;

/// <summary>
/// Finds the lots that share no node and have the highest total weight, exactly. Lots that are linked by shared nodes
/// form a group, and each group is solved alone. The order of the lots decides ties.
/// </summary>
internal sealed class LotPacking
{
    /// <summary>A group of at most this many lots fits a bit mask. CP-SAT solves the larger groups.</summary>
    private const int SmallGroup = 64;

    /// <summary>CP-SAT needs whole weights, so the largest weight becomes this many steps.</summary>
    private const double WeightSteps = 1e11;

    private readonly (int[] Nodes, double Weight)[] _lots;
    private readonly CancellationToken _cancellation;
    private readonly ILookup<int, int> _lotsOfNode;
    private readonly int[][] _conflicts;
    private readonly Dictionary<string, int[]> _solved = [];

    public LotPacking((int[] Nodes, double Weight)[] lots, CancellationToken cancellation)
    {
        _lots = lots;
        _cancellation = cancellation;
        _lotsOfNode = lots.SelectMany((lot, position) => lot.Nodes.Select(node => (node, position)))
            .ToLookup(pair => pair.node, pair => pair.position);
        _conflicts = [.. lots.Select(lot => lot.Nodes.SelectMany(node => _lotsOfNode[node]).Distinct().ToArray())];
    }

    public bool Overlap(int lot, int other) => _conflicts[lot].Contains(other);

    public double BestWeight(Func<int, bool> allowed) => Best(allowed).Sum(lot => _lots[lot].Weight);

    /// <summary>The positions of the best of the allowed lots. No other allowed lot could be added to them.</summary>
    public List<int> Best(Func<int, bool> allowed)
    {
        HashSet<int> left = [.. Enumerable.Range(0, _lots.Length).Where(allowed)];
        var best = new List<int>();
        foreach (var first in Enumerable.Range(0, _lots.Length).Where(left.Remove))
        {
            List<int> group = [first];
            for (var next = 0; next < group.Count; next++)
            {
                group.AddRange(_conflicts[group[next]].Where(left.Remove));
            }

            group.Sort();
            var key = string.Join(' ', group);
            best.AddRange(_solved.GetValueOrDefault(key) ?? (_solved[key] = Solve(group)));
        }

        return best;
    }

    private int[] Solve(List<int> group)
    {
        var chosen = group.Count <= SmallGroup ? Branch(group) : SolveModel(group);

        // A lot of weight 0 adds nothing to the total, but it wins if nothing stands in its way.
        foreach (var lot in group.Where(lot => !_conflicts[lot].Any(chosen.Contains)))
        {
            chosen.Add(lot);
        }

        return [.. chosen.Order()];
    }

    /// <summary>Branches on the lot with the most conflicts, and solves the parts that fall apart one by one.</summary>
    private HashSet<int> Branch(List<int> group)
    {
        var conflicts = group.ConvertAll(lot =>
            _conflicts[lot]
                .Select(other => group.BinarySearch(other))
                .Where(bit => bit >= 0)
                .Aggregate(0UL, (mask, bit) => mask | (1UL << bit))
        );
        var known = new Dictionary<ulong, (double Weight, ulong Lots)> { [0] = (0, 0) };

        (double Weight, ulong Lots) BestOf(ulong open)
        {
            if (known.TryGetValue(open, out var best))
            {
                return best;
            }

            _cancellation.ThrowIfCancellationRequested();
            var part = open & (~open + 1);
            ulong seen = 0;
            while (seen != part)
            {
                var bit = BitOperations.TrailingZeroCount(part & ~seen);
                seen |= 1UL << bit;
                part |= conflicts[bit] & open;
            }

            if (part != open)
            {
                var (one, other) = (BestOf(part), BestOf(open & ~part));
                return known[open] = (one.Weight + other.Weight, one.Lots | other.Lots);
            }

            var pivot = Bits(open).MaxBy(bit => BitOperations.PopCount(conflicts[bit] & open));
            var with = BestOf(open & ~conflicts[pivot]);
            with = (with.Weight + _lots[group[pivot]].Weight, with.Lots | (1UL << pivot));
            var without = BestOf(open & ~(1UL << pivot));
            return known[open] = with.Weight >= without.Weight ? with : without;
        }

        return [.. Bits(BestOf(ulong.MaxValue >> (SmallGroup - group.Count)).Lots).Select(bit => group[bit])];
    }

    private static IEnumerable<int> Bits(ulong mask)
    {
        for (; mask != 0; mask &= mask - 1)
        {
            yield return BitOperations.TrailingZeroCount(mask);
        }
    }

    private HashSet<int> SolveModel(List<int> group)
    {
        var model = new CpModel();
        var wins = group.ToDictionary(lot => lot, _ => model.NewBoolVar(""));
        foreach (var node in group.SelectMany(lot => _lots[lot].Nodes).Distinct())
        {
            model.AddAtMostOne(_lotsOfNode[node].Where(wins.ContainsKey).Select(ILiteral (lot) => wins[lot]));
        }

        var scale = WeightSteps / Math.Max(1, group.Max(lot => _lots[lot].Weight));
        model.Maximize(
            LinearExpr.WeightedSum(
                group.Select(LinearExpr (lot) => wins[lot]),
                group.Select(lot => (long)Math.Round(scale * _lots[lot].Weight))
            )
        );
        var solver = CpSat.Solve(
            model,
            budget: double.MaxValue,
            "linearization_level:2,cp_model_probing_level:0",
            _cancellation
        );
        return [.. group.Where(lot => solver.BooleanValue(wins[lot]))];
    }
}
