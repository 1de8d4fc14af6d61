namespace FreightMarket.Model;

/// <summary>Bounds on input, well above real use, which docs/scenario.md lists; and the room for rounding.</summary>
internal static class Limits
{
    public const long FileBytes = 512L << 20;
    public const int Rows = 5_000_000;
    public const int Columns = 1_000;
    public const int Nesting = 32;
    public const int TextLength = 256;
    public const int Runs = 100_000;
    public const int Threads = 1_024;

    /// <summary>The places of a matrix, which `matrix` writes and a scenario reads.</summary>
    public const int MatrixPlaces = 5_000;

    public const int Legs = MatrixPlaces * MatrixPlaces;

    /// <summary>The links of a map from OpenStreetMap, and the points that shape its roads.</summary>
    public const int MapLinks = 1_000_000;

    public const int MapPoints = 8_000_000;

    /// <summary>
    /// Products and sums of numbers this large still keep their cents in a double, and never overflow it.
    /// </summary>
    public const double Magnitude = 1e12;

    /// <summary>Past this many faults, reading stops: the file is not what the user thinks it is.</summary>
    public const int Faults = 200;

    /// <summary>How far a time, load or distance may pass its limit, to allow for rounding.</summary>
    public const double Slack = 1e-6;
}
