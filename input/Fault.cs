namespace FreightMarket.Input;

/// <summary>One thing that is wrong with the input, and what was expected.</summary>
internal sealed record Fault(Origin Origin, string? Field, string Message)
{
    public override string ToString()
    {
        if (Field is null)
        {
            return $"{Origin}: {Message}";
        }

        var separator = Origin.Within is null ? ":" : ",";
        return $"{Origin}{separator} field {Field}: {Message}";
    }
}
