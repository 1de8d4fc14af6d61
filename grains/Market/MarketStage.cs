using FreightMarket.Checking.Market;
using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Market;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Model.Travel;
using FreightMarket.Solvers.Market;
using FreightMarket.Solvers.Market.Trading;

namespace FreightMarket.Grains.Market;

internal sealed class MarketStage : IStage
{
    // Slices of a market that everyone knows are large, so only so many are on their way at once.
    private const int BriefedAtOnce = 32;

    public string Name => "market";

    public static ICompanyGrain Company(RunContext run, int company) => run.Grain<ICompanyGrain>($"{company}");

    public bool AppliesTo(Scenario scenario) => scenario.Market is not null;

    public async Task<RunResult> Plan(RunContext run, Scenario scenario, RunResult soFar)
    {
        var layout = await run.Solve("market.slice", _ => new MarketLayout(
            scenario,
            Geography.Of(scenario, soFar.Network)
        ));
        var brief = layout.Brief();
        await run.Report(new RoundLog(brief).Start());
        var (outcome, disclosures) = await (
            brief.Rule == MarketRule.Central ? PlanCentrally(run, layout, brief) : Compete(run, layout, brief)
        );
        var result = await run.Solve("market.result", _ =>
            Certification.Attach(
                layout.Market,
                layout.Geography,
                new MarketResultBuilder(layout, outcome).Build(disclosures)
            )
        );
        return soFar with { Market = result };
    }

    private static async Task<(MarketOutcome, Disclosure[])> Compete(
        RunContext run,
        MarketLayout layout,
        MarketBrief brief
    )
    {
        int[] companies = [.. Enumerable.Range(0, brief.Companies.Length)];
        foreach (var batch in companies.Chunk(BriefedAtOnce))
        {
            var slices = await run.Solve("market.slice", _ => Array.ConvertAll(batch, layout.Slice));
            await run.AskAll(batch.Zip(slices), row => Company(run, row.First).Brief(row.Second));
        }

        var coordinator = run.Grain<IMarketGrain>();
        await run.Ask(() => coordinator.Brief(brief));
        var outcome = await run.Ask(coordinator.Coordinate);
        var turn = new Turn(outcome.Rounds.Count + 1);
        return (
            outcome,
            await run.AskAll(companies, company =>
                Company(run, company).Disclose(turn, outcome.Around(company, layout.Known[company]))
            )
        );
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

        var everyone = await run.Solve("market.slice", _ =>
            plan.Tours.Select((_, company) => new CompanyView(layout.Slice(company))).ToArray()
        );
        return (
            outcome,
            await Task.WhenAll(
                everyone.Select(
                    (books, company) =>
                        run.Solve("market.disclose", cancellation =>
                            Disclosing.Disclose(
                                books,
                                new CompanyState([.. plan.Tours[company].Select(books.Own)]),
                                outcome.Around(company, layout.Known[company]),
                                cancellation
                            )
                        )
                )
            )
        );
    }
}
