using FreightMarket.Input.Reading;
using FreightMarket.Model.Retail;

namespace FreightMarket.Input.Retail;

/// <summary>The text of a routing benchmark, cut into blocks.</summary>
internal sealed class InstanceFile : ValueText
{
    private readonly Faults _faults;

    private InstanceFile(string path, string text, Faults faults)
        : base(path, text, faults)
    {
        _faults = faults;
        LearnCommas(Texts.Where(IsData));
        foreach (var (index, line) in Texts.Index())
        {
            if (IsData(line))
            {
                Blocks[^1].Rows.Add(LineAt(index));
            }
            else if (Split(line, atCommas: true).Length > 0)
            {
                Blocks.Add(BlockAt(index));
            }
        }

        Blocks = [.. Blocks.TakeWhile(block => block.Name != "EOF")];
    }

    /// <summary>The first has no name, and holds any numbers that come before a word.</summary>
    public List<InstanceBlock> Blocks { get; } = [new("", new ValueLine(1, [], 0), false, [])];

    public static Instance Read(string path, Faults faults) => Parse(TextFile.Read(path, faults), path, faults);

    public static Instance Parse(string text, string path, Faults faults)
    {
        var file = new InstanceFile(path, text, faults);
        var instance = file.ReadInItsLayout();
        faults.ThrowIfAny();
        return instance;
    }

    /// <summary>A fault past which nothing can be read, together with those before it.</summary>
    public InputException Stop(ValueLine? line, string message)
    {
        _faults.Add(line is null ? new Origin(Path) : Origin.Line(Path, line.Number), null, message);
        return new InputException(_faults.Errors);
    }

    public void ThrowIfAny() => _faults.ThrowIfAny();

    /// <summary>The window in this column and the next.</summary>
    public (double From, double To) Window(ValueLine row, int column)
    {
        var from = Number(row, column, "the window's start");
        var to = Number(row, column + 1, "the window's end", most: double.MaxValue);
        if (from > to)
        {
            Fault(row, $"expected a window that ends at or after its start ({from}), found {to}");
        }

        return (from ?? 0, to ?? 0);
    }

    public Point Position(ValueLine row, int column) =>
        new(Number(row, column, "x", -Limits.Magnitude) ?? 0, Number(row, column + 1, "y", -Limits.Magnitude) ?? 0);

    private Instance ReadInItsLayout()
    {
        if (
            Blocks.Exists(block =>
                block.Name == "DIMENSION" || block.Name.EndsWith("_SECTION", StringComparison.Ordinal)
            )
        )
        {
            return new VrplibReader(this).Read();
        }

        if (Blocks.Exists(block => block.Name.StartsWith("CUST", StringComparison.Ordinal)))
        {
            return SolomonReader.Read(this);
        }

        if (Blocks.Exists(block => block.Name is "NODES" or "EDGES" or "SIZE"))
        {
            return SartoriBuriolReader.Read(this);
        }

        // The other well-known layouts have only numbers, and differ in the lengths of their first rows.
        const string Expected =
            "expected a VRPLIB instance (with DIMENSION), a Solomon instance (with VEHICLE and CUSTOMER), "
            + "an instance of Li and Lim or of Sartori and Buriol, or VROOM's JSON";
        return Blocks.SelectMany(block => block.Rows).Take(3).Select(row => row.Values.Length).ToArray() switch
        {
            [] when Texts.All(string.IsNullOrWhiteSpace) => throw Stop(null, $"the file is empty; {Expected}"),
            [4, 2, ..] => throw Stop(null, $"this is Cordeau's layout, which is not read; {Expected}"),
            var lengths when lengths.Contains(PairRows.Width) => LiLimReader.Read(this),
            _ => throw Stop(null, Expected),
        };
    }

    // Without a colon, a name may still be followed by its value.
    private static int WordsInName(string[] words) =>
        words is [var first, ..] && VrplibNames.Keys.Contains(first.ToUpperInvariant())
            ? 1
            : words.TakeWhile(word => !IsData(word)).Count();

    private static bool IsData(string line) =>
        line.AsSpan().TrimStart(" \t\";,\u00A0") is [var first, ..]
        && (char.IsAsciiDigit(first) || first is '-' or '+' or '.' or '\u2212');

    private InstanceBlock BlockAt(int index)
    {
        var text = Uncommented(Texts[index]);
        var colon = text.AsSpan().IndexOfAny(':', '=');
        var words = Split(colon < 0 ? text : text[..colon], atCommas: true);
        var named = colon >= 0 ? words.Length : WordsInName(words);
        var values = colon < 0 ? words[named..] : Split(text[(colon + 1)..].Trim(' ', '\t', ','));
        return new InstanceBlock(
            string.Join('_', words[..named]).ToUpperInvariant(),
            new ValueLine(index + 1, values, 0),
            colon >= 0,
            []
        );
    }
}
