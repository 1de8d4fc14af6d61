using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Routing.Search;

/// <summary>Finds each stop's neighbours, by the drive between them and the time between their windows.</summary>
internal static class NearestStops
{
    /// <summary>How much a minute between two windows usually counts beside a minute of driving.</summary>
    public const double UsualGapWeight = 0.05;

    private const int Kept = 128;

    /// <param name="perGapMinute">The distance that a minute between two windows counts as.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[][] Of(
        RoutingStop[] stops,
        Func<int, int, double> distance,
        double perGapMinute,
        CancellationToken cancellation
    )
    {
        // Each queue drops its least, which is the farthest.
        var queues = Array.ConvertAll(stops, _ => new PriorityQueue<int, double>());
        var farthest = Array.ConvertAll(stops, _ => double.PositiveInfinity);
        for (var stop = 0; stop < stops.Length; stop++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var other = stop + 1; other < stops.Length; other++)
            {
                var (a, b) = (stops[stop], stops[other]);
                var apart = Math.Max(0, Math.Max(a.From - b.To - b.Operation, b.From - a.To - a.Operation));
                var far = Math.Min(distance(stop, other), distance(other, stop)) + (perGapMinute * apart);
                Offer(stop, other, far);
                Offer(other, stop, far);
            }
        }

        return Array.ConvertAll(queues, queue =>
            queue.UnorderedItems.OrderByDescending(item => item.Priority).Select(item => item.Element).ToArray()
        );

        void Offer(int stop, int other, double far)
        {
            if (queues[stop].Count < Kept)
            {
                queues[stop].Enqueue(other, -far);
            }
            else if (far < farthest[stop])
            {
                queues[stop].EnqueueDequeue(other, -far);
                queues[stop].TryPeek(out _, out var least);
                farthest[stop] = -least;
            }
        }
    }

    /// <summary>The lists of some stops alone, which are numbered in the given order.</summary>
    public static int[][] Among(int[][] neighbours, int[] stops)
    {
        var numbers = new int[neighbours.Length];
        Array.Fill(numbers, -1);
        for (var number = 0; number < stops.Length; number++)
        {
            numbers[stops[number]] = number;
        }

        var near = new int[Kept];
        return Array.ConvertAll(stops, stop =>
        {
            var count = 0;
            foreach (var other in neighbours[stop])
            {
                near[count] = numbers[other];
                count += numbers[other] >= 0 ? 1 : 0;
            }

            return near[..count];
        });
    }
}
