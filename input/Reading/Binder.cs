using System.Text.Json.Nodes;

namespace FreightMarket.Input.Reading;

/// <summary>
/// Fills records from JSON and table files, following their <see cref="Field"/>s. It goes on after a fault, leaving the
/// field at its default, so that one pass finds them all. Without a <paramref name="folder"/> it opens no file.
/// </summary>
internal sealed class Binder(Faults faults, string? folder = null)
{
    private static readonly List<PendingOverride> NoOverrides = [];

    private readonly HashSet<Override> _refused = [];

    public T Bind<T>(JsonObject json, Origin origin, IEnumerable<Override>? overrides = null) =>
        (T)Bind(typeof(T), json, origin, overrides);

    public object Bind(Type type, JsonObject json, Origin origin, IEnumerable<Override>? overrides = null) =>
        BindRow(
            type,
            Screen(type, json, origin),
            [.. (overrides ?? []).Select(change => new PendingOverride(change, 0))]
        );

    /// <summary>Reads a CSV, TSV or XLSX file as rows of one record.</summary>
    public IReadOnlyList<T> BindTable<T>(string path, string name) =>
        [.. TableFile.Read(path, name, typeof(T), faults).Select(row => (T)BindRow(typeof(T), row, NoOverrides))];

    /// <summary>Where a path that the user wrote in a file of this folder leads.</summary>
    public static string Resolve(string folder, string path) =>
        Path.Combine(folder, File.Exists(Path.Combine(folder, path)) ? path : path.Replace('\\', '/'));

    private object BindRow(Type type, RawRow row, List<PendingOverride> overrides)
    {
        var record = Activator.CreateInstance(type)!;
        faults.Remember(record, row.Origin);
        var fields = Field.Of(type);
        foreach (var field in fields)
        {
            var mine = overrides.Count == 0 ? overrides : overrides.FindAll(change => change.Step == field.Name);
            if (BindField(field, row, mine) is { } value)
            {
                field.Set(record, value);
            }
            else if (field.IsRequired)
            {
                faults.AddUnreadable(row.Origin, field.Name, $"missing; expected {field.Expectation}");
                field.Set(record, Blank(field));
            }
        }

        foreach (var stray in overrides.Where(change => !fields.Any(field => field.Name == change.Step)))
        {
            Refuse(
                stray,
                $"unknown field {Words.Quote(stray.Step)}; "
                    + $"{Spelling.Suggest(stray.Step, [.. fields.Select(field => field.Name)])}"
            );
        }

        return record;
    }

    private object? BindField(Field field, RawRow row, List<PendingOverride> overrides)
    {
        if (overrides.Count == 0)
        {
            return BindValue(field, row, overrides);
        }

        var replaced = overrides.FindLastIndex(change => change.IsLastStep && change.Override.Factor is null);
        var source =
            replaced < 0
                ? row
                : new RawRow(
                    overrides[replaced].Override.Origin,
                    _ => overrides[replaced].Override.Value,
                    Numerals.Strict
                );
        var later = overrides[(replaced + 1)..];
        var value = BindValue(
            field,
            source,
            [.. later.Where(change => !change.IsLastStep).Select(change => change.Next)]
        );
        if (value is null && source.Value(field.Name) is not null)
        {
            faults.Silence(row.Origin, field.Name);
        }

        return later
            .Where(change => change.IsLastStep)
            .Aggregate(value, (current, change) => Scale(field, current, change));
    }

    private object? BindValue(Field field, RawRow row, List<PendingOverride> deeper)
    {
        var json = row.Value(field.Name);
        if (field.Kind == FieldKind.Record && (json is JsonObject || (json is null && deeper.Count > 0)))
        {
            return BindRow(
                field.Type,
                Screen(field.Type, json as JsonObject ?? [], Inside(row.Origin, field.Name)),
                deeper
            );
        }

        if (field.Kind == FieldKind.Table)
        {
            return BindRows(field, row, json, deeper);
        }

        deeper.ForEach(change => Refuse(change, $"{field.Name} has no parts; expected the path to end there"));
        return (field.Kind, json) switch
        {
            (_, null) => null,
            (FieldKind.Scalar, _) => BindScalar(field, row, json),
            (FieldKind.List, _) => BindList(field, row, json),
            (FieldKind.Free, JsonObject) => json,
            _ => Unexpected(field, row, json),
        };
    }

    private object? BindScalar(Field field, RawRow row, JsonNode? json)
    {
        if (JsonFile.ScalarText(json) is not { } text)
        {
            return Unexpected(field, row, json);
        }

        var parsed = Scalars.Parse(
            field,
            text,
            json!.GetValueKind() == System.Text.Json.JsonValueKind.Number ? Numerals.Strict : row.Numerals
        );
        if (parsed.Problem is { } problem)
        {
            faults.AddUnreadable(row.Origin, field.Name, problem);
        }

        return parsed.Value;
    }

    private object? BindList(Field field, RawRow row, JsonNode json)
    {
        var items =
            json as IEnumerable<JsonNode?>
            ?? JsonFile
                .ScalarText(json)
                ?.Split('|', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .Select(item => JsonValue.Create(item));
        return items is null
            ? Unexpected(field, row, json)
            : field.Collect([.. items.Select(item => BindScalar(field, row, item)).OfType<object>()]);
    }

