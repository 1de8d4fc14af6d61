namespace FreightMarket.Reports.Pages.Panels;

/// <summary>One panel at a time, chosen from a list of their titles.</summary>
internal sealed record ChoicePanel(string Title, string Label, IReadOnlyList<Panel> Options) : Panel(Title)
{
    internal override bool IsEmpty => Options.Count == 0;

    public static ChoicePanel Of(string title, string label, IEnumerable<Panel> options, int most = MostRows)
    {
        var (shown, omitted) = First(options.Where(option => !option.IsEmpty), most);
        return new(title, label, shown)
        {
            Omitted = omitted is null ? null : $"The list has only the first {most:N0}; the CSV files have all.",
        };
    }
}
