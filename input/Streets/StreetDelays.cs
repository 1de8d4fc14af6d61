using FreightMarket.Model.Network;

namespace FreightMarket.Input.Streets;

/// <summary>
/// The seconds that a vehicle loses at signals, signs, junctions and bends. A junction stays one node, which keeps the
/// network small: so the loss of a turn is put on the side street, as the vehicle enters it or leaves it.
/// </summary>
internal sealed class StreetDelays
{
    private const double CycleSeconds = 80;

    /// <summary>The share of the vehicles that a signal stops, on a minor road.</summary>
    private const double RedShare = 0.5;

    /// <summary>The same on a main road, which has the longer green and a green wave.</summary>
    private const double MainRedShare = 0.25;

    /// <summary>The same at a signal that turns red only for people who cross.</summary>
    private const double CrossingRedShare = 0.1;

    /// <summary>The wait for a gap in the traffic of a main road, for each step of its rank.</summary>
    private const double GapSecondsPerRank = 1.5;

    private const double StopSignSeconds = 2;
    private const double GateSeconds = 10;

    /// <summary>The speed round a right angle. Half the angle allows twice the speed.</summary>
    private const double CornerKmh = 15;

    private const double GiveWayKmh = 10;
    private const double HumpKmh = 20;

    /// <summary>A signal or sign this near to a junction belongs to it.</summary>
    private const double JunctionKm = 0.04;

    private readonly MapExtract _map;
    private readonly ArcsByJunction _arms;

    /// <summary>Made when first asked for. Two threads may both make one, and it is the same.</summary>
    private readonly Junction?[] _junctions;

    /// <summary>For a control that faces one way, the node from which the vehicles that it binds come.</summary>
    private readonly Dictionary<int, int> _faced = [];

    /// <summary>In m/s², for braking and for gathering speed alike.</summary>
    private readonly double _acceleration;

    public StreetDelays(MapExtract map, IReadOnlyList<Street> streets, MapVehicle vehicle)
    {
        _map = map;
        _junctions = new Junction?[map.NodeIds.Count];
        _acceleration = vehicle.IsHeavy || vehicle.IsBicycle ? 1 : 1.5;
        StreetArc[] arms = [.. streets.SelectMany(street => new StreetArc[] { new(street, false), new(street, true) })];
        _arms = new ArcsByJunction(arms, arm => arm.Tail);
        foreach (var nodes in map.Ways.Select(way => way.Nodes))
        {
            for (var step = 0; step < nodes.Length; step++)
            {
                var before = map.Controls.GetValueOrDefault(nodes[step])?.FacesForward switch
                {
                    true => step - 1,
                    false => step + 1,
                    null => -1,
                };
                if (before >= 0 && before < nodes.Length)
                {
                    _faced[nodes[step]] = nodes[before];
                }
            }
        }
    }

    /// <summary>What is lost on a stretch of a street. The stretches of a street add up to the whole.</summary>
    public double Seconds(StreetLink link)
    {
        var arc = link.Arc!.Value;
        var (street, kmh) = (arc.Street, arc.Carriageway!.Kmh);
        var (from, to) = link.FromTail;
        var seconds = from == 0 ? Entering(arc) : 0;
        var last = street.Nodes.Length - 1;
        var controlledAt =
            _map.Controls.GetValueOrDefault(arc.Tail)?.Kind == ControlKind.Signal ? 0 : double.NegativeInfinity;
        for (var step = 1; step <= last; step++)
        {
            var km = arc.KmAt(step);
            var lost = step < last ? Cornering(kmh, arc.BendAt(step)) : 0;
            if (Binding(arc, step) is { } control && !(control.GivesPriority && km - controlledAt < JunctionKm))
            {
                // The signals on both sides of a wide junction turn green together, so only the first counts.
                lost = Math.Max(lost, Obeying(control.Kind, street.Use.Class, kmh));
                controlledAt = control.GivesPriority ? km : controlledAt;
            }

            if (step == last && street.Km - controlledAt >= JunctionKm)
            {
                lost += GivingWay(arc);
            }

            seconds += (km > from || from == 0) && km <= to ? lost : 0;
        }

        return seconds;
    }

