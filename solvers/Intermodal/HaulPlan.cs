using System.Runtime.InteropServices;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>
/// A set of hauls and the capacity that they leave. Changes since the last <see cref="Commit"/> can be undone.
/// </summary>
internal sealed class HaulPlan
{
    private readonly List<Haul>[] _hauls;
    private readonly List<(Haul Haul, int First, int End)>[] _users;
    private readonly double[] _room;
    private readonly List<(Haul Haul, bool Added)> _changes = [];

    public HaulPlan(IntermodalProblem problem, IEnumerable<Haul> hauls)
    {
        Free = new CapacityCells(problem.Capacity);
        _hauls = [.. problem.Demands.Select(_ => new List<Haul>())];
        _users =
        [
            .. Enumerable.Range(0, Math.Max(1, problem.Layout.Resources)).Select(_ => new List<(Haul, int, int)>()),
        ];
        _room = new double[problem.Demands.Length];
        foreach (var haul in hauls)
        {
            Apply(haul, true);
        }

        Cost = Hauls.Sum(haul => haul.Cost) + problem.Demands.Sum(demand => Left(demand) * demand.Penalty);
        Change = 0;
    }

    public CapacityCells Free { get; }

    /// <summary>The cost with penalties, as of the last commit.</summary>
    public double Cost { get; private set; }

    /// <summary>
    /// What the changes since then add to it. It is summed apart, so that a small change to a large cost is not lost.
    /// </summary>
    public double Change { get; private set; }

    public IEnumerable<Haul> Hauls => _hauls.SelectMany(hauls => hauls);

    public ReadOnlySpan<(Haul Haul, bool Added)> Changes => CollectionsMarshal.AsSpan(_changes);

    public List<Haul> Of(OrderDemand demand) => _hauls[demand.Index];

    /// <summary>The hauls that use a resource, each with its cells.</summary>
    public ReadOnlySpan<(Haul Haul, int First, int End)> Users(int resource) =>
        CollectionsMarshal.AsSpan(_users[resource]);

    /// <summary>The pallets that no haul has room for.</summary>
    public double Left(OrderDemand demand) => BoxSet.Left(demand, demand.Pallets - _room[demand.Index]);

    public void Add(Haul haul)
    {
        Apply(haul, true);
        _changes.Add((haul, true));
    }

    public void Remove(Haul haul)
    {
        Apply(haul, false);
        _changes.Add((haul, false));
    }

    public void Commit()
    {
        Cost += Change;
        Change = 0;
        _changes.Clear();
    }

    /// <summary>Takes back all but the first so many changes.</summary>
    public void Undo(int kept = 0)
    {
        for (var last = _changes.Count - 1; last >= kept; last--)
        {
            Apply(_changes[last].Haul, !_changes[last].Added);
            _changes.RemoveAt(last);
        }

        if (kept == 0)
        {
            Change = 0;
        }
    }

    private void Apply(Haul haul, bool adds)
    {
        var demand = haul.Demand;
        var hauls = Of(haul.Demand);
        var sign = adds ? 1 : -1;
        foreach (var use in haul.Uses)
        {
            Free.Change(use, -sign);
            var users = _users[use.Resource];
            if (adds)
            {
                users.Add((haul, use.First, use.End));
            }
            else
            {
                var all = Users(use.Resource);
                var index = all.Length - 1;
                while (all[index].Haul != haul)
                {
                    index--;
                }

                users[index] = users[^1];
                users.RemoveAt(users.Count - 1);
            }
        }

        if (adds)
        {
            hauls.Add(haul);
        }
        else
        {
            hauls.RemoveAt(hauls.LastIndexOf(haul));
        }

        var before = Left(demand);
        _room[demand.Index] = hauls.Count == 0 ? 0 : _room[demand.Index] + (sign * haul.Pallets);
        Change += (sign * haul.Cost) + ((Left(demand) - before) * demand.Penalty);
    }
}
