namespace FreightMarket.Input.Reading;

/// <summary>An override, and how many steps of its path the binder has followed so far.</summary>
internal readonly record struct PendingOverride(Override Override, int Depth)
{
    public string Step => Override.Steps[Depth];

    public bool IsLastStep => Depth == Override.Steps.Count - 1;

    public PendingOverride Next => this with { Depth = Depth + 1 };
}
