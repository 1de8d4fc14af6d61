using System.Text.RegularExpressions;
using FreightMarket.Input.Reading;

namespace FreightMarket.Input.Network;

/// <summary>
/// TNTP's columns are known by their positions. This keeps a table that names other columns from being read that way.
/// </summary>
/// <param name="Names">For each column in order, a pattern of the names that people give it.</param>
internal sealed record TntpColumns(string Expected, string[] Names)
{
    public static readonly TntpColumns Links = new(
        "a GMNS link table with the columns from_node_id, to_node_id, length and free_speed, "
            + "or TNTP's init node, term node, capacity, length, free-flow time, B and power in that order",
        ["^(init|from|tail|source|a$|anode)", "^(term|to$|tonode|head|target|bnode)", "^cap", "^len|^dist", "time|fft"]
    );

    public static readonly TntpColumns Nodes = new(
        "a GMNS node table with the columns node_id, x_coord and y_coord, or TNTP's node, x and y in that order",
        ["^node", "^(x|lon|lng|east)", "^(y|lat|north)"]
    );

    /// <summary>
    /// Refuses a table whose header puts a known column elsewhere, and warns of one that it cannot judge.
    /// </summary>
    public void Check(TntpFile file, ValueLine first, Faults faults)
    {
        var titles = file.ColumnTitles;
        if (titles.Length != first.Values.Length)
        {
            return;
        }

        var bare = Array.ConvertAll(titles, Spelling.Bare);
        var misfits = Enumerable
            .Range(0, Names.Length)
            .Where(column => !IsNamed(bare.ElementAtOrDefault(column), column));
        if (misfits.Any(column => column >= bare.Length || bare.Any(title => IsNamed(title, column))))
        {
            throw new InputException(
                new Origin(file.Path),
                $"expected {Expected}; found {Words.Quote(string.Join(", ", titles))}"
            );
        }

        if (misfits.Any())
        {
            faults.Warn(new Origin(file.Path), null, $"its columns are read by their positions; expected {Expected}");
        }
    }

    private bool IsNamed(string? title, int column) => title is not null && Regex.IsMatch(title, Names[column]);
}
