using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FreightMarket.Solvers.Market.Tours;

/// <summary>
/// What consecutive stops do to the load of a truck that delivers all it can and then picks up all it can. No other
/// amounts deliver more, and what is left on board in the end is simply never picked up. Two segments join in constant
/// time.
/// </summary>
/// <param name="Delivered">What a truck that arrives empty delivers.</param>
/// <param name="Load">What that truck leaves with.</param>
/// <param name="Room">How much of an arriving load would be delivered on top of that.</param>
/// <param name="Through">How much of the rest of that load would add to <paramref name="Load"/>.</param>
internal readonly record struct LoadSegment(double Delivered, double Load, double Room, double Through)
{
    public static LoadSegment Empty(double capacity) => new(0, 0, 0, capacity);

    public static LoadSegment Of(double production, double attraction, double capacity)
    {
        var load = Math.Min(production, capacity);
        var room = Math.Min(attraction, capacity);
        return new LoadSegment(0, load, room, capacity - Math.Max(load, room));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double LoadAfter(double load, double production, double attraction, double capacity) =>
        double.MinNative(capacity, double.MaxNative(0, load - attraction) + production);

    /// <summary>The room before a stop: the mirror image of the load.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double RoomBefore(double room, double production, double attraction, double capacity) =>
        LoadAfter(room, attraction, production, capacity);

    /// <summary>How much more is delivered by adding a stop, given the load before it and the room after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Added(double load, double production, double attraction, double room)
    {
        var delivery = double.MinNative(load, attraction);
        return delivery + double.MinNative(load - delivery + production, room) - double.MinNative(load, room);
    }

    /// <summary>Computes the added delivery on four legs at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Added(
        Vector256<double> load,
        double production,
        double attraction,
        Vector256<double> room
    )
    {
        var delivery = Vector256.MinNative(load, Vector256.Create(attraction));
        var leaving = load - delivery + Vector256.Create(production);
        return delivery + Vector256.MinNative(leaving, room) - Vector256.MinNative(load, room);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LoadSegment Then(in LoadSegment next)
    {
        var delivered = double.MinNative(Load, next.Room);
        var passed = double.MinNative(Load - delivered, next.Through);
        var room = double.MinNative(Through, next.Room - delivered);
        return new LoadSegment(
            Delivered + next.Delivered + delivered,
            next.Load + passed,
            Room + room,
            double.MinNative(Through - room, next.Through - passed)
        );
    }
}
