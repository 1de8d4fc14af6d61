using System.CommandLine;
using FreightMarket.Input;
using FreightMarket.Reports;
using FreightMarket.Reports.City;
using FreightMarket.Silo.Shell;

namespace FreightMarket.Client.City;

/// <summary>`compare`: shows what changed between two results.</summary>
internal sealed class CompareCommand : ExplainedCommand
{
    private readonly Argument<string> _before = new("BEFORE")
    {
        Description = "The folder of the run to compare with, or its result.json.",
    };
    private readonly Argument<string> _after = new("AFTER")
    {
        Description = "The folder of the other run, or its result.json.",
    };
    private readonly Option<string> _out = new("--out")
    {
        HelpName = "FILE",
        Description = "Also write every figure, changed or not, as CSV.",
    };

    public CompareCommand()
        : base(
            "compare",
            "Show what changed between two runs.",
            "freightmarket compare out/base out/toll",
            "freightmarket compare out/base out/toll --out toll.csv"
        )
    {
        Add(_before);
        Add(_after);
        Add(_out);
        SetAction(Compare);
    }

    private void Compare(ParseResult parsed)
    {
        string[] files =
        [
            .. new[] { _before, _after }.Select(argument => ResultReader.FileOf(parsed.GetRequiredValue(argument))),
        ];
        var faults = new Faults("compare");
        var results = Array.ConvertAll(files, file => faults.Catch(() => Read(file)));
        faults.ThrowIfAny();

        var comparison = new Comparison(results[0]!, results[1]!);
        if (parsed.GetValue(_out) is { } path)
        {
            AtomicFiles.RequireWritable(path, files);
            using var csv = new MemoryStream();
            Csv.ToFile(comparison.AllFigures()).Write(csv);
            AtomicFiles.Write(path, System.Text.Encoding.UTF8.GetString(csv.ToArray()));
        }

        Terminal.Say($"Before: {files[0]}");
        Terminal.Say($"After:  {files[1]}");
        foreach (var summary in comparison.Summaries())
        {
            Display.Show(summary, int.MaxValue);
        }
    }

    // Every field of a result is optional, so any JSON object would pass for one.
    private static RunResult Read(string file)
    {
        var result = ResultReader.Read(file);
        if (!Sections.Figures(result).Any())
        {
            throw new InputException(new Origin(file), "expected the result of a run, but it has no section's result");
        }

        return result;
    }
}
