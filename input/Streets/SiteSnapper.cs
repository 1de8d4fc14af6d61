namespace FreightMarket.Input.Streets;

/// <summary>
/// Finds where one vehicle stops for a site, and what is doubtful about that. It is safe for several threads.
/// </summary>
internal sealed class SiteSnapper(StreetMap map)
{
    /// <summary>A site farther than this from a road is probably a mistake.</summary>
    private const double FarKm = 0.5;

    private readonly Lazy<StreetFinder?> _cutOff = new(() => map.CutOff is [_, ..] streets ? new(streets) : null);

    public StreetFinder Finder { get; } = new(map.Stoppable);

    /// <summary>
    /// The nearest point of a road on which the vehicle can come and go. If that is far, and a road that is cut off is
    /// much nearer, the site lies there: on an island, say, which no drive from the mainland serves.
    /// </summary>
    public (StreetSpot Spot, string? Doubt) Snap(Point position)
    {
        var spot = Finder.Nearest(position);
        var km = position.ArcTo(spot.Position);
        if (km <= FarKm)
        {
            return (spot, null);
        }

        var vehicle = Json.Name(map.Vehicle.Kind);
        if (_cutOff.Value?.Nearest(position) is { } island && position.ArcTo(island.Position) < km / 2)
        {
            return (
                island,
                $"a {vehicle} cannot drive to its road and back from the rest of the map, {km:#,0.#} km away"
            );
        }

        var swappedKm = Math.Abs(position.X) <= 90 ? Finder.KmFrom(new Point(position.Y, position.X)) : km;
        var hint = swappedKm < km / 10 ? "; lat and lon look swapped" : "";
        return (spot, $"for a {vehicle}, the nearest road is {km:#,0.#} km away, and drives start there{hint}");
    }
}
