namespace FreightMarket.Model;

/// <summary>
/// The inclusive range of a number. Without one, a number lies between 0 and <see cref="Limits.Magnitude"/>.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal class BetweenAttribute(double least, double most) : Attribute
{
    public double Least { get; } = least;

    public double Most { get; } = most;
}

/// <summary>The number may be negative.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class SignedAttribute() : BetweenAttribute(-Limits.Magnitude, Limits.Magnitude);

/// <summary>The number must be above 0.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class PositiveAttribute() : BetweenAttribute(double.Epsilon, Limits.Magnitude);

/// <summary>Minutes after the first midnight, which users may also write as "HH:MM".</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class TimeAttribute : Attribute;

/// <summary>A text that is no id, and so may have any length.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class LongTextAttribute : Attribute;

/// <summary>Other titles that a table's column commonly has.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class AlsoTitledAttribute(params string[] titles) : Attribute
{
    public IReadOnlyList<string> Titles => titles;
}

/// <summary>
/// Rows of a public format, such as GMNS, whose other columns are expected and get no warning. Its NaN is an empty
/// cell.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class OtherColumnsIgnoredAttribute(string? warnOf = null) : Attribute
{
    /// <summary>A pattern of the columns that look as if they matter, in lower case and without punctuation.</summary>
    public string? WarnOf => warnOf;
}

/// <summary>Filled in by the product, never by the user: the reader and the schema do not know it.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class DerivedAttribute : Attribute;
