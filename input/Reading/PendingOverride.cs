using System.Text.Json.Nodes;
using FreightMarket.Model.City;

namespace FreightMarket.Input.Reading;

/// <summary>An override, and how many steps of its path the binder has followed so far.</summary>
internal readonly record struct PendingOverride(Override Override, int Depth)
{
    public string Step => Override.Steps[Depth];

    public bool IsLastStep => Depth == Override.Steps.Count - 1;

    public PendingOverride Next => this with { Depth = Depth + 1 };

    /// <summary>
    /// Whether an object sets the paths below the field instead of replacing it. It does so for a table, and for a
    /// record unless the object can stand alone. For that it needs every required field, and a section needs a table
    /// too. The city is whole without a table, so only a key that is a path keeps an object from replacing it.
    /// </summary>
    public bool SetsPartsOf(Field field)
    {
        if (field.Kind != FieldKind.Record || Override.Value is not JsonObject members)
        {
            return field.Kind == FieldKind.Table;
        }

        if (field.Type == typeof(CitySection))
        {
            return members.Any(member => member.Key.Contains('.', StringComparison.Ordinal));
        }

        var isSection = Depth == 0 && Sections.All.Any(section => section.Name == field.Name);
        var given = Field.Of(field.Type).ToLookup(part => members.ContainsKey(part.Name));
        return given[false].Any(part => part.IsRequired)
            || (isSection && !given[true].Any(part => part.Kind == FieldKind.Table));
    }

    /// <summary>If the path ends here with an object, an override for each of its members; or else itself.</summary>
    public IReadOnlyList<PendingOverride> ByMember()
    {
        var whole = this;
        return IsLastStep && Override.Value is JsonObject members
            ? [.. members.Select(member => whole with { Override = whole.Override.Below(member.Key, member.Value) })]
            : [whole];
    }
}
