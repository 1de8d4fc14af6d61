using FreightMarket.Input.Streets;

namespace FreightMarket.Input;

/// <summary>Validates the speeds by time of day.</summary>
internal sealed class SpeedFactorValidator(Scenario scenario, Faults faults)
{
    /// <summary>A day in quarters of an hour has so many parts, and each may need a table of drives.</summary>
    private const int MostParts = 96;

    public void Validate()
    {
        var travel = scenario.Travel;
        var rows = (travel.SpeedFactors ?? []).Where(HasTimesOfDay).ToList();
        var parts = rows.SelectMany(row => new[] { row.From, row.To % SpeedFactor.MinutesPerDay }).Distinct().Count();
        if (parts > MostParts)
        {
            var message = $"expected at most {MostParts} different times of day, found {parts}";
            faults.Add(travel, nameof(travel.SpeedFactors), message);
            return;
        }

        foreach (var alike in rows.GroupBy(row => row.Highway))
        {
            ValidateHighway(alike.First());
            RequireApart([.. alike]);
        }

        if (rows.Count > 0 && scenario is not { Market: null, Intermodal: null, Truckload: null })
        {
            faults.Warn(
                travel,
                nameof(travel.SpeedFactors),
                "the market, intermodal and truckload do not plan by the clock, so they keep the usual speeds"
            );
        }
    }

    private bool HasTimesOfDay(SpeedFactor row)
    {
        if (faults.IsUnreadable(row, nameof(row.From)) || faults.IsUnreadable(row, nameof(row.To)))
        {
            return false;
        }

        if (row.From >= SpeedFactor.MinutesPerDay)
        {
            var found = ClockTime.Format(row.From);
            faults.Add(row, nameof(row.From), $"expected a time of day before 24:00, found {found}");
            return false;
        }

        if (row.To == row.From || row.Minutes > SpeedFactor.MinutesPerDay)
        {
            var message = $"expected another time than {ClockTime.Format(row.From)}, at most a day later";
            faults.Add(row, nameof(row.To), $"{message}, found {ClockTime.Format(row.To)}");
            return false;
        }

        return true;
    }

    private void ValidateHighway(SpeedFactor row)
    {
        if (row.Highway is null)
        {
            return;
        }

        if (scenario.Travel is { Metric: TravelMetric.Network, Osm: not null })
        {
            RoadClass.Require(row, row.Highway, faults);
        }
        else
        {
            var message = $"only a map has classes of roads, so the rows for {Words.Quote(row.Highway)} are not used";
            faults.Warn(row, nameof(row.Highway), message);
        }
    }

    private void RequireApart(SpeedFactor[] rows)
    {
        foreach (var (index, row) in rows.Index())
        {
            if (rows.Take(index).FirstOrDefault(earlier => Overlap(earlier, row)) is { } other)
            {
                var hours = $"{ClockTime.Format(other.From)} to {ClockTime.Format(other.To)}";
                faults.Add(row, nameof(row.From), $"expected one factor at a time, but another holds from {hours}");
            }
        }

        // A row may start just as another ends, whatever the rounding of their times.
        static bool Overlap(SpeedFactor one, SpeedFactor other) =>
            one.HoldsAt(other.From + Limits.Slack) || other.HoldsAt(one.From + Limits.Slack);
    }
}
