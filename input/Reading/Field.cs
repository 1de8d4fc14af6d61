using System.Collections;
using System.Collections.Concurrent;
using System.ComponentModel;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;

namespace FreightMarket.Input.Reading;

/// <summary>The shape of the value that a field holds.</summary>
internal enum FieldKind
{
    /// <summary>A text, number, truth value or choice.</summary>
    Scalar,

    /// <summary>Several scalars.</summary>
    List,

    /// <summary>Rows, inline or in a file.</summary>
    Table,

    /// <summary>A nested record.</summary>
    Record,

    /// <summary>A JSON object whose keys the user chooses.</summary>
    Free,
}

/// <summary>
/// A property of a record as users see it. The reader, the writer, the schema and the flags all follow from these.
/// </summary>
internal sealed class Field
{
    private static readonly ConcurrentDictionary<Type, Field[]> ByRecord = new();

    private readonly PropertyInfo _property;

    private Field(PropertyInfo property, object blank)
    {
        _property = property;
        Name = Json.Field(property.Name);
        Default = property.GetValue(blank);
        IsRequired = property.IsDefined(typeof(RequiredMemberAttribute));
        IsTime = property.IsDefined(typeof(TimeAttribute));
        IsLongText = property.IsDefined(typeof(LongTextAttribute));
        Range = property.GetCustomAttribute<BetweenAttribute>() ?? new BetweenAttribute(0, Limits.Magnitude);

        var type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
        var isMany = type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IReadOnlyList<>);
        Type = isMany ? type.GenericTypeArguments[0] : type;
        var isScalar = Type.IsValueType || Type == typeof(string);
        Kind = (isMany, isScalar) switch
        {
            _ when type == typeof(JsonObject) => FieldKind.Free,
            (true, true) => FieldKind.List,
            (true, false) => FieldKind.Table,
            (false, true) => FieldKind.Scalar,
            (false, false) => FieldKind.Record,
        };
    }

    public string Name { get; }

    public FieldKind Kind { get; }

    /// <summary>The type of its value, or of each item of a list or table.</summary>
    public Type Type { get; }

    public object? Default { get; }

    public bool IsRequired { get; }

    public bool IsTime { get; }

    public bool IsLongText { get; }

    public BetweenAttribute Range { get; }

    public bool IsWhole => Type == typeof(int) || Type == typeof(long);

    public bool IsNumber => IsWhole || Type == typeof(double);

    public string Description => _property.GetCustomAttribute<DescriptionAttribute>()?.Description ?? "";

    public IReadOnlyList<string> OtherTitles => _property.GetCustomAttribute<AlsoTitledAttribute>()?.Titles ?? [];

    public IEnumerable<Enum> Choices => Enum.GetValues(Type).Cast<Enum>();

    /// <summary>The fields of a record, those of its base first.</summary>
    public static IReadOnlyList<Field> Of(Type record) => ByRecord.GetOrAdd(record, Reflect);

    private static Field[] Reflect(Type type)
    {
        var blank = Activator.CreateInstance(type)!;
        return
        [
            .. type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
                .Where(property => property.CanWrite && !property.IsDefined(typeof(DerivedAttribute)))
                .OrderBy(property => property.DeclaringType == type)
                .ThenBy(property => property.MetadataToken)
                .Select(property => new Field(property, blank)),
        ];
    }

    public object? Get(object record) => _property.GetValue(record);

    public void Set(object record, object? value) => _property.SetValue(record, value);

    public bool IsDefault(object? value) =>
        value is IEnumerable items and not string
            ? Default is IEnumerable usual && usual.Cast<object>().SequenceEqual(items.Cast<object>())
            : Equals(value, Default);

    public Array Collect(IReadOnlyList<object> items)
    {
        var array = Array.CreateInstance(Type, items.Count);
        for (var index = 0; index < items.Count; index++)
        {
            array.SetValue(items[index], index);
        }

        return array;
    }

    /// <summary>What one value should look like, to follow the word "expected".</summary>
    public string Expectation =>
        Kind switch
        {
            FieldKind.Table => "an array of objects, or the path of a CSV, TSV or XLSX file",
            FieldKind.Record or FieldKind.Free => "an object",
            _ when Type == typeof(string) => "a text",
            _ when Type == typeof(bool) => "true or false",
            _ when Type.IsEnum => $"one of {string.Join(", ", Choices.Select(Json.Name))}",
            _ when IsTime => "a time, as HH:MM or as minutes after midnight",
            _ => $"{(IsWhole ? "a whole number" : "a number")}{RangeText}",
        };

    private string RangeText =>
        Range switch
        {
            SignedAttribute => "",
            PositiveAttribute => " above 0",
            { Most: >= Limits.Magnitude } => $" of {Range.Least} or more",
            _ => Range.Least == Range.Most ? $" equal to {Range.Least}" : $" from {Range.Least} to {Range.Most}",
        };
}
