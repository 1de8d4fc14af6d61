namespace FreightMarket.GrainInterfaces;

/// <summary>The answer of a step that has nothing to tell.</summary>
internal sealed record Nothing
{
    public static readonly Nothing Value = new();
}
