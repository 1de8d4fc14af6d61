using System.Collections;

namespace FreightMarket.Reports;

/// <summary>The cells of a <see cref="Table"/> as text.</summary>
internal static class Cells
{
    /// <summary>
    /// For files: 15 digits, which keeps all that was computed and drops the noise of binary fractions.
    /// </summary>
    public static string Exact(object? cell) => cell is double number ? (number + 0.0).ToString("G15") : Plain(cell);

    /// <summary>For people: two decimals, and more for a number too small for that.</summary>
    public static string Readable(object? cell) =>
        cell switch
        {
            double number when Math.Abs(number) is < 1e-12 or >= 0.1 => (Math.Round(number, 2) + 0.0).ToString(
                "#,0.00"
            ),
            double number => number.ToString("G2"),
            int or long => $"{cell:#,0}",
            null => "-",
            _ => Plain(cell),
        };

    public static bool IsNumber(object? cell) => cell is double or int or long;

    private static string Plain(object? cell) =>
        cell switch
        {
            null => "",
            string text => text,
            bool truth => truth ? "true" : "false",
            Enum choice => Json.Name(choice),
            IEnumerable items => string.Join('|', items.Cast<object?>().Select(Exact)),
            _ => Convert.ToString(cell) ?? "",
        };
}
