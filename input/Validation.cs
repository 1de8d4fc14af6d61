using FreightMarket.Input.Reading;

namespace FreightMarket.Input;

/// <summary>
/// The checks across rows that every section needs. They run even when some fields were unreadable, so that all faults
/// show at once: such a field holds its default, an empty id or an empty table.
/// </summary>
internal sealed class Validation(Faults faults, Geography geography)
{
    private const int MissingLegsShown = 20;

    private readonly HashSet<(string From, string To)> _missingLegs = [];

    public Faults Faults => faults;

    /// <summary>The scenario's geography. On a road network it has free-flow times.</summary>
    public Geography Geography => geography;

    /// <summary>Where the scenario would give its distances, for messages about their absence.</summary>
    public string SourceOfKm => geography is NetworkGeography ? "the link table" : "travel.legs";

    /// <summary>Reports repeated ids, and returns the ids in the order of the rows.</summary>
    public KnownIds UniqueIds(IEnumerable<IIdentified> rows, string kind)
    {
        var first = new OrderedDictionary<string, IIdentified>();
        var complete = true;
        foreach (var row in rows)
        {
            if (row.Id.Length == 0)
            {
                complete = false;
            }
            else if (!first.TryAdd(row.Id, row))
            {
                faults.Add(
                    row,
                    nameof(row.Id),
                    $"expected a unique id, but {Words.Quote(row.Id)} is also at {faults.OriginOf(first[row.Id])}"
                );
            }
        }

        // A table that could not be read would make every reference to it look wrong.
        return new KnownIds(kind, first.Keys, complete && (first.Count > 0 || faults.Errors.Count == 0));
    }

    /// <summary>Reports a reference to an id that does not exist. An absent reference is fine.</summary>
    public void Known(object row, string field, string? id, KnownIds known)
    {
        if (id is { Length: > 0 } && known.Complete && !known.Contains(id))
        {
            faults.Add(row, field, $"no {known.Kind} has the id {Words.Quote(id)}; {Spelling.Suggest(id, known.Ids)}");
        }
    }

    public void Known(object row, string field, IEnumerable<string>? ids, KnownIds known)
    {
        foreach (var id in ids ?? [])
        {
            Known(row, field, id, known);
        }
    }

    /// <summary>Reports a reference to a place that does not exist, and says whether it does.</summary>
    public bool KnownPlace(object row, string field, string? id)
    {
        if (id is { Length: > 0 } && !geography.HasPlace(id))
        {
            faults.Add(
                row,
                field,
                $"no place has the id {Words.Quote(id)}; "
                    + $"expected an id from places{(geography is MatrixGeography ? " or travel.legs" : "")}"
            );
        }

        return id is not null && geography.HasPlace(id);
    }

    /// <summary>Warns of a class that no vehicle has. It is no error, since a study may leave a fleet out.</summary>
    public void WarnOfUnknownClasses(object row, string field, IEnumerable<string>? named, string[] classes)
    {
        foreach (var name in named?.Except(classes) ?? [])
        {
            faults.Warn(row, field, $"no vehicle has the class {Words.Quote(name)}; {Spelling.Suggest(name, classes)}");
        }
    }

    /// <summary>Reports a field that is given but needs distances, where the scenario has none.</summary>
    public void NeedKm(object row, string field, bool isGiven, string why)
    {
        if (isGiven && !geography.HasKm)
        {
            faults.Add(row, field, $"expected km in {SourceOfKm}: {why}");
        }
    }

    /// <summary>Reports a period or window that ends before it starts.</summary>
    public void InOrder(object row, string startField, double? start, string endField, double? end)
    {
        if (start > end && !faults.IsUnreadable(row, startField))
        {
            var isTime = Field.Of(row.GetType()).Any(field => field.IsTime && field.Name == Json.Field(endField));
            var message = isTime
                ? TimesOutOfOrder(Json.Field(startField), start.Value, end.Value)
                : $"expected {Json.Field(startField)} ({start}) or later, found {end}";
            faults.Add(row, endField, message);
        }
    }

    /// <summary>The commonest cause is a window over midnight, whose end needs hours past 24.</summary>
    public static string TimesOutOfOrder(string startField, double start, double end)
    {
        const int day = ClockTime.Day;
        var nextDay = end + day > start ? $"; if the next day is meant, write {ClockTime.Format(end + day)}" : "";
        return $"expected {startField} ({Show(start)}) or later, found {Show(end)}{nextDay}";

        static string Show(double minutes) => double.IsInteger(minutes) ? ClockTime.Format(minutes) : $"{minutes}";
    }

    /// <summary>Reports a drive that a plan may need and the matrix lacks.</summary>
    public void NeedLeg(object row, Site from, Site to)
    {
        if (
            from.Name.Length == 0
            || to.Name.Length == 0
            || geography.HasLeg(from, to)
            || _missingLegs.Count > MissingLegsShown
        )
        {
            return;
        }

        if (_missingLegs.Add((from.Name, to.Name)))
        {
            faults.Add(
                row,
                null,
                _missingLegs.Count > MissingLegsShown
                    ? "more legs are missing from travel.legs"
                    : $"expected a leg from {Words.Quote(from.Name)} to {Words.Quote(to.Name)} in travel.legs"
            );
        }
    }

    /// <summary>Reports the drives that the matrix lacks, both ways between every two of the sites.</summary>
    public void NeedLegs(object row, IEnumerable<Site> sites)
    {
        if (geography is MatrixGeography)
        {
            Site[] all = [.. sites];
            foreach (var from in all)
            {
                foreach (var to in all)
                {
                    NeedLeg(row, from, to);
                }
            }
        }
    }
}
