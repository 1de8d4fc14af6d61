namespace FreightMarket.Benchmarks;

/// <summary>One measurement that prints Markdown. Every subclass is offered by its name.</summary>
internal abstract class Benchmark
{
    public abstract string Name { get; }

    /// <summary>One line: what it measures, and its options.</summary>
    public abstract string Description { get; }

    public abstract Task Run(Options options);

    /// <summary>Measures each item, at most --jobs at a time, and gives the answers in order.</summary>
    protected static async Task<TAnswer[]> Each<TItem, TAnswer>(
        IEnumerable<TItem> items,
        Options options,
        Func<TItem, Task<TAnswer>> measure
    )
    {
        TItem[] all = [.. items];
        var answers = new TAnswer[all.Length];
        var jobs = new ParallelOptions { MaxDegreeOfParallelism = options.Whole("jobs", 1) };
        await Parallel.ForAsync(0, all.Length, jobs, async (index, _) => answers[index] = await measure(all[index]));
        return answers;
    }

    protected static string Percent(double? share) =>
        share is null ? "-" : $"{Math.Round(100 * share.Value, 3) + 0.0:0.000}%";

    protected static void Header(params string[] columns)
    {
        Console.WriteLine();
        Row(columns);
        Row([.. columns.Select(_ => "---")]);
    }

    /// <summary>A double gets two decimals; format it first for more.</summary>
    protected static void Row(params object?[] cells)
    {
        var texts = cells.Select(cell => cell is double number ? number.ToString("0.00") : cell ?? "-");
        Console.WriteLine($"| {string.Join(" | ", texts)} |");
    }
}
