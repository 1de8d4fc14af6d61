using System.ComponentModel;

namespace FreightMarket.Model.Network;

/// <summary>The columns of the General Modeling Network Specification that static assignment needs.</summary>
internal sealed record GmnsTables
{
    [Description("The link table.")]
    public required IReadOnlyList<GmnsLink> Links { get; init; }

    [Description("The node table; without it, the nodes are those that the links name.")]
    public IReadOnlyList<GmnsNode>? Nodes { get; init; }

    [Description("Trips between zones; without them, the roads are empty.")]
    public IReadOnlyList<GmnsDemand>? Demand { get; init; }

    [Description("The turns that are allowed, and their penalties; absent means the movement.csv beside the links.")]
    public IReadOnlyList<GmnsMovement>? Movements { get; init; }

    [Description("Changes to links by time of day; absent means the link_tod.csv beside the links.")]
    public IReadOnlyList<GmnsLinkTod>? LinkTod { get; init; }

    [Description("Names for groups of uses; absent means the use_group.csv beside the links.")]
    public IReadOnlyList<GmnsUseGroup>? UseGroups { get; init; }
}

/// <summary>A row of the GMNS link table.</summary>
[OtherColumnsIgnored(CostOrAccess)]
internal sealed record GmnsLink
{
    private const string CostOrAccess =
        "vdf|bpr|alpha|beta|capacity|^cap|lanes|speed|time|fft|delay|cost|toll|penalty"
        + "|allow|access|^mode|^uses|restrict|prohibit|closed|oneway|twoway|truck|hgv|weight|height";

    [Description("Unique among links; absent means the row's position from 1.")]
    public string? LinkId { get; init; }

    [Description("The node that it leaves.")]
    public required string FromNodeId { get; init; }

    [Description("The node that it enters.")]
    public required string ToNodeId { get; init; }

    [Description("False makes a link each way.")]
    public bool Directed { get; init; } = true;

    [Description("Only 0, which some tools write for both ways, is noticed: it gets a warning on a directed link.")]
    [Signed]
    public double? DirFlag { get; init; }

    [Description("In the length unit. A link with its own free-flow time may lack it; distance figures are then null.")]
    public double? Length { get; init; }

    [Description("Its line as well-known text, against which the lengths are checked.")]
    [LongText]
    public string? Geometry { get; init; }

    [Description("In the unit of config.csv; without one, in mph beside mi or ft, and otherwise in km/h.")]
    public double? FreeSpeed { get; init; }

    [Description("Vehicles an hour in one lane; absent or 0 means that it never congests.")]
    public double? Capacity { get; init; }

    [Description("Lanes in one direction; 0 closes the link.")]
    public double Lanes { get; init; } = 1;

    [Description("Weighted by the toll factor.")]
    public double Toll { get; init; }

    [Description("Who may use it, such as sov, hov2, truck, auto or all. A link for no car or truck is left out.")]
    public string? AllowedUses { get; init; }

    [Description("Without allowed uses, a railway, footway or cycleway is left out.")]
    public string? FacilityType { get; init; }

    [Description("Read as the facility type is.")]
    public string? LinkTypeName { get; init; }

    [Description("The free-flow time, instead of length over free speed.")]
    public double? VdfFftt { get; init; }

    [Description("B of the cost-flow function.")]
    public double VdfAlpha { get; init; } = 0.15;

    [Description("The power of the cost-flow function.")]
    [Between(0, RoadLink.MostPower)]
    public double VdfBeta { get; init; } = 4;

    [Description("Vehicles an hour on the whole link, instead of capacity times lanes.")]
    public double? VdfCap { get; init; }

    [Description("The first period's vdfFftt, which goes before it.")]
    public double? VdfFftt1 { get; init; }

    [Description("The first period's vdfCap, which goes before it.")]
    public double? VdfCap1 { get; init; }

    [Description("The first period's vdfAlpha, which goes before it.")]
    public double? VdfAlpha1 { get; init; }

    [Description("The first period's vdfBeta, which goes before it.")]
    [Between(0, RoadLink.MostPower)]
    public double? VdfBeta1 { get; init; }

    /// <summary>Its id, given its index in the table.</summary>
    public string IdAt(int index) => LinkId ?? $"{index + 1}";
}

/// <summary>A row of the GMNS link_tod table. Each value that it has replaces the link's.</summary>
[OtherColumnsIgnored("vdf")]
internal sealed record GmnsLinkTod
{
    [Description("The link that it changes.")]
    public required string LinkId { get; init; }

    [Description("The days and hours, such as 01111100_0000_2400. Only whole days from Monday to Friday are applied.")]
    public string? TimeDay { get; init; }

    [Description("Vehicles an hour in one lane.")]
    public double? Capacity { get; init; }

    [Description("In the unit of the link table.")]
    public double? FreeSpeed { get; init; }

    [Description("Lanes in one direction; 0 closes the link.")]
    public double? Lanes { get; init; }

    [Description("Who may use the link.")]
    public string? AllowedUses { get; init; }

    [Description("Weighted by the toll factor.")]
    public double? Toll { get; init; }
}

/// <summary>A row of the GMNS movement table: one way to pass a node.</summary>
[OtherColumnsIgnored("capacity|delay|toll|prohibit")]
internal sealed record GmnsMovement
{
    [Description("The node at which the turn is made.")]
    public required string NodeId { get; init; }

    [Description("The link by which it arrives. A link with movements allows no other turns at this node.")]
    public required string IbLinkId { get; init; }

    [Description("The link by which it leaves.")]
    public required string ObLinkId { get; init; }

    [Description("The seconds that it takes.")]
    public double Penalty { get; init; }

    [Description("Who may make it; absent means all who may use both links.")]
    public string? AllowedUses { get; init; }
}

/// <summary>A row of the GMNS use_group table.</summary>
[OtherColumnsIgnored]
internal sealed record GmnsUseGroup
{
    [Description("The name that allowed uses may list.")]
    public required string UseGroup { get; init; }

    [Description("The uses and other groups that it stands for, parted by commas.")]
    public required string Uses { get; init; }
}

/// <summary>A row of the GMNS node table.</summary>
[OtherColumnsIgnored("centroid|delay|penalty|toll")]
internal sealed record GmnsNode
{
    [Description("Unique among nodes.")]
    public required string NodeId { get; init; }

    [Description("East, or the longitude.")]
    [Signed]
    public double? XCoord { get; init; }

    [Description("North, or the latitude.")]
    [Signed]
    public double? YCoord { get; init; }

    [Description("The zone whose trips start and end here.")]
    public string? ZoneId { get; init; }

    [Description("No path passes through a node of the type centroid.")]
    public string? NodeType { get; init; }

    public bool IsCentroid => string.Equals(NodeType, "centroid", StringComparison.OrdinalIgnoreCase);
}

/// <summary>A row of the GMNS demand table.</summary>
[OtherColumnsIgnored("period|time|mode|class|agent|vehicle|truck|volume")]
internal sealed record GmnsDemand
{
    [Description("The origin's zone, or its node if no node has a zone.")]
    public required string OZoneId { get; init; }

    [Description("The destination's zone, or its node if no node has a zone.")]
    public required string DZoneId { get; init; }

    [Description("Vehicles an hour.")]
    public required double Volume { get; init; }
}

/// <summary>The one row of a config.csv.</summary>
[OtherColumnsIgnored]
internal sealed record GmnsConfig
{
    public string? LongLength { get; init; }

    public string? Speed { get; init; }
}