    private Array? BindRows(Field field, RawRow owner, JsonNode? json, List<PendingOverride> overrides)
    {
        var rows = json is null ? [] : RowsOf(field, owner, json);
        var byRow = new Dictionary<int, List<PendingOverride>>();
        foreach (var change in rows is null ? NoOverrides : overrides)
        {
            int[] selected =
            [
                .. Override.Select(change.Step, [.. rows!.Select(row => JsonFile.ScalarText(row.Value("id")))]),
            ];
            if (change.IsLastStep || selected.Length == 0)
            {
                Refuse(
                    change,
                    $"expected a row of {field.Name} (its id, its index from 0, "
                        + $"or *) and then a field, found {Words.Quote(change.Step)}"
                );
                continue;
            }

            Array.ForEach(selected, index =>
                byRow[index] = [.. byRow.GetValueOrDefault(index, NoOverrides), change.Next]
            );
        }

        return rows is null || json is null
            ? null
            : field.Collect([
                .. rows.Select((row, index) => BindRow(field.Type, row, byRow.GetValueOrDefault(index, NoOverrides))),
            ]);
    }

    private IReadOnlyList<RawRow>? RowsOf(Field field, RawRow owner, JsonNode json)
    {
        if (
            json is JsonValue value
            && value.TryGetValue(out string? path)
            && path.Trim().Length > 0
            && folder is not null
        )
        {
            faults.Silence(owner.Origin, field.Name);
            return faults.Catch(() => TableFile.Read(Resolve(folder, path.Trim()), field.Name, field.Type, faults));
        }

        if (json is not JsonArray { Count: <= Limits.Rows } array)
        {
            faults.AddUnreadable(
                owner.Origin,
                field.Name,
                json is JsonArray
                    ? $"expected at most {Limits.Rows} rows"
                    : $"expected {(folder is null ? "an array of objects" : field.Expectation)}, found {Describe(json)}"
            );
            return null;
        }

        var table = Inside(owner.Origin, field.Name);
        var rows = new List<RawRow>(array.Count);
        foreach (var (index, item) in array.Index())
        {
            var origin = table with { Within = $"{table.Within} row {index + 1}" };
            if (item is JsonObject values)
            {
                rows.Add(Screen(field.Type, values, origin));
            }
            else
            {
                faults.Add(origin, null, $"expected an object, found {Describe(item)}");
            }
        }

        return rows;
    }

    /// <summary>Reports the object's unknown fields.</summary>
    private RawRow Screen(Type type, JsonObject json, Origin origin)
    {
        var fields = Field.Of(type);
        foreach (
            var (name, _) in json.Where(pair => pair.Key != "$schema" && !fields.Any(field => field.Name == pair.Key))
        )
        {
            string[] names = [.. fields.Select(field => field.Name)];
            faults.Add(origin, null, $"unknown field {Words.Quote(name)}; {Spelling.Suggest(name, names)}");
            if (Spelling.Near(name, names) is { } meant && !json.ContainsKey(meant))
            {
                faults.Silence(origin, meant);
            }
        }

        return RawRow.Of(json, origin);
    }

    private object? Scale(Field field, object? value, PendingOverride change)
    {
        if (field is not { Kind: FieldKind.Scalar, IsNumber: true })
        {
            Refuse(change, $"only a number can be multiplied, and {field.Name} is not one");
            return value;
        }

        if ((value ?? field.Default) is not { } current)
        {
            return null;
        }

        var product = Convert.ToDouble(current) * change.Override.Factor!.Value;
        var scaled = Scalars.Fit(
            field,
            field.IsWhole ? Math.Round(product, MidpointRounding.AwayFromZero) : product,
            $"{product}"
        );
        if (scaled.Problem is { } problem)
        {
            Refuse(change, problem);
        }

        return scaled.Value ?? value;
    }

    // An override of every row would otherwise be refused once for each.
    private void Refuse(PendingOverride change, string message)
    {
        if (_refused.Add(change.Override))
        {
            faults.Add(change.Override.Origin, null, message);
        }
    }

    private object? Unexpected(Field field, RawRow row, JsonNode? json)
    {
        faults.AddUnreadable(row.Origin, field.Name, $"expected {field.Expectation}, found {Describe(json)}");
        return null;
    }

    private static string Describe(JsonNode? json) =>
        json switch
        {
            null => "null",
            JsonObject => "an object",
            JsonArray => "an array",
            _ => Words.Quote(JsonFile.ScalarText(json)!),
        };

    private static Origin Inside(Origin owner, string name) =>
        owner with
        {
            Within = owner.Within is null ? name : $"{owner.Within}.{name}",
        };

    /// <summary>What a required field holds when it could not be read, so that validation meets no null.</summary>
    private static object? Blank(Field field) =>
        field.Kind switch
        {
            FieldKind.List or FieldKind.Table => field.Collect([]),
            FieldKind.Record => new Binder(new Faults("")).Bind(field.Type, [], default),
            FieldKind.Free => new JsonObject(),
            _ => field.Type == typeof(string) ? "" : field.Default,
        };
}
