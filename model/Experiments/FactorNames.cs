using System.Text.RegularExpressions;

namespace FreightMarket.Model.Experiments;

/// <summary>Says an experiment's factors in words: "cost per hour of C1" for market.companies.C1.costPerHour.</summary>
internal static partial class FactorNames
{
    /// <summary>Each name has as few of its path's last steps as tell it from the others.</summary>
    public static string[] Of(IReadOnlyList<string> factors) => [.. factors.Select(factor => Name(factor, factors))];

    private static string Name(string factor, IReadOnlyList<string> factors)
    {
        for (var steps = 1; steps <= factor.Split('.').Length; steps++)
        {
            var name = Phrase(factor, steps);
            if (factors.Count(other => Phrase(other, steps) == name) == 1)
            {
                return name;
            }
        }

        return factor;
    }

    private static string Phrase(string path, int steps)
    {
        if (RowPath().Match(path) is not { Success: true } match)
        {
            return Words.Spaced(string.Join(' ', path.Split('.').TakeLast(steps)));
        }

        var table = match.Groups["table"].Value;
        var row = match.Groups["row"].Value;
        var owner = row == "*" ? $"all {table}" : row;
        if (row.All(char.IsAsciiDigit))
        {
            owner = $"{table} {row}";
        }

        return match.Groups["field"] is { Success: true } field
            ? $"{Words.Spaced(field.Value.Replace('.', ' '))} of {owner}"
            : owner;
    }

    [GeneratedRegex(
        @"(^|\.)(?<table>companies|nodes|fleets|carriers|retailers|stops|trains|orders|lanes|bans|periods|zones|shops"
            + @"|suppliers|places)[.\[](?<row>[^.\]]+)\]?(\.(?<field>.+))?$"
    )]
    private static partial Regex RowPath();
}
