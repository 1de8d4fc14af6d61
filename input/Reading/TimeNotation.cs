using System.Text.RegularExpressions;

namespace FreightMarket.Input.Reading;

/// <summary>
/// How one file writes its times. 08:00 speaks for itself, but 1200 may be minutes or noon, and 03/04/2025 may be in
/// March or in April. The user or the file's other times settle those, or else they are refused.
/// </summary>
internal sealed partial class TimeNotation
{
    /// <summary>For JSON and flags, where a number is always minutes.</summary>
    public static readonly TimeNotation Strict = new();

    /// <summary>A spreadsheet counts its days from this one.</summary>
    private static readonly DateOnly SerialZero = new(1899, 12, 30);

    private DateOrder? _order;
    private Meaning _numbers;

    private TimeNotation() { }

    /// <summary>What a time stands for if it is written as a number.</summary>
    private enum Meaning
    {
        MinutesByDefault,
        Minutes,
        Clock,
        MinutesOrClock,
        SerialDate,
    }

    /// <summary>Whether 08.00 is a time of day, and so says nothing of the file's decimal mark.</summary>
    public bool IsClock => _numbers == Meaning.Clock;

    /// <summary>A warning, where numbers are read as minutes although they look like times of day.</summary>
    public string? Doubt { get; private set; }

    /// <summary>Learns from the cells of the columns of times.</summary>
    public static TimeNotation Learn(IEnumerable<string> cells, TableSource source, DateOnly? firstDay)
    {
        string[] texts = [.. cells.Distinct()];
        string[] numbers = [.. texts.Where(text => NumberIn(text) is not null && DatedTime.Parse(text) is null)];
        var notation = new TimeNotation
        {
            _order = source.Dates ?? OrderOf([.. texts.Select(DatedTime.Parse).OfType<DatedTime>()], firstDay),
            _numbers = source.Times switch
            {
                TimeFormat.Minutes => Meaning.Minutes,
                TimeFormat.Hhmm => Meaning.Clock,
                _ => MeaningOf(numbers, firstDay),
            },
        };
        notation.Doubt = notation._numbers == Meaning.MinutesByDefault ? DoubtOf(numbers) : null;
        return notation;
    }

    /// <summary>The minutes, or why the text is no time. Null leaves the text to be read as a number.</summary>
    public Parsed? Parse(string text, ScenarioCalendar calendar, Origin origin, string field)
    {
        if (ClockTime.Parse(text) is { } time)
        {
            return new Parsed(time);
        }

        if (_numbers != Meaning.Minutes || NumberIn(text) is null)
        {
            if (DatedTime.Parse(text) is { } dated)
            {
                var problem = dated.Zone is { } zone ? calendar.ProblemWithZone(zone, text, origin, field) : null;
                return problem is null ? ParseDated(dated, text, calendar) : Parsed.Failure(problem);
            }
        }

        return NumberIn(text) is { } number ? ParseNumber(number, text, calendar) : null;
    }

    private Parsed ParseDated(DatedTime dated, string text, ScenarioCalendar calendar)
    {
        if (_order is null && dated is { DayFirst: { } one, MonthFirst: { } other } && one != other)
        {
            var remedy =
                this == Strict
                    ? "write the year first"
                    : Setting(TableSource.DatesKey, DateOrder.DayFirst, DateOrder.MonthFirst);
            return Parsed.Failure($"{Words.Quote(text)} may be on {one:yyyy-MM-dd} or on {other:yyyy-MM-dd}; {remedy}");
        }

        return (_order is { } order ? dated.In(order) : dated.DayFirst ?? dated.MonthFirst, dated.Minutes) switch
        {
            (null, _) => Parsed.Failure(
                $"expected a date that exists{(_order is null ? "" : $", written {Json.Name(_order)}")}, "
                    + $"found {Words.Quote(text)}"
            ),
            ({ } day, { } minutes) => calendar.Minutes(day, minutes, text),
            _ => Parsed.Failure($"expected a time of day as HH:MM after the date, found {Words.Quote(text)}"),
        };
    }

