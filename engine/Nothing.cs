namespace FreightMarket.Engine;

/// <summary>Stands for an answer or a state that holds no information.</summary>
internal sealed record Nothing
{
    public static readonly Nothing Value = new();
}
