using System.Runtime.CompilerServices;
using FreightMarket.Model.Network;

namespace FreightMarket.Solvers.Network;

/// <summary>
/// The flow of one origin's trips on the links that they use, each in a numbered entry, and its detours: where some of
/// that flow leaves the shortest paths.
/// </summary>
internal sealed class OriginFlows(OriginRows rows)
{
    public int[] Links = [];
    public double[] Flows = [];
    public int Count;

    /// <summary>
    /// For each detour: the lengths of its dear and its cheap segment, then the entries of both, each from its end
    /// backwards.
    /// </summary>
    public int[] Detours = [];
    public int DetoursEnd;

    /// <summary>The links of its shortest paths at the last scan, each after the one that leads to it.</summary>
    public int[] Tree = [];

    /// <summary>What its trips would cost on the shortest paths.</summary>
    public double LeastCost;

    public OriginRows Rows => rows;

    public List<int> PairsWithoutPath { get; } = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddEntry(int link)
    {
        if (Count == Links.Length)
        {
            Grow();
        }

        Links[Count] = link;
        Flows[Count] = 0;
        return Count++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddToDetours(int value)
    {
        if (DetoursEnd == Detours.Length)
        {
            Array.Resize(ref Detours, 256 + (DetoursEnd * 3 / 2));
        }

        Detours[DetoursEnd++] = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddFlowsTo(double[] linkFlows)
    {
        for (var entry = 0; entry < Count; entry++)
        {
            linkFlows[Links[entry]] += Flows[entry];
        }
    }

    private void Grow()
    {
        Array.Resize(ref Links, 256 + (Count * 3 / 2));
        Array.Resize(ref Flows, Links.Length);
    }
}