    /// <summary>The control at a node of the arc, if it binds the vehicles on the arc.</summary>
    private TrafficControl? Binding(StreetArc arc, int step)
    {
        var node = arc.NodeAt(step);
        if (!_map.Controls.TryGetValue(node, out var control))
        {
            return null;
        }

        if (node == arc.Head && _arms[node].Length > 2)
        {
            // A sign on the junction itself is for the side streets.
            var isSign = control.Kind is ControlKind.StopSign or ControlKind.GiveWay;
            return isSign && JunctionAt(node) is { HasPriorityRoad: true } junction && junction.IsMain(arc.Reverse)
                ? null
                : control;
        }

        if (control.FacesForward is not null && arc.Street.Use.IsTwoWay)
        {
            return _faced.GetValueOrDefault(node, -1) == arc.NodeAt(step - 1) ? control : null;
        }

        // Just after a junction, it faces the traffic that comes the other way.
        var isBehind = arc.KmAt(step) < Math.Min(JunctionKm, arc.Street.Km / 2) && arc.Street.Use.IsTwoWay;
        return control.GivesPriority && isBehind ? null : control;
    }

    private double Obeying(ControlKind control, RoadClass road, double kmh) =>
        control switch
        {
            ControlKind.Signal => AtSignal(road.IsMain ? MainRedShare : RedShare, kmh),
            ControlKind.CrossingSignal => AtSignal(CrossingRedShare, kmh),
            ControlKind.StopSign => StopSignSeconds + Slowing(kmh, 0),
            ControlKind.GiveWay => Slowing(kmh, GiveWayKmh),
            ControlKind.Hump => Slowing(kmh, HumpKmh),
            _ => GateSeconds + Slowing(kmh, 0),
        };

    /// <summary>Those who are stopped wait half of the red time on average: Webster's delay in light traffic.</summary>
    private double AtSignal(double redShare, double kmh) =>
        redShare * ((redShare * CycleSeconds / 2) + Slowing(kmh, 0));

    /// <summary>The turn into a street. Where equal roads cross, the vehicle has slowed down already.</summary>
    private double Entering(StreetArc arc)
    {
        var junction = JunctionAt(arc.Tail);
        var (degrees, kmh) = junction.TurnInto(arc);
        return junction.HasPriorityRoad ? Cornering(Math.Max(kmh, arc.Carriageway!.Kmh), degrees) : 0;
    }

    /// <summary>The end of a street at a junction without a signal or a sign.</summary>
    private double GivingWay(StreetArc arc)
    {
        var junction = JunctionAt(arc.Head);
        if (junction.MainRoad is not { } main || (junction.HasPriorityRoad && junction.IsMain(arc.Reverse)))
        {
            return 0;
        }

        var isMerging =
            !main.IsRoundabout
            && !arc.Street.Use.IsTwoWay
            && junction.TurnOutOf(arc.Reverse) < Junction.StraightDegrees;
        if (main.Class.IsMotorway || (junction.HasPriorityRoad && isMerging))
        {
            return 0;
        }

        // Where equal roads cross, each gives way half of the time.
        var wait = GapSecondsPerRank * main.Class.Rank * (junction.HasPriorityRoad ? 1 : 0.5);
        return wait + Slowing(arc.Carriageway!.Kmh, junction.HasPriorityRoad ? GiveWayKmh : CornerKmh);
    }

    private Junction JunctionAt(int node) => _junctions[node] ??= new Junction(_arms[node]);

    private double Cornering(double kmh, double degrees) => degrees > 0 ? Slowing(kmh, CornerKmh * 90 / degrees) : 0;

    /// <summary>What is lost by braking evenly to a lower speed and gathering speed again: (v − u)² / (a v).</summary>
    private double Slowing(double kmh, double toKmh) =>
        toKmh < kmh ? (kmh - toKmh) * (kmh - toKmh) / kmh / 3.6 / _acceleration : 0;
}
