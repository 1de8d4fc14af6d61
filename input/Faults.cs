using System.Diagnostics.CodeAnalysis;
using System.Text;
using FreightMarket.Model.Exchange;

namespace FreightMarket.Input;

/// <summary>Collects every fault and warning of one input, and remembers where each record was read.</summary>
internal sealed class Faults(string file)
{
    private readonly List<Fault> _errors = [];
    private readonly List<Fault> _warnings = [];
    private readonly HashSet<Fault> _routine = [];
    private readonly Dictionary<Fault, object> _warnedRecords = [];
    private readonly HashSet<(Origin, string?)> _unreadable = [];
    private readonly Dictionary<object, Origin> _origins = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<object, Lazy<Origin[]>> _rowOrigins = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<(string File, string Field), string> _absentColumns = [];
    private readonly HashSet<(string File, string Field)> _missedColumns = [];

    public IReadOnlyList<Fault> Errors => _errors;

    public IReadOnlyList<Fault> Warnings => _warnings;

    /// <summary>The full paths of the files that were read, so that no output replaces one.</summary>
    public HashSet<string> Files { get; } = [];

    /// <summary>The code page that the user named for files that are not UTF-8.</summary>
    public Encoding? CodePage { get; set; }

    /// <summary>The field or flag in which the user can name it, if this input has one.</summary>
    public string? CodePageSetting { get; init; }

    public void Remember(object record, Origin origin) => _origins[record] = origin;

    /// <summary>
    /// For a table that keeps no record of each row. The origins are listed only if one is asked for.
    /// </summary>
    public void RememberRows(object table, IEnumerable<Origin> origins) => _rowOrigins[table] = new(() => [.. origins]);

    public Origin OriginOf(object table, int row) => _rowOrigins[table].Value[row];

    public Origin OriginOf(object record) =>
        _origins.GetValueOrDefault(record is ShipmentEnd end ? end.Shipment : record, new Origin(file));

    /// <summary>
    /// A fault in a record that was read from the input. The field may be given as nameof(its property).
    /// </summary>
    public void Add(object record, string? field, string message) =>
        Add(OriginOf(record), FieldOf(record, field), message);

    public void Add(Origin origin, string? field, string message)
    {
        field = field is null ? null : Json.Field(field);
        if (!_unreadable.Contains((origin, field)))
        {
            Record(new Fault(origin, field, message));
        }
    }

    public void AddMissing(object record, string field, string message) =>
        AddMissing(OriginOf(record), FieldOf(record, field), message);

    /// <summary>A needed field has no value. If its whole column is absent, only the first row reports it.</summary>
    public void AddMissing(Origin origin, string field, string message)
    {
        field = Json.Field(field);
        if (!_absentColumns.TryGetValue((origin.File, field), out var remark))
        {
            Add(origin, field, message);
        }
        else if (!_unreadable.Contains((origin, field)) && _missedColumns.Add((origin.File, field)))
        {
            Add(origin, field, $"{message}; {remark}");
        }
    }

    /// <summary>
    /// A table lacks this optional column. Should its rows turn out to need it, that is said once, with the remark.
    /// </summary>
    public void NoteAbsentColumn(string table, string field, string remark) => _absentColumns[(table, field)] = remark;

    /// <summary>A field that could not be read. Later faults in it would only be echoes, so they are dropped.</summary>
    public void AddUnreadable(Origin origin, string field, string message)
    {
        if (_unreadable.Add((origin, field)))
        {
            Record(new Fault(origin, field, message));
        }
    }

    /// <summary>Marks a field whose fault is reported elsewhere, such as in its column's header.</summary>
    public void Silence(Origin origin, string field) => _unreadable.Add((origin, field));

    public bool IsUnreadable(object record, string field) =>
        _unreadable.Contains((OriginOf(record), Json.Field(FieldOf(record, field))));

    public void Warn(object record, string? field, string message)
    {
        var count = _warnings.Count;
        Warn(OriginOf(record), FieldOf(record, field), message);
        if (_warnings.Count > count)
        {
            _warnedRecords[_warnings[^1]] = record;
        }
    }

    /// <summary>The record that a warning is about; null if it is about a file.</summary>
    public object? RecordOf(Fault warning) => _warnedRecords.GetValueOrDefault(warning);

    /// <summary>Whether the warning casts no doubt on the answer, so that the result need not repeat it.</summary>
    public bool IsRoutine(Fault warning) => _routine.Contains(warning);

    public void Warn(Origin origin, string? field, string message, bool isRoutine = false)
    {
        if (_warnings.Count < Limits.Faults)
        {
            _warnings.Add(new Fault(origin, field is null ? null : Json.Field(field), message));
            if (isRoutine)
            {
                _routine.Add(_warnings[^1]);
            }
        }
    }

    /// <summary>Runs a reader that throws, and keeps its faults with the others.</summary>
    public T? Catch<T>(Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InputException failure) when (_errors.Count <= Limits.Faults)
        {
            foreach (var fault in failure.Faults)
            {
                Record(fault);
            }

            return null;
        }
    }

    public void ThrowIfAny()
    {
        if (_errors.Count > 0)
        {
            throw new InputException(_errors);
        }
    }

    /// <summary>A fault in a shipment's pickup or delivery is one in the shipment's own fields for that end.</summary>
    [return: NotNullIfNotNull(nameof(field))]
    private static string? FieldOf(object record, string? field) =>
        record is ShipmentEnd end ? end.FieldOf(field ?? "") : field;

    private void Record(Fault fault)
    {
        _errors.Add(fault);
        if (_errors.Count == Limits.Faults)
        {
            _errors.Add(new Fault(new Origin(file), null, $"stopped after {Limits.Faults} faults"));
            ThrowIfAny();
        }
    }
}
