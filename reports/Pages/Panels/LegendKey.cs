namespace FreightMarket.Reports.Pages.Panels;

/// <summary>The colours of Web/palette.js, which colour-blind readers can tell apart.</summary>
internal enum Colour
{
    Blue,
    Orange,
    Green,
    Pink,
    Sky,
    Red,
    Black,
    Grey,
    Pale,
}

/// <summary>An entry of a legend.</summary>
internal sealed record LegendKey(string Name, Colour Colour)
{
    /// <summary>Actors take the colours in turn. Grey is kept for what is nobody's.</summary>
    public static LegendKey OfActor(string name, int index) => new(name, (Colour)(index % (int)Colour.Grey));
}
