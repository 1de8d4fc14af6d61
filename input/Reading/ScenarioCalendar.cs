namespace FreightMarket.Input.Reading;

/// <summary>Turns times with dates into minutes after the midnight that starts the scenario's date.</summary>
internal sealed class ScenarioCalendar(DateOnly? firstDay, Faults faults)
{
    public const string Field = "date";

    /// <summary>A later date is taken for a slip, such as a year in the wrong place.</summary>
    public const int MostDays = 366;

    private bool _dateWasMissed;
    private string? _zone;

    public DateOnly? FirstDay => firstDay;

    /// <param name="date">The text of the scenario's date, if it has one.</param>
    public static ScenarioCalendar Of(string? date, Origin origin, Faults faults)
    {
        if (date is null)
        {
            return new ScenarioCalendar(null, faults);
        }

        return DateOnly.TryParseExact(date, "yyyy-M-d", out var day)
            ? new ScenarioCalendar(day, faults)
            : throw new InputException([
                new Fault(origin, Field, $"expected a date such as 2025-03-24, found {Words.Quote(date)}"),
            ]);
    }

    /// <summary>Of all the times that lack the scenario's date, only the first is reported.</summary>
    public Parsed Minutes(DateOnly day, double timeOfDay, string text)
    {
        if (firstDay is not { } first)
        {
            var problem = _dateWasMissed
                ? null
                : $"{Words.Quote(text)} has a date, so the scenario needs the day on which it starts, "
                    + $"such as \"{Field}\": \"{day:yyyy-MM-dd}\"";
            _dateWasMissed = true;
            return new Parsed(null, problem);
        }

        var days = day.DayNumber - first.DayNumber;
        return days is >= 0 and <= MostDays
            ? new Parsed((days * ClockTime.Day) + timeOfDay)
            : Parsed.Failure(
                $"expected a time within a year from the scenario's date, {first:yyyy-MM-dd}, "
                    + $"found {Words.Quote(text)}, which is on {day:yyyy-MM-dd}"
            );
    }

    /// <summary>A scenario has one clock, so all offsets from UTC must agree. Null if this one does.</summary>
    public string? ProblemWithZone(string zone, string text, Origin origin, string field)
    {
        if (_zone is null)
        {
            _zone = zone;
            faults.Warn(
                origin,
                field,
                $"times such as {Words.Quote(text)} are read as written, so all other times must be in UTC{zone} too"
            );
        }

        return zone == _zone
            ? null
            : $"expected every time in one zone, found {Words.Quote(text)} after a time in UTC{_zone}";
    }
}
