namespace FreightMarket.Silo.Settings;

/// <summary>Something that a user can set by a flag, an environment variable or appsettings.json.</summary>
/// <param name="Flag">Such as --silo-port. The names in the other two places follow from it.</param>
/// <param name="ValueName">What the help calls its value; null for a switch, which takes none.</param>
/// <param name="Description">Its line in the help.</param>
internal sealed record Setting(string Flag, string? ValueName, string Description)
{
    /// <summary>The value of a switch whose flag is given.</summary>
    public const string On = "true";

    public bool IsSwitch => ValueName is null;

    /// <summary>Its environment variable, such as FREIGHTMARKET_SILO_PORT.</summary>
    public string Variable => "FREIGHTMARKET_" + Flag.TrimStart('-').Replace('-', '_').ToUpperInvariant();
}
