using FreightMarket.Input.Streets.Osm;

namespace FreightMarket.Input.Streets;

/// <summary>What makes vehicles slow down or wait at a node.</summary>
internal enum ControlKind
{
    Signal,

    /// <summary>A signal that turns red only for people who cross.</summary>
    CrossingSignal,
    StopSign,
    GiveWay,

    /// <summary>A hump or the like, or the rails of a level crossing.</summary>
    Hump,

    /// <summary>A toll booth or a gate.</summary>
    Gate,
}

/// <summary>A signal, sign or obstacle on a road.</summary>
/// <param name="FacesForward">Whether it binds those who drive along its way, or against; null if not tagged.</param>
internal sealed record TrafficControl(ControlKind Kind, bool? FacesForward)
{
    /// <summary>Whether it says who goes first at a junction.</summary>
    public bool GivesPriority => Kind is ControlKind.Signal or ControlKind.StopSign or ControlKind.GiveWay;

    public static TrafficControl? Of(OsmTags tags)
    {
        var isForPeople = tags["crossing"] == "traffic_signals" || tags["traffic_signals"] == "pedestrian_crossing";
        ControlKind? kind = tags["highway"] switch
        {
            _ when isForPeople => ControlKind.CrossingSignal,
            "traffic_signals" => ControlKind.Signal,
            "stop" => ControlKind.StopSign,
            "give_way" or "mini_roundabout" => ControlKind.GiveWay,
            _ when tags["traffic_calming"] is not (null or "no" or "island") => ControlKind.Hump,
            _ when tags["railway"] == "level_crossing" => ControlKind.Hump,
            _ when tags["barrier"] is "toll_booth" or "lift_gate" || tags["bollard"] == "rising" => ControlKind.Gate,
            _ => null,
        };
        bool? facesForward = tags.First("traffic_signals:direction", "direction") switch
        {
            "forward" => true,
            "backward" => false,
            _ => null,
        };
        return kind is { } known ? new TrafficControl(known, facesForward) : null;
    }
}
