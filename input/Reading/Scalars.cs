namespace FreightMarket.Input.Reading;

/// <summary>A value, or why the text is not one.</summary>
internal readonly record struct Parsed(object? Value, string? Problem = null)
{
    public static Parsed Failure(string problem) => new(null, problem);
}

/// <summary>Turns the text of one value into what its field holds.</summary>
internal static class Scalars
{
    public static Parsed Parse(Field field, string text, Numerals numerals)
    {
        if (text.Length > Limits.TextLength && !field.IsLongText)
        {
            return Parsed.Failure($"expected at most {Limits.TextLength} characters, found {text.Length}");
        }

        if (field.IsNumber)
        {
            return ParseNumber(field, text, numerals);
        }

        object? value;
        if (field.Type == typeof(string))
        {
            value = text.Length > 0 ? text : null;
        }
        else if (field.Type == typeof(bool))
        {
            value = ParseTruth(text);
        }
        else
        {
            value = field.Choices.FirstOrDefault(choice => IsNamed(choice, text));
        }

        return value is null ? Unexpected(field, text) : new Parsed(value);
    }

    /// <summary>The number as the field holds it, if it is in the field's range.</summary>
    public static Parsed Fit(Field field, double number, string text)
    {
        var most = field.Type == typeof(int) ? Math.Min(field.Range.Most, int.MaxValue) : field.Range.Most;
        var least = field.Type == typeof(int) ? Math.Max(field.Range.Least, int.MinValue) : field.Range.Least;
        if (number > most && most >= int.MaxValue)
        {
            return Parsed.Failure($"expected at most {most:G10}, found {Words.Quote(text)}");
        }

        if (number < least && least <= int.MinValue)
        {
            return Parsed.Failure($"expected at least {least:G10}, found {Words.Quote(text)}");
        }

        return number < least || number > most || (field.IsWhole && !double.IsInteger(number))
            ? Unexpected(field, text)
            : new Parsed(Convert.ChangeType(number, field.Type));
    }

    private static Parsed ParseNumber(Field field, string text, Numerals numerals)
    {
        // A seed may use all 64 bits, which a double cannot hold.
        if (field.Type == typeof(long) && field.Range is SignedAttribute && long.TryParse(text, out var whole))
        {
            return new Parsed(whole);
        }

        if (numerals.Parse(text, out var doubt) is not { } number)
        {
            return doubt is null ? Unexpected(field, text) : Parsed.Failure(doubt);
        }

        return field.IsTime && numerals != Numerals.Strict && number is > 0 and < 1
            ? Parsed.Failure(
                $"{Words.Quote(text)} may be minutes, "
                    + $"or a spreadsheet's {ClockTime.Format(number * ClockTime.Day)}; write it as HH:MM"
            )
            : Fit(field, number, text);
    }

    private static bool IsNamed(Enum choice, string text) =>
        Spelling.Bare(choice.ToString()) == Spelling.Bare(text)
        || Spelling.Bare(Json.Name(choice)) == Spelling.Bare(text);

    private static bool? ParseTruth(string text) =>
        text.ToLowerInvariant() switch
        {
            "true" or "yes" or "1" or "1.0" or "1,0" => true,
            "false" or "no" or "0" or "0.0" or "0,0" => false,
            _ => null,
        };

    private static Parsed Unexpected(Field field, string text) =>
        Parsed.Failure($"expected {field.Expectation}, found {Words.Quote(text)}");
}
