using FreightMarket.Model.City;

namespace FreightMarket.Model;

/// <summary>Recomputes a result from the scenario and the rules. It shares no evaluation code with the solvers.</summary>
internal static class Checker
{
    public static Verdict Check(Scenario scenario, RunResult result)
    {
        var verdict = new Verdict();
        var geography = Geography.Of(scenario, result.Network);
        foreach (var section in Sections.All)
        {
            if (section.IsIn(scenario))
            {
                section.Check(scenario, geography, result, verdict);
            }
            else if (section.Figures(result).Any())
            {
                verdict.Break("result.sections", $"the result has {section.Name}, but the scenario does not");
            }
        }

        CheckFleets(scenario, result, verdict);
        if (!verdict.Passed)
        {
            return verdict;
        }

        foreach (var section in Sections.In(scenario))
        {
            section.CheckDerived(scenario, geography, result, verdict);
        }

        RunTotals.Check(scenario, geography, result, verdict);
        return verdict;
    }

    private static void CheckFleets(Scenario scenario, RunResult result, Verdict verdict)
    {
        var uses = Sections.In(scenario).SelectMany(section => section.FleetUses(scenario, result)).ToLookup(use => use.Fleet);
        foreach (var fleet in scenario.Fleets)
        {
            // Periods are half-open, so a vehicle that comes back may leave again at the same moment.
            var changes = uses[fleet.Id]
                .Where(use => use.End - Verdict.Slack > use.Start)
                .SelectMany(use => new[] { (Time: use.Start, Change: use.Count), (Time: use.End - Verdict.Slack, Change: -use.Count) })
                .Order();
            var inUse = 0L;
            foreach (var (time, change) in changes)
            {
                inUse += change;
                if (inUse > fleet.Count)
                {
                    verdict.Break("fleet.count", $"fleet {fleet.Id} has {inUse} vehicles in use at {ClockTime.Format(time)}, but owns {fleet.Count}");
                    break;
                }
            }
        }
    }
}
