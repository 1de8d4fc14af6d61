namespace FreightMarket.Input;

/// <summary>Where something stands in the user's input: a file, and a row, line or path within it.</summary>
internal readonly record struct Origin(string File, string? Within = null)
{
    public static Origin Line(string file, int line) => new(file, $"line {line}");

    /// <summary>The origin of a field of the object that stands here.</summary>
    public Origin Inside(string name) => new(File, Within is null ? name : $"{Within}.{name}");

    public override string ToString() => Within is null ? File : $"{File}: {Within}";
}
