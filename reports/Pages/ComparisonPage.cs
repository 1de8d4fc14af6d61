using FreightMarket.Reports.City;
using FreightMarket.Reports.Pages.Maps;
using FreightMarket.Reports.Pages.Panels;

namespace FreightMarket.Reports.Pages;

/// <summary>One side of a comparison. The label tells the reader which run it is.</summary>
internal sealed record ComparedRun(string Label, RunResult Result, TruckFlows? Traffic);

/// <summary>The report of `compare`: what changed, who wins and who loses, and where the trucks went.</summary>
internal sealed class ComparisonPage(ComparedRun before, ComparedRun after)
{
    private const int TilesShown = 6;

    private readonly Comparison _comparison = new(before.Result, after.Result);

    public Page Page() =>
        new(
            $"{after.Result.Name}: {after.Label} against {before.Label}",
            "A comparison of two single runs. An experiment shows which changes are more than chance.",
            [Changes(), Winners(), Traffic()]
        );

    private static BarsPanel Gains(StakeGroup group)
    {
        var bars = group.Stakes.Select(stake =>
            stake.MoreServed == 0
                ? new Bar(stake.Party, stake.Gain) { Colour = stake.Gain >= 0 ? Colour.Green : Colour.Orange }
                : new Bar($"{stake.Party} ({stake.MoreServed:+#,0;−#,0})", stake.Gain) { Colour = Colour.Grey }
        );
        var unit = group.Unit == "minutes" ? "minutes saved" : "gain";
        return BarsPanel.Of(group.Title, unit, bars) with
        {
            Note = group.Stakes.Any(stake => stake.MoreServed != 0)
                ? $"Grey is no plain gain or loss: the {group.Noun}s served changed too, by the number in brackets."
                : null,
        };
    }

    private Chapter Changes()
    {
        var headline = _comparison.Headline;
        var tiles = _comparison
            .MainChanges()
            .Take(TilesShown)
            .Select(change => new Tile(Words.Capitalised(FigureNames.Of(change.Name)), ChangeSentences.Short(change)));
        var tables = _comparison
            .Summaries()
            .Where(summary => summary.Table is not null)
            .Select(summary => TablePanel.Of(summary.Title, summary.Table!) with { Note = summary.Sentences[^1] });
        return Chapter.Of(
            headline with
            {
                Sentences = [.. headline.Sentences, .. _comparison.Service()],
            },
            tiles,
            [ChoicePanel.Of("The tables", "Table", tables) with { Wide = true, Folded = true }]
        );
    }

    private Chapter Winners()
    {
        var stakeholders = new Stakeholders(before.Result, after.Result);
        return Chapter.Of(
            new Summary("Who wins and who loses", [.. stakeholders.Sentences()]),
            [],
            stakeholders.Groups.Where(group => group.HasChanged).Select(Gains)
        );
    }

    private Chapter Traffic()
    {
        const string title = "Truck traffic";
        if (before.Traffic is not { } was || after.Traffic is not { } now)
        {
            var lacking = before.Traffic is null ? before : after;
            var reason =
                $"There is no map, since {lacking.Label} has no {TruckFlows.FileName} beside its result. "
                + "A run writes one if it has trucks, and its sites or roads have coordinates.";
            return Chapter.Of(new Summary(title, [reason]), [], []);
        }

        if (was.Ground != now.Ground && was.Stretches.Count > 0 && now.Stretches.Count > 0)
        {
            const string reason = "There is no map, since one run is on a plane and the other on the globe.";
            return Chapter.Of(new Summary(title, [reason]), [], []);
        }

        // A run in which nothing drives has no ground of its own.
        var change = new TrafficChange(was, now.Stretches.Count > 0 ? now : now with { Ground = was.Ground });
        var maps = ChoicePanel.Of("Where it rose and fell", "Show", change.Maps().Select(map => map.Lightened()));
        return Chapter.Of(new Summary(title, [change.Sentence()]), [], [maps with { Wide = true }]);
    }
}
