namespace FreightMarket.Solvers.Intermodal;

/// <summary>The boxes that travel together. Any shipment splits into these.</summary>
internal enum BoxLoad
{
    Forty,
    Twenty,
    TwoTwenties,
}

/// <summary>Tells a load from its boxes.</summary>
internal static class BoxLoads
{
    public static BoxLoad Of(int boxes20, int boxes40)
    {
        if (boxes40 > 0)
        {
            return BoxLoad.Forty;
        }

        return boxes20 > 1 ? BoxLoad.TwoTwenties : BoxLoad.Twenty;
    }
}
