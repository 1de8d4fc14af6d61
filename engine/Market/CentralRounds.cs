using System.Diagnostics;
using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Engine.Market;

/// <summary>
/// The central planner has nobody to bargain with, so the stage plays its rounds. It stores the row of each earlier
/// day, and each round of the last day.
/// </summary>
internal sealed class CentralRounds(IRunHost host, MarketLayout layout, MarketInput input)
{
    /// <summary>Plays every day, and returns the last day's outcome.</summary>
    public async Task<MarketOutcome> PlayDays()
    {
        var days = new List<MarketDay>();
        var roster = input.Roster;
        while (roster.Day < input.Days)
        {
            var (row, activity) = await host.Once($"market-day-{roster.Day}", () => PlayEarlierDay(roster));
            days.Add(row);
            await host.Report(MarketProgress.AfterDay(input, row, activity));
            roster = roster.Next(row);
        }

        return await Play(roster) with
        {
            EarlierDays = days,
        };
    }

    private async Task<PlannedDay> PlayEarlierDay(Roster roster)
    {
        var outcome = await Play(roster);
        var audited = await host.Solve("market.result", _ => DayResults.Audited(layout, outcome));
        return new PlannedDay(await audited.Store(host), DayActivity.Of(outcome.Rounds));
    }

    private async Task<MarketOutcome> Play(Roster roster)
    {
        var isLastDay = roster.Day == input.Days;
        var today = await host.Solve("market.slice", _ => layout.On(roster));
        var territory = new Territory(today);
        var log = new RoundLog(input);
        var rounds = new List<MarketRound>();
        var holders = MarketState.NoHolders(input);
        var plan = CentralPlan.Empty(territory);
        for (var round = 1; round <= CentralPlanner.Rounds; round++)
        {
            var start = Stopwatch.GetTimestamp();
            Task<CentralPlan> Improve() => Search(new CentralPlanner(territory, plan, input.Seed, round));
            plan = await (isLastDay ? host.Once($"market-planner-{round}", Improve) : Improve());
            var before = holders;
            holders = plan.Holders(input);
            var figures = plan.Figures(territory, input);
            rounds.Add(log.Round(round, RoundKind.Planner, before, holders, figures));
            if (input.Days == 1)
            {
                var progress = MarketProgress.After(input, rounds[^1], figures);
                var seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
                await host.Report(progress with { Of = CentralPlanner.Rounds, Seconds = seconds });
            }
        }

        var last = plan.Figures(territory, input);
        var outcome = new MarketOutcome(
            roster,
            rounds,
            holders,
            last.Quantities,
            last.Payments,
            last.Discounts,
            BidShares: new double?[input.Companies.Length],
            RoundLimitReached: false
        );
        return outcome with { Disclosures = await Disclose(today, plan, outcome) };
    }

    private async Task<Disclosure[]> Disclose(MarketLayout today, CentralPlan plan, MarketOutcome outcome)
    {
        if (!today.Market.BestReply)
        {
            return Array.ConvertAll(today.Firms, plan.DisclosureOf);
        }

        // No firm's actor has the tours, so the best replies to them are solved here.
        var slices = await host.Solve("market.slice", _ =>
            today.Firms.Select((_, firm) => today.Slice(firm)).ToArray()
        );
        Disclosure OfFirm(int position, CancellationToken cancellation)
        {
            var firm = new FirmView(slices[position]);
            var tours =
                from company in today.Firms[position].Index()
                from stops in plan.Tours[company.Item]
                select new StoredTour(company.Index, firm.ToOwn(stops));
            return Disclosing.Disclose(firm, new FirmState([.. tours]), today.Around(position, outcome), cancellation);
        }

        return await Task.WhenAll(
            slices.Select((_, firm) => host.Solve("market.disclose", cancellation => OfFirm(firm, cancellation)))
        );
    }

    private async Task<CentralPlan> Search(CentralPlanner planner)
    {
        const string Stage = "market.central";
        using var regions = planner.Regions().GetEnumerator();
        var searches = new List<Task<(Tour[] Before, Tour[] After)>>();

        // Regions are built only a little ahead of the threads, since each holds a matrix.
        while (await host.Solve(Stage, _ => regions.MoveNext() ? regions.Current : null) is { } region)
        {
            var index = searches.Count;
            searches.Add(
                host.Solve(Stage, cancellation => (region.Tours, planner.Search(region, index, cancellation)))
            );
        }

        var found = await Task.WhenAll(searches);
        return await host.Solve(Stage, cancellation => planner.Adopt(found, cancellation));
    }
}

/// <summary>What is stored of an earlier day of the central planner.</summary>
internal sealed record PlannedDay(MarketDay Row, DayActivity Activity);