    private Parsed? ParseNumber(double number, string text, ScenarioCalendar calendar)
    {
        var clock = ClockTime.ParseWithoutColon(text);
        switch (_numbers)
        {
            case Meaning.Clock:
                return clock is null
                    ? Parsed.Failure(
                        $"expected a time such as 0930 or 09.30, as the table has others, found {Words.Quote(text)}; "
                            + Setting(TableSource.TimesKey, TimeFormat.Minutes)
                            + " if they are all minutes"
                    )
                    : new Parsed(clock);
            case Meaning.SerialDate:
                var day = SerialZero.AddDays((int)number);

                // Exports cut a serial number off after a few decimals, which leaves a second or two of noise.
                var minutes = number % 1 * ClockTime.Day;
                var isWhole = Math.Abs(minutes - Math.Round(minutes)) < 0.1;
                return calendar.Minutes(day, isWhole ? Math.Round(minutes) : Math.Round(minutes * 60) / 60, text);
            case Meaning.MinutesOrClock when clock > 0:
                return Parsed.Failure(
                    $"{Words.Quote(text)} may be minutes, or {ClockTime.Format(clock.Value)}; "
                        + Setting(TableSource.TimesKey, TimeFormat.Hhmm, TimeFormat.Minutes)
                );
            case Meaning.MinutesByDefault when clock > 0 && LeadingZero().IsMatch(text):
                return Parsed.Failure(
                    $"{Words.Quote(text)} may be minutes, or {ClockTime.Format(clock.Value)}; write it as HH:MM"
                );
            case Meaning.MinutesByDefault when this != Strict && CountsFromEpoch(number, calendar.FirstDay):
                return Parsed.Failure(
                    $"{Words.Quote(text)} may be minutes, or a date as a spreadsheet or Unix counts it; "
                        + "write it as YYYY-MM-DD HH:MM"
                );
            default:
                return null;
        }
    }

    private static Meaning MeaningOf(string[] numbers, DateOnly? firstDay)
    {
        if (numbers.Any(LeadingZero().IsMatch))
        {
            return Meaning.Clock;
        }

        double[] values = [.. numbers.Select(text => NumberIn(text)!.Value)];
        if (values.Any(value => value % 1 > 0) && values.All(value => IsSerial(value, firstDay)))
        {
            return Meaning.SerialDate;
        }

        return numbers.Length > 0 && numbers.All(PointedClock().IsMatch)
            ? Meaning.MinutesOrClock
            : Meaning.MinutesByDefault;
    }

    /// <summary>A day past the 12th settles the order. Failing that, a date that can be the first day does.</summary>
    private static DateOrder? OrderOf(DatedTime[] dates, DateOnly? firstDay)
    {
        var twoWays = Array.FindAll(dates, date => date.DayFirst != date.MonthFirst);
        if (Array.Find(twoWays, date => date.DayFirst is null || date.MonthFirst is null) is { } settled)
        {
            return settled.DayFirst is null ? DateOrder.MonthFirst : DateOrder.DayFirst;
        }

        var fitting = Enum.GetValues<DateOrder>().Where(order => twoWays.Any(date => date.In(order) == firstDay));
        return fitting.ToList() is [var only] ? only : null;
    }

    private static string? DoubtOf(string[] numbers)
    {
        string[] positive = [.. numbers.Where(text => NumberIn(text) > 0)];
        var mayBeHours = positive.All(text => NumberIn(text) is >= 1 and <= 24);
        if (positive.Length == 0 || !(mayBeHours || positive.All(QuarterHour().IsMatch)))
        {
            return null;
        }

        var remedy = mayBeHours
            ? "if hours are meant, write them as HH:MM"
            : $"if {ClockTime.Format(ClockTime.ParseWithoutColon(positive[0])!.Value)} is meant, "
                + Setting(TableSource.TimesKey, TimeFormat.Hhmm);
        return $"the time {Words.Quote(positive[0])} is read as minutes after midnight, "
            + $"which is {ClockTime.Format(NumberIn(positive[0])!.Value)}; {remedy}";
    }

    /// <summary>Whether a spreadsheet's day of this number is near the first day, or else in this century.</summary>
    private static bool IsSerial(double number, DateOnly? firstDay) =>
        firstDay is { } first
            ? Math.Abs(number + SerialZero.DayNumber - first.DayNumber) <= ScenarioCalendar.MostDays
            : number is >= 36_526 and < 73_051;

    private static bool CountsFromEpoch(double number, DateOnly? firstDay)
    {
        const double SerialOf1970 = 25_569;
        const double SecondsPerDay = 86_400;
        double[] serials =
        [
            number,
            SerialOf1970 + (number / SecondsPerDay),
            SerialOf1970 + (number / SecondsPerDay / 1000),
        ];
        return firstDay is not null && serials.Any(serial => IsSerial(serial, firstDay));
    }

    private static double? NumberIn(string text) => Numerals.Strict.Parse(text.Replace(',', '.'), out _);

    private static string Setting(string key, params Enum[] choices) =>
        $"give the table as {{\"file\": ..., \"{key}\": "
        + $"{string.Join(" or ", choices.Select(choice => $"\"{Json.Name(choice)}\""))}}}";

    [GeneratedRegex("^0[0-9]([0-9]{2}|[0-9]{4}|[.,][0-9]{2})$")]
    private static partial Regex LeadingZero();

    [GeneratedRegex("^(1?[0-9]|2[0-4])[.,][0-5][0-9]$")]
    private static partial Regex PointedClock();

    [GeneratedRegex("^([1-9]|1[0-9]|2[0-4])(00|15|30|45|59)$")]
    private static partial Regex QuarterHour();
}
