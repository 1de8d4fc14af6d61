using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace FreightMarket.Roads.Paths;

/// <summary>
/// All that it takes to find trucks' best drives under one demand: for each link the cost that paths keep low, and what
/// it takes of a truck.
/// </summary>
internal sealed record TruckRoads(
    RoadGraph Graph,
    [property: JsonConverter(typeof(PackedNumbers))] double[] Costs,
    [property: JsonConverter(typeof(PackedNumbers))] double[] Minutes,
    [property: JsonConverter(typeof(PackedNumbers))] double[] Km,
    [property: JsonConverter(typeof(PackedNumbers))] double[] Charges
)
{
    /// <summary>The drives from one node to many, by one search. A stretch that paths share is added up once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindDrives(int origin, int[] targets, Span<Drive> drives)
    {
        using var search = new TargetSearch(Graph, Costs, origin, targets);
        var via = search.Via;
        var known = ArrayPool<Drive>.Shared.Rent(Graph.NodeCount);
        known[origin] = default;
        var unknown = ArrayPool<int>.Shared.Rent(Graph.NodeCount);
        for (var index = 0; index < targets.Length; index++)
        {
            var target = targets[index];
            if (!search.Reaches(target))
            {
                drives[index] = Drive.Impossible;
                continue;
            }

            var node = target;
            var count = 0;
            while (via[node] >= 0)
            {
                unknown[count++] = via[node];
                node = Graph.Tails[via[node]];
            }

            var drive = known[node];
            while (count > 0)
            {
                var link = unknown[--count];
                drive = drive.Then(new Drive(Minutes[link], Km[link], Charges[link]));
                known[Graph.Heads[link]] = drive;

                // Later paths are traced back only as far as this node.
                via[Graph.Heads[link]] = -1;
            }

            drives[index] = drive.Capped();
        }

        ArrayPool<Drive>.Shared.Return(known);
        ArrayPool<int>.Shared.Return(unknown);
    }
}
