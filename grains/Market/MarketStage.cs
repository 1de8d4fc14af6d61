using FreightMarket.Checking.Market;
using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Market;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Model.Travel;
using FreightMarket.Solvers.Market;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Grains.Market;

/// <summary>Plays a run's market, by competition or by a central planner, and has the checker certify it.</summary>
internal sealed class MarketStage : IStage
{
    // Slices of a market that everyone knows are large, so only so many are on their way at once.
    private const int BriefedAtOnce = 32;

    public string Name => "market";

    public bool AppliesTo(Scenario scenario) => scenario.Market is not null;

    public async Task<RunResult> Plan(RunContext run, Scenario scenario, RunResult soFar)
    {
        var layout = await run.Solve("market.slice", _ =>
        {
            var geography = Geography.Of(scenario, soFar.Network, run.Workers);
            geography.Expect([.. scenario.Market!.Nodes, .. scenario.Market.Companies]);
            return new MarketLayout(scenario, geography);
        });
        var brief = layout.Brief();
        await run.Report(MarketProgress.Start(brief));
        var (outcome, disclosures) =
            brief.Rule == MarketRule.Central
                ? await PlanCentrally(run, layout, brief)
                : await Compete(run, layout, brief);
        return soFar with { Market = await run.Solve("market.result", _ => Certified(layout, outcome, disclosures)) };
    }

    private static MarketResult Certified(MarketLayout layout, MarketOutcome outcome, Disclosure[] disclosures)
    {
        var result = new MarketResultBuilder(layout, outcome).Build(disclosures);
        return Certification.Attach(layout.Market, layout.Geography, result);
    }

    private static async Task<(MarketOutcome, Disclosure[])> Compete(
        RunContext run,
        MarketLayout layout,
        MarketBrief brief
    )
    {
        var grains = new FirmGrains(run);
        int[] firms = [.. Enumerable.Range(0, brief.Firms.Length)];
        foreach (var batch in firms.Chunk(BriefedAtOnce))
        {
            var slices = await run.Solve("market.slice", _ => Array.ConvertAll(batch, layout.Slice));
            await run.AskAll(batch.Index(), firm => grains[firm.Item].Brief(slices[firm.Index]));
        }

        var coordinator = run.Grain<IMarketGrain>();
        await run.Ask(() => coordinator.Brief(brief));
        var outcome = await run.Ask(coordinator.Coordinate);
        var turn = new Turn(outcome.Rounds.Count + 1);
        var disclosures = await run.AskAll(firms, firm => grains[firm].Disclose(turn, layout.Around(firm, outcome)));
        return (outcome, disclosures);
    }

    private static async Task<(MarketOutcome, Disclosure[])> PlanCentrally(
        RunContext run,
        MarketLayout layout,
        MarketBrief brief
    )
    {
        var (outcome, plan) = await CentralRounds.Play(run, layout, brief);
        if (!layout.Market.BestReply)
        {
            return (outcome, Array.ConvertAll(layout.Firms, plan.DisclosureOf));
        }

        // No company grain has the tours, so the best replies to them are solved here.
        var slices = await run.Solve("market.slice", _ =>
            layout.Firms.Select((_, firm) => layout.Slice(firm)).ToArray()
        );
        Disclosure Disclose(int position, CancellationToken cancellation)
        {
            var firm = new FirmView(slices[position]);
            var tours =
                from company in layout.Firms[position].Index()
                from stops in plan.Tours[company.Item]
                select new StoredTour(company.Index, firm.ToOwn(stops));
            return Disclosing.Disclose(firm, new FirmState([.. tours]), layout.Around(position, outcome), cancellation);
        }

        var disclosures = slices.Select(
            (_, firm) => run.Solve("market.disclose", cancellation => Disclose(firm, cancellation))
        );
        return (outcome, await Task.WhenAll(disclosures));
    }
}
