using FreightMarket.Checking.Market;
using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Market;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Model.Travel;
using FreightMarket.Solvers.Market;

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
        var layout = await run.Solve("market.slice", _ => new MarketLayout(
            scenario,
            Geography.Of(scenario, soFar.Network)
        ));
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
        var grains = new CompanyGrains(run);
        int[] companies = [.. Enumerable.Range(0, brief.Companies.Length)];
        foreach (var batch in companies.Chunk(BriefedAtOnce))
        {
            var slices = await run.Solve("market.slice", _ => Array.ConvertAll(batch, layout.Slice));
            await run.AskAll(batch.Index(), company => grains[company.Item].Brief(slices[company.Index]));
        }

        var coordinator = run.Grain<IMarketGrain>();
        await run.Ask(() => coordinator.Brief(brief));
        var outcome = await run.Ask(coordinator.Coordinate);
        var turn = new Turn(outcome.Rounds.Count + 1);
        var disclosures = await run.AskAll(companies, company =>
            grains[company].Disclose(turn, outcome.Around(company, layout.Known[company]))
        );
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
            return (outcome, Array.ConvertAll(plan.Tours, tours => new Disclosure(tours)));
        }

        // No company grain has the tours, so the best replies to them are solved here.
        var slices = await run.Solve("market.slice", _ =>
            plan.Tours.Select((_, company) => layout.Slice(company)).ToArray()
        );
        Disclosure Disclose(int position, CancellationToken cancellation)
        {
            var company = new CompanyView(slices[position]);
            var state = new CompanyState([.. plan.Tours[position].Select(company.ToOwn)]);
            return Disclosing.Disclose(company, state, outcome.Around(position, layout.Known[position]), cancellation);
        }

        var disclosures = slices.Select(
            (_, company) => run.Solve("market.disclose", cancellation => Disclose(company, cancellation))
        );
        return (outcome, await Task.WhenAll(disclosures));
    }
}
